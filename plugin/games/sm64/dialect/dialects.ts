import { Decoder } from '../../../audio/asm/instructions/decode';
import type { Dialect, Sound } from '../../../audio/asm/instructions/dialect';
import { instructionsOf } from './table';
import type { Engine } from './types';

/** The instrument number that chooses a bank's percussion. The built-in waves follow it. */
export const DRUMS = 127;
const CHANNELS_INSTRUMENT = 0xff;
/** The time of HackerSM64's `envelope_disable`. The game's own commands end at -3. */
const LOWEST_ENVELOPE_COMMAND = -4;

function soundOf(instrument: number): Sound | 'channel' {
  if (instrument < DRUMS) return 'recording';
  if (instrument === DRUMS) return 'drums';
  return instrument === CHANNELS_INSTRUMENT ? 'channel' : 'wave';
}

function dialect(engine: Engine): Dialect {
  const decoder = new Decoder(instructionsOf(engine));
  return { decoder, soundOf, lookupJumps: false, lowestEnvelopeCommand: LOWEST_ENVELOPE_COMMAND };
}

export const DIALECTS: Record<Engine, Dialect> = { us: dialect('us'), eu: dialect('eu'), sh: dialect('sh') };
