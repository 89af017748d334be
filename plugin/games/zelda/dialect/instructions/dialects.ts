import { Decoder } from '../../../../audio/asm/instructions/decode';
import type { Dialect, Sound } from '../../../../audio/asm/instructions/dialect';
import type { ZeldaName } from '../../name';
import { instructionsOf } from './table';

/** The operands of `instr` that choose no instrument of the font. */
export const EFFECTS = 126;
const DRUMS = 127;
/** The built-in waves follow the drums. From here on, a number plays what a reverb holds. */
const FIRST_REVERB = 0xc0;
const CHANNELS_INSTRUMENT = 0xff;
/** The time of `restart`. */
const LOWEST_ENVELOPE_COMMAND = -3;

function soundOf(instrument: number): Sound | 'channel' {
  if (instrument < EFFECTS) return 'recording';
  if (instrument === EFFECTS) return 'effects';
  if (instrument === DRUMS) return 'drums';
  if (instrument < FIRST_REVERB) return 'wave';
  return instrument === CHANNELS_INSTRUMENT ? 'channel' : 'unknown';
}

function dialect(game: ZeldaName, quirks: Pick<Dialect, 'lookupJumps'>): Dialect {
  const decoder = new Decoder(instructionsOf(game));
  return { decoder, soundOf, lowestEnvelopeCommand: LOWEST_ENVELOPE_COMMAND, ...quirks };
}

export const DIALECTS: Record<ZeldaName, Dialect> = {
  oot: dialect('oot', { lookupJumps: false }),
  mm: dialect('mm', { lookupJumps: true }),
};

/** The font that a `font` operand chooses: it counts back from the last one included. */
export function includedFont<Font>(fonts: readonly Font[], operand: number): Font | undefined {
  return fonts[fonts.length - 1 - operand];
}
