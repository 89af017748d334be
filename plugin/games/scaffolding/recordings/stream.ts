import { cutAt, mixOf } from '../../../audio/samples/channels';
import { checkSampleSize, compressedSize } from '../../../audio/samples/compress';
import { writeWavFrom } from '../../../audio/samples/formats/wav-write';
import { chooseLoop } from '../../../audio/samples/loops';
import type { Channel, Loop } from '../../../audio/samples/model';
import { MIDI_C4 } from '../../../audio/samples/notes';
import { timestamp } from '../../../audio/samples/position';
import { atRate, Quantizer } from '../../../audio/samples/prepare';
import { openLongRecording } from '../../../audio/samples/recording';
import { checkSeam, crossfaded } from '../../../audio/samples/seam';
import type { StreamOptions } from '../../../config/options/stream';
import { collectGarbage } from '../../../support/collect-garbage';
import { Fault, plural } from '../../../support/diagnostics';
import { type Decomp, required } from '../decomp';
import { withMeantLoops } from './conclude';
import { frameOption, streamLoop } from './loop-options';

/** Each takes a voice for as long as the song plays, and the games have 16 to 28 for everything. */
const MOST_TRACKS = 8;
const LOWEST_RATE = 4000;
const PAN = { left: 0, centre: 64, right: 127 };
/** A song is resampled this many samples at a time, and is never in memory as floats. */
const BLOCK = 1 << 14;
/** From this many samples on, what one step of the work leaves behind is freed before the next. */
const LONG_SONG = 1 << 22;

/** One channel of the recording. */
export interface Track {
  /** An identifier, such as `Left`. */
  name: string;
  /** From 0, at the left, to 127. */
  pan: number;
}

/** Recorded music as it will play: at its final rate, and without what follows the loop, which is never heard. */
export interface Stream {
  /** Each with its mono WAV, whose root note is C4. */
  tracks: (Track & { bytes: Uint8Array; extension: string })[];
  seconds: number;
  loop?: Loop;
  /** A sentence on its length, loop and size. */
  summary: string;
}

/** More than two channels are taken for stereo pairs, and an odd one out goes in the middle. */
function trackAt(index: number, count: number): Track {
  const pair = count > 2 ? (index >> 1) + 1 : '';
  if (index % 2 === 1) return { name: `Right${pair}`, pan: PAN.right };
  return index + 1 < count ? { name: `Left${pair}`, pan: PAN.left } : { name: 'Centre', pan: PAN.centre };
}

function* blocksOf(channel: Channel, quantizer: Quantizer): Generator<Int16Array> {
  for (let at = 0; at < channel.length; at += BLOCK) yield quantizer.round(channel.subarray(at, at + BLOCK));
}

async function openSong({ inputs, log }: Decomp, from: string) {
  const file = inputs.read(from);
  return {
    place: { file: file.path },
    recording: withMeantLoops(required(await openLongRecording(file, log))),
  };
}

/** Reads what the `stream` generator is given. `outputRate` is what the game puts out, in hertz. */
export async function importStream(
  decomp: Decomp,
  options: StreamOptions,
  outputRate: number,
): Promise<Stream> {
  const stream = await makeStream(decomp, options, outputRate);
  if (stream.tracks[0].bytes.length > LONG_SONG) {
    // Until the next turn of the event loop, the finished call may still hold on to the recording.
    await new Promise((resolve) => setImmediate(resolve));
    collectGarbage();
  }
  return stream;
}

async function makeStream(decomp: Decomp, options: StreamOptions, outputRate: number): Promise<Stream> {
  const { log } = decomp;
  const { place, recording } = await openSong(decomp, options.from);
  if (recording.channels[0].length > LONG_SONG) collectGarbage();
  const setting = streamLoop(options, recording, log);
  const own = setting === undefined ? chooseLoop(recording, undefined, place, log) : undefined;
  const points = chooseLoop(recording, setting ?? { start: own?.start ?? 0, end: own?.end }, place, log);

  let heard = options.mono ? [mixOf(recording.channels)] : recording.channels;
  if (heard.length > MOST_TRACKS) {
    const message = `the file has ${heard.length} channels, and a stream plays ${MOST_TRACKS} at most`;
    throw new Fault('option-invalid', message, place, { hint: '--mono averages them' });
  }
  const fade = frameOption('--crossfade', options.crossfade, recording);
  if (points && fade) heard = heard.map((channel) => crossfaded(channel, points, fade));
  heard = heard.map((channel) => cutAt(channel, points?.end));
  // Each channel plays by itself, so one that clicks is enough.
  if (points)
    heard.some((channel) => checkSeam(channel, points, place, log, (size) => `give --crossfade ${size}`));

  const sizeOf = (length: number) => compressedSize(length, options.half ? 5 : 9);
  const { rate, channels, loop } = atRate(
    { rate: recording.rate, channels: heard, loop: points },
    options.rate ?? Math.max(LOWEST_RATE, Math.min(Math.round(recording.rate), outputRate)),
    place,
    (length) => checkSampleSize(sizeOf(length), place, 'lower --rate, give --half, or cut the song'),
  );
  const { length } = channels[0];
  const quantizer = new Quantizer();
  const tracks = channels.map((channel, index) => ({
    ...trackAt(index, channels.length),
    extension: options.half ? '.half.wav' : '.wav',
    bytes: writeWavFrom({ rate, loop, baseNote: MIDI_C4 }, 1, length, blocksOf(channel, quantizer)),
  }));
  quantizer.checkPeak(place, log, (gain) => `export it ${-gain} dB quieter`);

  const seconds = length / rate;
  const size = Math.ceil((tracks.length * sizeOf(length)) / 1024);
  const course = loop ? `then loops from ${timestamp(loop.start / rate)}` : 'once';
  const summary = `It plays ${timestamp(seconds)}, ${course}: ${plural(tracks.length, 'channel')} at ${rate} Hz, ${size} KiB of ROM.`;
  return { tracks, seconds, loop, summary };
}
