import { audition } from '../../audition';
import type { Driver } from '../../driver';
import { Library } from './library';
import { findSequence } from './project/find-sequence';
import { ProjectAudio } from './project/load';
import { soundEffectWrites } from './project/sound-effect';
import { WAVE_NAMES } from './waves';

const SOUND_EFFECTS = 0;

export const driver: Driver = {
  exporter: () => (require('../export') as typeof import('../export')).exporter,
  open(built) {
    const { assets } = built;
    const audio = new ProjectAudio(built);
    const player = new Library(audio);
    const sequence = (word: Parameters<typeof findSequence>[0]) => {
      const asset = findSequence(word, assets, audio);
      return { name: asset.facts.name, sequence: audio.sequenceOf(asset) };
    };
    return {
      player,
      recordings: assets.samples.map(({ source }) => source),
      sequence,
      soundEffect: (id, word) => ({
        ...sequence(word ?? SOUND_EFFECTS),
        name: typeof id === 'number' ? `sfx-${id.toString(16)}` : id,
        io: soundEffectWrites(id, built, player.quirks),
      }),
      note: (request) =>
        audition(
          request,
          assets.fonts.map(({ facts }) => facts),
          WAVE_NAMES,
          player,
        ),
    };
  },
};
