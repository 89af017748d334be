import { columnCommands, commandsOf } from '../letters';
import { MOST_ITEMS } from '../limits';
import {
  END,
  FULL_VOLUME,
  instrumentOf,
  USUAL_RATE,
  type Cell,
  type Module,
  type Pattern,
  type Sample,
} from '../module';
import type { Input } from './input';

const COUNTS_AT = 32;
const CHANNELS_AT = 64;
const CHANNELS = 32;
const ROWS = 64;
/** Pointers count in these. */
const PARAGRAPH = 16;
const HAS_PANS = 252;
/** The version whose volume slides are always fast. */
const FIRST_VERSION = 0x1300;

/** The order list of S3M and IT. */
export const ordersOf = (bytes: Uint8Array): Module['orders'] =>
  [...bytes].map((pattern) => (pattern === 255 ? END : pattern === 254 ? undefined : pattern));

function noteOf(byte: number): Cell['note'] {
  if (byte === 255) return undefined;
  return byte === 254 ? 'cut' : 12 * ((byte >> 4) + 1) + (byte & 15);
}

function readPattern(input: Input): Pattern {
  return input.skip(2).pattern(ROWS, (add) => {
    for (let head = input.u8(); head !== 0; head = input.u8()) {
      const [note, instrument] = head & 32 ? input.bytes(2) : [255, 0];
      const column = head & 64 ? columnCommands('s3m', input.u8()) : [];
      const effect = head & 128 ? commandsOf('s3m', input.u8(), input.u8()) : [];
      add({ channel: head & 31, note: noteOf(note), instrument, commands: [...column, ...effect] });
    }
  });
}

function readSample(input: Input, number: number, coding: 'signed' | 'unsigned'): Sample {
  const type = input.u8();
  const at = PARAGRAPH * ((input.skip(12).u8() << 16) | input.u16());
  const [length, start, end] = [input.u32(), input.u32(), input.u32()];
  const [volume, , packing, flags] = input.bytes(4);
  const unsupported = type > 1 ? ['AdLib instruments'] : packing ? ["ModPlug's 4-bit samples"] : [];
  const isPlain = type === 1 && !packing;
  return input.sample(
    { at, length: isPlain ? length : 0, stereo: (flags & 2) > 0, wide: (flags & 4) > 0, coding },
    {
      number,
      loop: flags & 1 ? { start, end } : undefined,
      rate: input.u32() || USUAL_RATE,
      volume: Math.min(FULL_VOLUME, volume),
      unsupported,
    },
  );
}

/** Scream Tracker 3's format. */
export function readS3m(input: Input): Module {
  const length = input.within(input.seek(COUNTS_AT).u16(), MOST_ITEMS, 'order');
  const sampleCount = input.within(input.u16(), MOST_ITEMS, 'sample');
  const patternCount = input.within(input.u16(), MOST_ITEMS, 'pattern');
  const [flags, version, signs] = [input.u16(), input.u16(), input.u16()];
  const [globalVolume, speed, tempo, master, , panMark] = input.skip(4).bytes(6);
  const settings = input.seek(CHANNELS_AT).bytes(CHANNELS);
  const orders = ordersOf(input.bytes(length));
  const [samples, patterns] = [sampleCount, patternCount].map((count) =>
    input.list(count, () => PARAGRAPH * input.u16()),
  );
  const pans = panMark === HAS_PANS ? input.bytes(CHANNELS) : [];
  const isStereo = master >= 128;
  return {
    format: 's3m',
    channels: [...settings].map((setting, channel) => {
      const pan = pans[channel] & 32 ? pans[channel] & 15 : setting & 8 ? 12 : 3;
      return { pan: isStereo ? pan / 15 : 0.5, volume: FULL_VOLUME, muted: setting >= 128 };
    }),
    orders,
    restart: 0,
    patterns: patterns.map((at) => (at ? readPattern(input.seek(at)) : undefined)),
    instruments: samples.map((at, index) =>
      instrumentOf(readSample(input.seek(at), index + 1, signs === 1 ? 'signed' : 'unsigned')),
    ),
    speed,
    tempo,
    globalVolume: Math.min(1, globalVolume / FULL_VOLUME),
    linearSlides: false,
    fastSlides: (flags & 64) > 0 || version === FIRST_VERSION,
  };
}
