import { ByteReader } from '../../../support/binary';
import { Log } from '../../../support/diagnostics';
import type { FontFacts, FontSlot } from '../fonts/facts';
import {
  DRUM_SIZE,
  EFFECT_SIZE,
  FontReader,
  type FontSound,
  INSTRUMENT_SIZE,
  SAMPLE_HEADER_SIZE,
} from '../rom/font-reader';

type Part = [offset: number, size: number, name: string];

const POINT_SIZE = 4;
const LOOP_SIZE = { once: 16, repeating: 48 };

function sampleParts(sound: FontSound | undefined, owner: string): Part[] {
  if (!sound) return [];
  const { offset, book, bookOffset, loop } = sound.sample;
  return [
    [offset, SAMPLE_HEADER_SIZE, `the header of a sample of ${owner}`],
    [bookOffset, 8 + book.coefficients.byteLength, `the codebook of a sample of ${owner}`],
    [loop.offset, loop.state ? LOOP_SIZE.repeating : LOOP_SIZE.once, `the loop of a sample of ${owner}`],
  ];
}

function partsOf(bytes: Uint8Array, facts: FontFacts): Part[] {
  const counts = { instruments: facts.numInstruments, drums: facts.numDrums, effects: facts.numEffects };
  const font = new FontReader(new ByteReader({ path: facts.name, bytes })).read(counts);
  const slots = <Slot>(
    kind: string,
    named: FontSlot[],
    all: (Slot | undefined)[],
    parts: (slot: Slot, name: string, id: number) => Part[],
  ) => named.flatMap(({ id, name }) => (all[id] ? parts(all[id], `the ${kind} ${name}`, id) : []));
  return [
    ...slots(
      'instrument',
      facts.instruments,
      font.instruments,
      ({ offset, envelope, low, mid, high }, name) => [
        [offset, INSTRUMENT_SIZE, name],
        [envelope.offset, POINT_SIZE * envelope.points.length, `the envelope of ${name}`],
        ...[low, mid, high].flatMap((sound) => sampleParts(sound, name)),
      ],
    ),
    ...slots('drum', facts.drums, font.drums, ({ offset, envelope, sound }, name) => [
      [offset, DRUM_SIZE, name],
      [envelope.offset, POINT_SIZE * envelope.points.length, `the envelope of ${name}`],
      ...sampleParts(sound, name),
    ]),
    ...slots('effect', facts.effects, font.effects, (sound, name, id) => [
      [font.effectListOffset + EFFECT_SIZE * id, EFFECT_SIZE, name],
      ...sampleParts(sound, name),
    ]),
  ];
}

/** What a byte of a linked font belongs to, such as `the envelope of the instrument PIANO`. */
export function partAt(bytes: Uint8Array, facts: FontFacts, at: number): string | undefined {
  const parts = new Log().attempt(() => partsOf(bytes, facts));
  return parts?.find(([offset, size]) => at >= offset && at < offset + size)?.[2];
}
