import type { Place } from '../../support/diagnostics';
import { writeWav } from '../../audio/samples/formats/wav-write';
import { toIdentifier } from '../../support/xml/identifier';
import type { FontLimits, FontRecording } from '../font';
import type { Region } from './regions';
import { soundOf } from './sound';

const TOP_KEY = 127;

/** Hands out C identifiers that differ even where file names ignore case. */
export class Names {
  /** What a font's header defines for itself, and what Windows keeps for its devices. */
  private static readonly RESERVED = /^(NUM_(INSTRUMENTS|DRUMS|SFX)|CON|PRN|AUX|NUL|COM\d|LPT\d)$/;
  private readonly taken = new Set<string>();

  take(text: string): string {
    const stem = toIdentifier(text);
    let name = stem;
    for (let n = 2; this.taken.has(name.toUpperCase()) || Names.RESERVED.test(name.toUpperCase()); n++) {
      name = `${stem}_${n}`;
    }
    this.taken.add(name.toUpperCase());
    return name;
  }
}

/** A sample's name without the mark of its side in a stereo pair. */
export function titleOf({ lead, voices }: Region): string {
  const { name } = lead.sample;
  return (voices.length > 1 ? name.replace(/\s*\([LR]\)?$|(?<=[\s\d_-])[LR]$/, '') : name) || 'Sample';
}

/** The recordings of an import, each stored once however many zones use it. */
export class Parts {
  readonly recordings: FontRecording[] = [];
  private readonly names = new Names();
  private readonly sampleIds = new Map<object, number>();
  private readonly stored = new Map<string, string>();

  constructor(
    readonly limits: FontLimits,
    private readonly place: Place,
  ) {}

  /**
   * The name of a region's sound, made `decibels` quieter. The WAV states the root note of its first use, without
   * the fraction: programs disagree on what a fraction in a WAV means, and in the font its sign is certain.
   */
  record(region: Region, root: number, decibels = 0): string {
    const voices = region.mixed.map(({ sample, span, decibels: own }) => {
      if (!this.sampleIds.has(sample)) this.sampleIds.set(sample, this.sampleIds.size);
      return [this.sampleIds.get(sample), span, Math.round(own - region.lead.decibels)];
    });
    const key = JSON.stringify([voices, decibels]);
    let name = this.stored.get(key);
    if (name === undefined) {
      const sound = soundOf(region.mixed, decibels, this.limits.rate, this.place);
      const statedRoot = Math.max(0, Math.min(TOP_KEY, Math.round(root)));
      name = this.names.take(titleOf(region));
      this.stored.set(key, name);
      const bytes = writeWav({ ...sound, baseNote: statedRoot, fineTune: 0 });
      this.recordings.push({ name, bytes, rate: sound.rate, statedRoot });
    }
    return name;
  }
}
