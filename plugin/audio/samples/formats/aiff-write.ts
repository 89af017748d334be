import { ByteWriter } from '../../../support/binary';
import { FULL_ZONE, type CompressedSample, type Loop, type Sound, type Voicing } from '../model';
import { MIDI_C4 } from '../notes';
import { applicationHeading, LOOPS_NAME } from './aiff-chunks';
import { BOOK_NAME, writeBook } from './book';
import { EXACT_ID, writeChunk } from './chunks';
import { interleave } from './wav-write';

const HEADERS_SIZE = 1024;
const FORWARD = 1;
const START_MARKER = 1;
const END_MARKER = 2;
/** The only version of AIFC there is. */
const AIFC_VERSION = 0xa2805140;

/** An uncompressed 16-bit file. Without its `INST` chunk it states no pitch and no loop. */
export function writeAiff(sound: Sound, form: 'AIFF' | 'AIFC', withInstrument = true): Uint8Array {
  const { channels, loop, exactChunk } = sound;
  const out = new ByteWriter(false, channels[0].length * channels.length * 2 + HEADERS_SIZE);
  writeChunk(out, 'FORM', () => {
    out.ascii(form);
    if (form === 'AIFC') writeChunk(out, 'FVER', () => out.u32(AIFC_VERSION));
    writeChunk(out, 'COMM', () => {
      writeExtended(out.u16(channels.length).u32(channels[0].length).u16(16), sound.rate);
      if (form === 'AIFC') writeString(out.ascii('NONE'), 'not compressed');
    });
    if (loop) writeMarkers(out, loop);
    if (withInstrument) writeInstrument(out, sound, loop !== undefined);
    writeBookChunk(out, sound);
    if (exactChunk) writeChunk(out, EXACT_ID, () => out.bytes(exactChunk));
    writeChunk(out, 'SSND', () => out.fill(8).s16Array(interleave(channels)));
  });
  return out.finish();
}

/** A VADPCM AIFC, laid out as the original's. */
export function writeCompressed(sample: CompressedSample): Uint8Array {
  const { frames, frameSize, length = Math.floor(frames.length / frameSize) * 16 } = sample;
  const out = new ByteWriter(false, frames.length + HEADERS_SIZE);
  writeChunk(out, 'FORM', () => {
    out.ascii('AIFC');
    writeChunk(out, 'COMM', () => {
      writeExtended(out.u16(1).u32(length).u16(16), sample.rate);
      writeString(out.ascii(`ADP${frameSize}`), `Nintendo/SGI VADPCM ${frameSize}-bytes/frame`);
    });
    writeInstrument(out, sample, false);
    writeBookChunk(out, sample);
    writeLoopChunk(out, sample);
    writeChunk(out, 'SSND', () => out.fill(8).bytes(frames).align(2));
  });
  return out.finish();
}

export function writeLoopChunk(out: ByteWriter, { loop }: CompressedSample): void {
  if (!loop) return;
  const [version, loopCount] = [1, 1];
  writeChunk(out, 'APPL', () => {
    out.ascii(applicationHeading(LOOPS_NAME)).u16(version).u16(loopCount);
    out.u32(loop.start).u32(loop.end).u32(loop.count).s16Array(loop.state);
  });
}

export function writeBookChunk(out: ByteWriter, { book }: Pick<Sound, 'book'>): void {
  if (book) writeChunk(out, 'APPL', () => writeBook(out.ascii(applicationHeading(BOOK_NAME)), book));
}

function writeMarkers(out: ByteWriter, loop: Loop): void {
  writeChunk(out, 'MARK', () => {
    out.u16(2);
    writeString(out.u16(START_MARKER).u32(loop.start), 'start');
    writeString(out.u16(END_MARKER).u32(loop.end), 'end');
  });
}

export function writeInstrument(out: ByteWriter, voicing: Voicing, hasMarkers: boolean): void {
  const { baseNote = MIDI_C4, fineTune = 0, zone = FULL_ZONE } = voicing;
  writeChunk(out, 'INST', () => {
    out.u8(baseNote).u8(fineTune);
    out.u8(zone.keyLow).u8(zone.keyHigh).u8(zone.velocityLow).u8(zone.velocityHigh).u16(zone.gain);
    const sustainLoop = hasMarkers ? [FORWARD, START_MARKER, END_MARKER] : [0, 0, 0];
    out.s16Array(sustainLoop).fill(6);
  });
}

export function writeString(out: ByteWriter, text: string): void {
  out.u8(text.length).ascii(text).align(2);
}

/** A positive double as an 80-bit float, which spells out the leading 1 of its mantissa. */
export function writeExtended(out: ByteWriter, value: number): void {
  const double = new DataView(new ArrayBuffer(8));
  double.setFloat64(0, value);
  const [high, low] = [double.getUint32(0), double.getUint32(4)];
  out.u16((high >>> 20) - 0x3ff + 0x3fff);
  out.u32(0x80000000 | (high << 11) | (low >>> 21)).u32(low << 11);
}
