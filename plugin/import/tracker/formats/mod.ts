import { tagAt } from '../../../support/binary';
import { commandsOf } from '../letters';
import { MOST_CHANNELS } from '../limits';
import { AMIGA_RATE, FULL_VOLUME, instrumentOf, MIDDLE_NOTE, type Cell, type Module } from '../module';
import { MOD_TAG_AT, modChannels } from '../reader';
import type { Input } from './input';

const TITLE_SIZE = 20;
const NAME_SIZE = 22;
const ORDERS = 128;
const ROWS = 64;
const MIDDLE_PERIOD = 428;
/** ProTracker's three octaves. */
const AMIGA_NOTES = [48, 83] as const;
/** The Amiga has each channel wholly on one side. Players bring them halfway in. */
const PANS = [0.25, 0.75, 0.75, 0.25];

function readCell(input: Input, channel: number): Cell {
  const [first, second] = [input.u16(), input.u16()];
  const period = first & 0xfff;
  return {
    channel,
    note: period ? Math.round(MIDDLE_NOTE + 12 * Math.log2(MIDDLE_PERIOD / period)) : undefined,
    instrument: ((first >> 8) & 0xf0) | (second >> 12),
    commands: commandsOf('mod', (second >> 8) & 15, second & 0xff),
  };
}

function readSampleHeader(input: Input) {
  const length = 2 * input.skip(NAME_SIZE).u16();
  const [fine, volume, start, loopLength] = [input.u8(), input.u8(), input.u16(), input.u16()];
  return { length, fine, volume, start, loopLength: 2 * loopLength };
}

/** ProTracker's format, and Soundtracker's before it, which has 15 samples and no tag. */
export function readMod(input: Input): Module {
  const tag = tagAt(input.file.bytes, MOD_TAG_AT);
  if (tag === 'FLT8')
    throw input.fault("Startrekker's modules of 8 channels cannot be read", 'song-unsupported');
  const isOld = modChannels(tag) === undefined;
  const notModule = () => input.seek(0).fault('this is no MOD, XM, S3M or IT module');
  if (input.length < MOD_TAG_AT) throw notModule();
  const channels = input.within(modChannels(tag) ?? 4, MOST_CHANNELS, 'channel');
  const headers = input.seek(TITLE_SIZE).list(isOld ? 15 : 31, () => readSampleHeader(input));
  const [length, restart] = [input.u8(), input.u8()];
  const table = [...input.bytes(ORDERS)];
  const isOdd = length < 1 || length > ORDERS || table.some((pattern) => pattern >= ROWS);
  if (isOld && (isOdd || headers.some(({ fine, volume }) => fine > 0 || volume > FULL_VOLUME))) {
    throw notModule();
  }
  if (!isOld) input.skip(tag.length);

  // Patterns that only the unused orders name are stored too, unless the file is too small for that.
  const orders = table.slice(0, length);
  const room = input.remaining - headers.reduce((sum, header) => sum + header.length, 0);
  const [all, used] = [table, orders].map((list) => Math.max(0, ...list.filter((each) => each < ORDERS)) + 1);
  const patternSize = 4 * ROWS * channels;
  const count = all * patternSize > room && used * patternSize === room ? used : all;
  const patterns = input.list(count, () =>
    input.pattern(ROWS, (add) => input.list(channels, (channel) => add(readCell(input, channel)))),
  );

  let next = input.position;
  const instruments = headers.map((header, index) => {
    const at = next;
    next += header.length;
    // Soundtracker counts a loop's start in bytes, and ProTracker in words.
    const start = isOld ? header.start : 2 * header.start;
    const sample = input.sample(
      { at, length: header.length, coding: 'signed' },
      {
        number: index + 1,
        loop: header.loopLength > 2 ? { start, end: start + header.loopLength } : undefined,
        rate: AMIGA_RATE * 2 ** (((header.fine << 28) >> 28) / 96),
        volume: Math.min(FULL_VOLUME, header.volume),
      },
    );
    return instrumentOf(sample);
  });
  const isAmigaNote = ({ note }: Cell) =>
    typeof note !== 'number' || (note >= AMIGA_NOTES[0] && note <= AMIGA_NOTES[1]);
  return {
    format: 'mod',
    channels: input.list(channels, (channel) => ({ pan: PANS[channel % 4], volume: FULL_VOLUME })),
    orders,
    // Some trackers write 120 or 127 here, and mean nothing by it.
    restart: !isOld && restart < length && restart !== 120 ? restart : 0,
    patterns,
    instruments,
    speed: 6,
    tempo: 125,
    globalVolume: 1,
    linearSlides: false,
    slideRange: channels === 4 && patterns.flat(2).every(isAmigaNote) ? AMIGA_NOTES : undefined,
  };
}
