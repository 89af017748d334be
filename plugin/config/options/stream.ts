import { DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';
import { PLACEMENT } from './sequence';

export const STREAM = declare({
  description:
    'Adds recorded music: a sample for each channel, with the bank, font and sequence that play them in step.',
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new song called?',
      description:
        "The sequence's name, a C identifier. The bank and the font get it with Bank and Font after it.",
    },
    from: {
      type: 'string',
      required: true,
      prompt: 'Which file holds the music?',
      description: 'A WAV, AIFF, AIFC, FLAC, Ogg or MP3 file.',
    },
    ...PLACEMENT,
    loop: {
      type: 'boolean',
      default: true,
      description: 'Repeat for ever. With --no-loop the song plays once and its sequence ends.',
    },
    loopStart: {
      type: 'word',
      description:
        "Where the loop starts: a frame of the file (529200), or a time (12.5s, 1:23.5). Default: the file's loop, else its start.",
    },
    loopEnd: {
      type: 'word',
      description: "The frame or time after the loop's last. Default: the file's loop, else its end.",
    },
    crossfade: {
      type: 'word',
      description: 'Smooth the seam of the loop over this many frames (512), or this time (0.02s).',
    },
    rate: {
      type: 'integer',
      minimum: 4000,
      maximum: 48000,
      description: "In Hz. Default: the file's, but no more than the 32000 that the console puts out.",
    },
    volume: {
      type: 'integer',
      default: 100,
      minimum: 0,
      maximum: 127,
      description: "The sequence's volume. The level goes with its square.",
    },
    muteScale: {
      type: 'integer',
      default: 50,
      minimum: 0,
      maximum: 127,
      description: 'The share of that volume, out of 127, that is left while the game is paused.',
    },
    mono: {
      type: 'boolean',
      description: 'Average the channels into one, which takes one voice and less ROM.',
    },
    half: { type: 'boolean', description: 'Use 5-byte frames in place of 9: smaller, and noisier.' },
    ...DIRECTORY,
  },
});

export type StreamOptions = ValuesOf<typeof STREAM>;
