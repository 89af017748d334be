import fc from 'fast-check';
import { Log } from '../../../support/diagnostics';
import { instructions } from '../dialect/instructions/table';
import { analyze } from '../../../audio/player/analyze';
import { Library } from './library';
import { Renderer } from '../../../audio/player/renderer';
import { channelActions } from './scripts/channel-actions';
import { layerActions } from './scripts/layer-actions';
import { sequenceActions } from './scripts/sequence-actions';
import { assemble, failure, fonts, open, song, study } from './testing/studio';

/** The engine's note numbers, in the order played. */
const keys = (source, options) => study(source, options).notes.map(({ pitch }) => pitch - 21);
const note = (key) => `notedv ${key}, 2, 127`;

/** The channel's register after some instructions, read back as the transposition of a note. */
function register(channel, data = '', options = {}) {
  const show = 'stseq 0, show + 1; ldlayer 0, show';
  const layer = `ldelay 500; end; show: transpose 0; ${note(40)}`;
  return keys({ channel: `${channel}; ${show}`, layer, data }, options)[0] - 40;
}

test('every instruction of the table has a meaning', () => {
  const actions = { sequence: sequenceActions, channel: channelActions, layer: layerActions };
  // Control flow that all three sections share is not among the actions.
  const rows = instructions.filter(({ alias, flow, opcodes }) => !alias && !(flow && opcodes.layer));
  const lacking = rows.flatMap(({ name, opcodes }) =>
    Object.keys(opcodes)
      .filter((section) => !actions[section][name])
      .map((section) => `${section} ${name}`),
  );
  expect(rows.length).toBeGreaterThan(100);
  expect(lacking).toEqual([]);
});

describe.each(['oot', 'mm'])('in %s', (game) => {
  test('calls and loops nest four deep, and break leaves one', () => {
    const layer = `loop 2; call a; loopend; loop 9; ${note(5)}; break; end
      a: ${note(1)}; loop 2; call b; loopend; end
      b: ${note(2)}`;
    expect(keys({ layer }, { game })).toEqual([1, 2, 2, 1, 2, 2, 5]);
  });

  test('a loop of 0 runs 256 times', () => {
    expect(keys({ layer: `loop 0; ${note(1)}; loopend` }, { game })).toHaveLength(256);
  });

  const table =
    '.table pointers\nentry five; entry seven\n.array bytes\n.byte 11, 12, 13\n.channel five\nldi 5; end\nseven: ldi 7; end\n.buffer room\n.fill 2';

  test.each([
    ['ldi 30; sub 4; and 0x0E', 10],
    ['ldi 128; sub 125', 3],
    ['ldi 0; beqz 1f; ldi 9; 1: sub 255', 1],
    ['ldi 200; rbltz 1f; ldi 0; 1: and 15', 8],
    ['ldi 200; bgez 1f; ldi 4; 1:', 4],
    ['ldi 6; stio 4; ldio 4; ldio 4', 6],
    ['ldi 6; stio 1; ldio 1; ldio 1', -1],
    ['ldi 2; stio 5; ldi 9; subio 5', 7],
    ['ldi 8; stcio 3, 2; ldi 0; ldcio 3, 2', 8],
    ['ldi 2; ldseq bytes', 13],
    ['dyntbl bytes; ldi 1; dyntblv', 12],
    ['dyntbl pointers; ldi 1; dyncall', 7],
    ['dyntbl pointers; ldi 255; dyncall', -1],
    ['ldptr bytes; ptraddi 2; ptrtodyntbl; ldi 0; dyntblv', 13],
    ['ldi 1; ldseqtoptr pointers; stptrtoseq 1f + 1; 1: call five', 7],
    ['dyntbl pointers; ldi 1; dyntbltoptr; stptrtoseq room; dyntbl room; ldi 0; dyncall', 7],
    ['testlayer 0', 0],
    ['testlayer 1', -1],
    ['ldlayer 1, five + 2; delay 2; testlayer 1', 1],
  ])('"%s" leaves %d', (code, value) => {
    expect(register(code, table, { game })).toBe(value);
  });

  test('the ports start a layer from a dynamic table, each write at its time', () => {
    const channel = 'dyntbl table; 1: delay1; ldio 0; dynldlayer 0; rjump 1b';
    const parts = {
      channel,
      layer: `end; a: ${note(10)}; end; b: ${note(20)}`,
      data: '.table table\nentry a; entry b',
    };
    const io = [
      { channel: 0, port: 0, value: 0, seconds: 2 },
      { channel: 0, port: 0, value: 1 },
    ];
    expect(study(parts, { game, io }).notes).toMatchObject([
      { pitch: 41, start: expect.closeTo(0, 1) },
      { pitch: 31, start: expect.closeTo(2, 1) },
    ]);
    expect(keys(parts, { game })).toEqual([]);
  });

  test("the sequence's own port picks from its table", () => {
    const parts = {
      sequence: 'ldio 7; dyncall table',
      layer: note(10),
      data: '.table table\nentry up\n.sequence up\ntranspose 3; end',
    };
    expect(keys(parts, { game, io: [{ port: 7, value: 0 }] })).toEqual([13]);
    expect(keys(parts, { game })).toEqual([10]);
  });
});

test("dyntbllookup changes the table in Ocarina of Time, and jumps in Majora's Mask", () => {
  const data = '.table outer\nentry inner\n.channel inner\nldi 9; jump back';
  const code = 'dyntbl outer; ldi 0; dyntbllookup; ldi 1; dyntblv; sub 5; back:';
  expect([register(code, data), register(code, data, { game: 'mm' })]).toEqual([4, 9]);
});

test.each([
  ['ldi 3; unk_A7 2', 12],
  ['ldi 240; unk_A7 0xC2', -4],
  ['unk_A0 9; sub 60', 4],
  ['ldi 6; unk_A2 10; ldi 0; ldptri 10; unk_A1', 6],
])(`"%s" leaves %d in Majora's Mask`, (code, value) => {
  expect(register(code, '', { game: 'mm' })).toBe(value);
});

test('self-modification leaves the built bytes as they were', () => {
  const [library, sequence] = open({ channel: 'ldi 7; stseq 0x40, tune', layer: note(1) });
  const before = [...sequence.data];
  expect(analyze(library, sequence).notes[0].pitch).toBe(21 + 7);
  expect([...sequence.data]).toEqual(before);
});

test('runseq goes on with another sequence, and ldseq loads one into a buffer', () => {
  const others = [song({ layer: note(30) }), '.sequence part\ntranspose 4; end'];
  expect(keys({ sequence: 'delay 9; runseq 255, 0', layer: note(1) }, { others })).toEqual([1, 30]);
  const sequence = 'ldseq 1, 1, room; ldio 1; beqz 1f; call room; 1:';
  expect(keys({ sequence, layer: note(1), data: '.buffer room\n.fill 16' }, { others })).toEqual([5]);
});

test('randomness follows the seed alone', () => {
  const channel = 'loop 20; rand 32; stseq 0x40, tune; ldlayer 0, tune; delay 4; loopend';
  const [first, again, other] = [1, 1, 2].map((seed) => keys({ channel, layer: note(0) }, { seed }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(new Set(first).size).toBeGreaterThan(8);
  expect(Math.max(...first)).toBeLessThan(32);
});

describe('a runaway script is an error at its line', () => {
  const table = '.table table\nentry tune';

  test.each([
    ['a sequence that spins', { sequence: '1: tempo 100\nrjump 1b' }, 'play-spin', 'rjump 1b'],
    [
      'a spin around a finite loop',
      { channel: '1: loop 200; pan 3; loopend\njump 1b' },
      'play-spin',
      'jump 1b',
    ],
    ['a wait of no ticks', { channel: '1: delay 0; ldio 0\nrbltz 1b' }, 'play-spin', 'rbltz 1b'],
    ['a layer that spins', { layer: '1: notepan 3\nrjump 1b' }, 'play-spin', 'rjump 1b'],
    [
      'an envelope that spins',
      { channel: 'env shape', data: '.envelope shape\npoint 1, 9\ngoto 1' },
      'play-spin',
      'goto 1',
    ],
    ['a fifth level', { layer: 'loop 2; loop 2; loop 2; loop 2\ncall tune' }, 'play-stack', 'call tune'],
    ['recursion', { channel: '1: delay 3\ncall 1b' }, 'play-stack', 'call 1b'],
    ['a call after a stray break', { layer: 'break\ncall tune' }, 'play-stack', 'call tune'],
    ['a jump outside', { channel: 'jump top + 0x4000' }, 'play-outside', 'jump top + 0x4000'],
    ['a layer outside', { channel: 'ldlayer 1, top + 0x4000' }, 'play-outside', 'ldlayer 1, top + 0x4000'],
    [
      'an entry past its table',
      { channel: 'dyntbl table; ldi 100\ndyncall', data: table },
      'play-outside',
      'dyncall',
    ],
    ['a table that was never set', { channel: 'ldi 0\ndyncall' }, 'play-outside', 'dyncall'],
    ['a write outside', { channel: 'stseq 0, top + 0x4000' }, 'play-outside', 'stseq 0, top + 0x4000'],
    [
      'an envelope with no end',
      { channel: 'env shape', data: '.balign 16\n.envelope shape\n.rept 4; point 1, 9; .endr' },
      'play-outside',
      'env shape',
    ],
    ['a byte that is no instruction', { channel: '.byte 0xC0' }, 'play-unknown-instruction', '.byte 0xC0'],
  ])('%s', (_, parts, code, line) => {
    expect(failure(parts)).toMatchObject({ code, line, file: 'test.seq' });
  });

  test.each([
    ['sequence', '.sequence top\ndelay 3\ntempo 99'],
    ['channel', '.sequence top\nldchan 0, last; delay 999; end\n.channel last\ndelay 3\npan 9'],
    [
      'layer',
      '.sequence top\nldchan 0, c; delay 999; end\n.channel c\nldlayer 0, last; delay 999; end\n.layer last\nldelay 3\nnotepan 9',
    ],
  ])('a %s that runs off the end, through the padding', (_, source) => {
    expect(failure(source)).toMatchObject({ code: 'play-outside', line: source.split('\n').at(-1) });
  });

  test('an overflow shows the four levels', () => {
    const { related } = failure({ layer: 'loop 2\nloop 3\ncall 1f\n1: loop 4\nloop 5' });
    expect(related.map(({ place }) => place.lineText.trim())).toEqual([
      'loop 2',
      'loop 3',
      'call 1f',
      '1: loop 4',
    ]);
  });

  test('a long but finite run is none', () => {
    expect(keys({ layer: `loop 100; loop 100; notepan 1; loopend; loopend; ${note(1)}` })).toEqual([1]);
  });
});

test.each([
  [{ layer: 'instr 99\nldelay 1' }, 'font0.xml has no instrument 99', 'instr 99'],
  [
    { channel: 'instr FONTANY_INSTR_DRUM', layer: `${note(9)}\n${note(9)}` },
    'font0.xml has no drum 9',
    note(9),
  ],
  [{ channel: 'instr FONTANY_INSTR_SFX', layer: note(1) }, 'font0.xml has no effect 1', note(1)],
  [{ channel: 'font 2' }, 'the sequence includes no font 2', 'font 2'],
  [{ channel: 'transpose -9', layer: note(1) }, 'a note of channel 0 is transposed out of range', note(1)],
  [{ channel: 'randgate 9', layer: note(1) }, expect.stringContaining('divides by zero'), note(1)],
])('warns once of what cannot sound: %#', (parts, message, line) => {
  const messages = study(parts).messages.map((item) => [
    item.severity,
    item.message,
    item.place.lineText.trim(),
  ]);
  expect(messages).toEqual([['warning', message, line]]);
});

test.each([
  [{ channel: '.byte 0x6A' }, 'play-port', '.byte 0x6A'],
  [{ channel: '.byte 0x5F' }, 'play-port', '.byte 0x5F'],
  [{ channel: 'ldcio 1, 40' }, 'play-port', 'ldcio 1, 40'],
  [{ channel: 'stcio 1, 9' }, 'play-port', 'stcio 1, 9'],
  [{ sequence: '.byte 0x8A' }, 'play-port', '.byte 0x8A'],
  [{ layer: `loop 1; ${note(1)}; loopend\n.byte 0xF7\n${note(2)}` }, 'play-stray', '.byte 0xF7'],
  [{ channel: 'break\n1: delay 999; rjump 1b' }, 'play-stray', 'break'],
])('plays on where the game does, with a warning: %j', (parts, code, line) => {
  const { notes, messages } = study({ layer: `${note(1)}; ${note(2)}`, ...parts });
  expect(notes.map(({ pitch }) => pitch - 21)).toEqual([1, 2]);
  expect(messages.map((item) => [item.severity, item.code, item.place.lineText.trim()])).toEqual([
    ['warning', code, line],
  ]);
});

test('a port that is not there reads as 0', () => {
  expect(register('ldi 5; .byte 0x6A')).toBe(0);
});

test('a sample outside its bank is an error', () => {
  const library = new Library({ game: 'oot', font: () => ({ ...fonts[0], bank: () => new Uint8Array(9) }) });
  const block = new Float32Array(100);
  expect(() => new Renderer(library, assemble(song({}))).read(block, block)).toThrow(/bank that has 9/);
});

test.each(['oot', 'mm'])('damaged bytes give finite sound or a message in %s', (game) => {
  const channel =
    'vibdepth 9; env shape; ldfilter shape; dyntbl shape; reverb 9; bend 3; gain 20; delay 5; pan 3; vol 99';
  const layer =
    'legato; portamento 0x85, 20, 99; notedvg 30, 4, 100, 9; instr 130; notedv 40, 0, 99; rjump tune';
  const [library, sequence] = open(
    { channel, layer, data: '.envelope shape\npoint 3, 30000; point 3, 9; goto 0; hang' },
    { game },
  );
  const edits = fc.array(fc.tuple(fc.nat(sequence.data.length - 1), fc.nat(255)), {
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.property(edits, (changes) => {
    const data = sequence.data.slice();
    for (const [at, byte] of changes) data[at] = byte;
    const block = new Float32Array(6000);
    new Log().attempt(() => new Renderer(library, { ...sequence, data }).read(block, block));
    return block.every(Number.isFinite);
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});
