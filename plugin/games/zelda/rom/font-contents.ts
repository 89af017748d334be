import { alignUp, type ByteReader } from '../../../support/binary';
import { Log } from '../../../support/diagnostics';
import { EnvelopeCommand, type EnvelopePoint } from '../fonts/model';
import {
  type BinaryFont,
  DRUM_SIZE,
  EFFECT_SIZE,
  type FontCounts,
  type FontDrum,
  type FontInstrument,
  FontReader,
  type FontSample,
  INSTRUMENT_SIZE,
  SAMPLE_HEADER_SIZE,
} from './font-reader';
import { MOST_DRUMS, MOST_ENVELOPE_POINTS } from './limits';

const BLOCK = 16;
const POINT_SIZE = 4;

/** All that a font holds, used or not. Each list is in the order of the bytes. */
export interface FontContents {
  slots: BinaryFont;
  samples: FontSample[];
  /** Without their final hang. `null` is a block of zeros. */
  envelopes: { offset: number; points: EnvelopePoint[] | null }[];
  instruments: { program?: number; instrument: FontInstrument }[];
  drums: { slot: number; drum: FontDrum }[];
  /** Where the last structure ends. */
  end: number;
}

/**
 * Follows the font's pointers, then looks for what nothing points at. The compiler lays out samples, then
 * envelopes, instruments and drums, with no gaps, so a walk in that order meets the unused ones too. In a font
 * that another tool laid out the walk stops early, and only what the game can reach is kept.
 */
export function readFontContents(data: ByteReader, counts: FontCounts): FontContents {
  const reader = new FontReader(data);
  const slots = reader.read(counts);
  const instruments: FontContents['instruments'] = slots.instruments.flatMap((instrument, program) =>
    instrument ? { program, instrument } : [],
  );
  const used = new Set(instruments.map(({ instrument }) => instrument.offset));
  const drums = slots.drums.flatMap((drum, slot) => (drum?.sound ? { slot, drum } : []));
  drums.sort((a, b) => a.drum.offset - b.drum.offset);
  const later = [
    ...drums.map(({ drum }) => [drum.offset, DRUM_SIZE]),
    [slots.drumListOffset, alignUp(4 * counts.drums, BLOCK)],
    [slots.effectListOffset, EFFECT_SIZE * counts.effects],
  ].filter(([offset]) => offset > 0);
  const limit = Math.min(data.length, ...later.map(([offset]) => offset));
  const word = (at: number) => (at + 4 <= data.length ? data.seek(at).u32() : -1);

  let at = alignUp(8 + 4 * counts.instruments, BLOCK);
  // A header is followed at once by its codebook or, if it shares an earlier one, by its loop.
  while (reader.samples.has(at) || [8, 12].some((field) => word(at + field) === at + SAMPLE_HEADER_SIZE)) {
    const sample = new Log().attempt(() => reader.sample(at));
    if (!sample) break;
    at = sampleEnd(sample);
  }

  // No point of an envelope looks like a pointer. Their users are read first, to tell where some start.
  const envelopesStart = at;
  const isEnvelope = (offset: number) => offset >= envelopesStart && offset < at && offset % BLOCK === 0;
  const isDrum = () => reader.samples.has(word(at + 4)) && isEnvelope(word(at + 12));
  const isInstrument = () =>
    used.has(at) ||
    (at + INSTRUMENT_SIZE <= limit && isEnvelope(word(at + 4)) && reader.samples.has(word(at + 16)));
  const contentEnd = Math.min(limit, data.file.bytes.findLastIndex(Boolean) + 1);
  while (at < contentEnd && !isInstrument() && !isDrum()) at += BLOCK;
  const envelopesEnd = Math.min(at, limit);

  for (; isInstrument(); at += INSTRUMENT_SIZE) {
    const instrument = used.has(at) ? undefined : new Log().attempt(() => reader.instrument(at));
    if (instrument) instruments.push({ instrument });
  }
  // A drum that a later one hides has no slot left. Any that a later drum takes gives the same bytes.
  const last = drums.at(-1);
  for (; last && at < last.drum.offset && isDrum() && drums.length < MOST_DRUMS; at += DRUM_SIZE) {
    if (!drums.some(({ drum }) => drum.offset === at)) drums.push({ slot: last.slot, drum: reader.drum(at) });
  }

  const envelopes = new Map<number, EnvelopePoint[] | null>();
  for (let next = envelopesStart; ;) {
    const points = envelopeAt(data, next, envelopesEnd, (offset) => reader.envelopes.has(offset));
    if (points === undefined) break;
    envelopes.set(next, points);
    next += points ? envelopeSize(points) : BLOCK;
  }

  let end = at;
  for (const { offset, points } of reader.envelopes.values()) {
    if (envelopes.get(offset)) continue;
    envelopes.set(
      offset,
      points[points.length - 1].delay === EnvelopeCommand.hang ? points.slice(0, -1) : points,
    );
    end = Math.max(end, offset + POINT_SIZE * points.length);
  }
  for (const sample of reader.samples.values()) end = Math.max(end, sampleEnd(sample));
  for (const offset of used) end = Math.max(end, offset + INSTRUMENT_SIZE);
  for (const [offset, size] of later) end = Math.max(end, offset + size);

  return {
    slots,
    samples: [...reader.samples.values()].sort((a, b) => a.offset - b.offset),
    envelopes: [...envelopes]
      .map(([offset, points]) => ({ offset, points }))
      .sort((a, b) => a.offset - b.offset),
    instruments: instruments.sort((a, b) => a.instrument.offset - b.instrument.offset),
    drums: drums.sort((a, b) => a.drum.offset - b.drum.offset),
    end,
  };
}

function sampleEnd({ offset, loop, book, bookOffset }: FontSample): number {
  const bookEnd = bookOffset + alignUp(8 + 2 * book.coefficients.length, BLOCK);
  return Math.max(offset + SAMPLE_HEADER_SIZE, bookEnd, loop.offset + (loop.state ? 48 : 16));
}

function envelopeSize(points: EnvelopePoint[]): number {
  return alignUp(POINT_SIZE * (points.length + 1), BLOCK);
}

/**
 * An envelope as it was written, points that the engine never reaches included. It is `null` for a block of
 * zeros, and `undefined` for what is no envelope.
 */
function envelopeAt(data: ByteReader, start: number, limit: number, isUsed: (offset: number) => boolean) {
  const { hang, goto } = EnvelopeCommand;
  const fits = (at: number) => at + BLOCK <= limit && (at === start || !isUsed(at));
  const points: EnvelopePoint[] = [];
  for (let at = start; fits(at) && points.length < MOST_ENVELOPE_POINTS; at += BLOCK) {
    data.seek(at);
    for (let i = 0; i < BLOCK / POINT_SIZE; i++) points.push({ delay: data.s16(), arg: data.s16() });
    // A written <Hang/> or <Disable/> looks like an end, but no envelope starts with a Hang or a Goto.
    const goesOn = fits(at + BLOCK) && ([hang, goto] as number[]).includes(data.s16());
    const last = points.findLastIndex(({ delay, arg }) => delay !== 0 || arg !== 0);
    if (goesOn || points.some(({ delay, arg }) => delay === goto && arg > last)) continue;
    if (last < 0 && at === start && !isUsed(start)) return null;
    if (points[last]?.delay === hang) return points.slice(0, last);
  }
  return undefined;
}
