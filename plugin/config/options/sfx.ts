import { DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';

export const SFX = declare({
  description: "Adds a recording as a sound effect, with an id that the game's C code can play.",
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new sound effect called?',
      description: 'A C identifier. Its id has it in capitals, after the prefix of its bank.',
    },
    from: {
      type: 'string',
      required: true,
      prompt: 'Which file holds the recording?',
      description: 'A WAV, AIFF, AIFC, FLAC, Ogg or MP3 file. It is copied as it is.',
    },
    bank: {
      type: 'word',
      description:
        "The game's bank of sound effects, by name or number. The effects of a bank share a few channels. Default: a bank whose sounds have a place in the world.",
    },
    priority: {
      type: 'integer',
      minimum: 0,
      maximum: 255,
      description:
        "When a bank's channels are all busy, the effects with the highest play. Default: what most of the game's have.",
    },
    volume: {
      type: 'integer',
      default: 100,
      minimum: 1,
      maximum: 127,
      description: 'The level goes with its square.',
    },
    loop: {
      type: 'boolean',
      description:
        "Repeats the file's loop, or else all of it, for as long as the game asks for the sound. Default: it plays once.",
    },
    rate: {
      type: 'integer',
      minimum: 4000,
      maximum: 48000,
      description: "In Hz. Default: the file's, but no more than the 32000 that the console puts out.",
    },
    half: { type: 'boolean', description: 'Use 5-byte frames in place of 9: smaller, and noisier.' },
    ...DIRECTORY,
  },
});

export type SfxOptions = ValuesOf<typeof SFX>;
