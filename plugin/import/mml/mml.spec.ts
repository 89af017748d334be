import { detectPitch } from '../../audio/samples/pitch';
import { levelAt } from '../../games/zelda/driver/testing/measure';
import { expectGenerated } from '../../support/testing/generated';
import { readerOf } from '../readers';
import { hearSong, testTarget } from '../song/testing/hear';
import { mmlReader } from './reader';
import { EXAMPLES, read } from './testing/read';
import { reference } from './testing/reference';

const songOf = (text, path?) => {
  const { song, messages } = read(text, path);
  if (!song) throw new Error(messages.join('\n'));
  return song;
};
const notesOf = (text, path?) => songOf(`? #0 ${text}`, path).parts[0].notes;
/** Each note as key@start-end, with ~ before one that has no attack. */
const played = (text, path?) =>
  notesOf(text, path)
    .map(({ key, start, end, legato }) => `${legato ? '~' : ''}${key}@${start}-${end}`)
    .join(' ');
const changesOf = (text, wanted) =>
  songOf(`? #0 ${text}`)
    .parts[0].changes.filter(({ level }) => level === wanted)
    .map(({ tick, over, value }) => [tick, over, Number(value.toFixed(2))]);

it('has a reference page', () => expectGenerated('docs/reference/mml.md', reference()));

it('reads every example of the reference page', () => {
  const refused = EXAMPLES.map((text) => [text, read(`#0 v100 c4 ${text} c4`)]).filter(
    ([, { song }]) => !song,
  );
  expect(refused.map(([text, { messages }]) => `${text}: ${messages}`)).toEqual([]);
});

it('knows a port by its content, and other songs by their names', () => {
  const readers = ['a.txt', 'a.RMK'].map((path) => readerOf({ path, bytes: Buffer.from('#0 c') }));
  expect(readers).toEqual([undefined, mmlReader]);
  expect(readerOf({ path: 'a.txt', bytes: Buffer.from('\ufeff; A\r\n#amk 2', 'utf16le') })).toBe(mmlReader);
});

it.each([
  ['c4 d+8. r16 > e-=10 < l2 b', '60@0-46 63@48-82 75@96-104 71@106-200'],
  ['{c8 d8} e8^16 ^16 f', '60@0-14 62@16-30 64@32-78 65@80-102'],
  ['q3f c4 q0f d4 i7 e4', '60@0-28 62@48-57 64@96-142'],
  ['"F=c" $FA $02 $01 F', '61@0-22'],
  ['$F4 $02 c4', '60@0-47'],
  ['(a)[c >]2 (a) *', '60@0-22 60@24-46 60@48-70 60@72-94'],
  ['[[c [d]2 ]]2', '60@0-22 62@24-46 62@48-70 60@72-94 62@96-118 62@120-142'],
  ['$E6 $00 c $E6 $01', '60@0-22 60@24-46'],
  ['"A=c" "AB=A d" "N=4" AB eN', '60@0-22 62@24-46 64@48-94'],
  ['h2 (1)[c] h0 _+1 (1) $E4 $FE c $EE $80 c', '62@0-22 63@24-46 59@48-70 59.5@72-94'],
  ['$F4 $01 c d $F4 $01 ^ e', '60@0-24 ~62@24-70 64@72-94'],
  ['c~d e', '60@0-24 ~62@24-46 64@48-70'],
  ["c32'd32'e4 f4`g32`a32", '60@0-4 62@6-10 64@12-46 65@48-82 67@84-88 69@90-94'],
  ['#arp[16: 0 / +4 +7] c4 #arp/off d', '60@0-10 64@12-22 67@24-34 64@36-46 62@48-70'],
  ['$F4 $01 $FB $02 $0C $00 $FF c8 $FB $00 $00 r', '60@0-12 ~59@12-24'],
  ['c8 #gliss[16: -2] ^8 d', '60@0-24 ~60@24-34 58@36-46 62@48-70'],
  [
    '#define A 2\n#if A >= 2\nc\n#ifdef B\nd ; #endif\n#endif\n#endif\n#ifndef B\ne\n#endif',
    '60@0-22 64@24-46',
  ],
  ['q3f c1', '60@0-114'],
  ['#amk 2 q3f c1', '60@0-153'],
  ['@9 c h0 c', '60@0-22 60@24-46'],
  ['#amk 2 @9 c h0 c', '60@0-22 55@24-46'],
  ['#amk 2 #instruments { @1 $FF $E0 $00 $06 $00 } @30 c', '72@0-22'],
])('%s', (text, expected) => expect(played(text)).toBe(expected));

it("starts again from Ramekin's defaults at each instrument, and holds a slide's second note on", () => {
  expect(played('#instrument @a "A.brr" o2 h1 q3 @a c4 @b c4 & e4', 'a.rmk')).toBe('37@0-28 60@48-142');
});

it.each([
  ['c4&e4', [0, 0, 46, 4]],
  ['c4^4 $DD $06 $0C g', [0, 0, 54, 0, 66, 7]],
  ['c2 $DD $00 $0C $A6 $DD $06 $06 $A2', [0, 0, 12, 2, 18, 2, 24, -2]],
  ['c4 v100 $DD $00 $0C d ^4', [0, 0, 48, 0, 60, 2]],
  ['$EC $00 $0C $03 c4', [0, -3, 12, 0]],
  ['$EB $06 $0C $FE c4', [0, 0, 6, 0, 18, -2]],
  ['_+2 c2 $DD $00 $0C e', [0, 0, 12, 4]],
  ['#amk 2 _+2 c2 $DD $00 $0C e', [0, 0, 12, 2]],
])('bends %s', (text, points) => {
  expect(notesOf(text)[0].pitches.flatMap(({ at, value }) => [at, value])).toEqual(points);
});

it.each([
  [
    'v255 c4 v0\\2 c4 v+51 c4',
    'volume',
    [
      [0, 0, 127],
      [48, 48, 63.5],
      [96, 0, 25.4],
    ],
  ],
  [
    'v48,0 c2',
    'volume',
    [
      [0, 0, 127],
      [0, 48, 0],
    ],
  ],
  [
    'yL10 c yR10 c $DB $0A c',
    'pan',
    [
      [0, 0, 0],
      [24, 0, 127],
      [48, 0, 63.5],
    ],
  ],
  [
    '$EF $01 $20 $E0 c $F4 $03 c',
    'reverb',
    [
      [0, 0, 32],
      [24, 0, 0],
    ],
  ],
  [
    '#bpm:120 p32,64 c #bpm:60 c',
    'vibratoRate',
    [
      [0, 0, 12],
      [24, 0, 6],
    ],
  ],
  [
    'c $FA $03 $FF c',
    'expression',
    [
      [0, 0, 89.89],
      [24, 0, 127],
    ],
  ],
])('%s sets the %s', (text, level, expected) => expect(changesOf(text, level)).toEqual(expected));

it('takes as long over a fade of the tempo as the fade does', () => {
  const { tempos } = songOf('? #0 #bpm:60 #bpm:120\\1 c1 c4');
  const seconds = tempos
    .slice(0, -1)
    .reduce((sum, { tick, bpm }, i) => sum + ((tempos[i + 1].tick - tick) * 1.25) / bpm, 0);
  expect([seconds, tempos.at(-1)]).toEqual([expect.closeTo(4 * Math.LN2, 6), { tick: 192, bpm: 120 }]);
});

it("reads the SNES's envelope in both forms", () => {
  const [hex, named] = notesOf('$ED $7E $60 c #adsr:1,0,3,31 c').map(({ envelope }) => envelope);
  expect(named).toEqual(hex);
  expect(hex.points).toEqual([
    { seconds: 0.006, level: 1 },
    { seconds: expect.closeTo(0.0102, 4), level: 0.5 },
  ]);
});

describe('the loop', () => {
  const loopOf = (text) => {
    const { song, messages } = read(text);
    return [song.loopStart, song.loopEnd, ...messages];
  };

  it('starts at the intro mark', () => expect(loopOf('#0 c4 / d2 #1 e4 / f2')).toEqual([48, 144]));

  it('ends with the shortest channel', () => {
    expect(loopOf('#0 c1\n#3 [[ [c1]255 ]]255\n#4 c1^4.')).toEqual([
      0,
      192,
      '2:1 #3 is 12484608 ticks (260096 beats) longer than #0, so its end is not played',
      '3:1 #4 is 72 ticks (1.5 beats) longer than #0, so its end is not played',
    ]);
  });

  it('takes each channel back to its own mark', () => {
    const { song, messages } = read('#0 c4 / d4\n#1 e4 f4');
    expect(messages).toEqual(['2:1 #1 has no /, and that of #0 comes after 48 ticks (1 beat)']);
    expect([song.loopStart, song.loopEnd, song.parts[1].notes.map(({ key }) => key)]).toEqual([
      96,
      144,
      [64, 65, 64],
    ]);
  });

  it('is the second round if a setting carries over', () => {
    expect(loopOf('#0 c4 v100 d4')).toEqual([
      96,
      192,
      expect.stringMatching(/^1:4 this note sounds otherwise/),
    ]);
  });

  it('holds two rounds if they take turns', () =>
    expect(loopOf('#0 $F4 $02 c4').slice(0, 2)).toEqual([0, 96]));
});

const bomb = [...'ABCDEFGH'].map((name, i) => `"${name}=${('BCDEFGH'[i] ?? ' |').repeat(9)}"`).join('');

it.each([
  ['c', '1:1 this note is in no channel'],
  ['#0 c\n  x', '2:3 "x" is no command'],
  ['#0 c#4 d', '1:4 a sharp is written c+'],
  ['#0 c 4', '1:6 "4" is no command'],
  ['#8', '1:1 the channel is 8, and must be a number from 0 to 7'],
  ['#0 v c', '1:4 the volume is missing'],
  ['#0 c0', '1:4 the length is 0'],
  ['#0 [c\n#1 d]', '1:4 this loop never ends'],
  ['#0 [[c]2 d]2', '1:7 this does not match the loop'],
  ['#0 (riff)[c] (rif)', '1:14 there is no loop (rif)'],
  ['#0 {c d', '1:4 this triplet has no }'],
  ['#0 c /', '1:6 nothing follows this /'],
  ['#0 c $E8 $10 c', '1:6 $E8 needs more bytes'],
  ['#0 c $F4 $33', '1:6 $F4 $33 is no command'],
  ["#0 c4'd8", '1:7 the grace notes before this note leave no time'],
  ['#bmp:120', '1:1 #bmp is no command'],
  ['#echo/volume 20', '1:1 #echo/volume is written as in #echo/volume:30'],
  ['#am4\n#0 c', '1:1 #am4 songs are for an older program'],
  ['"A=c v999" #0 d A', '1:17 the volume is 999'],
  ['"A=c A" #0 A', '1:12 the macro "A" is more than 64 macros deep'],
  [`${bomb}\n#0 A`, '2:4 the macros come to more than 1000000 characters'],
  ['#0 [ [ [ ]255 ]255 ]255 c', '1:20 the loops come to more than 250000 commands'],
  [`#0 ${'[ '.repeat(17)}c${' ]'.repeat(17)}`, '1:4 loops are more than 16 deep'],
  ['#0 #arp[=1: 0] c=200000', '1:16 the song has more than 100000 notes'],
])('refuses a fault at its line and column (%#)', (text, message) => {
  const { song, messages } = read(text);
  expect([song, messages.at(-1).slice(0, message.length)]).toEqual([undefined, message]);
});

it("passes over a port's stray character, and rounds a length, with warnings", () => {
  expect(read('#amk 2\n#0 c x d5').messages).toEqual([
    '2:6 "x" is no command, and is passed over as in AddmusicK',
    '2:8 this length comes to 38.4 ticks, and is played as 38',
  ]);
});

it('warns of a tempo that looks like beats a minute', () => {
  expect(read('#0 t120 c').messages).toEqual(['1:4 t120 is 295 beats a minute']);
});

describe('in the engine', () => {
  it('says where something is left out, and what stands in', () => {
    const port =
      '#amk 2 #instruments { "Kick 2.brr" $FF $E0 $00 $03 $00 }\n#0 @7 c1 $E5 $00 $10 $20 @30 c @tone c';
    const target = { ...testTarget, drums: [{ ...testTarget.drums[0], names: ['KICK'] }] };
    const { log } = hearSong(songOf(`? ${port}`), { target });
    expect(log.items.map(({ message, place }) => [message, place.line, place.column])).toEqual([
      ['instrument 7 plays SF0_TONE, instrument 30 plays SF0_LEFT_C4', undefined, undefined],
      ['ignored: tremolo (from bar 2)', 2, 10],
    ]);
  });

  it.each(['sine', 'triangle', 'square', 'saw', 'pulse4', 'pulse8'])(
    'plays @%s at its written pitch',
    (wave) => {
      const { left } = hearSong(songOf(`? #0 #bpm:120 @${wave} o3 a2`)).render(0.3);
      const samples = Int16Array.from(left.subarray(1600), (value) => value * 32767);
      expect(detectPitch({ channels: [samples], rate: 32000 }).frequency).toBeCloseTo(220, 0);
    },
  );

  it('lets the user give an instrument a drum, and drops a named drum that the font lacks', () => {
    const { study, messages } = hearSong(songOf('? #0 @5 c @snare c'), { programs: ['5=LEFT'] });
    expect(study().notes.map(({ kind }) => kind)).toEqual(['drum']);
    expect(messages).toEqual([
      expect.stringContaining('1 note dropped, because the soundfont has no such drum'),
    ]);
  });

  it('plays a square for a pulse that the engine lacks', () => {
    const target = { ...testTarget, waves: { square: testTarget.waves.square } };
    expect(hearSong(songOf('? #0 @pulse4 c'), { target }).messages).toEqual([
      'song-sound-replaced: wave pulse4 plays FONTANY_INSTR_SQUARE',
    ]);
  });

  it("shapes a wave's notes with an envelope", () => {
    const { left } = hearSong(songOf('? #0 #bpm:120 @sine #envelope:0.1,0.1,0.25,0 a2')).render(0.5);
    expect(levelAt(left, 0.4) / levelAt(left, 0.103)).toBeCloseTo(0.25, 1);
  });
});
