import { Fault, type Place } from '../../../support/diagnostics';
import { lazyChannel } from '../channels';
import { MAX_CHANNELS, MAX_DECODED_SAMPLES } from '../limits';
import type { Channel } from '../model';

export const FULL_SCALE = 32768;

/** How one uncompressed sample is stored. Integers narrower than their bytes fill the top bits. */
export interface Encoding {
  kind: 'signed' | 'unsigned' | 'float' | 'a-law' | 'mu-law';
  size: number;
  littleEndian: boolean;
}

const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Refuses a sound that is empty or beyond the limits, before any memory is taken for it. */
export function checkShape(channelCount: number, length: number, place: Place): void {
  if (channelCount < 1 || channelCount > MAX_CHANNELS) {
    const message = `the file states ${channelCount} channels, and must have 1 to ${MAX_CHANNELS}`;
    throw new Fault('recording-invalid', message, place);
  }
  if (length === 0) throw new Fault('recording-empty', 'the file holds no sound', place);
  checkTotal(length * channelCount, place);
}

export function checkTotal(sampleCount: number, place: Place): void {
  if (sampleCount <= MAX_DECODED_SAMPLES) return;
  const message = `the sound has more than ${MAX_DECODED_SAMPLES} samples over all its channels`;
  throw new Fault('recording-too-large', message, place, { hint: 'cut it shorter' });
}

/** Splits interleaved samples into channels. Mono 16-bit data in the host's byte order is not even copied. */
export function decodePcm(
  data: Uint8Array,
  encoding: Encoding,
  channelCount: number,
  length: number,
): Channel[] {
  const { kind, size } = encoding;
  const isPlain = kind === 'signed' && size === 2 && channelCount === 1;
  if (isPlain && encoding.littleEndian === HOST_IS_LITTLE_ENDIAN) {
    const aligned = data.byteOffset % 2 === 0 ? data : new Uint8Array(data);
    return [new Int16Array(aligned.buffer, aligned.byteOffset, length)];
  }
  if (isPlain) return [lazyChannel(length, (from, to) => swapped(data.subarray(2 * from, 2 * to)))];
  const read = sampleReader(data, encoding);
  const stride = size * channelCount;
  return Array.from({ length: channelCount }, (_, channel) =>
    lazyChannel(length, (from, to) => {
      const samples = size <= 2 ? new Int16Array(to - from) : new Float32Array(to - from);
      for (let i = 0, at = from * stride + channel * size; i < samples.length; i++, at += stride)
        samples[i] = read(at);
      return samples;
    }),
  );
}

function swapped(data: Uint8Array): Int16Array {
  const { buffer } = new Uint8Array(data);
  Buffer.from(buffer).swap16();
  return new Int16Array(buffer);
}

function sampleReader(data: Uint8Array, { kind, size, littleEndian }: Encoding): (at: number) => number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  if (kind === 'a-law') return (at) => expandALaw(data[at]);
  if (kind === 'mu-law') return (at) => expandMuLaw(data[at]);
  if (kind === 'float') {
    return size === 4
      ? (at) => scaleFloat(view.getFloat32(at, littleEndian))
      : (at) => scaleFloat(view.getFloat64(at, littleEndian));
  }
  const signFlip = kind === 'unsigned' ? 0x80000000 : 0;
  const [top, step] = littleEndian ? [size - 1, -1] : [0, 1];
  const used = Math.min(size, 4);
  return (at) => {
    let word = 0;
    for (let i = 0; i < used; i++) word |= data[at + top + i * step] << (24 - 8 * i);
    return (word ^ signFlip) / 0x10000;
  };
}

/** What is not a number would spread through every filter, so NaN is silence and infinity is full scale. */
function scaleFloat(value: number): number {
  const loudest = 2 ** 32;
  if (Math.abs(value) <= loudest) return value * FULL_SCALE;
  return Number.isNaN(value) ? 0 : Math.sign(value) * FULL_SCALE;
}

/** ITU-T G.711: a sign, a three-bit segment and a four-bit step, with every other bit inverted. */
function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = (code & 15) * 16 + 8;
  const magnitude = segment === 0 ? step : (step + 256) << (segment - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

/** ITU-T G.711: the same fields, all inverted, with a bias that makes the segments double evenly. */
function expandMuLaw(byte: number): number {
  const bias = 132;
  const code = ~byte;
  const magnitude = (((code & 15) * 8 + bias) << ((code >> 4) & 7)) - bias;
  return code & 0x80 ? -magnitude : magnitude;
}
