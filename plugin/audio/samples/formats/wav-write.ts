import { ByteWriter } from '../../../support/binary';
import { FULL_ZONE, type Sound } from '../model';
import { MIDI_C4 } from '../notes';
import { BOOK_NAME, writeBook } from './book';
import { EXACT_ID, writeChunk } from './chunks';

const PCM = 1;

/** A 16-bit WAV with any number of channels, laid out as the original's. The format holds whole rates only. */
export function writeWav(sound: Sound): Uint8Array {
  const { channels } = sound;
  return writeWavFrom(sound, channels.length, channels[0].length, [interleave(channels)]);
}

/** Like `writeWav`, for interleaved samples that are made a block at a time. */
export function writeWavFrom(
  sound: Omit<Sound, 'channels'>,
  channelCount: number,
  length: number,
  blocks: Iterable<Int16Array>,
): Uint8Array {
  const { book, exactChunk } = sound;
  const rate = Math.min(Math.max(1, Math.round(sound.rate)), 0xffffffff);
  const blockSize = 2 * channelCount;
  const out = new ByteWriter(true, length * blockSize + 1024);
  writeChunk(out, 'RIFF', () => {
    out.ascii('WAVE');
    writeChunk(out, 'fmt ', () => {
      out.u16(PCM).u16(channelCount).u32(rate);
      out.u32(rate * blockSize);
      out.u16(blockSize).u16(16);
    });
    writeChunk(out, 'fact', () => out.u32(length));
    writeChunk(out, 'data', () => {
      for (const block of blocks) out.s16Array(block);
    });
    if (sound.baseNote !== undefined || sound.loop) writeSamplerChunks(out, sound, rate);
    if (book) writeChunk(out, 'zzbk', () => writeBook(out.ascii(`${BOOK_NAME}\0`), book));
    if (exactChunk) writeChunk(out, EXACT_ID, () => out.bytes(exactChunk));
  });
  return out.finish();
}

export function interleave(channels: Int16Array[]): Int16Array {
  if (channels.length === 1) return channels[0];
  const all = new Int16Array(channels[0].length * channels.length);
  channels.forEach((channel, index) => {
    for (let i = 0; i < channel.length; i++) all[i * channels.length + index] = channel[i];
  });
  return all;
}

function writeSamplerChunks(out: ByteWriter, sound: Omit<Sound, 'channels'>, rate: number): void {
  const { baseNote = MIDI_C4, fineTune = 0, zone = FULL_ZONE, loop } = sound;
  writeChunk(out, 'inst', () => {
    out.u8(baseNote).u8(fineTune).u8(zone.gain);
    // The chunk has seven bytes, but the original reads eight and writes that size.
    out.u8(zone.keyLow).u8(zone.keyHigh).u8(zone.velocityLow).u8(zone.velocityHigh).u8(0);
  });
  writeChunk(out, 'smpl', () => {
    // The fine tuning again, as the original writes and reads it: never negative, in 256ths of a semitone.
    const semitones = Math.floor(fineTune / 100);
    out.fill(8).u32(1e9 / rate);
    out.u32((baseNote - semitones) & 127).u32(Math.round((fineTune - semitones * 100) * 2.56) << 24);
    out.fill(8);
    out.u32(loop ? 1 : 0).u32(0);
    if (loop) out.fill(8).u32(loop.start).u32(loop.end).u32(0).u32(loop.count);
  });
}
