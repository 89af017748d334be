import type { ByteReader } from '../../../support/binary';
import { columnCommands, commandsOf } from '../letters';
import { MOST_CHANNELS, MOST_ITEMS, MOST_ROWS, MOST_SAMPLES } from '../limits';
import {
  FULL_VOLUME,
  USUAL_RATE,
  type Cell,
  type Instrument,
  type Module,
  type Pattern,
  type Sample,
  type TrackerEnvelope,
} from '../module';
import { spanOf, type Input } from './input';

const VERSION_AT = 58;
const VERSION = 0x104;
const NOTES = 96;
const LOWEST_NOTE = 12;
const KEY_OFF = 97;
const ENVELOPE_POINTS = 12;
const NAME_SIZE = 22;
/** ModPlug's mark for a sample of four bits a frame. */
const ADPCM = 0xad;
/** The vibrato's waves, as the effects number them. */
const WAVES = [0, 2, 1, 1];

function readCell(data: ByteReader, channel: number): Cell {
  const first = data.u8();
  const present = first & 0x80 ? first : 0x1f;
  if (!(first & 0x80)) data.position--;
  const [note, instrument, column, effect, value] = [1, 2, 4, 8, 16].map((bit) =>
    present & bit ? data.u8() : 0,
  );
  const pitch = note >= 1 && note <= NOTES ? note - 1 + LOWEST_NOTE : undefined;
  return {
    channel,
    note: note === KEY_OFF ? 'off' : pitch,
    instrument,
    commands: [...columnCommands('xm', column), ...commandsOf('xm', effect, value)],
  };
}

function readPattern(input: Input, channels: number): Pattern {
  const start = input.position;
  const headerSize = input.u32();
  const rows = input.within(input.skip(1).u16(), MOST_ROWS, 'row') || 64;
  const size = input.u16();
  const data = input.seek(start + headerSize).slice(size);
  return input.pattern(rows, (add) => {
    for (let channel = 0; channel < channels && data.remaining > 0; channel++) add(readCell(data, channel));
  });
}

function envelopeOf(
  points: TrackerEnvelope['points'],
  flags: number,
  [sustain, first, last]: Uint8Array,
): TrackerEnvelope | undefined {
  if (!(flags & 1) || points.length === 0) return undefined;
  return {
    points,
    sustain: flags & 2 ? spanOf(points, sustain, sustain, 1) : undefined,
    loop: flags & 4 ? spanOf(points, first, last, 0) : undefined,
  };
}

function readSamples(input: Input, count: number, before: number, vibrato: Sample['vibrato']): Sample[] {
  const headers = input.list(count, () => input.slice(18 + NAME_SIZE));
  return headers.map((header, index) => {
    const [size, start, loopSize] = [header.u32(), header.u32(), header.u32()];
    const [volume, fine, flags, pan, relative] = [
      header.u8(),
      header.s8(),
      header.u8(),
      header.u8(),
      header.s8(),
    ];
    const [wide, stereo] = [(flags & 16) > 0, (flags & 32) > 0];
    if (header.u8() === ADPCM && !wide && !stereo) {
      throw input.fault("ModPlug's 4-bit samples cannot be read; save the module again", 'song-unsupported');
    }
    const frames = (bytes: number) => Math.floor(bytes / ((wide ? 2 : 1) * (stereo ? 2 : 1)));
    const at = input.position;
    input.skip(Math.min(size, input.remaining));
    const loop = { start: frames(start), end: frames(start + loopSize), pingPong: (flags & 2) > 0 };
    return input.sample(
      { at, length: frames(size), wide, stereo, coding: 'delta' },
      {
        number: before + index + 1,
        loop: flags & 3 ? loop : undefined,
        rate: USUAL_RATE * 2 ** ((relative + fine / 128) / 12),
        volume: Math.min(FULL_VOLUME, volume),
        pan: pan / 256,
        vibrato,
      },
    );
  });
}

/** It adds its samples to `all`. */
function readInstrument(input: Input, all: Sample[]): Instrument {
  const start = input.position;
  const size = input.u32();
  const count = input.skip(NAME_SIZE + 1).u16();
  input.within(all.length + count, MOST_SAMPLES, 'sample');
  if (count === 0) {
    input.seek(start + size);
    return { keyOf: (note) => ({ sample: undefined, note }) };
  }
  const keys = input.skip(4).bytes(NOTES);
  const [volumes, pans] = [(level: number) => level / 64, (level: number) => level / 32 - 1].map((scale) =>
    input.list(ENVELOPE_POINTS, () => ({ tick: input.u16(), value: scale(Math.min(64, input.u16())) })),
  );
  const [volumeCount, panCount] = input.bytes(2);
  const [volumeMarks, panMarks] = [input.bytes(3), input.bytes(3)];
  const [volumeFlags, panFlags, wave, sweep, depth, speed] = input.bytes(6);
  const fade = input.u16() / 0x8000;
  const vibrato =
    depth && speed ? { wave: WAVES[wave & 3], depth: -depth / 64, speed: speed / 256, sweep } : undefined;
  const samples = readSamples(input.seek(start + size), count, all.length, vibrato);
  all.push(...samples);
  return {
    keyOf: (note) => ({ sample: samples[keys[note - LOWEST_NOTE]], note }),
    envelopes: {
      volume: envelopeOf(volumes.slice(0, volumeCount), volumeFlags, volumeMarks),
      pan: envelopeOf(pans.slice(0, panCount), panFlags, panMarks),
    },
    fade,
  };
}

/** FastTracker 2's format. */
export function readXm(input: Input): Module {
  if (input.seek(VERSION_AT).u16() < VERSION) {
    throw input.fault('an XM from before version 1.04 cannot be read; save it again', 'song-unsupported');
  }
  const headerEnd = input.position + input.u32();
  const length = input.within(input.u16(), MOST_ITEMS, 'order');
  const restart = input.u16();
  const channels = input.within(input.u16(), MOST_CHANNELS, 'channel');
  const patternCount = input.within(input.u16(), MOST_ITEMS, 'pattern');
  const instrumentCount = input.within(input.u16(), MOST_ITEMS, 'instrument');
  const [flags, speed, tempo] = [input.u16(), input.u16(), input.u16()];
  const orders = [...input.bytes(length)];
  const patterns = input.seek(headerEnd).list(patternCount, () => readPattern(input, channels));
  const samples: Sample[] = [];
  return {
    format: 'xm',
    channels: input.list(channels, () => ({ pan: 0.5, volume: FULL_VOLUME })),
    orders,
    restart: restart < length ? restart : 0,
    patterns,
    instruments: input.list(instrumentCount, () => readInstrument(input, samples)),
    speed,
    tempo,
    globalVolume: 1,
    linearSlides: (flags & 1) > 0,
  };
}
