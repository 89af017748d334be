import { tagAt } from '../../../support/binary';
import { Fault, type Log, type Place, type SourceFile } from '../../../support/diagnostics';
import type { Channel, Recording } from '../model';
import { Collector, type Decoded } from './collector';
import { readId3 } from './id3';
import { type Tag, taggedLoops } from './loop-tags';
import { findMpegFrames } from './mpeg-frames';
import { checkTotal } from './pcm';
import { readFlacInfo, readOggInfo, type StreamInfo } from './xiph';

type FlacModule = typeof import('@wasm-audio-decoders/flac', { with: { 'resolution-mode': 'import' } });
type VorbisModule = typeof import('@wasm-audio-decoders/ogg-vorbis', {
  with: { 'resolution-mode': 'import' },
});
type MpegModule = typeof import('mpg123-decoder', { with: { 'resolution-mode': 'import' } });

interface Decoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

/** Small enough that silence, which shrinks ten-thousandfold, cannot run far past the limit in one step. */
const FEED_BYTES = 8192;
const MOST_FLAC_BITS = 24;

/** Reads FLAC, Ogg or MP3. Undefined when the file is none of these. `Collector` explains `compact`. */
export async function readEncoded(
  file: SourceFile,
  compact: boolean,
  log: Log,
): Promise<Recording<Channel> | undefined> {
  const { size: start, tags } = readId3(file.bytes);
  if (tagAt(file.bytes, start) === 'fLaC') {
    const info = readFlacInfo(file, start);
    return readXiph(file, { ...info, tags: [...tags, ...info.tags] }, compact, log);
  }
  if (tagAt(file.bytes, 0) !== 'OggS') return readMpeg(file, start, tags, compact, log);
  const info = readOggInfo(file);
  if (info.stream.length === 0)
    throw new Fault('recording-invalid', 'the file ends within its first page', { file: file.path });
  const recording = await readXiph(file, info, compact, log);
  if (!info.complete)
    log.warn('recording-truncated', 'the file is cut short or damaged, and only its start is read', {
      file: file.path,
    });
  return recording;
}

function checkCodec({ codec, bits = 0 }: StreamInfo, place: Place): void {
  if (codec !== 'FLAC' && codec !== 'Vorbis') {
    const message = `the sound is compressed with ${codec}, which cannot be read`;
    throw new Fault('recording-unsupported', message, place, { hint: 'save it as Ogg Vorbis, FLAC or WAV' });
  }
  if (bits > MOST_FLAC_BITS) {
    const message = `the file is FLAC with samples of ${bits} bits, and up to ${MOST_FLAC_BITS} can be read`;
    throw new Fault('recording-unsupported', message, place, { hint: 'save it as 24-bit FLAC, or as WAV' });
  }
}

async function readXiph(
  file: SourceFile,
  info: StreamInfo,
  compact: boolean,
  log: Log,
): Promise<Recording<Channel>> {
  const place = { file: file.path };
  const { codec, damage } = info;
  const lossless = codec === 'FLAC';
  checkCodec(info, place);
  checkTotal(info.length, place);
  const damaged = damage && !damage.last;
  if (damaged) {
    const message = `the file is damaged: ${damage.cause}, so the sound is wrong or missing there`;
    const hint = 'copy or export the file again';
    log.warn('recording-damaged', message, { ...place, offset: damage.offset }, { hint });
  }
  const decoder = lossless
    ? new (require('@wasm-audio-decoders/flac') as FlacModule).FLACDecoder()
    : new (require('@wasm-audio-decoders/ogg-vorbis') as VorbisModule).OggVorbisDecoder();
  const sound = new Collector(place, compact, lossless);
  await decodeAll(decoder, info.stream, sound, codec, place);
  if (sound.length < info.length) {
    const message = `the file holds ${sound.length} of the ${info.length} samples that it states`;
    log.warn('recording-truncated', message, place);
  } else if (damage && !damaged) {
    const message = `the end of the file is damaged: ${damage.cause}`;
    log.warn('recording-damaged', message, { ...place, offset: damage.offset });
  }
  return recordingOf(sound, info.tags, place, log);
}

async function readMpeg(
  file: SourceFile,
  start: number,
  tags: Tag[],
  compact: boolean,
  log: Log,
): Promise<Recording<Channel> | undefined> {
  const place = { file: file.path };
  const { frames, samples, mono, damageAt } = findMpegFrames(file.bytes, start);
  const joined = Buffer.concat(frames);
  const bytes = new Uint8Array(joined.buffer, joined.byteOffset, joined.length);
  // Any large file holds a few bytes that look like frames.
  if (bytes.length === 0 || bytes.length < (file.bytes.length - start) / 16) return undefined;
  checkTotal(samples * 2, place);
  if (damageAt !== undefined)
    log.warn('recording-truncated', 'a damaged part of the file is left out', { ...place, offset: damageAt });
  const decoder = new (require('mpg123-decoder') as MpegModule).MPEGDecoder();
  const sound = new Collector(place, compact, false, mono ? 1 : 2);
  await decodeAll(decoder, bytes, sound, 'MP3', place);
  return recordingOf(sound, tags, place, log);
}

function recordingOf(sound: Collector, tags: Tag[], place: Place, log: Log): Recording<Channel> {
  const { rate, length } = sound;
  return { rate, channels: sound.finish(), loops: taggedLoops(tags, rate, length, place, log) };
}

/** Leaves at least one sample in `sound`. */
async function decodeAll(
  decoder: Decoder,
  bytes: Uint8Array,
  sound: Collector,
  codec: string,
  place: Place,
): Promise<void> {
  let at = 0;
  await decoder.ready;
  try {
    for (; at < bytes.length + FEED_BYTES; at += FEED_BYTES) {
      const feed = bytes.subarray(at, at + FEED_BYTES);
      const part = await stopAtComplaint(() => (feed.length > 0 ? decoder.decode(feed) : decoder.flush?.()));
      if (part?.samplesDecoded) sound.add(part);
    }
    decoder.free();
  } catch (error) {
    if (error instanceof Fault) throw error;
    const message = `the ${codec} data is damaged within its first ${Math.min(at + FEED_BYTES, bytes.length)} bytes`;
    throw new Fault('recording-invalid', message, place);
  }
  if (sound.length === 0)
    throw new Fault('recording-empty', `the file holds no ${codec} sound that decodes`, place);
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
