import { tagAt } from '../../../support/binary';
import { Fault, type Log, type Place, type SourceFile } from '../../../support/diagnostics';
import type { Recording } from '../model';
import { findMpegFrames, id3Size } from './mpeg-frames';
import { checkShape, checkTotal, FULL_SCALE } from './pcm';
import { readFlacInfo, readOggInfo, taggedLoops, type StreamInfo } from './xiph';

type FlacModule = typeof import('@wasm-audio-decoders/flac', { with: { 'resolution-mode': 'import' } });
type VorbisModule = typeof import('@wasm-audio-decoders/ogg-vorbis', {
  with: { 'resolution-mode': 'import' },
});
type MpegModule = typeof import('mpg123-decoder', { with: { 'resolution-mode': 'import' } });

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  bitDepth?: number;
}

interface Decoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

/** Small enough that silence, which shrinks ten-thousandfold, cannot run far past the limit in one step. */
const FEED_BYTES = 8192;

/** Reads FLAC, Ogg or MP3. Undefined when the file is none of these. */
export async function readEncoded(file: SourceFile, log: Log): Promise<Recording | undefined> {
  const start = id3Size(file.bytes);
  if (tagAt(file.bytes, start) === 'fLaC') return readXiph(file, readFlacInfo(file, start), log);
  if (tagAt(file.bytes, 0) !== 'OggS') return readMpeg(file, start, log);
  const info = readOggInfo(file);
  if (info.stream.length === 0)
    throw new Fault('recording-invalid', 'the file ends within its first page', { file: file.path });
  const recording = await readXiph(file, info, log);
  if (!info.complete)
    log.warn('recording-truncated', 'the file is cut short or damaged, and only its start is read', {
      file: file.path,
    });
  return recording;
}

async function readXiph(file: SourceFile, info: StreamInfo, log: Log): Promise<Recording> {
  const place = { file: file.path };
  const lossless = info.codec === 'FLAC';
  if (!lossless && info.codec !== 'Vorbis') {
    throw new Fault(
      'recording-unsupported',
      `the sound is compressed with ${info.codec}, which cannot be read`,
      place,
      {
        hint: 'save it as Ogg Vorbis, FLAC or WAV',
      },
    );
  }
  checkTotal(info.length, place);
  const decoder = lossless
    ? new (require('@wasm-audio-decoders/flac') as FlacModule).FLACDecoder()
    : new (require('@wasm-audio-decoders/ogg-vorbis') as VorbisModule).OggVorbisDecoder();
  const parts = await decodeAll(decoder, info.stream, info.codec, place);
  // The FLAC decoder divides by the largest positive sample, and undoing that gives the integers back.
  const scale = lossless ? FULL_SCALE * (1 - 2 ** (1 - (parts[0].bitDepth ?? 16))) : FULL_SCALE;
  const channels = join(parts, parts[0].channelData.length, scale, place);
  const { length } = channels[0];
  if (length < info.length)
    log.warn(
      'recording-truncated',
      `the file holds ${length} of the ${info.length} samples that it states`,
      place,
    );
  return { rate: parts[0].sampleRate, channels, loops: taggedLoops(file.path, info.comments, length) };
}

async function readMpeg(file: SourceFile, start: number, log: Log): Promise<Recording | undefined> {
  const place = { file: file.path };
  const { frames, samples, mono, damageAt } = findMpegFrames(file.bytes, start);
  const bytes = new Uint8Array(Buffer.concat(frames));
  // Any large file holds a few bytes that look like frames.
  if (bytes.length === 0 || bytes.length < (file.bytes.length - start) / 16) return undefined;
  checkTotal(samples * 2, place);
  if (damageAt !== undefined)
    log.warn('recording-truncated', 'a damaged part of the file is left out', { ...place, offset: damageAt });
  const decoder = new (require('mpg123-decoder') as MpegModule).MPEGDecoder();
  const parts = await decodeAll(decoder, bytes, 'MP3', place);
  return { rate: parts[0].sampleRate, channels: join(parts, mono ? 1 : 2, FULL_SCALE, place), loops: [] };
}

/** The parts that hold sound: at least one. */
async function decodeAll(
  decoder: Decoder,
  bytes: Uint8Array,
  codec: string,
  place: Place,
): Promise<Decoded[]> {
  const parts: Decoded[] = [];
  let total = 0;
  let at = 0;
  await decoder.ready;
  try {
    for (; at < bytes.length + FEED_BYTES; at += FEED_BYTES) {
      const feed = bytes.subarray(at, at + FEED_BYTES);
      const part = await stopAtComplaint(() => (feed.length > 0 ? decoder.decode(feed) : decoder.flush?.()));
      if (!part?.samplesDecoded) continue;
      parts.push(part);
      total += part.samplesDecoded * part.channelData.length;
      checkTotal(total, place);
    }
    decoder.free();
  } catch (error) {
    if (error instanceof Fault) throw error;
    const message = `the ${codec} data is damaged within its first ${Math.min(at + FEED_BYTES, bytes.length)} bytes`;
    throw new Fault('recording-invalid', message, place);
  }
  if (parts.length === 0)
    throw new Fault('recording-empty', `the file holds no ${codec} sound that decodes`, place);
  return parts;
}

/**
 * The decoders print what goes wrong and carry on, the MP3 one sometimes for ever. Each does its work before
 * it first awaits, so the console is changed only while nothing else can run.
 */
function stopAtComplaint<T>(work: () => T): T {
  const print = console.error;
  console.error = (message: string) => {
    throw new Error(message);
  };
  try {
    return work();
  } finally {
    console.error = print;
  }
}

function join(parts: Decoded[], channelCount: number, scale: number, place: Place): Float32Array[] {
  const [{ sampleRate, channelData }] = parts;
  if (parts.some((part) => part.sampleRate !== sampleRate || part.channelData.length !== channelData.length))
    throw new Fault(
      'recording-unsupported',
      'the rate or the number of channels changes within the file',
      place,
    );
  if (!(sampleRate > 0)) throw new Fault('recording-invalid', `the sample rate is ${sampleRate}`, place);
  const length = parts.reduce((sum, part) => sum + part.samplesDecoded, 0);
  checkShape(channelCount, length, place);
  return Array.from({ length: channelCount }, (_, channel) => {
    const samples = new Float32Array(length);
    let at = 0;
    for (const part of parts) {
      const source = part.channelData[channel];
      for (let i = 0; i < part.samplesDecoded; i++) samples[at++] = source[i] * scale || 0;
    }
    return samples;
  });
}
