import { CACHE_POLICIES, DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';

export const SEQUENCE = declare({
  description:
    'Adds a sequence: a short commented tune, an imported MIDI file, or the disassembly of a binary sequence.',
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new sequence called?',
      description:
        "A C identifier, for the sequence's symbols and its file. MySong gets the id NA_BGM_MY_SONG.",
    },
    from: { type: 'string', description: 'A MIDI file or a binary sequence, told apart by content.' },
    font: {
      type: 'list',
      description:
        'The soundfont, by name or index. A binary sequence may have several, with commas between. Default: the newest font that has instruments.',
    },
    programs: {
      type: 'strings',
      description: 'MIDI: the instruments for programs, which count from 0, as in 0=KEYS,48=STRINGS.',
    },
    drums: { type: 'strings', description: 'MIDI: the drums for keys, as in 36=KICK,42=HAT.' },
    loop: {
      type: 'boolean',
      description: 'MIDI: whether the song repeats. Default: only if it has loop markers.',
    },
    volume: {
      type: 'integer',
      minimum: 0,
      maximum: 127,
      description: 'MIDI: the volume of the whole song. Default: one that fits its loudest chord.',
    },
    spill: {
      type: 'boolean',
      description: 'MIDI: lets a channel with more than four notes at once use channels that have none.',
    },
    thin: {
      type: 'boolean',
      description:
        'MIDI: makes a song that is too big fit, by merging near velocities and lengths and thinning dense controllers.',
    },
    cachePolicy: {
      type: 'string',
      choices: CACHE_POLICIES,
      description: "Default: CACHE_LOAD_TEMPORARY, as for the games' music.",
    },
    ...DIRECTORY,
  },
});

export type SequenceOptions = ValuesOf<typeof SEQUENCE>;
