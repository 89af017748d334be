import type { ArchiveFormat } from '../../import/archives/archive';

/** The game that each of the randomizers' formats is for, and how many fonts that has. */
export const ARCHIVE_FORMATS: Record<ArchiveFormat, { game: string; title: string; fonts: number }> = {
  ootrs: { game: 'oot', title: 'Ocarina of Time', fonts: 0x26 },
  mmrs: { game: 'mm', title: "Majora's Mask", fonts: 0x29 },
};
