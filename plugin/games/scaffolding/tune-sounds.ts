import { InstrumentMap } from '../../import/song/instrument-map';
import type { FontSound, SongTarget } from '../../import/song/target';

/** General MIDI's numbers, by which the font's likeliest sounds are found. */
const [PIANO, BASS] = [0, 32];
const [KICK, SNARE] = [36, 38];
/** A note's opcode holds the slots below this. */
const UNTRANSPOSED_SLOTS = 64;

/** What a starter tune plays on: operands for its two parts, and drums if the font has them. */
export function tuneSounds(target: SongTarget): {
  lead: string;
  low: string;
  kick?: FontSound;
  snare?: FontSound;
} {
  const instruments = new InstrumentMap('programs', target.instruments);
  const kit = new InstrumentMap(
    'drums',
    target.drums.filter(({ slot }) => slot < UNTRANSPOSED_SLOTS),
  );
  const operandOf = (program: number) =>
    (instruments.byMember(program) ?? target.waves.triangle)?.operand ?? '0';
  return {
    lead: operandOf(PIANO),
    low: operandOf(BASS),
    kick: kit.byMember(KICK),
    snare: kit.byMember(SNARE),
  };
}
