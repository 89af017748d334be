import type { Codebook } from '../../../../audio/samples/codec/codebook';
import { SAMPLES_PER_FRAME } from '../../../../audio/samples/codec/frames';
import { MAX_PREDICTORS } from '../../../../audio/samples/limits';
import type { ArchiveBank, ArchiveSample } from '../../../../import/archives/archive';
import { ByteReader } from '../../../../support/binary';
import { Fault, type Log, plural } from '../../../../support/diagnostics';
import { DRUM_SLOTS, PROGRAM_COUNT } from '../../fonts/limits';
import { EnvelopeCommand, NO_HIGH_RANGE, NO_LOW_RANGE, ZONES } from '../../fonts/model';
import type { FontContents } from '../../rom/font-contents';
import { type BinaryFont, FontReader, type FontSample } from '../../rom/font-reader';

/** A codebook that overstates its size may run this far past the end of the bank. */
const OVERRUN = 256;
const ORDER = 2;
const PREDICTOR_LENGTH = 8 * ORDER;
/** The most that one bank is imported with, since a hostile one could name 65,535. */
const MOST_EFFECTS = 1024;

/** Reads what a sequence can reach in an archive's bank. */
export function readSlots({ font, counts }: ArchiveBank): BinaryFont {
  const refuse = (message: string, offset?: number) =>
    new Fault('archive-invalid', message, { file: font.path, offset });
  if (counts.drums > DRUM_SLOTS || counts.effects > MOST_EFFECTS) {
    const has = `${plural(counts.drums, 'drum')} and ${plural(counts.effects, 'effect')}`;
    throw refuse(`the bank has ${has}, and the limits are ${DRUM_SLOTS} and ${MOST_EFFECTS}`);
  }
  const bytes = Buffer.concat([font.bytes], font.bytes.length + OVERRUN);
  const reader = new FontReader(new ByteReader({ ...font, bytes }));
  let slots: BinaryFont;
  try {
    slots = reader.read({ ...counts, instruments: Math.min(counts.instruments, PROGRAM_COUNT) });
  } catch (error) {
    throw error instanceof Fault ? refuse(error.message, error.diagnostic.place?.offset) : error;
  }
  const parts = [
    ...slots.instruments,
    ...slots.drums,
    ...reader.samples.values(),
    ...reader.envelopes.values(),
  ];
  const loops = [...reader.samples.values()].map(({ loop }) => loop);
  if ([...parts, ...loops].some((part) => part && part.offset >= font.bytes.length)) {
    throw refuse('the bank is cut short', font.bytes.length);
  }
  for (const instrument of slots.instruments) {
    if (instrument?.rangeLo === NO_LOW_RANGE) instrument.low = undefined;
    if (instrument && instrument.rangeHi >= NO_HIGH_RANGE) {
      Object.assign(instrument, { high: undefined, rangeHi: NO_HIGH_RANGE });
    }
  }
  return slots;
}

/** Each sample, with what plays it: "instrument 3", "drum 12". */
export function usersOf({ instruments, drums, effects }: BinaryFont): Map<FontSample, string[]> {
  const users = new Map<FontSample, string[]>();
  const add = (sample: FontSample | undefined, user: string) => {
    if (sample) users.set(sample, [...new Set(users.get(sample)).add(user)]);
  };
  instruments.forEach((each, i) => ZONES.forEach((zone) => add(each?.[zone]?.sample, `instrument ${i}`)));
  drums.forEach((drum, i) => add(drum?.sound?.sample, `drum ${i}`));
  effects.forEach((effect, i) => add(effect?.sample, `effect ${i}`));
  return users;
}

/** Empties every place that plays a sample. */
export function removeSample({ instruments, drums, effects }: BinaryFont, sample: FontSample): void {
  instruments.forEach((instrument, i) => {
    if (instrument?.mid?.sample === sample) instruments[i] = undefined;
    for (const zone of ZONES) if (instrument?.[zone]?.sample === sample) instrument[zone] = undefined;
  });
  drums.forEach((drum, i) => drum?.sound?.sample === sample && (drums[i] = undefined));
  effects.forEach((effect, i) => effect?.sample === sample && (effects[i] = undefined));
}

/** The archive's own frames for a sample, if it has any. */
export function ownSample(header: FontSample, slots: BinaryFont, samples: ArchiveSample[]) {
  return samples.find(({ marker, slot }) => {
    if (!slot) return marker === header.address;
    if (slot.list === 'instruments') return slots.instruments[slot.index]?.[slot.zone]?.sample === header;
    return (
      (slot.list === 'drums' ? slots.drums[slot.index]?.sound : slots.effects[slot.index])?.sample === header
    );
  });
}

/**
 * The console takes every codebook to be of order 2, and uses the stated order only to size it. One tool
 * that archives are made with states order 4, so that half of what it names is whatever follows the book.
 */
export function bookAsPlayed({ book, frameSize }: FontSample, frames: Uint8Array): Codebook {
  let predictors = book.order === ORDER ? book.predictors : 1;
  for (let at = 0; at < frames.length; at += frameSize) {
    predictors = Math.max(predictors, (frames[at] % MAX_PREDICTORS) + 1);
  }
  const coefficients = new Int16Array(predictors * PREDICTOR_LENGTH);
  coefficients.set(book.coefficients.subarray(0, coefficients.length));
  return { order: ORDER, predictors, coefficients };
}

/** The engine plays up to the end that the loop gives, whatever size the bank states. */
export function framesAsPlayed(header: FontSample, { name, frames }: ArchiveSample, path: string, log: Log) {
  const { frameSize, loop, size } = header;
  const needed = Math.ceil(loop.end / SAMPLES_PER_FRAME) * frameSize;
  const length = Math.max(frameSize, needed, Math.min(size, frames.length));
  if (length <= frames.length + frameSize) return Buffer.concat([frames], length);
  const message = `the sample "${name}" has ${plural(frames.length, 'byte')}, and the bank plays ${needed}`;
  if (length > 2 * frames.length) throw new Fault('archive-invalid', message, { file: path });
  log.warn('archive-sample-short', `${message}, so silence is added`, { file: path });
  return Buffer.concat([frames], length);
}

/** In the form in which extraction hands a font to its writer. */
export function contentsOf(slots: BinaryFont): FontContents {
  const instruments = slots.instruments.flatMap((instrument, program) =>
    instrument ? { program, instrument } : [],
  );
  const drums = slots.drums.flatMap((drum, slot) => (drum?.sound ? { slot, drum } : []));
  const used = [...instruments.map(({ instrument }) => instrument), ...drums.map(({ drum }) => drum)];
  const envelopes = [...new Set(used.map(({ envelope }) => envelope))].map(({ offset, points }) => ({
    offset,
    points: points.at(-1)?.delay === EnvelopeCommand.hang ? points.slice(0, -1) : points,
  }));
  return { slots, samples: [...usersOf(slots).keys()], envelopes, instruments, drums, end: 0 };
}
