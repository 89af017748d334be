import { Fault } from '../../support/diagnostics';
import { parseAdsr } from '../chip/parse';
import { drumFamilyOf } from '../song/general-midi';
import type { Envelope } from '../song/song';
import { PLAIN_PEN, type Parser } from './parser';
import type { Instrument } from './score';
import {
  adsrEnvelope,
  FIRST_CUSTOM,
  FIRST_DRUM,
  gainEnvelope,
  noise,
  SMW_DRUMS,
  SMW_INSTRUMENTS,
} from './snes';

const NAME = /[a-z_][\w-]*/iy;
const DRUMS: readonly Instrument[] = SMW_DRUMS.map(([drum]) => ({ sound: { drum } }));

/** The semitones that AddmusicK takes from a note, to make up for the instrument's sample. */
export function tuningOf({ isPort, tunings, program = 0 }: Parser): number {
  return tunings.get(program) ?? (isPort ? (SMW_INSTRUMENTS[program]?.[2] ?? 0) : 0);
}

/** In a port, the first note after a drum's `@` chooses that drum again wherever a loop takes it. */
export function drumOf(parser: Parser): Instrument | undefined {
  const drum = parser.isPort ? DRUMS[(parser.program ?? 0) - FIRST_DRUM] : undefined;
  // The channels that the game shares with its sound effects do so for every note.
  if (drum && (parser.channel?.index ?? 0) < 6) parser.program = FIRST_CUSTOM;
  return drum;
}

export function numbered({ isPort, isRamekin, customs }: Parser, number: number): Instrument {
  const custom = customs[number - FIRST_CUSTOM];
  if (custom || !(isPort || isRamekin)) return custom ?? { sound: { instrument: number } };
  const [like, , tuning] = SMW_INSTRUMENTS[number] ?? [];
  return DRUMS[number - FIRST_DRUM] ?? { sound: { instrument: number, like }, tuning: isPort ? tuning : 0 };
}

function named(name: string): Instrument {
  return DRUMS[SMW_DRUMS.findIndex(([, each]) => each && `smw${each}` === name)] ?? { sound: { name } };
}

/** What follows `@`. */
export function readInstrument(parser: Parser): void {
  const { scan } = parser;
  const isDirect = scan.take(/@/y) !== undefined;
  parser.expandNumber();
  const name = scan.take(NAME)?.[0].toLowerCase();
  const declared = name === undefined ? undefined : parser.named.get(name);
  let number = name === undefined ? parser.number("the instrument's number", 0, 255) : undefined;
  // Older programs counted their own instruments from here.
  if (isDirect && number !== undefined && number >= SMW_INSTRUMENTS.length && number < FIRST_CUSTOM)
    number += FIRST_CUSTOM - SMW_INSTRUMENTS.length;
  const instrument =
    declared?.instrument ?? (name === undefined ? numbered(parser, number ?? 0) : named(name));
  parser.program = number ?? FIRST_CUSTOM;
  if (declared || parser.isRamekin) parser.pen = { ...(declared?.pen ?? PLAIN_PEN) };
  parser.emit((voice) => voice.choose(instrument));
}

const sampleName = (path: string) => path.replace(/^.*[/\\]|\.brr$/gi, '');

/** A row of `#instruments`: a sample, and five bytes of envelope and speed. */
function readCustom(parser: Parser): Instrument {
  const { scan } = parser;
  const instrument = FIRST_CUSTOM + parser.customs.length;
  const mark = scan.take(/[@n]/iy)?.[0];
  const base = mark === '@' ? parser.number("the instrument's number", 0, FIRST_CUSTOM - 1) : undefined;
  const hiss = mark && mark !== '@' ? noise(parser.hex('the noise', 0x1f)) : undefined;
  const file = mark ? undefined : sampleName(parser.quoted('an instrument'));
  const [first, second, gain, speed, fraction] = Array.from({ length: 5 }, () =>
    parser.byte('an instrument'),
  );
  const envelope = first & 0x80 ? adsrEnvelope(first, second) : gainEnvelope(gain);
  if (hiss) return { ...hiss, envelope };
  if (base !== undefined && base >= FIRST_DRUM) return DRUMS[base - FIRST_DRUM];
  const [like = file, usual, tuning = 0] = base === undefined ? [] : (SMW_INSTRUMENTS[base] ?? []);
  return {
    sound: { instrument, like },
    envelope: like && drumFamilyOf(like) ? undefined : envelope,
    // Only the game's own samples have a pitch that is known.
    tuning: usual && speed + fraction > 0 ? tuning + 12 * Math.log2((speed + fraction / 256) / usual) : 0,
  };
}

export function readCustoms(parser: Parser): void {
  const { scan } = parser;
  scan.skipBlanks();
  parser.expect(/\{/y, '#instruments needs a { after it');
  for (scan.startCommand(); !scan.take(/\}/y); scan.startCommand()) {
    if (scan.ended) throw parser.fault('#instruments has no closing }');
    parser.customs.push(readCustom(parser));
  }
}

/** What follows `#adsr:`. The times grow with the numbers, which is the chip's order backwards. */
export function readChipAdsr(parser: Parser): Envelope {
  const stages = Object.entries({ attack: 15, decay: 7, sustain: 7, release: 31 });
  const [attack, decay, sustain, release] = stages.map(([name, most], index) => {
    if (index > 0 && !parser.comma()) throw parser.fault('#adsr takes four numbers, as in #adsr:0,4,2,23');
    return parser.number(`the ${name}`, 0, most);
  });
  return adsrEnvelope(((7 - decay) << 4) | (15 - attack), (sustain << 5) | (31 - release));
}

/** What follows `#envelope:`, which is what `sample --adsr` takes. */
export function readEnvelope(parser: Parser): Envelope {
  try {
    const { points, release } = parseAdsr(parser.scan.take(/[\d.]+([ \t]*,[ \t]*[\d.]+){0,4}/y)?.[0] ?? '');
    return { points, release };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw parser.fault('#envelope takes attack,decay,sustain,release', error.diagnostic.hint);
  }
}

export const FALLING_GAIN = 'a GAIN that fades a note out';

/** What follows `#instrument`: a name, perhaps what plays it, and its settings. */
export function declareInstrument(parser: Parser): void {
  const { scan } = parser;
  const name = parser
    .expect(/\s*@([a-z_][\w-]*)/iy, '#instrument needs a name, as in @lead')[1]
    .toLowerCase();
  const other = scan.take(/[ \t]*@([a-z_][\w-]*)/iy)?.[1].toLowerCase();
  const like = scan.take(/\s*"([^"=]*)"/y)?.[1];
  const instrument: Instrument = other
    ? { ...named(other) }
    : { sound: { name, like: like && sampleName(like) } };
  const pen = { ...PLAIN_PEN };
  const settings: Record<string, () => unknown> = {
    '#adsr:': () => (instrument.envelope = readChipAdsr(parser)),
    '#envelope:': () => (instrument.envelope = readEnvelope(parser)),
    // This tunes the SNES sample, and the font's instrument is in tune already.
    '#tuning:': () => scan.take(/\w*/y),
    '#gain': () => scan.take(/\S*/y) && parser.omit("an instrument's #gain"),
    o: () => (pen.octave = parser.number('the octave', 0, 8)),
    h: () => (pen.transposition = parser.number('the transposition', -127, 127)),
    u: () => (pen.velocity = pen.baseVelocity = parser.number('the velocity', 0, 15)),
    q: () => (pen.gate = parser.number('the gate', 0, 7)),
    i: () => settings.q(),
  };
  for (;;) {
    const setting = scan.take(/\s*(#adsr:|#envelope:|#tuning:|#gain|[ohuqi](?=[-+\d]))/iy)?.[1];
    if (!setting) break;
    settings[setting.toLowerCase()]();
  }
  parser.named.set(name, { instrument, pen });
}
