import { analyze } from '../../../../audio/player/analyze';
import { open } from '../../driver/testing/studio';
import { assemble, assembleBody } from '../flow/testing/project';
import { disassembleWithDoubts } from './disassemble';
import { withNoOps } from './testing/no-ops';

const read = (bytes) => disassembleWithDoubts(bytes, { game: 'oot', name: 'Song' });
const flat = (text) => text.replace(/\s*\n\s*/g, '; ').replace(/ +/g, ' ');

/** A channel that reads large notes only if it is left so, and a layer whose calls a short reading hides. */
const LATER = `.channel later; ldlayer 0, tune; delay 96; end
  .layer tune; notedvg PITCH_C4, 48, 100, 241; call motif; call motif; end
  motif: notedv PITCH_E4, 12, 110; end`;
const SETUP = '.channel setup; noshort; instr 0; delay 96; end';

const SONGS = {
  'from one section to the next': `.sequence main; initchan 1; ldchan 0, setup; delay 96
    top: ldchan 0, later; delay 96; jump top; ${SETUP}; ${LATER}`,
  'through a section that leaves the channel out': `.sequence main; initchan 3; ldchan 1, setup; delay 9
    ldchan 0, setup; delay 9; stopchan 1; initchan 3; call part; end
    part: ldchan 1, later; delay 96; end; ${SETUP}; ${LATER}`,
  'in a channel that loads itself': `.sequence main; initchan 1; ldchan 0, first; delay 200; end
    .channel first; noshort; instr 0; delay 9; ldchan 0, later; end; ${LATER}`,
  'in a channel that another loads': `.sequence main; initchan 3; ldchan 1, setup; delay 9; ldchan 0, boss
    delay 200; end; .channel boss; ldchan 1, later; delay 200; end; ${SETUP}; ${LATER}`,
  'with the dynamic table': `.sequence main; initchan 1; ldchan 0, first; delay 9; ldchan 0, second; delay 96; end
    .channel first; noshort; instr 0; dyntbl list; end; .channel second; ldi 0; dynldlayer 0; delay 96; end
    .table list; entry tune; ${LATER}`,
  'past many channels that may be loaded at once': `.sequence main; initchan 0xFFFF; ldchan 0, setup
    ${Array.from({ length: 15 }, (_, i) => `rand 2; beqz skip${i}; ldchan ${i + 1}, setup; skip${i}:`).join('\n')}
    delay 1; ldchan 0, later; delay 96; end; ${SETUP}; ${LATER}`,
  'past many random branches': `.sequence main; initchan 0xFFFF; ldchan 0, setup; delay 1
    ${Array.from({ length: 15 }, (_, i) => `rand 2; beqz skip${i}; ldchan ${i + 1}, setup; delay 1; skip${i}:`).join('\n')}
    ldchan 0, later; delay 96; end; ${SETUP}; ${LATER}`,
};

describe.each(Object.entries(SONGS))('large notes last %s', (_, body) => {
  const [library, song] = open(body);
  const { text, doubts } = read(song.data);

  it('so they are read as large', () => {
    expect(flat(text)).toMatch(/notedvg PITCH_C4, 48, 100, 241; call (LAYER_\w+); call \1; end/);
    expect([doubts, text.includes('.byte')]).toEqual([[], false]);
  });

  it('so the text plays the same notes with no-ops in it', () => {
    const { notes } = analyze(library, song);
    expect(notes.length).toBeGreaterThanOrEqual(3);
    const changed = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => {
      const { data } = assemble(withNoOps(text, seed));
      expect(analyze(library, { ...song, data }).notes).toEqual(notes);
      return Buffer.compare(data, song.data) !== 0;
    });
    expect(changed).toContain(true);
  });
});

it('keeps each channel apart, and forgets a script that is replaced before it runs', () => {
  const short = '.channel plain; ldlayer 0, tune; end; .layer tune; shortdvg 39, 5; shortvg 40; end';
  for (const loads of ['ldchan 1, setup; delay 1', 'ldchan 0, setup']) {
    const { text } = read(
      assembleBody(`.sequence main; ${loads}; ldchan 0, plain; delay 9; end; ${SETUP}; ${short}`).data,
    );
    expect(flat(text)).toContain('shortdvg PITCH_C4, 5; shortvg PITCH_DF4; end');
  }
});

describe('doubts', () => {
  const ONE = '.sequence main; ldchan 0, first; delay 96; end; .channel first';
  const TUNE = '.layer tune; notedv 39, 48, 100; end';
  it.each([
    [
      'a script that may be cut off before its noshort',
      `.sequence main; ldchan 0, slow; delay 96; ldchan 0, later; delay 96; end
       .channel slow; delay 9; noshort; end; ${LATER}`,
      'these notes may not be large ones',
    ],
    [
      'a layer that two channels read differently',
      `.sequence main; ldchan 0, first; ldchan 1, second; delay 96; end
       .channel first; noshort; .channel second; ldlayer 0, tune; delay 96; end; ${TUNE}`,
      'these large notes are also played as short ones',
    ],
    [
      'noshort in code that is called through a table',
      `${ONE}; dyntbl list; dyncall; ldlayer 0, tune; delay 96; end; .table list; entry setup; ${SETUP}; ${TUNE}`,
      'these short notes are also played as large ones',
    ],
    [
      'short under a layer that is playing',
      `${ONE}; noshort; ldlayer 0, tune; delay 9; short; delay 96; end; ${TUNE}`,
      'changed the size of notes',
    ],
    [
      'a jump into an instruction',
      `${ONE}; here: vol 255; jump (here + 1)`,
      'also reads these bytes as `end`',
    ],
    ['a channel that lacks its end', `${ONE}; noshort; ldlayer 0, tune; ${TUNE}`, "not a channel's code"],
    ['an address past the end', `${ONE}; env (_seq_start + 0x4000); end`, 'outside the sequence'],
    ['a script that runs off the end', '.sequence main; delay 1', 'runs off the end'],
  ])('has one for %s', (_, body, reason) => {
    const { data } = assembleBody(body);
    const { text, doubts } = read(data);
    expect(doubts).toEqual([{ reason: expect.stringContaining(reason), line: expect.any(Number) }]);
    expect(text.split('\n')[doubts[0].line - 1]).toContain(`// In doubt: ${doubts[0].reason}`);
    expect(assemble(text).data).toEqual(data);
  });

  it('has one where the walk gives up', () => {
    const level = (n) => `level${n}: ${`call level${n + 1};`.repeat(50)} end`;
    const { data } = assembleBody(`.sequence main; ${[0, 1, 2, 3].map(level).join('\n')}\nlevel4: end`);
    expect(read(data).doubts).toMatchObject([{ reason: expect.stringContaining('too many paths') }]);
  });

  it('has none for code that nothing reaches, but says that it is a guess', () => {
    const { text, doubts } = read(assembleBody(`${ONE}; end; ${SETUP}`).data);
    expect(doubts).toEqual([]);
    expect(flat(text)).toContain('its section is a guess.; .channel CHAN_0007; noshort');
  });
});
