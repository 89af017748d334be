import * as effects from './effects';
import { readInstrument } from './instruments';
import { callLoop, checkClosed, closeLoop, openLoop, readCount, readNamedLoop, readRemote } from './loops';
import { MOST_REPEATS } from './limits';
import {
  HIGHEST_OCTAVE,
  LOWEST_OCTAVE,
  readLateGraceNotes,
  readLength,
  readNote,
  readSlide,
  readTiedLengths,
  shiftOctave,
  sum,
} from './notes';
import { PLAIN_PEN, type Command, type Parser } from './parser';
import { CHANNELS } from './score';
import { bpmOf, LEFTMOST } from './snes';

/** Other kinds of MML give `t` in beats a minute, which a higher one was probably meant as. */
const FASTEST_LIKELY = 89;

/** The ticks of a fade such as `\2^4`, or else 0. */
export function readFade(parser: Parser): number {
  return parser.scan.take(/[ \t]*\\/y) ? sum(readTiedLengths(parser)) : 0;
}

/** A byte, perhaps with a fade's ticks before it or its length after it. */
function readLevel(parser: Parser, what: string): [value: number, over: number] {
  const first = parser.number(what, 0, 255);
  return parser.comma() ? [parser.number(what, 0, 255), first] : [first, readFade(parser)];
}

function startChannel(parser: Parser): void {
  const index = parser.number('the channel', 0, CHANNELS - 1);
  const { channel, channels, left, pen, program } = parser;
  checkClosed(parser);
  left.set(channel?.index ?? index, { pen, program });
  parser.channel = channels.get(index) ?? { index, place: parser.scan.place, ops: [] };
  channels.set(index, parser.channel);
  const own = left.get(index);
  parser.program = own?.program;
  // In AddmusicK the octave goes on from whichever channel was written last.
  const kept = parser.isRamekin ? {} : { ...own?.pen, octave: pen.octave, transposition: undefined };
  parser.pen = { ...PLAIN_PEN, ...kept };
}

function defineMacro(parser: Parser): void {
  const { offset } = parser.scan;
  const [, name, text] = parser.expect(
    /([^"=]*=\s*)([^"]*)"/y,
    'a macro is written "NAME=text", with both " marks',
  );
  const bare = name.slice(0, name.indexOf('=')).trim();
  if (!bare) throw parser.fault('this macro has no name');
  parser.scan.define({ name: bare, text, offset: offset + name.length });
}

const NOTES: Command[] = [
  {
    syntax: 'c4  f+8  b-2.  g=30',
    meaning:
      'A note. `+` is a sharp and `-` a flat. The number divides a whole note, each dot adds half as much again, and `=` gives ticks, of which a quarter note has 48.',
    start: /[a-g]/iy,
    read: (p, [letter]) => readNote(p, letter),
  },
  { syntax: 'r4', meaning: 'A rest', start: /r/iy, read: (p) => readNote(p, 'r') },
  {
    syntax: 'c4^16',
    meaning: 'A tie, which makes the last note or rest longer',
    start: /\^/y,
    read: (p) => readNote(p, '^'),
  },
  {
    syntax: 'l8',
    meaning: 'The length of notes that give none. It starts as 8.',
    start: /l/iy,
    read: (p) => {
      p.expandNumber();
      if (!p.scan.sees(/[\d=]/y)) throw p.fault('l needs a length, as in l8');
      p.defaultTicks = readLength(p, { inTriplet: false });
    },
  },
  {
    syntax: '{c8 d8 e8}',
    meaning: 'Triplets: each length is two thirds of what is written',
    start: /[{}]/y,
    read: (p, [mark]) => {
      if ((mark === '}') !== Boolean(p.triplet))
        throw p.fault(
          p.triplet ? 'a triplet cannot hold another' : 'this ends a triplet, and none has started',
        );
      p.triplet = p.triplet ? undefined : p.scan.place;
    },
  },
  {
    syntax: 'o4',
    meaning: `The octave, from ${LOWEST_OCTAVE} to ${HIGHEST_OCTAVE}. \`o4 c\` is middle C.`,
    start: /o/iy,
    read: (p) => (p.pen.octave = p.number('the octave', LOWEST_OCTAVE, HIGHEST_OCTAVE)),
  },
  {
    syntax: '>  <',
    meaning: 'An octave up or down',
    start: /[<>]/y,
    read: (p, [mark]) => shiftOctave(p, mark === '>' ? 1 : -1),
  },
  {
    syntax: 'h-3',
    meaning: 'Transposes the notes that are written after it, in semitones',
    start: /h/iy,
    read: (p) => (p.pen.transposition = p.number('the transposition', -127, 127)),
  },
  {
    syntax: '_+3',
    meaning: 'Transposes all that the channel plays from here, named loops included',
    start: /_/y,
    read: (p) => effects.transpose(p, p.number('the transposition', -127, 127)),
  },
  {
    syntax: 'c4&e4',
    meaning:
      'Slides from the first note to the second, over the length of the first. The second is struck in `.mml`, and held on in `.rmk`. With a length of 0 it is not played.',
    start: /&/y,
    read: readSlide,
  },
  {
    syntax: 'c4~e4',
    meaning: 'Joins two notes with no new attack',
    start: /~/y,
    read: (p) => p.emit((voice) => voice.slur()),
  },
  {
    syntax: "d32'e4  c4`d32",
    meaning: 'A grace note, which takes its time from the note after it, or from the one before',
    start: /`/y,
    read: readLateGraceNotes,
  },
  {
    syntax: 'c4|^4',
    meaning: 'A bar line. It also keeps a tie apart from a fade or a slide before it.',
    start: /\|/y,
    read: () => undefined,
  },
];

const FORM: Command[] = [
  {
    syntax: '#0',
    meaning: `What follows goes to this channel, from 0 to ${CHANNELS - 1}. A channel can be taken up again later.`,
    start: /#(?=\d)/y,
    read: startChannel,
  },
  {
    syntax: 'c4 / d4',
    meaning: 'Ends the intro. The channel goes back to here when the song repeats.',
    start: /\//y,
    read: (p) => {
      if (p.open.length > 0) throw p.fault('/ cannot be in a loop');
      (p.channel ?? p.preamble).intro = { at: p.ops.length, place: p.scan.place };
    },
  },
  {
    syntax: '?',
    meaning: 'The song plays once',
    start: /\?(\d*)/y,
    read: (p, [, mode]) => (Number(mode) === 0 ? (p.loops = false) : p.omit(`?${mode}`)),
  },
  {
    syntax: '[c d]3  [[c [d]2 ]]4',
    meaning: `A loop, played 1 to ${MOST_REPEATS} times. Loops can hold loops.`,
    start: /\[\[?|\]/y,
    read: (p, [mark]) => {
      if (mark !== ']') return openLoop(p, mark === '[' ? '[' : '[[');
      const isDouble = p.open.at(-1)?.kind === '[[' && p.scan.take(/\]/y) !== undefined;
      closeLoop(p, isDouble, () => readCount(p));
    },
  },
  {
    syntax: '[c d] *2',
    meaning: 'Plays the last `[ ]` loop again',
    start: /\*/y,
    read: (p) => {
      if (!p.lastLoop) throw p.fault('* plays the last loop again, and there is none');
      callLoop(p, p.lastLoop, readCount(p));
    },
  },
  {
    syntax: '(riff)[c d]2 (riff)3  (7)[e] (7)',
    meaning:
      'A loop with a name or a number, which any channel can then play. Its notes keep the octave, `h` and `q` that they were written under.',
    start: /\((?![!"@])/y,
    read: readNamedLoop,
  },
  {
    syntax: '(!1)[v90] (!1, -1)',
    meaning:
      'Remote code. It can run at once (`4`) or as each note starts (`-1`, `#keyon`), until `(!!0)` or `(!#off)`. Other moments are left out, with a note.',
    start: /\(!/y,
    read: readRemote,
  },
  {
    syntax: '"LOUD=v240 q7f" LOUD',
    meaning: 'A macro. From here on its name stands for its text, and the longest name wins. Case counts.',
    start: /"/y,
    read: defineMacro,
  },
];

const SOUND: Command[] = [
  {
    syntax: '@3  @flute  @square',
    meaning: 'The [instrument](#instruments)',
    start: /@/y,
    read: readInstrument,
  },
  {
    syntax: 'tuning[2]=5',
    meaning:
      'Lowers the notes that are written for an instrument by so many semitones, unless there is an `h`',
    start: /tuning\[(\d{1,3})\]\s*=\s*/iy,
    read: (p, [, first]) => {
      let program = Number(first);
      do p.tunings.set(program++, p.number('the tuning', -127, 127));
      while (p.comma());
    },
  },
  {
    syntax: 't48  t96,30  t30\\2',
    meaning:
      'The tempo, from 0 to 255: (t + 1) × 2.44 beats a minute. It starts as 53. With two numbers, the first is the ticks of a fade, and `\\` gives a fade as a length.',
    start: /t/iy,
    read: (p) => {
      const [t, over] = readLevel(p, 'the tempo');
      if (t > FASTEST_LIKELY && !p.isPort)
        p.warn(`t${t} is ${Math.round(bpmOf(t))} beats a minute`, `for ${t}, write #bpm:${t}`);
      effects.tempo(p, t, over);
    },
  },
  {
    syntax: 'v+20  v-40\\4',
    meaning: 'The volume, counted from the last plain `v` that is written before it',
    start: /v(?=[-+])/iy,
    read: (p) => {
      const value = p.baseVolume + p.number('the change of volume', -255, 255);
      effects.volume(p, p.within('the volume', value, 0, 255), readFade(p));
    },
  },
  {
    syntax: 'v200  v96,0  v0\\1',
    meaning: "The channel's volume, from 0 to 255, where it starts. It fades as `t` does.",
    start: /v/iy,
    read: (p) => {
      const [value, over] = readLevel(p, 'the volume');
      effects.volume(p, (p.baseVolume = value), over);
    },
  },
  {
    syntax: 'w160  w96,0  w0\\1',
    meaning:
      "The song's volume. It starts as 192, which is full unless the song goes higher. It fades as `t` does.",
    start: /w/iy,
    read: (p) => effects.master(p, ...readLevel(p, "the song's volume")),
  },
  {
    syntax: 'yL5  yR10\\2  yC',
    meaning: 'The pan, up to 10 to the left or right, or in the centre',
    start: /y([lrc])/iy,
    read: (p, [, side]) => {
      const away = /c/i.test(side) ? 0 : p.number('the pan', 0, LEFTMOST / 2);
      effects.pan(p, LEFTMOST / 2 + (/l/i.test(side) ? away : -away), readFade(p));
    },
  },
  {
    syntax: 'y10  y20\\1',
    meaning:
      'The pan, from 0 (right) to 20 (left). Two more numbers ask for surround sound, which is left out.',
    start: /y/iy,
    read: (p) => {
      effects.pan(p, p.number('the pan', 0, LEFTMOST), readFade(p));
      while (p.comma()) if (p.number('the surround flag', 0, 2) > 0) p.omit(effects.SURROUND);
    },
  },
  {
    syntax: 'q7f  q3a',
    meaning:
      'Two hex digits: how much of its length a note sounds for, from 0 to 7, and how hard it is struck, from 0 to F. In `.rmk`, one digit is the first alone.',
    start: /q/iy,
    read: (p) => {
      const gate = p.isRamekin ? p.scan.take(/[0-7](?![\da-f])/iy) : undefined;
      const both = gate ? Number(gate[0]) * 16 + p.pen.velocity : p.hex('q', 0x7f);
      [p.pen.gate, p.pen.velocity] = [both >> 4, both & 15];
      if (!gate) p.pen.baseVelocity = p.pen.velocity;
    },
  },
  {
    syntax: 'i3',
    meaning: 'The first digit of `q` alone',
    start: /i/y,
    read: (p) => (p.pen.gate = p.number('the gate', 0, 7)),
  },
  {
    syntax: 'u12  u-4',
    meaning: 'The second digit of `q` alone, from 0 to 15. With a sign it counts from the last plain one.',
    start: /u(?=([-+]?))/y,
    read: (p, [, sign]) => {
      const value = p.number('the velocity', sign ? -15 : 0, 15);
      if (!sign) p.pen.baseVelocity = value;
      p.pen.velocity = p.within('the velocity', sign ? p.pen.baseVelocity + value : value, 0, 15);
    },
  },
  {
    syntax: 'p12,40  p24,12,40  p0,0',
    meaning:
      'Vibrato: perhaps a delay in ticks, then the speed in 256ths of a cycle a tick, and the depth in 256ths of a semitone',
    start: /p/iy,
    read: (p) => {
      const values = [p.number('the vibrato', 0, 255)];
      while (values.length < 3 && p.comma()) values.push(p.number('the vibrato', 0, 255));
      if (values.length < 2) throw p.fault('p needs a speed and a depth, as in p12,40');
      const [depth, rate, delay = 0] = values.reverse();
      effects.vibrato(p, delay, rate, depth);
    },
  },
  {
    syntax: 'n1F',
    meaning: 'Noise in place of the instrument, from 0 (dull) to 1F (bright), until the next `@`',
    start: /n/iy,
    read: (p) => effects.useNoise(p, p.hex('the noise', 0x1f)),
  },
  {
    syntax: '("a.brr", $04)',
    meaning: 'Loads a SNES sample. It is left out, with a note.',
    start: /\(("[^"\n]*"|@\d+)[^()\n]*\)/y,
    read: (p) => p.omit(effects.SAMPLE_LOAD),
  },
];

/** By the headings of the reference page. The first row that matches is taken. */
export const COMMANDS: Record<string, Command[]> = { Notes: NOTES, Form: FORM, Sound: SOUND };
