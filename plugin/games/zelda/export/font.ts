import type { EnvelopeShape as Shape } from '../../../audio/player/envelope-shape';
import { engineToMidi, MIDI_C4 } from '../../../audio/samples/notes';
import type { Word } from '../../../config/options/declare';
import type {
  EnvelopeShape,
  FontDrum,
  FontInstrument,
  PlayedFont,
  PlayedRecording,
} from '../../../import/font';
import { envelopeOf, recordingOf } from '../../../import/played-font';
import type { Built } from '../../driver';
import { type Font, Library } from '../driver/library';
import { findFont } from '../driver/project/audition';
import { ProjectAudio } from '../driver/project/load';
import { DEFAULT_ENVELOPE, DEFAULT_RELEASE, EFFECTS, fontShape } from '../driver/scripts/patch';
import { Envelope } from '../driver/voices/envelope';
import type { FontFacts, FontSlot } from '../fonts/facts';
import { releaseSeconds } from '../fonts/release';
import { OUTPUT_RATE } from '../fonts/tuning';
import type { FontSample, FontSound } from '../rom/font-reader';

const UPDATES_PER_FRAME = 3;
const UPDATES_PER_SECOND = 60 * UPDATES_PER_FRAME;
/** The MIDI key of the first drum or effect. */
const FIRST_KEY = engineToMidi(0);
const LAST_KEY = 127;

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
  const recordings = new Map<FontSample, PlayedRecording>();
  /** `sound` on the keys from `low` to `high`, of which `atTuning` plays it at the speed of its tuning. */
  const zone = (sound: FontSound | undefined, low: number, high: number, atTuning: number) => {
    if (!sound || !(sound.tuning > 0 && sound.tuning < Infinity) || low > Math.min(high, LAST_KEY)) return [];
    const { sample, tuning } = sound;
    const recording =
      recordings.get(sample) ?? recordingOf(names.get(sample) as string, font.sourceOf(sample), OUTPUT_RATE);
    recordings.set(sample, recording);
    return [
      {
        recording: recording.name,
        root: atTuning - 12 * Math.log2(tuning),
        low,
        high: Math.min(high, LAST_KEY),
      },
    ];
  };
  const plain = shapeOf(DEFAULT_ENVELOPE, DEFAULT_RELEASE);

  const instruments = facts.instruments.flatMap(({ id, name }): FontInstrument | [] => {
    const instrument = font.instruments[id];
    if (!instrument) return [];
    const { rangeLo, rangeHi, low, mid, high, envelope, release } = instrument;
    const from = rangeLo > 0 ? FIRST_KEY + rangeLo : 0;
    const to = Math.max(FIRST_KEY + rangeHi, from - 1);
    const zones = [
      ...zone(low, 0, from - 1, MIDI_C4),
      ...zone(mid, from, to, MIDI_C4),
      ...zone(high, to + 1, LAST_KEY, MIDI_C4),
    ];
    return { name, program: id, zones, envelope: shapeOf(fontShape(font, envelope), release) };
  });
  const effects = font.effects.flatMap((sound, i) =>
    zone(sound, FIRST_KEY + i, FIRST_KEY + i, FIRST_KEY + i),
  );
  if (effects.length > 0)
    instruments.push({ name: 'Effects', program: EFFECTS, zones: effects, envelope: plain });

  const drums = font.drums.flatMap((drum, id): FontDrum[] => {
    if (!drum) return [];
    const key = FIRST_KEY + id;
    const name = facts.drums.findLast((slot) => slot.id === id)?.name ?? `DRUM_${id}`;
    // A release of 0 leaves the envelope to the channel.
    const envelope = drum.release === 0 ? plain : shapeOf(fontShape(font, drum.envelope), drum.release);
    const pan = Math.min(1, (drum.pan - 64) / (drum.pan < 64 ? 64 : 63));
    return zone(drum.sound, key, key, key).map((each) => ({ ...each, name, envelope, pan }));
  });
  const { name, place } = facts;
  return { name, path: place.file, recordings: [...recordings.values()], instruments, drums };
}
