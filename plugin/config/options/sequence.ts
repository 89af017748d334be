import { CACHE_POLICIES, DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';

/** Where a new song goes, be it notes or a stream. */
export const PLACEMENT = {
  replace: {
    type: 'word',
    description:
      "Puts it in place of one of the game's songs, given by name, id or number. It takes that song's file name and symbol.",
  },
  fanfare: {
    type: 'boolean',
    description: 'Marks it as a fanfare, which plays once over the music, and gives it the cache for those.',
  },
} as const;

export const SEQUENCE = declare({
  description:
    'Adds a sequence: a short commented tune, an imported song, or the disassembly of a binary sequence.',
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new sequence called?',
      description:
        "A C identifier, for the sequence's symbols and its file. MySong gets the id NA_BGM_MY_SONG.",
    },
    from: {
      type: 'string',
      description: 'A song in MIDI or another notation, an .ootrs or .mmrs archive, or a binary sequence.',
    },
    asSource: {
      type: 'boolean',
      description:
        'Copies the song itself into sequences/, with its options as a rule in audio.yml. Each build then compiles it.',
    },
    ...PLACEMENT,
    font: {
      type: 'list',
      description:
        'The soundfont, by name or index. A binary sequence may have several, with commas between. Default: the font that the song brings, else that of the replaced song, else the newest that has instruments.',
    },
    programs: {
      type: 'strings',
      description:
        "The instruments for a song's programs, which count from 0, or for its own names: 0=KEYS,lead=FLUTE.",
    },
    drums: { type: 'strings', description: "The drums for a song's keys, as in 36=KICK,42=HAT." },
    loop: {
      type: 'boolean',
      description: 'Whether the song repeats. Default: only if it marks a loop.',
    },
    volume: {
      type: 'integer',
      minimum: 0,
      maximum: 127,
      description: 'The volume of the whole song. Default: one that fits its loudest chord.',
    },
    spill: {
      type: 'boolean',
      description: 'Lets a channel with more than four notes at once use channels that have none.',
    },
    thin: {
      type: 'boolean',
      description:
        'Makes a song that is too big fit, by merging near velocities and lengths and thinning dense controllers.',
    },
    cachePolicy: {
      type: 'string',
      choices: CACHE_POLICIES,
      description: "Default: that of the replaced song, else CACHE_LOAD_TEMPORARY, as for the games' music.",
    },
    ...DIRECTORY,
  },
});

export type SequenceOptions = ValuesOf<typeof SEQUENCE>;
