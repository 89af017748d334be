import fc from 'fast-check';
import { assemble, assembleBody, namesOf, testFont } from '../flow/testing/project';
import { instructionsOf } from '../../dialect/instructions/table';
import { disassemble } from './disassemble';

const band = testFont('Band', 4, {
  instruments: { 0: 'PIANO', 2: 'BASS' },
  drums: { 0: 'KICK_C4', 12: 'HAT_C4' },
  effects: { 1: 'COIN', 65: 'JUMP' },
});
const choir = testFont('Choir', 7, { instruments: { 0: 'AAH' } });
const fonts = [choir, band];

/** The text of some bytes, once it is known to assemble back to them. */
function roundTrip(bytes, { game = 'oot', ...options } = {}) {
  const text = disassemble(Uint8Array.from(bytes), {
    game,
    name: 'Song',
    fonts: fonts.map(namesOf),
    ...options,
  });
  const padded = Buffer.alloc(Math.ceil(bytes.length / 16) * 16);
  padded.set(bytes);
  const files = {
    'tables/sequence_table.h': 'DEFINE_SEQUENCE(A, NA_A, 0, 0, 0)\nDEFINE_SEQUENCE(B, NA_B, 0, 0, 0)',
  };
  expect(Buffer.from(assemble(text, { game, fonts, files }).data).toString('hex')).toBe(
    padded.toString('hex'),
  );
  return text;
}

/** The statements of the disassembly of `body`, on one line. */
function again(body, options = {}) {
  const text = roundTrip(assembleBody(body, { fonts, game: options.game }).data, options);
  return flat(text);
}

const flat = (text) =>
  text
    .split('\n')
    .map((line) => line.split(' // In doubt')[0].trim().replace(/ +/g, ' '))
    .filter(Boolean)
    .join('; ');
const START = '.sequence main; ldchan 0, first; end; .channel first; noshort;';

it('writes a song with labels, sections and names', () => {
  const { data } = assembleBody(
    `.sequence main; initchan 0x201; top: ldchan 0, lead; delay 200; jump top; freechan 0x201; end
     .channel lead; ldlayer 0, tune; noshort; instr 2; env shape; ldfilter taps; fontinstr 1, 0; ldio 3; end
     .layer tune; call motif; notedvg PITCH_EF4, 24, 100, 12; end
     motif: instr 130; notevg PITCH_A0, 90, 0; end
     .envelope shape; point 1, 32700; goto 0
     .filter taps; filter 0, 0, 0, 32767, 0, 0, 0, -1`,
    { fonts },
  );
  expect(roundTrip(data)).toBe(`#include "aseq.h"
#include "Choir.h"
#include "Band.h"

.startseq Song

.sequence SEQ_0000
    initchan    0b0000001000000001
SEQ_0003:
    ldchan      0, CHAN_0010
    delay       200
    jump        SEQ_0003

    freechan    0b0000001000000001
    end

.channel CHAN_0010
    ldlayer     0, LAYER_0021
    noshort
    instr       SF4_BASS
    env         ENVELOPE_0030
    ldfilter    FILTER_0040
    fontinstr   1, SF7_AAH
    ldio        IO_PORT_3
    end

.layer LAYER_0021
    call        LAYER_0029
    notedvg     PITCH_EF4, 24, 100, 12
    end

.layer LAYER_0029
    instr       FONTANY_INSTR_SINE
    notevg      PITCH_A0, 90, 0
    end

.envelope ENVELOPE_0030
    point       1, 32700
    goto        0

.filter FILTER_0040
    filter      0, 0, 0, 32767, 0, 0, 0, -1

.endseq Song
`);
});

describe('names', () => {
  it('names drums and effects, under a transposition too', () => {
    const text = again(`${START} instr 127; ldlayer 0, beat; end
      .layer beat; notedv 0, 1, 2; transpose 10; notedv 2, 1, 2; notedv 3, 1, 2
      instr 126; transpose 1; notedv 1, 1, 2; end`);
    expect(text).toContain(
      'notedv SF4_KICK_C4, 1, 2; transpose 10; notedv (SF4_HAT_C4 - 10), 1, 2; notedv 3, 1, 2',
    );
    expect(text).toContain('notedv (SF4_JUMP - 64), 1, 2');
  });

  it('names sequences', () => {
    const text = again('.sequence main; runseq 255, 1; runseq 255, 2; end', {
      sequenceNames: ['NA_A', 'NA_B'],
    });
    expect(text).toContain('runseq 255, NA_B; runseq 255, 2');
  });

  it('reads short notes unless the channel says otherwise', () => {
    const body = '.sequence main; ldchan 0, first; end; .channel first; ldlayer 0, tune; end';
    expect(again(`${body}; .layer tune; shortdvg 39, 5; shortvg 40; end`)).toContain(
      'shortdvg PITCH_C4, 5; shortvg PITCH_DF4; end',
    );
  });
});

describe('tables', () => {
  it('finds where a table of routines ends', () => {
    const text = again(`${START} dyntbl routines; dyncall; end
      .table_unaligned routines; entry one; entry two; entry one
      .channel one; vol 1; end; .channel two; vol 2; end`);
    expect(text).toContain(
      '.table TABLE_000A; entry CHAN_0010; entry CHAN_0013; entry CHAN_0010; .channel CHAN_0010; vol 1',
    );
  });

  it('takes the kind of a table from the operand that its entries overwrite', () => {
    const text = again(`${START} ldseqtoptr tunes; stptrtoseq (load + 1); load: ldlayer 0, one; end
      .table_unaligned tunes; entry one; entry two
      .layer one; ldelay 1; end; .layer two; ldelay 2; end`);
    expect(text).toContain('stptrtoseq CHAN_000B + 1; CHAN_000B:; ldlayer 0, LAYER_0013');
    expect(text).toContain('.table_unaligned TABLE_000F; entry LAYER_0013; entry LAYER_0016');
  });

  it('follows a table of tables', () => {
    const text = again(`${START} dyntbl outer; dyntbllookup; dynldlayer 0; end
      .table outer; entry inner; .table inner; entry tune; .layer tune; ldelay 2; end`);
    expect(text).toContain(
      'entry TABLE_000E; .table TABLE_000E; entry LAYER_0010; .layer LAYER_0010; ldelay 2',
    );
  });

  it('takes the length of a table that is known', () => {
    const body = `${START} ldseqtoptr words; end; .table words; entry (tune + 1); .layer tune; ldelay 2; end`;
    expect(again(body)).toContain('.array ARRAY_000A');
    const tables = [{ offset: 10, count: 1, addend: 1, section: 'layer' }];
    expect(again(body, { tables })).toContain(
      '.table TABLE_000A; entry LAYER_000C + 1; .layer LAYER_000C; ldelay 2',
    );
  });

  it('does not read a buffer as code', () => {
    const text = again('.sequence main; ldseq 1, 2, space; call space; end; .buffer space; .fill 48');
    expect(text).toContain('call BUFFER_0010; end; .buffer BUFFER_0010; .fill 48');
  });
});

describe('awkward bytes', () => {
  const channel = (...bytes) => [0x90, 0, 4, 0xff, ...bytes];
  it.each([
    ['nothing', [], '.startseq Song; .endseq Song'],
    ['an unknown opcode', [0xdd, 0x78, 0xe0, 0x12], 'tempo 120; .array ARRAY_0002; .byte 0xE0, 0x12'],
    ['an instruction that is cut off', [0xdd, 0x78, 0xfb, 0x01], '.byte 0xFB, 0x01'],
    ['a jump into an instruction', [0xdd, 0xff, 0xfb, 0, 1], 'tempo 255; jump SEQ_0000 + 1'],
    ['an address past the end', [0xfb, 0x12, 0x34], 'jump _seq_start + 0x1234'],
    ['a branch to before the start', [0xf4, 0x80], '.byte 0xF4, 0x80 // rjump -126'],
    ['a long form that has a name', channel(0xfd, 0x80, 5, 0xff), 'lldelay 5'],
    ['a long form that has none', [0xfd, 0x80, 5, 0xff], '.byte 0xFD, 0x80, 0x05 // delay 5; end'],
    ['a pan out of range', channel(0xdd, 0xc8, 0xff), '.byte 0xDD, 0xC8 // pan 200; end'],
    [
      'a layer behind its channel',
      channel(0xfb, 0, 8, 0xff, 0x79, 0xff, 0xfc, 0xff),
      '.byte 0x79 // rldlayer 1, backwards; .2byte LAYER_0007 - (. + 2)',
    ],
    ['ldsample', channel(0x1a, 0xff), '.byte 0x1A // ldsample 1, 2; end'],
    ['unk_EF', [0xef, 1, 2, 3, 0xff], '.byte 0xEF, 0x01, 0x02, 0x03 // unk_EF 258, 3; end'],
    ['a number in ldptr', channel(0xce, 0x80, 0, 0xbc, 0xff, 0xfe, 0xff), 'ldptri 0x8000; ptraddi -2'],
    ['an envelope at an odd address', channel(0xda, 0, 9, 0xff, 1, 0xff, 0xff, 0, 0), 'env ARRAY_0009'],
    ['a label in the padding', [0xc7, 0, 0, 7, 0xff, 0, 0, 0], 'ARRAY_0007:; .byte 0x00'],
  ])('keeps %s', (_, bytes, expected) => expect(flat(roundTrip(bytes))).toContain(expected));

  it("keeps the byte that Majora's Mask reads after samplestart out of the code", () => {
    const text = flat(roundTrip(channel(0xbd, 0, 0xff, 0xdf, 1, 0xff), { game: 'mm' }));
    expect(text).toContain('samplestart 0; .byte 0xFF // read as part of samplestart; vol 1');
  });
});

describe.each(['oot', 'mm'])('any bytes assemble back to themselves in %s', (game) => {
  const holds = (arbitrary, numRuns) =>
    fc.assert(
      fc.property(arbitrary, (bytes) => void roundTrip(bytes, { game })),
      { seed: 4, numRuns },
    );

  it('noise', () => holds(fc.uint8Array({ maxLength: 200, size: 'max' }), 100));

  // Noise soon ends or jumps away. These bytes are mostly real opcodes, with addresses that stay inside.
  it('tangled code', () => {
    const rows = instructionsOf(game).flatMap(({ opcodes, operands }) =>
      Object.values(opcodes).map((opcode) => ({ opcode, operands })),
    );
    const small = fc.nat(160);
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 12, 126, 127, 128, 255));
    const instruction = (choices) =>
      fc
        .tuple(fc.constantFrom(...choices), fc.array(fc.tuple(small, byte), { minLength: 8, maxLength: 8 }))
        .map(([{ opcode, operands }, values]) => [
          opcode,
          ...operands.flatMap(({ type, bits }, i) =>
            type === 'inline' ? [] : bits === 16 ? [0, values[i][0]] : [values[i][1]],
          ),
        ]);
    const pointing = rows.filter(({ operands }) => operands.some(({ target }) => target));
    const piece = fc.oneof(
      instruction(rows),
      instruction(pointing),
      small.map((at) => [0, at]),
    );
    const start = fc.tuple(small, small).map(([a, b]) => [0x90, 0, 6, 0xfb, 0, a, 0xc4, 0x88, 0, b]);
    const pieces = fc.array(piece, { maxLength: 80, size: 'max' });
    holds(
      fc.tuple(start, pieces).map(([head, rest]) => [...head, ...rest.flat()]),
      250,
    );
  });
});
