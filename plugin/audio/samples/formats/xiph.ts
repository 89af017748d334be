import { ByteReader, tagAt } from '../../../support/binary';
import type { SourceFile } from '../../../support/diagnostics';
import { intactFlacSize, oggChecksum } from './checksums';
import type { Tag } from './loop-tags';

/** What the headers of a FLAC or Ogg file say. The decoders keep it to themselves. */
export interface StreamInfo {
  codec: string;
  /** In samples; 0 when it is not stated. */
  length: number;
  /** The size of a FLAC sample. */
  bits?: number;
  /** The part of the file that is for the decoder. */
  stream: Uint8Array;
  tags: Tag[];
  /** The first page or frame that is not as it was written. `last` if the file may merely end within it. */
  damage?: { cause: string; offset: number; last?: boolean };
}

const FLAC_STREAM_INFO = 0;
const FLAC_COMMENTS = 4;
/** In Ogg, this many bytes come before the body of FLAC's first block. */
const OGG_FLAC_PREFIX = 17;
/** By the start of the first packet: the codec, and the bytes before the comments in the second. */
const OGG_CODECS: [string, string, number][] = [
  ['\x01vorbis', 'Vorbis', 7],
  ['\x7fFLAC', 'FLAC', 4],
  ['OpusHead', 'Opus', 8],
  ['Speex', 'Speex', 0],
];
const OGG_HEADER_SIZE = 27;
const ID3V1_SIZE = 128;
/** Longer comments hold pictures or lyrics. */
const LONGEST_COMMENT = 1024;

const flacBits = (info: Uint8Array) => (((info[12] & 1) << 4) | (info[13] >> 4)) + 1;

export function readFlacInfo(file: SourceFile, start: number): StreamInfo {
  const reader = new ByteReader(file).seek(start + 4);
  // Taggers made for MP3 add theirs to FLAC files too, and the decoder would lose the last frame to it.
  const tagStart = file.bytes.length - ID3V1_SIZE;
  const end = tagAt(file.bytes, tagStart).startsWith('TAG') ? tagStart : undefined;
  const stream = file.bytes.subarray(start, end);
  const info: StreamInfo = { codec: 'FLAC', length: 0, stream, tags: [] };
  let largestFrame = 0;
  for (let last = false; !last;) {
    const header = reader.u32();
    const body = reader.slice(header & 0xffffff);
    const type = (header >>> 24) & 0x7f;
    if (type === FLAC_STREAM_INFO) {
      largestFrame = body.seek(6).u32() & 0xffffff;
      info.length = (body.seek(13).u8() & 15) * 2 ** 32 + body.u32();
      info.bits = flacBits(body.file.bytes);
    }
    if (type === FLAC_COMMENTS) info.tags = readComments(file.path, body.file.bytes);
    last = header >>> 31 === 1;
  }
  const frames = file.bytes.subarray(reader.position, end);
  const intact = intactFlacSize(frames);
  if (intact < frames.length) {
    const last = frames.length - intact < largestFrame;
    info.damage = { cause: "a frame's checksum fails", offset: reader.position + intact, last };
  }
  return info;
}

export function readOggInfo(file: SourceFile): StreamInfo & { complete: boolean } {
  const reader = new ByteReader(file, true);
  const packets: Uint8Array[][] = [[]];
  const nextPages = new Map<number, number>();
  let complete = false;
  let wholePagesEnd = 0;
  let damage: StreamInfo['damage'];
  while (reader.remaining >= OGG_HEADER_SIZE && tagAt(file.bytes, reader.position) === 'OggS') {
    const offset = reader.position;
    const isLastPage = (reader.skip(5).u8() & 4) !== 0;
    const [serial, page, checksum] = [reader.skip(8).u32(), reader.u32(), reader.u32()];
    const segmentCount = reader.u8();
    const sizes = reader.bytes(Math.min(segmentCount, reader.remaining));
    if (sizes.length < segmentCount || sizes.reduce((sum, size) => sum + size, 0) > reader.remaining) break;
    for (const size of sizes) {
      const segment = reader.bytes(size);
      if (packets.length > 2) continue;
      packets[packets.length - 1].push(segment);
      if (size < 255) packets.push([]);
    }
    if (oggChecksum(file.bytes.subarray(offset, reader.position)) !== checksum)
      damage ??= { cause: "a page's checksum fails", offset };
    if (page !== 0 && page !== (nextPages.get(serial) ?? page))
      damage ??= { cause: 'a page is missing', offset };
    nextPages.set(serial, page + 1);
    complete = isLastPage;
    wholePagesEnd = reader.position;
  }
  const [first, second] = packets.map((segments) => Buffer.concat(segments));
  const known = OGG_CODECS.find(([magic]) => first.toString('latin1', 0, magic.length) === magic);
  return {
    codec: known?.[1] ?? 'an unknown codec',
    length: 0,
    bits: known?.[1] === 'FLAC' ? flacBits(first.subarray(OGG_FLAC_PREFIX)) : undefined,
    stream: file.bytes.subarray(0, wholePagesEnd),
    tags: second ? readComments(file.path, second.subarray(known?.[2])) : [],
    damage,
    complete,
  };
}

function readComments(path: string, bytes: Uint8Array): Tag[] {
  const reader = new ByteReader({ path, bytes }, true);
  const next = () => reader.bytes(reader.remaining < 4 ? 0 : Math.min(reader.u32(), reader.remaining));
  const tags: Tag[] = [];
  // The encoder's name and the count of tags come first.
  next();
  reader.skip(Math.min(4, reader.remaining));
  while (reader.remaining >= 4) {
    const text = Buffer.from(next().subarray(0, LONGEST_COMMENT)).toString();
    const equals = text.indexOf('=');
    if (equals > 0) tags.push([text.slice(0, equals), text.slice(equals + 1)]);
  }
  return tags;
}
