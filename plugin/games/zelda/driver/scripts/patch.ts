import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import { EnvelopeCommand } from '../../fonts/model';
import type { FontEnvelope, FontInstrument } from '../../rom/font-reader';
import type { Font } from '../library';
import { listedShape } from '../voices/envelope';
import { FIRST_WAVE } from '../waves';

export const EFFECTS = 126;
export const DRUMS = 127;

/** What `instr` selects. An instrument stays as it is when the channel changes font later. */
export type Patch =
  | { kind: 'instrument'; id: number; font: Font; instrument: FontInstrument }
  | { kind: 'drum' | 'effect'; id: number }
  | { kind: 'wave'; id: number };

/** The envelope and release of a channel that has had no instrument yet: an organ's, near enough. */
export const DEFAULT_ENVELOPE = listedShape(
  [
    { delay: 1, arg: 32000 },
    { delay: EnvelopeCommand.hang, arg: 0 },
  ],
  { file: 'the default envelope' },
);
export const DEFAULT_RELEASE = 240;

/** The patch of a number that needs no look-up in the font. */
export function builtInPatch(id: number): Patch | undefined {
  if (id >= FIRST_WAVE) return { kind: 'wave', id };
  return id === DRUMS ? { kind: 'drum', id } : id === EFFECTS ? { kind: 'effect', id } : undefined;
}

export function fontShape(font: Font, { points, offset }: FontEnvelope): EnvelopeShape {
  return listedShape(points, { file: font.path, offset });
}
