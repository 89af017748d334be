import fc from 'fast-check';
import { Log } from '../../../../support/diagnostics';
import { checkSequence } from './check';
import { assembleBody, testFont } from './testing/project';

const band = testFont('Band', 4, {
  instruments: { 0: 'PIANO', 2: 'BASS' },
  drums: { 0: 'KICK_C4', 12: 'HAT_C4' },
  effects: { 1: 'COIN', 65: 'JUMP' },
});
const choir = testFont('Choir', 7, { instruments: { 0: 'AAH', 5: 'OOH' } });

function check(body, fonts = [band], game = 'oot') {
  const { data, facts, placeOf, labels } = assembleBody(body, { fonts, game });
  const log = new Log();
  const fontOf = (index) => fonts.find((font) => font.index === index);
  checkSequence({ data, fonts: facts.fonts, placeOf, labels }, fontOf, game, log);
  return log.items;
}

const START = '.sequence main; ldchan 0, first; delay 96; end\n.channel first; noshort\n';
/** Each warning as its message and the line that it points at. */
const warnings = (channel, ...rest) =>
  check(START + channel, ...rest).map(({ message, place }) => `${place.lineText.trim()}: ${message}`);

describe('fonts', () => {
  it('warns of a font that is not included, and tells how fonts are counted', () => {
    const [warning, ...others] = check(`${START}font 7\ninstr 5\nend`, [choir, band]);
    expect(others).toEqual([]);
    expect(warning).toMatchObject({
      severity: 'warning',
      code: 'font-not-included',
      message: 'font 7 is not included: the sequence includes 2 fonts',
      place: { file: 'song.seq', line: 4 },
    });
    expect(warning.hint).toContain('0 is Band, 1 is Choir');
  });

  it('counts fonts back from the last include', () => {
    expect(warnings('instr 2\nfontinstr 1, 5\nend', [choir, band])).toEqual([]);
    expect(warnings('instr 5\nfontinstr 1, 2\nend', [choir, band])).toEqual([
      'instr 5: Band has no instrument 5, so this plays nothing',
      'fontinstr 1, 2: Choir has no instrument 2, so this plays nothing',
    ]);
  });

  it('warns once when nothing is included, but not of the built-in waves', () => {
    const log = new Log();
    const run = (...channel) =>
      checkSequence(
        { data: Uint8Array.of(0x90, 0, 4, 0xff, ...channel, 0xff), fonts: [], placeOf: () => undefined },
        () => undefined,
        'oot',
        log,
      );
    run(0xc1, 0x80);
    expect(log.items).toEqual([]);
    run(0xc1, 0, 0xc1, 1);
    expect(log.items.map(({ code }) => code)).toEqual(['font-not-included']);
  });

  it('says nothing of a font that failed to build', () => {
    const { data, placeOf } = assembleBody(`${START}instr 9; end`, { fonts: [band] });
    const log = new Log();
    checkSequence({ data, fonts: [4], placeOf }, () => undefined, 'oot', log);
    expect(log.items).toEqual([]);
  });
});

describe('instruments, drums and effects', () => {
  it('warns of an empty slot, and lists what there is', () => {
    const [warning] = check(`${START}instr 1\nend`);
    expect(warning).toMatchObject({ code: 'instrument-missing', place: { line: 4 } });
    expect(warning.hint).toBe('Band has SF4_PIANO (0), SF4_BASS (2)');
  });

  it('follows calls, both ways of a branch, and tables', () => {
    const body = `call setup; beqz other; dyntbl routines; dyncall; end
      other:
      instr 10
      end
      .table routines; entry setup; entry routine
      .channel setup
      instr 11
      end
      .channel routine
      instr 12
      end
      .channel unreached; instr 13; end`;
    expect(
      warnings(body)
        .map((text) => text.slice(0, 8))
        .sort(),
    ).toEqual(['instr 10', 'instr 11', 'instr 12']);
  });

  it('gives a layer the font that its channel has when the layer first runs', () => {
    const body =
      'ldlayer 0, tune; call setup; delay 96; end\nsetup: font 1; end\n.layer tune; instr 5\ninstr 2\nend';
    expect(warnings(body, [choir, band])).toEqual([
      'instr 2: Choir has no instrument 2, so this plays nothing',
    ]);
  });

  it('allows for a channel that changes font under a running layer', () => {
    const body =
      'ldlayer 0, tune; delay 9; font 1; delay 96; end\n.layer tune; ldelay 20; instr 5\ninstr 6\nend';
    expect(warnings(body, [choir, band])).toEqual([
      'instr 6: Band has no instrument 6, so this plays nothing',
    ]);
  });

  it('adds both transpositions to a drum, and warns once for each drum', () => {
    const body = `instr FONTANY_INSTR_DRUM; transpose 5; ldlayer 0, beat; delay 96; end
      .layer beat; transpose 7; notedv 0, 200, 100
      notedv 1, 12, 100
      notedv 1, 24, 100; end`;
    expect(warnings(body)).toEqual(['notedv 1, 12, 100: Band has no drum 13, so this plays nothing']);
  });

  it('takes the group of an effect from the transposition', () => {
    const body = `ldlayer 0, sound; delay 96; end
      .layer sound; instr FONTANY_INSTR_SFX; notedv 1, 0, 100; transpose 1; notedv 1, 0, 100
      notedv 2, 0, 100
      end`;
    expect(warnings(body)).toEqual(['notedv 2, 0, 100: Band has no effect 66, so this plays nothing']);
  });

  it('warns once of an instruction that several paths reach', () => {
    const body = 'dyntbl list; top: dyncall; jump top; .table list; entry one; .channel one\ninstr 9\nend';
    expect(warnings(body, [choir, band])).toEqual([
      'instr 9: Band has no instrument 9, so this plays nothing',
    ]);
  });

  it('stops where a channel without its end runs into its layer', () => {
    expect(
      warnings('ldlayer 0, sound\n.layer sound; instr FONTANY_INSTR_SFX; notedv 1, 0, 100; end'),
    ).toEqual([]);
  });

  it('does not trust an operand that the sequence overwrites', () => {
    const patched = 'ldio 2; stseq 0, (place + 1)\nplace: instr 99\n';
    expect(warnings(`${patched}instr 98\nend`)).toEqual([
      'instr 98: Band has no instrument 98, so this plays nothing',
    ]);
    expect(warnings('stseq 0, (place + 1); place: font 0; instr 5; end', [choir, band])).toEqual([]);
  });
});

it('ends on any bytes, however its calls multiply', () => {
  const calls = (target) =>
    Array(50)
      .fill([0xfc, target >> 8, target & 255])
      .flat()
      .concat(0xff);
  const bomb = Uint8Array.from([151, 302, 453, 0].flatMap(calls));
  const bytes = fc.uint8Array({ maxLength: 300, size: 'max' });
  const property = fc.property(bytes, fc.constantFrom('oot', 'mm'), (data, game) => {
    const log = new Log();
    checkSequence({ data, fonts: [4], placeOf: () => undefined }, () => band, game, log);
    return !log.failed;
  });
  fc.assert(property, { seed: 1, numRuns: 300, examples: [[bomb, 'oot']] });
});

describe("a channel's state across ldchan", () => {
  const sections = (first, between, second) =>
    check(
      `.sequence main; initchan 1; ldchan 0, one; delay 96; ${between}; ldchan 0, two; delay 96; end
       .channel one; noshort; ${first}; delay 96; end
       .channel two; ${second}`,
      [choir, band],
    ).map(({ message }) => message.split(',')[0]);

  it('keeps the font, until initchan', () => {
    expect(sections('font 1', '', 'instr 5; instr 2; end')).toEqual(['Choir has no instrument 2']);
    expect(sections('font 1', 'initchan 1', 'instr 5; instr 2; end')).toEqual(['Band has no instrument 5']);
    expect(sections('font 1', 'initchan 2', 'instr 5; end')).toEqual([]);
  });

  it('keeps the drums, the transposition and large notes', () => {
    const second = 'ldlayer 0, beat; delay 96; end; .layer beat; notedv 0, 9, 99; notedv 1, 9, 99; end';
    expect(sections('instr 127; transpose 12', '', second)).toEqual(['Band has no drum 13']);
  });

  it('is sure of nothing that the script before changes as it plays', () => {
    expect(sections('font 1; delay 200; font 0', '', 'instr 5; instr 2; end')).toEqual([]);
  });

  it("sends a layer back to its channel's drums with instrument 255", () => {
    const layer = '.layer beat; instr 0; notedv 1, 9, 99; instr 255; notedv 2, 9, 99; end';
    expect(sections('instr 127', '', `ldlayer 0, beat; delay 9; end; ${layer}`)).toEqual([
      'Band has no drum 2',
    ]);
  });
});

describe.each(['oot', 'mm'])('legato into a built-in wave in %s', (game) => {
  const NOTE = 'notedv 0, 48, 100';
  const WAVE = 'instr FONTANY_INSTR_TRIANGLE';
  const crashes = (layer, channel = '') =>
    check(
      `${START}instr 0; ldlayer 0, tune; delay 9; ${channel}; delay 99; end\n.layer tune\n${layer}\nend`,
      [band],
      game,
    );

  it.each([
    ['from an instrument', `legato; ${NOTE}; ${WAVE}\n${NOTE}`],
    ['from a drum', `instr 127; legato; ${NOTE}; ${WAVE}\n${NOTE}`],
    ['with a gate of less than a tick', `legato; notedvg 0, 48, 100, 5; ${WAVE}\n${NOTE}`],
    ['on the second lap of a loop', `legato; loop 2; ${WAVE}\n${NOTE}\ninstr 0; ${NOTE}; loopend`],
  ])('crashes %s', (_, layer) => {
    const message = expect.stringContaining('the game crashes at this note');
    expect(crashes(layer)).toMatchObject([{ code: 'legato-crash', message, place: { line: 7 } }]);
  });

  it('may crash where the channel chooses the wave', () => {
    expect(crashes(`legato; ${NOTE}\n${NOTE}`, WAVE)).toMatchObject([
      {
        message: expect.stringContaining('crashes if'),
        place: { line: 7 },
        related: [{ place: { line: 4 } }],
      },
    ]);
  });

  it.each([
    ['no legato', `${NOTE}; ${WAVE}; ${NOTE}`],
    ['a rest', `legato; ${NOTE}; ldelay 1; ${WAVE}; ${NOTE}`],
    ['a new legato', `legato; ${NOTE}; ${WAVE}; legato; ${NOTE}`],
    ['a gate', `legato; notedvg 0, 48, 100, 6; ${WAVE}; ${NOTE}`],
    ['two waves', `${WAVE}; legato; ${NOTE}; instr FONTANY_INSTR_SINE; ${NOTE}`],
    ['the wave first', `${WAVE}; legato; ${NOTE}; instr 0; ${NOTE}`],
  ])('is safe with %s', (_, layer) => expect(crashes(layer)).toEqual([]));
});
