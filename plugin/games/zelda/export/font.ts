import type { EnvelopeShape as Shape } from '../../../audio/player/envelope-shape';
import { MIDI_C4, midiToEngine } from '../../../audio/samples/notes';
import type { Word } from '../../../config/options/declare';
import type { EnvelopeShape, PlayedFont } from '../../../import/font';
import { describeFont, type EngineFont, envelopeOf } from '../../../import/played-font';
import { findFont } from '../../audition';
import type { Built } from '../../driver';
import { type Font, Library } from '../driver/library';
import { ProjectAudio } from '../driver/project/load';
import { DEFAULT_ENVELOPE, DEFAULT_RELEASE, EFFECTS, fontShape } from '../driver/scripts/patch';
import { Envelope } from '../driver/voices/envelope';
import type { FontFacts, FontSlot } from '../fonts/facts';
import { releaseSeconds } from '../fonts/release';
import type { FontInstrument, FontSample, FontSound } from '../rom/font-reader';

const UPDATES_PER_FRAME = 3;
const UPDATES_PER_SECOND = 60 * UPDATES_PER_FRAME;

function shapeOf(shape: Shape, release: number): EnvelopeShape {
  const envelope = new Envelope(shape, UPDATES_PER_FRAME);
  const next = () => {
    const level = envelope.update();
    return envelope.done ? undefined : level;
  };
  return envelopeOf(next, UPDATES_PER_SECOND, releaseSeconds(release));
}

/** The compiler writes the headers in the order of the XML's samples, and only the used ones are read back. */
function sampleNames(font: Font, facts: FontFacts): Map<FontSample, string> {
  const names = new Map<FontSample, string>();
  const name = (sounds: (FontSound | undefined)[], { samples, name }: FontSlot) => {
    const headers = [...new Set(sounds.flatMap((sound) => sound?.sample ?? []))];
    const order = (sample: string) => facts.samples.findIndex((each) => each.name === sample);
    const sorted = [...new Set(samples)].sort((a, b) => order(a) - order(b));
    headers.sort((a, b) => a.offset - b.offset).forEach((header, i) => names.set(header, sorted[i] ?? name));
  };
  for (const slot of facts.instruments) {
    const { low, mid, high } = font.instruments[slot.id] ?? {};
    name([low, mid, high], slot);
  }
  for (const slot of facts.drums) name([font.drums[slot.id]?.sound], slot);
  for (const slot of facts.effects) name([font.effects[slot.id]], slot);
  return names;
}

/** A built font with its facts and the names of its samples. */
export function openFont(built: Built, word: Word) {
  const facts = findFont(
    word,
    built.assets.fonts.map((asset) => asset.facts),
  );
  const audio = new ProjectAudio(built);
  const font = new Library(audio).font(facts.index) as Font;
  return { facts, audio, font, names: sampleNames(font, facts) };
}

/** Effects become one more instrument, with a key for each, since sequences select them as a program. */
export function playedFont(built: Built, word: Word): PlayedFont {
  const { facts, font, names } = openFont(built, word);
  const soundOf = (sound: FontSound | undefined, semitones = 0) =>
    sound && {
      name: names.get(sound.sample) as string,
      source: font.sourceOf(sound.sample),
      tuning: sound.tuning * 2 ** (semitones / 12),
    };
  const plain = shapeOf(DEFAULT_ENVELOPE, DEFAULT_RELEASE);

  const instruments: EngineFont['instruments'] = facts.instruments.map(({ id, name }) => {
    const { rangeLo, rangeHi, low, mid, high, envelope, release } = font.instruments[id] as FontInstrument;
    const soundFor = (note: number) =>
      soundOf(Math.max(0, note) < rangeLo ? low : note > rangeHi ? high : mid);
    return { name, program: id, soundFor, envelope: shapeOf(fontShape(font, envelope), release) };
  });
  if (facts.effects.length > 0) {
    const soundFor = (note: number) => soundOf(font.effects[note], midiToEngine(MIDI_C4) - note);
    instruments.push({ name: 'Effects', program: EFFECTS, soundFor, envelope: plain });
  }
  const drums = font.drums.flatMap((drum, note) => {
    if (!drum) return [];
    const name = facts.drums.findLast(({ id }) => id === note)?.name ?? `DRUM_${note}`;
    // A release of 0 leaves the envelope to the channel.
    const envelope = drum.release === 0 ? plain : shapeOf(fontShape(font, drum.envelope), drum.release);
    return { name, note, pan: drum.pan, envelope, sound: soundOf(drum.sound) };
  });
  return describeFont({ name: facts.name, path: facts.place.file, instruments, drums });
}
