import type { Runner } from './runner';

export type NumberOperand = readonly [name: string, least: number, most: number];

/** One that has no `run` is not played, and the user gets a note. */
export interface Command {
  what: string;
  operands: readonly (NumberOperand | 'label')[];
  /** How many of them a shorter form takes. */
  shorter?: number;
  /** A label's place among the values holds 0. */
  run?(channel: Runner, values: number[]): unknown;
}

const byte = (name: string): NumberOperand => [name, 0, 255];
const nibble = (name: string): NumberOperand => [name, 0, 15];
const LENGTH: NumberOperand = ['length', 1, 16];
const OCTAVE: NumberOperand = ['octave', 1, 8];
const PITCH: NumberOperand = ['pitch', 0, 12];
const DUTY: NumberOperand = ['duty', 0, 3];
export const ENVELOPE: NumberOperand[] = [nibble('volume'), ['fade', -7, 15]];
const SIDES = [byte('left'), byte('right')];

/** The older form of a command has two values in one byte. */
const split = (first: number, second?: number) =>
  second === undefined ? [first >> 4, first & 15] : [first, second];
const pan: Command['run'] = (c, [left, right]) => c.set({ left: left > 0, right: right > 0 });
const soundEffect: Command['run'] = (c) =>
  c.refuse('belongs to sound effects and cries, which cannot be imported');

// prettier-ignore
export const COMMANDS: Record<string, Command> = {
  note: { what: 'a note, for so many sixteenths', operands: [PITCH, LENGTH], run: (c, [pitch, length]) => c.play(pitch, length) },
  drum_note: { what: "a drum of the channel's kit", operands: [['drum', 0, 12], LENGTH], run: (c, [drum, length]) => c.play(drum, length) },
  rest: { what: 'a rest, through which a drum rings on', operands: [LENGTH], run: (c, [length]) => c.play(0, length) },
  octave: { what: 'the octave: `C_` of octave 3 is middle C, or an octave lower on channel 3', operands: [OCTAVE], run: (c, [octave]) => c.set({ octave }) },
  transpose: { what: 'moves notes down by octaves, and up by semitones', operands: [['octaves', 0, 8], ['semitones', 0, 12]], run: (c, [octaves, semitones]) => c.set({ octaves, semitones }) },
  note_type: { what: 'the length of a sixteenth, which is usually 12, and what `volume_envelope` sets', operands: [byte('speed'), ...ENVELOPE], shorter: 1, run: (c, values) => c.setNoteType(values) },
  drum_speed: { what: 'the length of a sixteenth on channel 4', operands: [byte('speed')], run: (c, values) => c.setNoteType(values) },
  volume_envelope: { what: 'the volume and its fade, or on channel 3 the level and the wave', operands: ENVELOPE, run: (c, [volume, fade]) => c.set({ volume, fade }) },
  duty_cycle: { what: 'the width of a pulse: 12.5%, 25%, 50% or 75%', operands: [DUTY], run: (c, [duty]) => c.set({ duty }) },
  duty_cycle_pattern: { what: 'plays its first width only, with a note', operands: [DUTY, DUTY, DUTY, DUTY], run: (c, [duty]) => [c.set({ duty }), c.omit('all but the first width of duty_cycle_pattern')] },
  vibrato: { what: "a vibrato, which the engine plays as a smooth wave", operands: [byte('delay'), byte('extent'), nibble('rate')], shorter: 2, run: (c, [delay, extent, rate]) => c.set({ vibrato: [delay, ...split(extent, rate)] }) },
  pitch_slide: { what: 'slides the next note to another, on channel 1', operands: [['duration', 1, 256], OCTAVE, PITCH], run: (c, [duration, octave, pitch]) => c.slideTo(duration, octave, pitch) },
  pitch_offset: { what: "adds to each note's frequency register", operands: [['offset', -32768, 65535]], run: (c, [offset]) => c.set({ offset }) },
  stereo_panning: { what: 'the sides that the channel is heard on', operands: SIDES, run: pan },
  force_stereo_panning: { what: 'the same as `stereo_panning`', operands: SIDES, run: pan },
  toggle_noise: { what: 'turns the drums on with a kit, or off', operands: [byte('kit')], shorter: 0, run: (c, [kit]) => c.toggleNoise(kit) },
  tempo: { what: 'the tempo of all channels: 160 is about 120 beats a minute, and less is faster', operands: [['tempo', 1, 65535]], run: (c, [value]) => c.add({ kind: 'tempo', value }) },
  tempo_relative: { what: 'adds to the tempo', operands: [['change', -128, 255]], run: (c, [change]) => c.add({ kind: 'tempoChange', value: (change << 24) >> 24 }) },
  volume: { what: 'the volume of the whole song', operands: [byte('left'), nibble('right')], shorter: 1, run: (c, [left, right]) => c.setSongVolume(split(left, right)) },
  sound_call: { what: 'plays from a label up to `sound_ret`', operands: ['label'], run: (c) => c.call() },
  sound_ret: { what: 'returns from a call, or else ends the channel', operands: [], run: (c) => c.return() },
  sound_loop: { what: 'plays from a label so many times in all, or with 0 for ever', operands: [byte('count'), 'label'], run: (c, [count]) => c.loop(count) },
  sound_jump: { what: 'goes on at a label', operands: ['label'], run: (c) => c.jump() },
  set_condition: { what: 'sets the value that `sound_jump_if` tests', operands: [byte('condition')], run: (c, [condition]) => c.set({ condition }) },
  sound_jump_if: { what: 'jumps if the condition has this value', operands: [byte('condition'), 'label'], run: (c, [condition]) => c.settings.condition === condition && c.jump() },
  pitch_sweep: { what: "channel 1's hardware sweep", operands: [nibble('length'), ['change', -7, 15]] },
  sfx_priority_on: { what: 'muting the music for sound effects', operands: [] },
  sfx_priority_off: { what: 'the end of that', operands: [] },
  toggle_sfx: { what: 'an error, since only songs can be imported', operands: [], run: soundEffect },
  sfx_toggle_noise: { what: 'the same error', operands: [byte('kit')], shorter: 0, run: soundEffect },
  square_note: { what: 'the same error', operands: [byte('length'), ...ENVELOPE, ['frequency', 0, 65535]], run: soundEffect },
  noise_note: { what: 'the same error', operands: [byte('length'), ...ENVELOPE, byte('frequency')], run: soundEffect },
};
