import type { Aiff } from '../../../audio/samples/formats/aiff-chunks';
import {
  writeBookChunk,
  writeExtended,
  writeInstrument,
  writeLoopChunk,
  writeString,
} from '../../../audio/samples/formats/aiff-write';
import { findChunk, writeChunk } from '../../../audio/samples/formats/chunks';
import type { CompressedSample } from '../../../audio/samples/model';
import { alignUp, ByteWriter } from '../../../support/binary';

const HEADERS_SIZE = 1024;
const INSTRUMENT_SIZE = 20;
const [RATE_AT, RATE_SIZE] = [8, 10];

/** The AIFF that a sample was built from, unless a rule has changed its rate or tuning. */
export interface Origin {
  aiff: Aiff;
  bytes: Uint8Array;
}

function copyOf({ aiff }: Origin, id: string, offset: number, size: number): Uint8Array {
  return (
    findChunk(aiff.chunks, id, offset + size)
      ?.body.seek(offset)
      .bytes(size) ?? new Uint8Array(size)
  );
}

/** A VADPCM AIFC as the SDK's encoder lays it out. That copies three things from its input, right or wrong. */
export function writeAifc(sample: CompressedSample, origin?: Origin): Uint8Array {
  const { frames } = sample;
  const out = new ByteWriter(false, frames.length + HEADERS_SIZE);
  writeChunk(out, 'FORM', () => {
    out.ascii('AIFC');
    writeChunk(out, 'COMM', () => {
      out
        .u16(1)
        .u32(Math.floor((alignUp(frames.length, 2) * 16) / 9))
        .u16(16);
      if (origin) out.bytes(copyOf(origin, 'COMM', RATE_AT, RATE_SIZE));
      else writeExtended(out, sample.rate);
      writeString(out.ascii('VAPC'), 'VADPCM ~4-1');
    });
    if (origin) writeChunk(out, 'INST', () => out.bytes(copyOf(origin, 'INST', 0, INSTRUMENT_SIZE)));
    else writeInstrument(out, sample, false);
    writeBookChunk(out, sample);
    writeChunk(out, 'SSND', () => out.fill(8).bytes(frames).align(2));
    writeLoopChunk(out, sample);
  });
  const bytes = out.finish();
  if (origin) bytes.set(origin.bytes.subarray(4, 8), 4);
  return bytes;
}
