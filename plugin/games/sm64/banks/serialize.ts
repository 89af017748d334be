import type { CompressedSample } from '../../../audio/samples/model';
import { alignUp } from '../../../support/binary';
import type { SampleLookup } from '../samples/built';
import { type Machine, N64, StructWriter } from '../tables/machine';
import type { Bank, Sound } from './model';
import { samplesOf } from './uses';

const BLOCK = 16;

/** The offset of a sample in its folder's part of `sound_data.tbl`, and what it holds. */
export type SamplePlacer = (name: string) => { offset: number; sample: CompressedSample };

/** Writes a sample's header, codebook and loop. */
function writeSample(
  out: StructWriter,
  sample: CompressedSample,
  offset: number,
  { shindou }: Machine,
): void {
  const { frames, book, loop } = sample;
  const size = alignUp(frames.length, 2);
  const links = out.u32(shindou ? size : 0).pointer(offset).length;
  out.pointer(0).pointer(0);
  if (!shindou) out.u32(size);
  out.align(BLOCK).setPointer(links + out.pointerSize, out.length);
  out.u32(book.order).u32(book.predictors).s16Array(book.coefficients);
  out.align(BLOCK).setPointer(links, out.length);
  // Without a loop the byte that pads an odd number of frames counts as one more sample, as in the retail game.
  if (loop?.count) out.u32(loop.start).u32(loop.end).u32(loop.count).u32(0).s16Array(loop.state);
  else out.u32(0).u32(Math.floor(size / 9) * 16 + (size % 9));
  out.align(BLOCK);
}

/** A bank as the engine loads it into a pool. Its pointers are offsets from its own start. */
export function serializeBank(bank: Bank, place: SamplePlacer, machine: Machine): Uint8Array {
  const out = new StructWriter(machine, 0x1000);
  out.fill(out.pointerSize * (1 + bank.slots.length)).align(BLOCK);

  const samples = new Map<string, number>();
  for (const name of samplesOf(bank)) {
    const { offset, sample } = place(name);
    samples.set(name, out.length);
    writeSample(out, sample, offset, machine);
  }
  const envelopes = bank.envelopes.map(({ points }) => {
    const start = out.length;
    // Sequences hold envelopes too, so they are big-endian on every machine.
    for (const [delay, level] of points)
      out
        .u8(delay >> 8)
        .u8(delay)
        .u8(level >> 8)
        .u8(level);
    out.align(BLOCK);
    return start;
  });
  const writeSound = (sound?: Sound) =>
    out
      .pointer((sound && samples.get(sound.sample)) ?? 0)
      .f32(sound?.tuning ?? 0)
      .pad();

  const instruments = bank.instruments.map(
    ({ rangeLo, rangeHi, releaseRate, envelope, soundLo, sound, soundHi }) => {
      const start = out.length;
      out.u8(0).u8(rangeLo).u8(rangeHi).u8(releaseRate).pointer(envelopes[envelope]);
      [soundLo, sound, soundHi].forEach(writeSound);
      return start;
    },
  );
  out.align(BLOCK);
  bank.slots.forEach((index, slot) =>
    out.setPointer(out.pointerSize * (1 + slot), index === null ? 0 : instruments[index]),
  );

  const drums = bank.drums.map(({ releaseRate, pan, sound, envelope }) => {
    const start = out.length;
    out.u8(releaseRate).u8(pan).u16(0);
    writeSound(sound).pointer(envelopes[envelope]);
    return start;
  });
  if (drums.length > 0) out.align(BLOCK).setPointer(0, out.length);
  for (const drum of drums) out.pointer(drum);
  return out.align(BLOCK).finish();
}

/** One of the samples of a bank that `readBank` gave, which has made sure of them all. */
export function sampleIn(
  bank: Pick<Bank, 'sampleBank'>,
  name: string,
  sampleOf: SampleLookup,
): CompressedSample {
  const sample = sampleOf(bank.sampleBank, name);
  if (!sample) throw new Error(`the sample ${bank.sampleBank}/${name} was not built`);
  return sample;
}

/** The bytes that a bank takes in a pool. */
export function bankSize(bank: Bank, sampleOf: SampleLookup, machine = N64): number {
  return serializeBank(bank, (name) => ({ offset: 0, sample: sampleIn(bank, name, sampleOf) }), machine)
    .length;
}
