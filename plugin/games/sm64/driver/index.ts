import type { Word } from '../../../config/options/declare';
import { audition, type NamedFont } from '../../audition';
import type { Driver, Piece } from '../../driver';
import type { Bank } from '../banks/model';
import { Sm64Library } from './library';
import { VARIATION_PORT } from './performance';
import { findSong, VARIATION } from './project/find-song';
import { ProjectAudio } from './project/load';
import { soundEffectWrites } from './project/sound-effect';
import { WAVE_NAMES } from './voices/waves';

const SOUND_PLAYER = 0;

/** An instrument goes by its own name or its sample's. Drums have no names, so they go by their samples', or all as `percussion`. */
function namedFont({ name, slots, instruments, drums }: Bank, index: number): NamedFont {
  return {
    name,
    index,
    instruments: slots.flatMap((slot, id) =>
      slot === null ? [] : { id, name: instruments[slot].name, macro: instruments[slot].sound.sample },
    ),
    drums: drums.map(({ sound }, id) => ({ id, name: 'percussion', macro: sound.sample })),
    effects: [],
  };
}

export const driver: Driver = {
  exporter: () => (require('../export') as typeof import('../export')).exporter,
  open(built) {
    const audio = new ProjectAudio(built);
    const player = new Sm64Library(audio);
    const sequence = (word: Word | undefined): Piece => {
      const { song, varied } = findSong(word, built);
      const piece = { name: song.name, sequence: audio.sequenceOf(song) };
      if (!varied) return piece;
      return { ...piece, name: `${song.name}-variation`, io: [{ port: VARIATION_PORT, value: VARIATION }] };
    };
    const fonts = () => audio.assets.banks.map(({ bank }, index) => namedFont(bank, index));
    return {
      player,
      recordings: built.assets.samples.map(({ source }) => source),
      sequence,
      soundEffect: (id, word) => ({
        ...sequence(word ?? SOUND_PLAYER),
        name: typeof id === 'number' ? `sfx-${id.toString(16)}` : id,
        io: soundEffectWrites(id, built),
      }),
      note: (request) => audition(request, fonts(), WAVE_NAMES, player),
    };
  },
};
