import type { ZeldaName } from '../../name';
import {
  address,
  field,
  inline,
  rel16,
  rel8,
  s16,
  s8,
  ticks,
  u16,
  u7,
  u8,
} from '../../../../audio/asm/instructions/operands';
import type { DataInstruction, Instruction, Operand } from './types';

type Opcodes = Instruction['opcodes'];

const everywhere = (opcode: number): Opcodes => ({ sequence: opcode, channel: opcode, layer: opcode });
const seq = (sequence: number): Opcodes => ({ sequence });
const chan = (channel: number): Opcodes => ({ channel });
const layer = (opcode: number): Opcodes => ({ layer: opcode });
const seqChan = (sequence: number, channel = sequence): Opcodes => ({ sequence, channel });
const chanLayer = (channel: number, opcode: number): Opcodes => ({ channel, layer: opcode });

function row(
  name: string,
  opcodes: Opcodes,
  operands: Operand[],
  summary: string,
  more?: Partial<Instruction>,
): Instruction {
  return { name, opcodes, operands, summary, ...more };
}

const mm = (constant?: string): Partial<Instruction> => ({ game: 'mm', constant });
const pitch = inline('pitch', 6, 'pitch');
const channelNumber = inline('channel', 4);
const layerNumber = inline('layer', 3);
const port = inline('port', 4, 'port');
const stereoFields = [
  field('type', 2, 4),
  field('strongRight', 1, 3),
  field('strongLeft', 1, 2),
  field('reverbRight', 1, 1),
  field('reverbLeft', 1, 0),
];
const ramp = [u8('from'), u8('to'), u8('time')];

/**
 * Every instruction of both games. A name has several rows where its operands depend on the section.
 * In the summaries TR is the script's 8-bit register and TP the channel's 16-bit one.
 */
// prettier-ignore
export const instructions: readonly Instruction[] = [
  row('end', everywhere(0xff), [], 'Returns from a call, or else closes the script and all that it started.', { flow: 'end' }),
  row('delay1', seqChan(0xfe), [], 'Waits one tick.', { effect: 'wait' }),
  row('delay', seqChan(0xfd), [ticks()], 'Waits.', { effect: 'wait' }),
  row('call', everywhere(0xfc), [address('same')], 'Runs the code at the label up to its `end`. Calls and loops nest four deep.', { flow: 'call' }),
  row('jump', everywhere(0xfb), [address('same')], 'Goes to the label.', { flow: 'jump' }),
  row('beqz', everywhere(0xfa), [address('same')], 'Goes to the label if TR is zero.', { flow: 'branch' }),
  row('bltz', everywhere(0xf9), [address('same')], 'Goes to the label if TR is negative.', { flow: 'branch' }),
  row('loop', everywhere(0xf8), [u8('count')], 'Runs the code up to `loopend` this many times; 0 means 256.', { flow: 'loop' }),
  row('loopend', everywhere(0xf7), [], 'Closes a `loop`.', { flow: 'loopend' }),
  row('break', everywhere(0xf6), [], 'Forgets the innermost loop or call, and carries on with the next instruction.', { flow: 'break' }),
  row('bgez', everywhere(0xf5), [address('same')], 'Goes to the label if TR is zero or more.', { flow: 'branch' }),
  row('rjump', everywhere(0xf4), [rel8('same')], 'A `jump` to a label nearby.', { flow: 'jump' }),
  row('rbeqz', everywhere(0xf3), [rel8('same')], 'A `beqz` to a label nearby.', { flow: 'branch' }),
  row('rbltz', everywhere(0xf2), [rel8('same')], 'A `bltz` to a label nearby.', { flow: 'branch' }),

  row('allocnotelist', seqChan(0xf1), [u8('count')], 'Reserves voices for this script, in place of those it had.'),
  row('freenotelist', seqChan(0xf0), [], 'Gives the reserved voices back.'),
  row('notealloc', seqChan(0xd0, 0xd1), [u8('policy', 'mask')], 'Chooses the pools that new notes take their voices from.'),
  row('transpose', { sequence: 0xdf, channel: 0xdb, layer: 0xc2 }, [s8('semitones')], 'Sets the transposition. In a layer that plays effects, it picks the group of 64.', { effect: 'transpose' }),
  row('vol', seqChan(0xdb, 0xdf), [u8('volume')], 'Sets the volume; 127 is full.'),
  row('mutebhv', seqChan(0xd3, 0xca), [u8('flags', 'mask')], 'Chooses what muting does: 0x80 halts the script, 0x40 stops notes, 0x20 lowers the volume.'),
  row('stop', seqChan(0xc6, 0xea), [], "Freezes this script. A channel's layers play on, while a sequence's channels freeze with it.", { flow: 'stop' }),
  row('ldi', seqChan(0xcc), [u8('value')], 'TR = value.'),
  row('and', seqChan(0xc9), [u8('value')], 'TR = TR & value.'),
  row('sub', seqChan(0xc8), [u8('value')], 'TR = TR - value.'),
  row('rand', seqChan(0xce, 0xb8), [u8('limit')], 'TR = a random number below the limit; 0 means 256.'),
  row('stseq', seqChan(0xc7), [u8('addend'), address('any')], 'Writes TR + addend over the byte at the label.', { effect: 'storeByte' }),
  row('ldio', seqChan(0x80, 0x60), [port], 'TR = the port. Reading port 0 or 1 resets it to -1.'),
  row('subio', seqChan(0x50), [port], 'TR = TR - the port.'),
  row('ldchan', seqChan(0x90, 0x20), [channelNumber, address('channel')], 'Starts a channel at the label.'),

  row('testchan', seq(0x00), [channelNumber], 'TR = 0 while the channel runs, else 1.'),
  row('stopchan', seq(0x40), [channelNumber], 'Closes a channel.'),
  row('ldres', seq(0x60), [port, u8('kind'), u8('id')], 'Starts loading a sequence (kind 0), font (1) or samplebank (2). The port tells when it is done.'),
  row('stio', seq(0x70), [port], 'The port = TR.'),
  row('rldchan', seq(0xa0), [channelNumber, rel16('channel')], 'An `ldchan` with a relative address.'),
  row('ldseq', seq(0xb0), [port, u8('sequence', 'sequence'), address('buffer')], 'Starts loading another sequence over the bytes at the label. The port tells when it is done.'),
  row('mutechan', seq(0xc3), [s16('address')], 'Mutes the channels set in entry TR of the 16-bit masks at the address.', mm('C3')),
  row('runseq', seq(0xc4), [u8('player'), u8('sequence', 'sequence')], 'Starts a sequence on a player; 255 means this one.'),
  row('scriptctr', seq(0xc5), [u16('count')], 'Sets the counter of updates that the game can read.'),
  row('dyncall', seq(0xcd), [address('table')], 'Calls entry TR of the table, unless TR is -1.', { flow: 'dyncall' }),
  row('ldshortgatearr', seq(0xd1), [address('array')], 'Chooses the 16 bytes that `ldshortgate` reads.'),
  row('ldshortvelarr', seq(0xd2), [address('array')], 'Chooses the 16 bytes that `ldshortvel` reads.'),
  row('mute', seq(0xd4), [], 'Mutes the player.'),
  row('mutescale', seq(0xd5), [s8('volume')], 'Sets the volume that applies while muted; 127 is full.'),
  row('freechan', seq(0xd6), [u16('channels', 'mask')], 'Names the channels that are no longer needed. The games ignore it.'),
  row('initchan', seq(0xd7), [u16('channels', 'mask')], "Gives the player's font, mute flags and voice policy to each channel whose bit is set.", { effect: 'initChannels' }),
  row('volscale', seq(0xd9), [u8('scale')], 'Scales the volume; 127 leaves it as it is.'),
  row('volmode', seq(0xda), [u8('mode'), u16('updates')], 'Makes the next `vol` a fade (mode 0), a fade from silence (1), or fades out now (2).'),
  row('tempochg', seq(0xdc), [s8('bpm')], 'Sets an offset from the tempo.'),
  row('tempo', seq(0xdd), [u8('bpm')], 'Sets the tempo. A beat is 48 ticks.'),
  row('rtranspose', seq(0xde), [s8('semitones')], 'Adds to the transposition.'),
  row('unk_EF', seq(0xef), [s16('first'), u8('second')], 'Does nothing.', { constant: 'EF' }),

  row('cdelay', chan(0x00), [inline('ticks', 4)], 'A `delay` in one byte.', { effect: 'wait' }),
  row('ldsample', chan(0x10), [inline('type', 1, undefined, 3), inline('port', 3, 'port')], 'Starts loading the sample of instrument TR (`LDSAMPLE_INST`) or of effect TP (`LDSAMPLE_SFX`). The port tells when it is done.'),
  row('stcio', chan(0x30), [channelNumber, u8('port', 'port')], "Another channel's port = TR."),
  row('ldcio', chan(0x40), [channelNumber, u8('port', 'port')], "TR = another channel's port."),
  row('stio', chan(0x70), [inline('port', 3, 'port')], 'The port = TR.'),
  row('rldlayer', chan(0x78), [layerNumber, rel16('layer')], 'An `ldlayer` with a relative address.'),
  row('testlayer', chan(0x80), [layerNumber], 'TR = 1 if the layer has finished, 0 while it runs, and -1 if there is none.'),
  row('ldlayer', chan(0x88), [layerNumber, address('layer')], 'Starts one of the four layers at the label.'),
  row('dellayer', chan(0x90), [layerNumber], 'Closes a layer.', { effect: 'closeLayer' }),
  row('dynldlayer', chan(0x98), [layerNumber], 'Starts a layer at entry TR of the dynamic table, unless TR is -1.', { effect: 'layerFromTable' }),
  row('unk_A0', chan(0xa0), [s16('offset')], "TR = a byte of the game's state for this sound effect.", mm('A0')),
  row('unk_A1', chan(0xa1), [], 'An `unk_A0` with TP as the offset.', mm('A1')),
  row('unk_A2', chan(0xa2), [s16('offset')], "A byte of the game's state for this sound effect = TR.", mm('A2')),
  row('unk_A3', chan(0xa3), [], 'An `unk_A2` with TP as the offset.', mm('A3')),
  row('unk_A4', chan(0xa4), [u8('index')], 'Sets the surround effect.', mm('A4')),
  row('unk_A5', chan(0xa5), [], "TR = TR + the channel's number.", mm('A5')),
  row('unk_A6', chan(0xa6), [u8('addend'), s16('address')], "Writes TR + addend at the address plus the channel's number.", mm('A6')),
  row('unk_A7', chan(0xa7), [u8('shift', 'mask')], 'Shifts TR by the low four bits: right with 0x80, else left. 0x40 keeps its sign.', mm('A7')),
  row('randptr', chan(0xa8), [u16('range'), u16('offset')], 'TP = 0x8000 + offset + a random number below the range.', { game: 'mm', effect: 'pointerUnknown' }),
  row('ldfilter', chan(0xb0), [address('filter')], 'Filters the channel with the eight coefficients at the label.'),
  row('freefilter', chan(0xb1), [], 'Turns the filter off.'),
  row('ldseqtoptr', chan(0xb2), [address('table')], 'TP = entry TR of the 16-bit values at the label.', { effect: 'pointerFromTable' }),
  row('filter', chan(0xb3), [field('lowPass', 4, 4), field('highPass', 4, 0)], 'Overwrites the coefficients of `ldfilter` for two cutoffs; 0 turns one off.'),
  row('ptrtodyntbl', chan(0xb4), [], 'The dynamic table = the address in TP.', { effect: 'tableFromPointer' }),
  row('dyntbltoptr', chan(0xb5), [], 'TP = entry TR of the dynamic table.', { effect: 'pointerFromTable' }),
  row('dyntblv', chan(0xb6), [], 'TR = byte TR of the dynamic table.'),
  row('randtoptr', chan(0xb7), [u16('limit')], 'TP = a random number below the limit; 0 means 65536.', { effect: 'pointerUnknown' }),
  row('randvel', chan(0xb9), [u8('percent')], "Varies each note's velocity at random."),
  row('randgate', chan(0xba), [u8('percent')], "Varies each note's gate at random. The games take the amount from `randvel`."),
  row('combfilter', chan(0xbb), [u8('size'), u16('gain')], 'Mixes in a slightly delayed copy of the sound.'),
  row('ptradd', chan(0xbc), [address('any')], "TP = TP + the label's address.", { effect: 'pointerUnknown', takesNumbers: true }),
  row('ptraddi', chan(0xbc), [s16('value')], 'TP = TP + value.', { alias: true, constant: 'PTRADD' }),
  row('randptr', chan(0xbd), [u16('range'), u16('offset')], 'TP = 0x8000 + offset + a random number below the range.', { game: 'oot', effect: 'pointerUnknown' }),
  row('samplestart', chan(0xbd), [u8('position')], 'Sets where in their sample notes start. The game reads 16 bits, so follow it with the low byte.', { game: 'mm', overread: 1 }),
  row('unk_BE', chan(0xbe), [u8('index')], 'TR = the result of a function that the game registered.', mm()),
  row('instr', chanLayer(0xc1, 0xc6), [u8('instrument', 'instrument')], 'Chooses an instrument of the font, its effects (126), its drums (127) or a built-in wave (128 and up).', { effect: 'sound' }),
  row('dyntbl', chan(0xc2), [address('table')], 'The dynamic table = the label.', { effect: 'table' }),
  row('short', chan(0xc3), [], "Makes the channel's layers read short notes, as they do at first.", { effect: 'shortNotes' }),
  row('noshort', chan(0xc4), [], "Makes the channel's layers read large notes.", { effect: 'largeNotes' }),
  row('dyntbllookup', chan(0xc5), [], "Unless TR is -1, takes entry TR of the dynamic table as the new table. Majora's Mask jumps there instead.", { effect: 'tableLookup' }),
  row('font', chan(0xc6), [u8('font', 'font')], 'Chooses one of the fonts that the sequence includes; 0 is the last one included.', { effect: 'sound' }),
  row('ldseq', chan(0xcb), [address('array')], 'TR = byte TR after the label.'),
  row('stopchan', chan(0xcd), [u8('channel')], 'Closes a channel.'),
  row('ldptr', chan(0xce), [address('any')], "TP = the label's address.", { effect: 'pointerUnknown', takesNumbers: true }),
  row('ldptri', chan(0xce), [u16('value')], 'TP = value.', { alias: true, constant: 'LDPTR' }),
  row('stptrtoseq', chan(0xcf), [address('any')], 'Writes TP over the two bytes at the label.', { effect: 'storePointer' }),
  row('effects', chan(0xd0), [field('headset', 1, 7), ...stereoFields], 'Sets the headset effects, and which sides have their phase inverted.'),
  row('sustain', chan(0xd2), [u8('level')], 'Sets the level, out of 256, at which a released note lingers.'),
  row('bend', chan(0xd3), [s8('amount')], 'Bends the pitch by up to an octave.'),
  row('reverb', chan(0xd4), [u8('amount')], 'Sets how much goes to the reverb.'),
  row('vibfreq', chan(0xd7), [u8('rate')], 'Sets the speed of the vibrato.'),
  row('vibdepth', chan(0xd8), [u8('depth')], 'Sets the depth of the vibrato.'),
  row('releaserate', chanLayer(0xd9, 0xcf), [u8('rate')], 'Sets how fast released notes fade.'),
  row('env', chan(0xda), [address('envelope')], "Replaces the instrument's envelope."),
  row('panweight', chan(0xdc), [u7('weight')], "Sets the channel's share, out of 128, in the pan. The layer has the rest."),
  row('pan', chan(0xdd), [u7('pan')], 'Sets the pan: 0 is left, 64 the middle, 127 right.'),
  row('freqscale', chan(0xde), [s16('ratio')], 'Multiplies the frequency by the 16 bits, read as unsigned, over 32768.'),
  row('volexp', chan(0xe0), [u8('scale')], 'Scales the volume; 128 leaves it as it is.'),
  row('vibfreqgrad', chan(0xe1), ramp, 'Makes the speed of the vibrato glide during each note.'),
  row('vibdepthgrad', chan(0xe2), ramp, 'Makes the depth of the vibrato glide during each note.'),
  row('vibdelay', chan(0xe3), [u8('time')], 'Sets how long a note plays before its vibrato starts.'),
  row('dyncall', chan(0xe4), [], 'Calls entry TR of the dynamic table, unless TR is -1.', { flow: 'dyncall' }),
  row('reverbidx', chan(0xe5), [u8('index')], "Chooses one of the game's reverbs."),
  row('samplebook', chan(0xe6), [u8('mode')], 'Distorts samples by decoding them in another way; 0 is normal.'),
  row('ldparams', chan(0xe7), [address('array')], 'A `params` with its eight bytes at the label.', { effect: 'transpose' }),
  row('params', chan(0xe8), [u8('muteFlags', 'mask'), u8('policy', 'mask'), u8('priorities', 'mask'), u8('semitones'), u8('pan'), u8('panWeight'), u8('reverb'), u8('reverbIndex')], 'Eight settings in one instruction.', { effect: 'transpose' }),
  row('notepri', chan(0xe9), [field('released', 4, 4), field('playing', 4, 0)], 'Sets the priorities of notes when voices run short; 0 leaves one as it is.'),
  row('fontinstr', chan(0xeb), [u8('font', 'font'), u8('instrument', 'instrument')], 'A `font` and an `instr`.', { effect: 'sound' }),
  row('vibreset', chan(0xec), [], 'Resets the vibrato, bend, filters, gain, sustain and random variations.'),
  row('gain', chan(0xed), [u8('gain')], 'Amplifies by sixteenths; 0 turns it off.'),
  row('bendfine', chanLayer(0xee, 0xce), [s8('amount')], 'Bends the pitch by up to two semitones.'),

  row('notedvg', layer(0x00), [pitch, ticks(), u8('velocity'), u8('gate')], 'Plays a note and waits. The last gate/256 of the time is silent.', { notes: 'large' }),
  row('notedv', layer(0x40), [pitch, ticks(), u8('velocity')], 'Plays a note with a gate of 0, and waits.', { notes: 'large' }),
  row('noteldv', layer(0x40), [pitch, ticks('longvar'), u8('velocity')], 'A `notedv` whose length always takes two bytes.', { notes: 'large', alias: true, constant: 'NOTEDV' }),
  row('notevg', layer(0x80), [pitch, u8('velocity'), u8('gate')], 'Plays a note as long as the last one, and waits.', { notes: 'large' }),
  row('shortdvg', layer(0x00), [pitch, ticks()], 'Plays a short note of the given length, and waits.', { notes: 'short', constant: 'NOTEDVG' }),
  row('shortdv', layer(0x40), [pitch], 'Plays a short note as long as `shortdelay` says, and waits.', { notes: 'short', constant: 'NOTEDV' }),
  row('shortvg', layer(0x80), [pitch], 'Plays a short note as long as the last one, and waits.', { notes: 'short', constant: 'NOTEVG' }),
  row('ldelay', layer(0xc0), [ticks()], 'Rests.', { effect: 'rest' }),
  row('lldelay', chanLayer(0xfd, 0xc0), [ticks('longvar')], 'A `delay` or `ldelay` whose length always takes two bytes.', { alias: true, constant: 'LDELAY' }),
  row('shortvel', layer(0xc1), [u8('velocity')], 'Sets the velocity of short notes.'),
  row('shortdelay', layer(0xc3), [ticks()], 'Sets the length of `shortdv` notes.'),
  row('legato', layer(0xc4), [], 'Makes each note carry on from the last, with no new attack.', { effect: 'legato' }),
  row('nolegato', layer(0xc5), [], 'Ends `legato`.', { effect: 'endLegato' }),
  row('portamento', layer(0xc7), [u8('mode', 'mask'), u8('pitch', 'pitch'), ticks('time')], "Makes notes glide from or to a pitch. With 0x80 in the mode, the time is a byte and a share of the note's length."),
  row('noportamento', layer(0xc8), [], 'Ends `portamento`.'),
  row('shortgate', layer(0xc9), [u8('gate')], 'Sets the gate of short notes.', { effect: 'gate' }),
  row('notepan', layer(0xca), [u7('pan')], "Sets the layer's pan."),
  row('env', layer(0xcb), [address('envelope'), u8('release')], "Replaces the instrument's envelope and release rate."),
  row('nodrumpan', layer(0xcc), [], "Makes drums use the layer's pan, not their own."),
  row('stereo', layer(0xcd), stereoFields, 'Sets which sides have their phase inverted.'),
  row('ldshortvel', layer(0xd0), [inline('index', 4)], 'A `shortvel` from the table of `ldshortvelarr`.'),
  row('ldshortgate', layer(0xe0), [inline('index', 4)], 'A `shortgate` from the table of `ldshortgatearr`.', { effect: 'gate' }),
  row('unk_F0', layer(0xf0), [s16('flags')], "Clears flags that make the layer follow the channel's settings.", mm('F0')),
  row('surroundeffect', layer(0xf1), [u8('index')], "Sets the layer's surround effect.", mm('F1')),
];

function data(
  name: string,
  section: DataInstruction['section'],
  prefix: number[],
  operands: Operand[],
  suffix: number[],
  summary: string,
): DataInstruction {
  return { name, section, prefix, operands, suffix, summary };
}

// prettier-ignore
export const dataInstructions: readonly DataInstruction[] = [
  data('entry', undefined, [], [address('any')], [], "A table's entry: the address of the label."),
  data('.ptr', undefined, [], [address('any')], [], 'The same as `entry`.'),
  data('.ptr_raw', undefined, [], [u16('value')], [], "A table's entry given as a number."),
  data('filter', 'filter', [], [0, 1, 2, 3, 4, 5, 6, 7].map((i) => s16(`c${i}`)), [], 'The eight coefficients of a filter.'),
  data('point', 'envelope', [], [s16('time'), s16('level')], [], 'Moves to a level, of which 32767 is full.'),
  data('disable', 'envelope', [0, 0], [], [0, 0], 'Ends the note.'),
  data('hang', 'envelope', [0xff, 0xff], [], [0, 0], 'Holds the level.'),
  data('goto', 'envelope', [0xff, 0xfe], [s16('index')], [], 'Carries on from another point, counted from 0.'),
  data('restart', 'envelope', [0xff, 0xfd], [], [0, 0], 'Starts the envelope again.'),
];

/** The rows that each game has: those of both, and its own. */
const rowsByGame: Record<string, Instruction[]> = { oot: [], mm: [] };
for (const instruction of instructions) {
  for (const game of instruction.game ? [instruction.game] : Object.keys(rowsByGame)) {
    rowsByGame[game].push(instruction);
  }
}

export function instructionsOf(game: ZeldaName): readonly Instruction[] {
  return rowsByGame[game];
}
