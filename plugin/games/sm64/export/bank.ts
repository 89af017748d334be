import type { Word } from '../../../config/options/declare';
import type { EnvelopeShape, PlayedFont } from '../../../import/font';
import { describeFont, envelopeOf } from '../../../import/played-font';
import { findFont } from '../../audition';
import type { Built } from '../../driver';
import type { Contour, PlayableBank, Sound } from '../driver/bank-reader';
import { Sm64Library } from '../driver/library';
import { ProjectAudio } from '../driver/project/load';
import { DEFAULT_RELEASE } from '../driver/scripts/channel';
import { DEFAULT_ENVELOPE, Envelope } from '../driver/voices/envelope';
import { FALL_PER_RATE } from '../driver/voices/pool';

const UPDATES_PER_SECOND = 240;
const FULL_LEVEL = 32767;
/** A fade is straight in the level, whose square is the amplitude. So it is all but over after this share. */
const HEARD_OF_FADE = 0.75;

function shapeOf({ envelope: shape, release }: Contour, isFork: boolean): EnvelopeShape {
  const envelope = new Envelope(shape, 0, isFork);
  const next = () => {
    const level = envelope.update();
    return envelope.done ? undefined : (level / FULL_LEVEL) ** 2;
  };
  const fade = FULL_LEVEL / (release * FALL_PER_RATE * UPDATES_PER_SECOND);
  return envelopeOf(next, UPDATES_PER_SECOND, HEARD_OF_FADE * fade);
}

/** The built bank gives the sounds, and its JSON their names. Drums have none, so they go by their samples'. */
export function playedBank(built: Built, word: Word): PlayedFont {
  const audio = new ProjectAudio(built);
  const library = new Sm64Library(audio);
  const { fork } = library.quirks;
  const named = audio.assets.banks.map(({ bank }, index) => ({ name: bank.name, index, bank }));
  const { name, index, bank } = findFont(word, named);
  const playable = library.bank(index) as PlayableBank;
  const withName = (sound: Sound | undefined, sample = '') => sound && { ...sound, name: sample };

  const instruments = playable.instruments.flatMap((instrument, program) => {
    const described = bank.instruments[bank.slots[program] ?? -1];
    if (!instrument || !described) return [];
    const { rangeLo, rangeHi, soundLo, sound, soundHi } = described;
    const soundFor = (key: number) => {
      const note = Math.max(0, key);
      return withName(
        instrument.soundFor(note),
        (note < rangeLo ? soundLo : note > rangeHi ? soundHi : sound)?.sample,
      );
    };
    return { name: described.name, program, soundFor, envelope: shapeOf(instrument, fork) };
  });
  const drums = playable.drums.flatMap((drum, note) => {
    if (!drum) return [];
    const { sample } = bank.drums[note].sound;
    // A release of 0 leaves the envelope to the channel.
    const contour = drum.release === 0 ? { envelope: DEFAULT_ENVELOPE, release: DEFAULT_RELEASE } : drum;
    return {
      name: sample,
      note,
      pan: drum.pan,
      envelope: shapeOf(contour, fork),
      sound: withName(drum.sound, sample),
    };
  });
  return describeFont({ name, path: playable.path, instruments, drums });
}
