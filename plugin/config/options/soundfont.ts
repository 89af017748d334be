import { CACHE_POLICIES, DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';

export const SOUNDFONT = declare({
  description:
    'Adds a font: a small synthesised one, or one imported from an SF2 file or a folder of recordings.',
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new font called?',
      description: "A C identifier, for the font's symbols, its file and its header.",
    },
    from: { type: 'string', description: 'An SF2 file, or a folder of recordings.' },
    presets: {
      type: 'list',
      description:
        "What to take from the SF2, with commas between: a program (48), bank:program (128:0) or a preset's name.",
    },
    drums: {
      type: 'list',
      description: "The MIDI keys to take from the SF2's drum kit, as in 36,38,42-46. Default: all.",
    },
    song: {
      type: 'string',
      description: 'A MIDI file. The instruments and drums that it plays are taken from the SF2.',
    },
    bank: {
      type: 'word',
      description: 'An existing bank for its samples, by name or index. Default: a new one, NAMEBank.',
    },
    cachePolicy: {
      type: 'string',
      choices: CACHE_POLICIES,
      description: "Default: CACHE_LOAD_TEMPORARY, as for the games' music.",
    },
    ...DIRECTORY,
  },
});

export type SoundfontOptions = ValuesOf<typeof SOUNDFONT>;
