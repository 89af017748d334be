import { tagAt } from '../../../support/binary';
import { Fault, hex, type Log, type SourceFile } from '../../../support/diagnostics';
import type { Channel, Recording, StatedLoop, Voicing } from '../model';
import { BOOK_NAME, readBook } from './book';
import { EXACT_ID, findChunk, readChunks, type Chunk } from './chunks';
import { checkShape, decodePcm, type Encoding } from './pcm';
import { isWave64, readWave64Chunks } from './wave64';

const EXTENSIBLE = 0xfffe;
const KINDS = new Map<number, Encoding['kind']>([
  [1, 'signed'],
  [3, 'float'],
  [6, 'a-law'],
  [7, 'mu-law'],
]);
const SIZES = { signed: [1, 2, 3, 4, 8], unsigned: [1], float: [4, 8], 'a-law': [1], 'mu-law': [1] };
/** The codecs most often met in a WAV, to name them in the error. */
const OTHER_CODECS = new Map([
  [0x02, 'Microsoft ADPCM'],
  [0x11, 'IMA ADPCM'],
  [0x31, 'GSM 6.10'],
  [0x50, 'MPEG audio'],
  [0x55, 'MP3'],
]);
const DIRECTIONS = ['forward', 'ping-pong', 'backward'] as const;
const SAMPLER_HEADER_SIZE = 36;
const LOOP_SIZE = 24;

export function isWav(bytes: Uint8Array): boolean {
  if (isWave64(bytes)) return true;
  return ['RIFF', 'RIFX', 'RF64', 'BW64'].includes(tagAt(bytes, 0)) && tagAt(bytes, 8) === 'WAVE';
}

export function readWav(file: SourceFile, log: Log): Recording<Channel> {
  const chunks = isWave64(file.bytes)
    ? readWave64Chunks(file)
    : readChunks(file, tagAt(file.bytes, 0) !== 'RIFX', 'data', largeSoundSize);
  const format = findChunk(chunks, 'fmt ', 16);
  if (!format)
    throw new Fault('recording-invalid', 'the file has no "fmt " chunk to give its format', {
      file: file.path,
    });
  const { encoding, channelCount, rate } = readFormat(format);
  const data = findChunk(chunks, 'data', 0);
  if (!data)
    throw new Fault('recording-empty', 'the file has no "data" chunk, so no sound', { file: file.path });

  // A "fact" chunk states the length too, but editors leave it as it was before the edit.
  const bytes = data.body.file.bytes;
  const length = Math.floor(bytes.length / (encoding.size * channelCount));
  checkShape(channelCount, length, length === 0 ? data.place : format.place);
  if (bytes.length < data.statedSize) {
    const message = `the file ends after ${bytes.length} of the ${data.statedSize} bytes of its sound`;
    log.warn('recording-truncated', message, data.place);
  }

  // Of two chunks of a kind, the original heeds the later.
  const lastFirst = chunks.toReversed();
  const sampler = findChunk(lastFirst, 'smpl', SAMPLER_HEADER_SIZE);
  const instrument = findChunk(lastFirst, 'inst', 7);
  const book = findChunk(lastFirst, 'zzbk', 0)?.body.skip(BOOK_NAME.length + 1);
  // The original tools, and this plugin, write an "inst" chunk that is a byte too long.
  const endIs = instrument?.statedSize === 8 && findChunk(chunks, 'fact', 0) ? 'after' : 'last';
  return {
    rate,
    ...(sampler && readSamplerPitch(sampler)),
    ...(instrument && readInstrument(instrument)),
    channels: decodePcm(bytes, encoding, channelCount, length),
    loops: sampler ? readLoops(sampler, book ? undefined : endIs, log) : [],
    book: book && readBook(book),
    exactChunk: findChunk(chunks, EXACT_ID, 0)?.body.file.bytes,
  };
}

/** RF64 states 64-bit sizes in a chunk of its own: the file's, then the sound's. */
function largeSoundSize(earlier: Chunk[]): number | undefined {
  const sizes = findChunk(earlier, 'ds64', 16)?.body.seek(8);
  return (sizes && sizes.u32() + sizes.u32() * 2 ** 32) || undefined;
}

function readFormat({ body, place }: Chunk): { encoding: Encoding; channelCount: number; rate: number } {
  let tag = body.u16();
  const [channelCount, rate] = [body.u16(), body.u32()];
  const blockSize = body.skip(4).u16();
  const bits = body.u16();
  if (tag === EXTENSIBLE) {
    if (body.length < 40)
      throw new Fault('recording-invalid', 'the format is extensible, but its extension is cut short', place);
    tag = body.seek(24).u32();
  }
  let kind = KINDS.get(tag);
  if (!kind) {
    const name = OTHER_CODECS.get(tag) ?? `codec ${hex(tag)}`;
    throw new Fault(
      'recording-unsupported',
      `the sound is compressed with ${name}, which cannot be read`,
      place,
      {
        hint: 'save it as PCM or FLAC',
      },
    );
  }
  if (rate === 0) throw new Fault('recording-invalid', 'the sample rate is 0', place);
  let size = Math.ceil(bits / 8);
  // Some programs put 24 bits at the top of four bytes, and say so only by the size of a block.
  if (kind === 'signed' && size === 3 && blockSize === 4 * channelCount) size = 4;
  if (!SIZES[kind].includes(size))
    throw new Fault('recording-unsupported', `${kind} samples of ${bits} bits cannot be read`, place);
  if (kind === 'signed' && size === 1) kind = 'unsigned';
  return { encoding: { kind, size, littleEndian: body.littleEndian }, channelCount, rate };
}

type Tuning = Omit<Voicing, 'rate'> & Pick<Recording, 'pitchFrom' | 'samplerPitch'>;

function readInstrument({ body }: Chunk): Tuning {
  const [baseNote, fineTune, gain] = [body.u8(), body.s8(), body.s8()];
  const zone = {
    keyLow: body.u8(),
    keyHigh: body.u8(),
    velocityLow: body.u8(),
    velocityHigh: body.u8(),
    gain,
  };
  return { baseNote, fineTune, zone, pitchFrom: 'inst' };
}

/**
 * The chunk states a note and a fraction of a semitone. By the standard, the recording is that much above
 * the note. The original plays it that much higher instead, and from 51 cents on says so with the note below.
 */
function readSamplerPitch({ body }: Chunk): Tuning {
  const [note, fraction] = [body.seek(12).u32(), body.u32()];
  if (note > 127) return { baseNote: note };
  const cents = Math.round(((fraction >>> 24) * 100) / 256);
  const [baseNote, fineTune] = cents > 50 ? [(note + 127) % 128, cents - 100] : [note, cents];
  return { baseNote, fineTune, pitchFrom: 'smpl', samplerPitch: note + fraction / 2 ** 32 };
}

function readLoops({ body, place }: Chunk, endIs: StatedLoop['endIs'], log: Log): StatedLoop[] {
  const stated = body.seek(28).u32();
  const present = Math.floor(body.seek(SAMPLER_HEADER_SIZE).remaining / LOOP_SIZE);
  if (present < stated)
    log.warn('recording-truncated', `the "smpl" chunk states ${stated} loops, and holds ${present}`, place);
  return Array.from({ length: Math.min(stated, present) }, () => {
    const loopPlace = body.place();
    const direction = DIRECTIONS[body.skip(4).u32()] ?? 'unknown';
    const [start, end, count] = [body.u32(), body.u32(), body.skip(4).u32()];
    return { direction, start, end, count, endIs, place: loopPlace };
  });
}
