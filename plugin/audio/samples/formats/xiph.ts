import { ByteReader, tagAt } from '../../../support/binary';
import type { SourceFile } from '../../../support/diagnostics';
import { LOOP_FOREVER, type StatedLoop } from '../model';

/** What the headers of a FLAC or Ogg file say. The decoders keep it to themselves. */
export interface StreamInfo {
  codec: string;
  /** In samples; 0 when it is not stated. */
  length: number;
  /** The part of the file that is for the decoder. */
  stream: Uint8Array;
  /** A Vorbis comment block. */
  comments?: Uint8Array;
}

const FLAC_STREAM_INFO = 0;
const FLAC_COMMENTS = 4;
/** By the start of the first packet: the codec, and the bytes before the comments in the second. */
const OGG_CODECS: [string, string, number][] = [
  ['\x01vorbis', 'Vorbis', 7],
  ['\x7fFLAC', 'FLAC', 4],
  ['OpusHead', 'Opus', 8],
  ['Speex', 'Speex', 0],
];
const OGG_HEADER_SIZE = 27;
const ID3V1_SIZE = 128;

export function readFlacInfo(file: SourceFile, start: number): StreamInfo {
  const reader = new ByteReader(file).seek(start + 4);
  // Taggers made for MP3 add theirs to FLAC files too, and the decoder would lose the last frame to it.
  const end = file.bytes.length - ID3V1_SIZE;
  const stream = file.bytes.subarray(start, tagAt(file.bytes, end).startsWith('TAG') ? end : undefined);
  const info: StreamInfo = { codec: 'FLAC', length: 0, stream };
  for (let last = false; !last;) {
    const header = reader.u32();
    const body = reader.slice(header & 0xffffff);
    const type = (header >>> 24) & 0x7f;
    if (type === FLAC_STREAM_INFO) info.length = (body.seek(13).u8() & 15) * 2 ** 32 + body.u32();
    if (type === FLAC_COMMENTS) info.comments = body.file.bytes;
    last = header >>> 31 === 1;
  }
  return info;
}

export function readOggInfo(file: SourceFile): StreamInfo & { complete: boolean } {
  const reader = new ByteReader(file, true);
  const packets: Uint8Array[][] = [[]];
  let complete = false;
  let wholePagesEnd = 0;
  while (reader.remaining >= OGG_HEADER_SIZE && tagAt(file.bytes, reader.position) === 'OggS') {
    const isLastPage = (reader.skip(5).u8() & 4) !== 0;
    const segmentCount = reader.skip(20).u8();
    const sizes = reader.bytes(Math.min(segmentCount, reader.remaining));
    if (sizes.length < segmentCount || sizes.reduce((sum, size) => sum + size, 0) > reader.remaining) break;
    for (const size of sizes) {
      const segment = reader.bytes(size);
      if (packets.length > 2) continue;
      packets[packets.length - 1].push(segment);
      if (size < 255) packets.push([]);
    }
    complete = isLastPage;
    wholePagesEnd = reader.position;
  }
  const [first, second] = packets.map((segments) => Buffer.concat(segments));
  const known = OGG_CODECS.find(([magic]) => first.toString('latin1', 0, magic.length) === magic);
  return {
    codec: known?.[1] ?? 'an unknown codec',
    length: 0,
    stream: file.bytes.subarray(0, wholePagesEnd),
    comments: second?.subarray(known?.[2]),
    complete,
  };
}

/** The loop that game music states in its tags: `LOOPSTART`, with `LOOPLENGTH` or `LOOPEND`, in samples. */
export function taggedLoops(path: string, comments: Uint8Array | undefined, length: number): StatedLoop[] {
  const reader = new ByteReader({ path, bytes: comments ?? new Uint8Array() }, true);
  const nextText = () => (reader.remaining < 4 ? '' : reader.ascii(Math.min(reader.u32(), reader.remaining)));
  const tags = new Map<string, number>();
  // The encoder's name and the count of tags come first.
  nextText();
  reader.skip(Math.min(4, reader.remaining));
  while (reader.remaining >= 4) {
    const match = /^LOOP[_-]?(START|LENGTH|END)=\s*(\d{1,10})\s*$/i.exec(nextText());
    if (match) tags.set(match[1].toUpperCase(), Number(match[2]));
  }
  const start = tags.get('START');
  if (start === undefined) return [];
  const size = tags.get('LENGTH');
  const end = size ? start + size : tags.get('END') || length;
  return [{ start, end, count: LOOP_FOREVER, direction: 'forward', place: { file: path } }];
}
