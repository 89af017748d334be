/*
 * tone.flac, tone.ogg and tone.mp3 are ffmpeg's encodings of `STEREO_TONE`, the first two with a loop in their tags:
 * `aevalsrc=0.5*sin(2*PI*440*t)|0.25*sin(2*PI*660*t):s=22050:d=0.4`
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ByteWriter } from '../../../support/binary';
import { Log } from '../../../support/diagnostics';
import { buildSample } from '../build-sample';
import { readCompressed } from '../compressed';
import { writeChunk } from '../formats/chunks';
import { readRecording } from '../recording';

export const tone = (length, period, amplitude = 20000) =>
  Int16Array.from({ length }, (_, i) => Math.round(amplitude * Math.sin((2 * Math.PI * i) / period)));

export const STEREO_TONE = [tone(8820, 22050 / 440, 16384), tone(8820, 22050 / 660, 8192)];

export const fixture = (name) => new Uint8Array(readFileSync(join(__dirname, name)));

export const little = () => new ByteWriter(true);
export const big = () => new ByteWriter();

function container(out, id, form, chunks) {
  writeChunk(out, id, () => {
    out.ascii(form);
    for (const [name, body] of chunks) writeChunk(out, name, () => out.bytes(body.finish?.() ?? body));
  });
  return out.finish();
}

export const riff = (...chunks) => container(little(), 'RIFF', 'WAVE', chunks);
export const iff = (form, ...chunks) => container(big(), 'FORM', form, chunks);

export function fmt({
  tag = 1,
  channels = 1,
  rate = 32000,
  bits = 16,
  block = channels * Math.ceil(bits / 8),
} = {}) {
  return [
    'fmt ',
    little()
      .u16(tag)
      .u16(channels)
      .u32(rate)
      .u32(rate * block)
      .u16(block)
      .u16(bits),
  ];
}

export const data = (samples) => ['data', little().s16Array(samples)];

export function smpl(loops, note = 60, fraction = 0) {
  const body = little()
    .fill(12)
    .u32(note)
    .u32(fraction * 2 ** 32)
    .fill(8)
    .u32(loops.length)
    .u32(0);
  for (const { type = 0, start, end, count = 0 } of loops)
    body.u32(0).u32(type).u32(start).u32(end).u32(0).u32(count);
  return ['smpl', body];
}

/** At 32 kHz. */
export function comm({ channels = 1, length, bits = 16, type = '' }) {
  const body = big().u16(channels).u32(length).u16(bits).u16(0x400d).u32(0xfa000000).u32(0);
  return ['COMM', type ? body.ascii(type).u16(0) : body];
}

export const ssnd = (bytes) => ['SSND', big().fill(8).bytes(bytes)];

export const wav = (samples, ...loops) => riff(fmt(), data(samples), smpl(loops));

const outcome = (log) => ({ log, codes: log.items.map((item) => `${item.severity} ${item.code}`) });

export async function read(bytes) {
  const log = new Log();
  const recording = await readRecording({ path: 'a.wav', bytes }, log);
  return { recording, channels: recording?.channels.map((channel) => [...channel]), ...outcome(log) };
}

export async function build(bytes, settings = {}, path = 'a.wav') {
  const log = new Log();
  const aifc = await buildSample({ path, bytes }, settings, log);
  return { aifc, sample: aifc && readCompressed({ path, bytes: aifc }), ...outcome(log) };
}

export function largestError(actual, expected, from = 0, to = expected.length) {
  let largest = 0;
  for (let i = from; i < to; i++) largest = Math.max(largest, Math.abs(actual[i] - expected[i]));
  return largest;
}
