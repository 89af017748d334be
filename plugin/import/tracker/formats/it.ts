import { columnCommands, commandsOf } from '../letters';
import { MOST_CHANNELS, MOST_ITEMS, MOST_ROWS } from '../limits';
import {
  FULL_VOLUME,
  instrumentOf,
  USUAL_RATE,
  type Cell,
  type Ending,
  type Instrument,
  type Module,
  type Pattern,
  type Sample,
  type TrackerEnvelope,
} from '../module';
import { spanOf, type Input, type Storage } from './input';
import { ordersOf } from './s3m';

const COUNTS_AT = 32;
const CHANNELS_AT = 64;
const NOTES = 120;
const ENVELOPE_POINTS = 25;
/** Instruments had another layout before this version. */
const NEW_INSTRUMENTS = 0x200;
const ENDINGS: Ending[] = ['cut', 'continue', 'off', 'fade'];
const DUPLICATE_ENDINGS: Ending[] = ['cut', 'off', 'fade'];
const DUPLICATES = [undefined, 'note', 'sample', 'instrument'] as const;
const FILTER = "an instrument's filter";

function noteOf(byte: number): Cell['note'] {
  if (byte < NOTES) return byte;
  return byte === 255 ? 'off' : byte === 254 ? 'cut' : 'fade';
}

/** A cell names the fields that follow, and those that are as in its channel's last cell. */
function readPattern(input: Input): Pattern {
  const size = input.u16();
  const rows = input.within(input.u16(), MOST_ROWS, 'row') || 64;
  const data = input.skip(4).slice(size);
  const lasts = input.list(MOST_CHANNELS, () => ({
    mask: 0,
    note: 0,
    instrument: 0,
    column: 255,
    effect: 0,
    value: 0,
  }));
  return input.pattern(rows, (add) => {
    while (data.remaining > 0) {
      const head = data.u8();
      if (head === 0) return;
      const channel = (head - 1) & 63;
      const last = lasts[channel];
      if (head & 128) last.mask = data.u8();
      const { mask } = last;
      if (mask & 1) last.note = data.u8();
      if (mask & 2) last.instrument = data.u8();
      if (mask & 4) last.column = data.u8();
      if (mask & 8) [last.effect, last.value] = data.bytes(2);
      add({
        channel,
        note: mask & 0x11 ? noteOf(last.note) : undefined,
        instrument: mask & 0x22 ? last.instrument : 0,
        commands: [
          ...(mask & 0x44 ? columnCommands('it', last.column) : []),
          ...(mask & 0x88 ? commandsOf('it', last.effect, last.value) : []),
        ],
      });
    }
  });
}

function codingOf(flags: number, conversion: number): Storage['coding'] {
  if (flags & 8) return conversion & 4 ? 'packedTwice' : 'packed';
  return conversion & 4 ? 'delta' : conversion & 1 ? 'signed' : 'unsigned';
}

function readSample(input: Input, number: number): Sample {
  const [gain, flags, volume] = input.skip(17).bytes(3);
  const [conversion, pan] = input.skip(26).bytes(2);
  const [length, start, end, rate, heldStart, heldEnd, at] = input.list(7, () => input.u32());
  const [speed, depth, rise, wave] = input.bytes(4);
  if (flags & 1 && conversion === 255) {
    throw input.fault("ModPlug's 4-bit samples cannot be read; save the module again", 'song-unsupported');
  }
  const loop = flags & 16 ? { start, end, pingPong: (flags & 64) > 0 } : undefined;
  const sustain = flags & 32 ? { start: heldStart, end: heldEnd, pingPong: (flags & 128) > 0 } : undefined;
  const vibrato = { wave, depth: depth / 64, speed: speed / 256, sweep: (256 * depth) / rise };
  return input.sample(
    {
      at,
      length: flags & 1 ? length : 0,
      wide: (flags & 2) > 0,
      stereo: (flags & 4) > 0,
      coding: codingOf(flags, conversion),
    },
    {
      number,
      loop: sustain ?? loop,
      rate: rate || USUAL_RATE,
      volume: Math.min(FULL_VOLUME, volume),
      gain: Math.min(1, gain / 64),
      pan: pan & 128 ? Math.min(1, (pan & 127) / 64) : undefined,
      vibrato: speed && depth && rise ? vibrato : undefined,
      unsupported: sustain ? ["the end of a sample's sustain loop, which repeats until its note ends"] : [],
    },
  );
}

function readEnvelope(input: Input, scale: number): { flags: number; envelope?: TrackerEnvelope } {
  const [flags, count, first, last, firstHeld, lastHeld] = input.bytes(6);
  const points = input
    .list(ENVELOPE_POINTS, () => ({ value: input.s8() * scale, tick: input.u16() }))
    .slice(0, count);
  input.skip(1);
  const loop = flags & 2 ? spanOf(points, first, last, 1) : undefined;
  const sustain = flags & 4 ? spanOf(points, firstHeld, lastHeld, 1) : undefined;
  return { flags, envelope: flags & 1 && count > 0 ? { points, loop, sustain } : undefined };
}

function readInstrument(input: Input, samples: Sample[]): Instrument {
  const [onNewNote, duplicate, duplicateEnding] = input.skip(17).bytes(3);
  const [fade, separation] = [input.u16() / 1024, input.s8()];
  const [centre, gain, pan, randomVolume, randomPan] = input.bytes(5);
  const [cutoff] = input.skip(30).bytes(6);
  const keys = input.bytes(2 * NOTES);
  const [volume, pans, pitch] = [1 / 64, 1 / 32, 1 / 2].map((scale) => readEnvelope(input, scale));
  const movesFilter = (pitch.flags & 128) > 0;
  const same = DUPLICATES[duplicate];
  return {
    keyOf: (note) => ({ sample: samples[keys[2 * note + 1] - 1], note: keys[2 * note] }),
    envelopes: {
      volume: volume.envelope,
      pan: pans.envelope,
      pitch: movesFilter ? undefined : pitch.envelope,
    },
    fade,
    gain: Math.min(1, gain / 128),
    pan: pan & 128 ? undefined : Math.min(1, pan / 64),
    panByPitch: { centre, step: separation / 512 },
    onNewNote: ENDINGS[onNewNote],
    duplicates: same && { same, ending: DUPLICATE_ENDINGS[duplicateEnding] ?? 'cut' },
    unsupported: [
      ...((cutoff >= 128 && cutoff < 255) || (movesFilter && pitch.envelope) ? [FILTER] : []),
      ...(randomVolume || randomPan ? ["an instrument's random volume and pan"] : []),
      ...((volume.flags | pans.flags | pitch.flags) & 8 ? ['envelopes that carry on from note to note'] : []),
    ],
  };
}

/** Impulse Tracker's format. */
export function readIt(input: Input): Module {
  input.seek(COUNTS_AT);
  const [length, ...counts] = ['order', 'instrument', 'sample', 'pattern'].map((noun) =>
    // A full order list has one more entry, which ends it.
    input.within(input.u16(), MOST_ITEMS + (noun === 'order' ? 1 : 0), noun),
  );
  const [version, flags] = [input.skip(2).u16(), input.u16()];
  const hasInstruments = (flags & 4) > 0;
  if (hasInstruments && version < NEW_INSTRUMENTS) {
    throw input.fault(
      'instruments from before Impulse Tracker 2 cannot be read; save the module again',
      'song-unsupported',
    );
  }
  const [globalVolume, , speed, tempo] = input.skip(2).bytes(4);
  const [pans, volumes] = [input.seek(CHANNELS_AT).bytes(MOST_CHANNELS), input.bytes(MOST_CHANNELS)];
  const orders = ordersOf(input.bytes(length));
  const [instrumentsAt, samplesAt, patternsAt] = counts.map((count) => input.list(count, () => input.u32()));
  const samples = samplesAt.map((at, index) => readSample(input.seek(at), index + 1));
  return {
    format: 'it',
    channels: [...pans].map((pan, channel) => ({
      // Above 64 is surround sound.
      pan: flags & 1 && (pan & 127) <= 64 ? (pan & 127) / 64 : 0.5,
      volume: Math.min(FULL_VOLUME, volumes[channel]),
      muted: pan >= 128,
    })),
    orders,
    restart: 0,
    patterns: patternsAt.map((at) => (at ? readPattern(input.seek(at)) : undefined)),
    instruments: hasInstruments
      ? instrumentsAt.map((at) => readInstrument(input.seek(at), samples))
      : samples.map(instrumentOf),
    speed,
    tempo,
    globalVolume: Math.min(1, globalVolume / 128),
    linearSlides: (flags & 8) > 0,
    oldEffects: (flags & 16) > 0,
    sharedPortamento: !(flags & 32),
  };
}
