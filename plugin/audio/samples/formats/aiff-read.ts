import { Fault, type Log, type SourceFile } from '../../../support/diagnostics';
import { toCompressed } from '../compressed';
import { LOOP_FOREVER, type Channel, type Recording, type StatedLoop } from '../model';
import { parseAiff, VADPCM_FRAME_SIZES, type Aiff } from './aiff-chunks';
import { EXACT_ID, findChunk, type Chunk } from './chunks';
import { checkShape, decodePcm, type Encoding } from './pcm';

/** By compression type in lower case. With no size here, the file's count of bits gives it. */
const ENCODINGS = new Map<string, Partial<Encoding>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['raw ', { kind: 'unsigned' }],
  ['in24', { size: 3 }],
  ['in32', { size: 4 }],
  ['42ni', { size: 3, littleEndian: true }],
  ['23ni', { size: 4, littleEndian: true }],
  ['fl32', { kind: 'float', size: 4 }],
  ['fl64', { kind: 'float', size: 8 }],
  ['alaw', { kind: 'a-law', size: 1 }],
  ['ulaw', { kind: 'mu-law', size: 1 }],
]);
const DIRECTIONS = [undefined, 'forward', 'ping-pong'] as const;

export function readAiff(file: SourceFile, log: Log): Recording<Channel> {
  const aiff = parseAiff(file);
  if (VADPCM_FRAME_SIZES.has(aiff.compression)) return readVadpcm(aiff);
  const { channelCount, sound, place } = aiff;
  const encoding = encodingOf(aiff);
  if (!sound) throw new Fault('recording-empty', 'the file has no "SSND" chunk, so no sound', place);
  const present = Math.floor(sound.length / (encoding.size * channelCount));
  // Players go by the size of the sound, so programs get away with stating a wrong length, or 0.
  const length = aiff.padded ? Math.min(aiff.length || present, present) : present;
  checkShape(channelCount, length, place);
  if (length < aiff.length)
    log.warn(
      'recording-truncated',
      `the file holds ${length} of the ${aiff.length} samples that it states`,
      place,
    );
  return {
    ...aiff.voicing,
    channels: decodePcm(sound, encoding, channelCount, length),
    loops: readLoops(aiff.chunks, log),
    book: aiff.book,
    exactChunk: findChunk(aiff.chunks, EXACT_ID, 0)?.body.file.bytes,
  };
}

function encodingOf({ compression, compressionName, bits, place }: Aiff): Encoding {
  const known = ENCODINGS.get(compression.toLowerCase());
  if (!known) {
    const name = `"${compression}"${compressionName && ` (${compressionName})`}`;
    throw new Fault(
      'recording-unsupported',
      `the sound is compressed with ${name}, which cannot be read`,
      place,
      {
        hint: 'save it as PCM or FLAC',
      },
    );
  }
  if (!known.size && (bits < 1 || bits > 32))
    throw new Fault(
      'recording-invalid',
      `the file states samples of ${bits} bits, and must have 1 to 32`,
      place,
    );
  return { kind: 'signed', size: Math.ceil(bits / 8), littleEndian: false, ...known };
}

function readVadpcm(aiff: Aiff): Recording {
  const { decodeUnclamped } = require('../codec/decode') as typeof import('../codec/decode');
  const compressed = toCompressed(aiff);
  const { loop, frameSize, book } = compressed;
  const frameCount = Math.floor(compressed.frames.length / frameSize);
  checkShape(1, frameCount * 16, aiff.place);
  const loops: StatedLoop[] = loop?.count
    ? [{ start: loop.start, end: loop.end, count: loop.count, direction: 'forward', place: aiff.place }]
    : [];
  return { ...aiff.voicing, channels: [decodeUnclamped(compressed)], loops, book, compressed };
}

/** The sustain loop and the release loop, each of which names two markers. */
function readLoops(chunks: Chunk[], log: Log): StatedLoop[] {
  const instrument = findChunk(chunks, 'INST', 20)?.body.seek(8);
  if (!instrument) return [];
  const loops: StatedLoop[] = [];
  for (const name of ['sustain', 'release']) {
    const place = instrument.place();
    const [mode, ...ids] = instrument.s16Array(3);
    if (mode === 0) continue;
    const markers = readMarkers(chunks);
    const [start, end] = ids.map((id) => markers.get(id));
    if (start !== undefined && end !== undefined) {
      loops.push({ start, end, count: LOOP_FOREVER, direction: DIRECTIONS[mode] ?? 'unknown', place });
    } else {
      const missing = ids[start === undefined ? 0 : 1];
      log.warn('loop-ignored', `the ${name} loop names marker ${missing}, which the file lacks`, place);
    }
  }
  return loops;
}

function readMarkers(chunks: Chunk[]): Map<number, number> {
  const positions = new Map<number, number>();
  const body = findChunk(chunks, 'MARK', 2)?.body.seek(0);
  for (let left = body?.u16() ?? 0; body && left > 0 && body.remaining >= 7; left--) {
    positions.set(body.s16(), body.u32());
    // The marker's name is padded so that, with its length byte, its size is even.
    const nameSize = body.u8() | 1;
    body.skip(Math.min(nameSize, body.remaining));
  }
  return positions;
}
