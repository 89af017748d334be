import type { SourceFile } from '../../support/diagnostics';

/** The formats of OoT-Randomizer and mm-rando, by their extensions. */
export type ArchiveFormat = 'ootrs' | 'mmrs';

/** Where a font uses a sample. */
export type SampleSlot =
  | { list: 'instruments'; index: number; zone: 'low' | 'mid' | 'high' }
  | { list: 'drums' | 'effects'; index: number };

/** Bare VADPCM frames. They belong to the samples whose address is `marker`, or to the one in `slot`. */
export interface ArchiveSample {
  /** The member's name, without folders and extension. It is a stranger's text. */
  name: string;
  frames: Uint8Array;
  marker?: number;
  slot?: SampleSlot;
}

/** What the randomizers call a bank: a soundfont as it lies in the ROM. */
export interface ArchiveBank {
  font: SourceFile;
  /** The game's samplebank, from whose start the addresses of other samples than the archive's count. */
  samplebank: number;
  counts: { instruments: number; drums: number; effects: number };
  samples: ArchiveSample[];
}

export interface Archive {
  format: ArchiveFormat;
  title?: string;
  sequence: Uint8Array;
  fanfare: boolean;
  /** The index of one of the game's fonts, or the archive's own. */
  font: number | ArchiveBank;
}
