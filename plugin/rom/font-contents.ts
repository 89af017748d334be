import { alignUp, type ByteReader } from '../binary';
import { Log } from '../diagnostics';
import { EnvelopeCommand, type EnvelopePoint } from '../soundfonts/model';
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

  const envelopes = new Map<number, EnvelopePoint[] | null>();
  const isInstrument = (offset: number) =>
    used.has(offset) ||
    (offset + INSTRUMENT_SIZE <= limit &&
      envelopes.get(word(offset + 4)) &&
      reader.samples.has(word(offset + 16)));
  const isDrum = (offset: number) => reader.samples.has(word(offset + 4)) && envelopes.get(word(offset + 12));
  const contentEnd = data.file.bytes.findLastIndex(Boolean) + 1;
  while (at + BLOCK <= limit && at < contentEnd && !isInstrument(at) && !isDrum(at)) {
    const blank = !reader.envelopes.has(at) && [0, 4, 8, 12].every((field) => word(at + field) === 0);
    const points = blank ? null : wholeEnvelope(data, at, limit, (offset) => reader.envelopes.has(offset));
    if (points === undefined) break;
    envelopes.set(at, points);
    at += points ? envelopeSize(points) : BLOCK;
  }

  for (; isInstrument(at); at += INSTRUMENT_SIZE) {
    const instrument = used.has(at) ? undefined : new Log().attempt(() => reader.instrument(at));
    if (instrument) instruments.push({ instrument });
  }

  // A drum that a later one hides has no slot left. Any that a later drum takes gives the same bytes.
  const last = drums.at(-1);
  for (; last && at < last.drum.offset && isDrum(at) && drums.length < MOST_DRUMS; at += DRUM_SIZE) {
    if (!drums.some(({ drum }) => drum.offset === at)) drums.push({ slot: last.slot, drum: reader.drum(at) });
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

/** An envelope as it was written, points that the engine never reaches included. */
function wholeEnvelope(
  data: ByteReader,
  start: number,
  limit: number,
  isStart: (offset: number) => boolean,
): EnvelopePoint[] | undefined {
  const blockAt = (at: number) => {
    data.seek(at);
    const block = Array.from({ length: BLOCK / POINT_SIZE }, () => ({ delay: data.s16(), arg: data.s16() }));
    const last = block.findLastIndex(({ delay, arg }) => delay !== 0 || arg !== 0);
    return { block, hang: block[last]?.delay === EnvelopeCommand.hang ? last : -1 };
  };
  const continues = (at: number) => at + BLOCK <= limit && !isStart(at);
  const points: EnvelopePoint[] = [];
  for (let at = start; (at === start || continues(at)) && points.length < MOST_ENVELOPE_POINTS; at += BLOCK) {
    const { block, hang } = blockAt(at);
    // A written <Hang/> that fills a block pushes the compiler's own into the next.
    const pushed = hang === block.length - 1 && continues(at + BLOCK) && blockAt(at + BLOCK).hang === 0;
    if (hang >= 0 && !pushed) return [...points, ...block.slice(0, hang)];
    points.push(...block);
  }
  return undefined;
}
