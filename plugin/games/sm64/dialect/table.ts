import { address, inline, rel8, s8, ticks, u16, u8 } from '../../../audio/asm/instructions/operands';
import type { CodeSection, DataInstruction, Operand } from '../../../audio/asm/instructions/types';
import { type Engine, ENGINES, type Instruction } from './types';

type More = Partial<Instruction>;

export const PREFIXES: Record<CodeSection, string> = { sequence: 'seq', channel: 'chan', layer: 'layer' };

const rowsOf =
  (section: CodeSection) =>
  (name: string, opcode: number, operands: Operand[], summary: string, more?: More): Instruction => ({
    name: `${PREFIXES[section]}_${name}`,
    opcodes: { [section]: opcode },
    operands,
    summary,
    engines: ENGINES,
    ...more,
  });
const seq = rowsOf('sequence');
const chan = rowsOf('channel');
const layer = rowsOf('layer');

const only = (...engines: Engine[]): More => ({ engines });
const unnamed = (...engines: Engine[]): More => ({ engines, unnamed: true });
const LATER = unnamed('eu', 'sh');
const SH = unnamed('sh');

const pitch = inline('pitch', 6, 'pitch');
const channelNumber = inline('channel', 4);
const layerNumber = (bits: number) => inline('layer', bits);
const port = inline('port', 4, 'port');
const ignored = inline('ignored', 4);
const ramp = [u8('from'), u8('to'), u8('time')];
const same = [address('same')];

// prettier-ignore
const flowRows = (row: typeof seq): Instruction[] => [
  row('end', 0xff, [], 'Returns from a call, or else closes the script and all that it started.', { flow: 'end' }),
  row('call', 0xfc, same, 'Runs the code at the label up to its end. Calls and loops nest four deep.', { flow: 'call' }),
  row('jump', 0xfb, same, 'Goes to the label.', { flow: 'jump' }),
  row('loop', 0xf8, [u8('count')], 'Runs the code up to the end of the loop this many times; 0 means 256.', { flow: 'loop' }),
  row('loopend', 0xf7, [], 'Closes a loop.', { flow: 'loopend' }),
  row('jump_rel', 0xf4, [rel8('same')], 'Goes to a label nearby.', { flow: 'jump', ...LATER }),
];

/** What sequences and channels both have, and layers lack. */
// prettier-ignore
const controlRows = (row: typeof seq): Instruction[] => [
  row('delay1', 0xfe, [], 'Waits one tick.', { effect: 'wait' }),
  row('delay', 0xfd, [ticks()], 'Waits.', { effect: 'wait' }),
  row('beqz', 0xfa, same, 'Goes to the label if the value is zero.', { flow: 'branch' }),
  row('bltz', 0xf9, same, 'Goes to the label if the value is negative.', { flow: 'branch' }),
  row('bgez', 0xf5, same, 'Goes to the label if the value is zero or more.', { flow: 'branch' }),
  row('beqz_rel', 0xf3, [rel8('same')], 'Goes to a label nearby if the value is zero.', { flow: 'branch', ...LATER }),
  row('bltz_rel', 0xf2, [rel8('same')], 'Goes to a label nearby if the value is negative.', { flow: 'branch', ...LATER }),
  row('reservenotes', 0xf2, [u8('count')], 'Reserves voices for this script, in place of those it had.', only('us')),
  row('reservenotes', 0xf1, [u8('count')], 'Reserves voices for this script, in place of those it had.', only('eu', 'sh')),
  row('unreservenotes', 0xf1, [], 'Gives the reserved voices back.', only('us')),
  row('unreservenotes', 0xf0, [], 'Gives the reserved voices back.', only('eu', 'sh')),
  row('setval', 0xcc, [u8('value')], 'Sets the value.'),
  row('bitand', 0xc9, [u8('mask', 'mask')], 'Keeps only these bits of the value.'),
  row('subtract', 0xc8, [u8('amount')], 'Subtracts from the value.'),
];

// prettier-ignore
const layerRows = (engines: Engine[], bits: number, [test, set, free, dynamic]: number[]): Instruction[] => [
  chan('testlayerfinished', test, [layerNumber(bits)], 'Sets the value to 1 if the layer has ended, and to 0 while it runs.', { engines }),
  chan('setlayer', set, [layerNumber(bits), address('layer')], 'Starts a layer at the label. A channel has four.', { engines }),
  chan('freelayer', free, [layerNumber(bits)], 'Closes a layer.', { engines, effect: 'closeLayer' }),
  chan('dynsetlayer', dynamic, [layerNumber(bits)], 'Starts a layer at the entry of the dynamic table that the value picks, unless that is -1.', { engines, effect: 'layerFromTable' }),
];

/**
 * Every instruction, as the engines read it. A name has several rows where the engines differ. "The value" is
 * a script's one register, and "the pointer" the 16-bit one that sh gives a channel.
 */
// prettier-ignore
export const instructions: readonly Instruction[] = [
  ...flowRows(seq),
  ...controlRows(seq),
  seq('testchdisabled', 0x00, [channelNumber], 'Sets the value to 1 if the channel has ended, and to 0 while it runs.'),
  seq('subvariation', 0x50, [ignored], "Subtracts the song's variation from the value."),
  seq('setvariation', 0x70, [ignored], "Sets the song's variation to the value."),
  seq('getvariation', 0x80, [ignored], "Sets the value to the song's variation, which is bit 7 of the number that it was started by."),
  seq('startchannel', 0x90, [channelNumber, address('channel')], 'Starts a channel at the label. It must have been set up by `seq_initchannels`.'),
  seq('hang', 0xc6, [], 'Freezes the song.', { flow: 'stop', ...SH }),
  seq('writeseq', 0xc7, [u8('addend'), address('any')], 'Writes the value plus the addend over the byte at the label.', { effect: 'storeByte', ...SH }),
  seq('setnoteallocationpolicy', 0xd0, [u8('policy', 'mask')], 'Chooses the pools that new notes take their voices from.'),
  seq('setshortnotedurationtable', 0xd1, [address('array')], 'Replaces the 16 gates that short notes choose from.'),
  seq('setshortnotevelocitytable', 0xd2, [address('array')], 'Replaces the 16 velocities that short notes choose from.'),
  seq('setmutebhv', 0xd3, [u8('flags', 'mask')], 'Chooses what muting does: 0x80 halts the script, 0x40 stops notes, 0x20 lowers the volume.'),
  seq('mute', 0xd4, [], 'Mutes the song.'),
  seq('setmutescale', 0xd5, [s8('volume')], 'Sets the volume while muted; 127 is full.'),
  seq('disablechannels', 0xd6, [u16('channels', 'mask')], 'Closes each channel whose bit is set.'),
  seq('initchannels', 0xd7, [u16('channels', 'mask')], "Sets up each channel whose bit is set, with the song's first bank.", { effect: 'initChannels' }),
  seq('setvolscale', 0xd9, [s8('volume')], 'Scales the volume; 127 leaves it as it is.', LATER),
  seq('changevol', 0xda, [s8('amount')], 'Adds to the volume.', only('us')),
  seq('fade', 0xda, [u8('mode'), u16('updates')], 'Makes the next `seq_setvol` a fade from the present volume (mode 0) or from silence (1), or fades out now (2).', LATER),
  seq('setvol', 0xdb, [u8('volume')], 'Sets the volume; 127 is full.'),
  seq('addtempo', 0xdc, [s8('bpm')], 'Adds to the tempo. On sh it replaces what was added before.'),
  seq('settempo', 0xdd, [u8('bpm')], 'Sets the tempo. A beat has 48 ticks.'),
  seq('transposerel', 0xde, [s8('semitones')], 'Adds to the transposition.'),
  seq('transpose', 0xdf, [s8('semitones')], 'Sets the transposition, which drums ignore.', { effect: 'transpose' }),

  ...flowRows(chan),
  ...controlRows(chan),
  ...layerRows(['us', 'eu'], 4, [0x00, 0x90, 0xa0, 0xb0]),
  ...layerRows(['sh'], 3, [0x80, 0x88, 0x90, 0x98]),
  chan('delay_long', 0xfd, [ticks('longvar')], 'A `chan_delay` whose time always takes two bytes.', { effect: 'wait', alias: true }),
  chan('delayshort', 0x60, [inline('ticks', 4)], 'A `chan_delay` in one byte.', { effect: 'wait', ...unnamed('eu') }),
  chan('delayshort', 0x00, [inline('ticks', 4)], 'A `chan_delay` in one byte.', { effect: 'wait', ...SH }),
  chan('break', 0xf6, [], 'Forgets the innermost loop or call, and carries on with the next instruction.', { flow: 'break' }),
  chan('hang', 0xf3, [], 'Freezes this script. Its layers play on.', { flow: 'stop', ...only('us') }),
  chan('hang', 0xea, [], 'Freezes this script. Its layers play on.', { flow: 'stop', ...only('eu', 'sh') }),
  chan('loadsample', 0x10, [port], 'Starts loading the sample of the instrument that the value names. The port tells when it is done.', SH),
  chan('startchannel', 0x10, [channelNumber, address('channel')], 'Starts a channel at the label.', only('us', 'eu')),
  chan('startchannel', 0x20, [channelNumber, address('channel')], 'Starts a channel at the label.', only('sh')),
  chan('disablechannel', 0x20, [channelNumber], 'Closes a channel.', only('us', 'eu')),
  chan('disablechannel', 0xcd, [u8('channel')], 'Closes a channel.', only('sh')),
  chan('iowriteval2', 0x30, [channelNumber, u8('port', 'port')], "Writes the value to another channel's port."),
  chan('ioreadval2', 0x40, [channelNumber, u8('port', 'port')], "Reads the value from another channel's port."),
  chan('ioreadvalsub', 0x50, [port], 'Subtracts the port from the value.'),
  chan('setnotepriority', 0x60, [inline('priority', 4)], 'Sets the priority of notes when voices run short. It must be at least 2.', only('us')),
  chan('setnotepriority', 0xe9, [u8('priority')], 'Sets the priority of notes when voices run short. On sh the high four bits are that of released notes.', only('eu', 'sh')),
  chan('iowriteval', 0x70, [port], 'Writes the value to the port. A channel has eight.'),
  chan('ioreadval', 0x80, [port], 'Reads the value from the port. Ports 0 to 3 then go back to -1.', only('us', 'eu')),
  chan('ioreadval', 0x60, [port], 'Reads the value from the port. Ports 0 to 3 then go back to -1.', only('sh')),
  chan('setfilter', 0xb0, [address('filter')], 'Filters the notes with the eight coefficients at the label.', SH),
  chan('clearfilter', 0xb1, [], 'Ends the filtering.', SH),
  chan('readseqtoptr', 0xb2, [address('table')], 'Sets the pointer to the entry of the table that the value picks.', { effect: 'pointerFromTable', ...SH }),
  chan('fillfilter', 0xb3, [u8('cutoffs', 'mask')], 'Fills the filter from two cutoffs of four bits each. With no filter set, the operand is run as an instruction.', SH),
  chan('ptrtodyntable', 0xb4, [], 'Makes the pointer the dynamic table.', { effect: 'tableFromPointer', ...SH }),
  chan('dyntabletoptr', 0xb5, [], 'Sets the pointer to the entry of the dynamic table that the value picks.', { effect: 'pointerFromTable', ...SH }),
  chan('dynreadseq', 0xb6, [], 'Sets the value to the byte of the dynamic table that it picks.', SH),
  chan('setinstr', 0xc1, [u8('instrument', 'instrument')], 'Chooses an instrument of the bank, its drums (127) or a built-in wave (128 and up).', { effect: 'sound' }),
  chan('setdyntable', 0xc2, [address('table')], 'Chooses the dynamic table.', { effect: 'table' }),
  chan('largenotesoff', 0xc3, [], "Makes the channel's layers read short notes, as they do at first.", { effect: 'shortNotes' }),
  chan('largenoteson', 0xc4, [], "Makes the channel's layers read large notes.", { effect: 'largeNotes' }),
  chan('dynsetdyntable', 0xc5, [], 'Takes the entry of the dynamic table that the value picks as the new table, unless the value is -1.', { effect: 'tableLookup' }),
  chan('setbank', 0xc6, [u8('bank', 'font')], "Chooses one of the song's banks; 0 is the first in sequences.json.", { effect: 'sound' }),
  chan('writeseq', 0xc7, [u8('addend'), address('any')], 'Writes the value plus the addend over the byte at the label plus the offset.', { effect: 'storeByte' }),
  chan('setmutebhv', 0xca, [u8('flags', 'mask')], 'Chooses what muting does: 0x80 halts the script, 0x40 stops notes, 0x20 lowers the volume.'),
  chan('readseq', 0xcb, [address('array')], 'Sets the value to the byte that it picks, counted from the label.'),
  chan('setptr', 0xce, [address('any')], "Sets the pointer to the label's address.", { effect: 'pointerUnknown', takesNumbers: true, ...SH }),
  chan('writeptr', 0xcf, [address('any')], 'Writes the pointer over the two bytes at the label.', { effect: 'storePointer', ...SH }),
  chan('stereoheadseteffects', 0xd0, [u8('on')], 'Turns on the stereo and headset effects.'),
  chan('setnoteallocationpolicy', 0xd1, [u8('policy', 'mask')], 'Chooses the pools that new notes take their voices from.'),
  chan('setsustain', 0xd2, [u8('level')], 'Sets the level, out of 256, at which a released note lingers.'),
  chan('pitchbend', 0xd3, [s8('amount')], 'Bends the pitch; 127 is an octave.'),
  chan('setreverb', 0xd4, [u8('amount')], 'Sets how much goes to the reverb.'),
  chan('setupdatesperframe_unimplemented', 0xd6, [u8('count')], 'Does nothing.', only('us')),
  chan('setvibratorate', 0xd7, [u8('rate')], 'Sets the speed of the vibrato.'),
  chan('setvibratoextent', 0xd8, [u8('depth')], 'Sets the depth of the vibrato.'),
  chan('setdecayrelease', 0xd9, [u8('rate')], 'Sets how fast released notes fade.'),
  chan('setenvelope', 0xda, [address('envelope')], "Replaces the instrument's envelope."),
  chan('transpose', 0xdb, [s8('semitones')], 'Sets the transposition.', { effect: 'transpose' }),
  chan('setpanmix', 0xdc, [u8('weight')], "Sets the share of the pan, out of 128, that is the channel's and not the layer's."),
  chan('setpan', 0xdd, [u8('pan')], 'Sets the pan, from 0 at the left to 127 at the right.'),
  chan('freqscale', 0xde, [u16('scale')], 'Multiplies the frequency; 0x8000 leaves it as it is.'),
  chan('setvol', 0xdf, [u8('volume')], 'Sets the volume; 127 is full.'),
  chan('setvolscale', 0xe0, [u8('scale')], 'Scales the volume; 128 leaves it as it is.'),
  chan('setvibratoratelinear', 0xe1, ramp, 'Makes the speed of the vibrato glide during each note.'),
  chan('setvibratoextentlinear', 0xe2, ramp, 'Makes the depth of the vibrato glide during each note.'),
  chan('setvibratodelay', 0xe3, [u8('time')], 'Sets how long a note plays before its vibrato starts.'),
  chan('dyncall', 0xe4, [], 'Calls the entry of the dynamic table that the value picks, unless that is -1.', { flow: 'dyncall' }),
  chan('setreverbindex', 0xe5, [u8('index')], 'Chooses one of the reverbs.', LATER),
  chan('setbookoffset', 0xe6, [u8('offset')], 'Changes how samples are decoded.', LATER),
  chan('loadparams', 0xe7, [address('array')], 'A `chan_setparams` with its eight bytes at the label.', { effect: 'transpose', ...LATER }),
  chan('setparams', 0xe8, [u8('muteFlags', 'mask'), u8('policy', 'mask'), u8('priority'), s8('semitones'), u8('pan'), u8('panMix'), u8('reverb'), u8('reverbIndex')], 'Eight settings in one instruction.', { effect: 'transpose', ...LATER }),
  chan('setbankandinstr', 0xeb, [u8('bank', 'font'), u8('instrument', 'instrument')], 'A `chan_setbank` and a `chan_setinstr`.', { effect: 'sound', ...LATER }),
  chan('resetvibrato', 0xec, [], 'Ends the vibrato and the pitch bend.', LATER),
  chan('setgain', 0xed, [u8('gain')], 'Amplifies the samples.', SH),
  chan('pitchbendfine', 0xee, [s8('amount')], 'Bends the pitch; 127 is two semitones.', SH),
  chan('skip', 0xef, [u16('first'), u8('second')], 'Does nothing.', SH),

  ...flowRows(layer),
  layer('note0', 0x00, [pitch, ticks(), u8('velocity'), u8('gate')], 'Plays a note and waits. The last gate/256 of the time is silent. Pitch 39 is middle C.', { notes: 'large' }),
  layer('note1', 0x40, [pitch, ticks(), u8('velocity')], 'Plays a note with a gate of 0, and waits.', { notes: 'large' }),
  layer('note1_long', 0x40, [pitch, ticks('longvar'), u8('velocity')], 'A `layer_note1` whose length always takes two bytes.', { notes: 'large', alias: true }),
  layer('note2', 0x80, [pitch, u8('velocity'), u8('gate')], 'Plays a note as long as the last one, and waits.', { notes: 'large' }),
  layer('smallnote0', 0x00, [pitch, ticks()], 'Plays a short note of the given length, and waits.', { notes: 'short', unnamed: true }),
  layer('smallnote1', 0x40, [pitch], 'Plays a short note of the default length, and waits.', { notes: 'short', unnamed: true }),
  layer('smallnote2', 0x80, [pitch], 'Plays a short note as long as the last one, and waits.', { notes: 'short', unnamed: true }),
  layer('delay', 0xc0, [ticks()], 'Rests.', { effect: 'rest' }),
  layer('delay_long', 0xc0, [ticks('longvar')], 'A `layer_delay` whose time always takes two bytes.', { effect: 'rest', alias: true }),
  layer('setshortnotevelocity', 0xc1, [u8('velocity')], 'Sets the velocity of short notes.'),
  layer('transpose', 0xc2, [s8('semitones')], 'Sets the transposition.', { effect: 'transpose' }),
  layer('setshortnotedefaultplaypercentage', 0xc3, [ticks()], 'Sets the default length of short notes.'),
  layer('somethingon', 0xc4, [], 'Starts legato: each note carries on from the last, with no new attack.', { effect: 'legato' }),
  layer('somethingoff', 0xc5, [], 'Ends legato.', { effect: 'endLegato' }),
  layer('setinstr', 0xc6, [u8('instrument', 'instrument')], "Chooses an instrument in place of the channel's. Jp and us ignore 127 and up.", { effect: 'sound' }),
  layer('portamento', 0xc7, [u8('mode', 'mask'), u8('pitch', 'pitch'), ticks('time')], "Makes notes glide from or to a pitch. With 0x80 in the mode, the time is a byte and a share of the note's length."),
  layer('disableportamento', 0xc8, [], 'Ends the gliding.'),
  layer('setshortnoteduration', 0xc9, [u8('gate')], 'Sets the gate of short notes.', { effect: 'gate' }),
  layer('setpan', 0xca, [u8('pan')], "Sets the layer's pan."),
  layer('setenvelope', 0xcb, [address('envelope'), u8('release')], "Replaces the instrument's envelope and release rate.", LATER),
  layer('ignoredrumpan', 0xcc, [], "Keeps the layer's pan when it plays a drum.", LATER),
  layer('setstereo', 0xcd, [u8('flags', 'mask')], 'Sets the stereo effects of the notes.', SH),
  layer('pitchbendfine', 0xce, [s8('amount')], 'Bends the pitch; 127 is two semitones.', SH),
  layer('setshortnotevelocityfromtable', 0xd0, [inline('index', 4)], 'Takes the velocity of short notes from their table.'),
  layer('setshortnotedurationfromtable', 0xe0, [inline('index', 4)], 'Takes the gate of short notes from their table.', { effect: 'gate' }),
];

const envelope = (name: string, prefix: number[], operands: Operand[], summary: string): DataInstruction => ({
  name: `envelope_${name}`,
  section: 'envelope',
  prefix,
  operands,
  suffix: [],
  summary,
});

// prettier-ignore
export const dataInstructions: readonly DataInstruction[] = [
  { name: 'sound_ref', prefix: [], operands: [address('any')], suffix: [], summary: "A table's entry: the address of the label." },
  envelope('line', [], [u16('time'), u16('level')], 'Moves to a level, of which 32767 is full.'),
  envelope('disable', [0, 0], [u16('unused')], 'Ends the note.'),
  envelope('hang', [0xff, 0xff], [u16('ignored')], 'Holds the level.'),
  envelope('goto', [0xff, 0xfe], [u16('index')], 'Carries on from another point, counted from 0.'),
  envelope('restart', [0xff, 0xfd], [u16('ignored')], 'Starts the envelope again.'),
];

export function instructionsOf(engine: Engine): readonly Instruction[] {
  return instructions.filter(({ engines }) => engines.includes(engine));
}
