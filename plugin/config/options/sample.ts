import { DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';

export const SAMPLE = declare({
  description:
    'Adds a recording or a chip wave to a bank, and if asked to a font as an instrument, a drum or an effect.',
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new sample called?',
      description: 'A C identifier. In a font it is written in capitals.',
    },
    from: {
      type: 'string',
      prompt: 'Which file holds the recording? (Leave this empty with --wave.)',
      description: 'A WAV, AIFF, AIFC, FLAC, Ogg or MP3 file. It is copied as it is.',
    },
    wave: {
      type: 'word',
      description:
        'Makes the sound in place of --from: square, square:DUTY in percent, saw, triangle, sine, noise, or cycle:STEPS with hex digits or a list of numbers.',
    },
    adsr: {
      type: 'word',
      description:
        'Its envelope in the font, such as 0.01,0.2,0.6,0.1: the seconds of attack and decay, the sustain level from 0 to 1, and the seconds of release.',
    },
    font: {
      type: 'word',
      prompt: 'Which font gets it? (Leave this empty for none.)',
      description: 'The font that gets it, by name or index.',
    },
    as: {
      type: 'string',
      choices: ['instrument', 'drum', 'effect'],
      description: 'What it is in the font. Default: an instrument, or a drum with --key.',
    },
    bank: {
      type: 'word',
      description: "By name or index. Default: the font's bank, else the one with the highest index.",
    },
    program: {
      type: 'integer',
      minimum: 0,
      maximum: 125,
      description: "The instrument's number. Default: the first free one.",
    },
    key: {
      type: 'word',
      description: "The drum's MIDI key, from 21 (A0) to 84 (C6). Default: the first free one.",
    },
    rootNote: {
      type: 'word',
      description:
        'The note that it sounds, such as F#3 or 54. Default: what the file says, checked against its measured pitch. A --wave is made at this note, or at C4.',
    },
    rate: {
      type: 'number',
      minimum: 1000,
      maximum: 192000,
      description: 'Resample to this rate, in Hz, when building.',
    },
    loopStart: {
      type: 'word',
      description: "The start of a loop that replaces the file's own: a frame (4410) or a time (0.1s).",
    },
    loopEnd: {
      type: 'word',
      description: "The frame or time after the loop's last. Default: the end of the file.",
    },
    crossfade: {
      type: 'word',
      description: 'Smooth the seam of the loop over this many frames (512), or this time (0.02s).',
    },
    half: { type: 'boolean', description: 'Use 5-byte frames in place of 9: smaller, and noisier.' },
    ...DIRECTORY,
  },
});

export type SampleOptions = ValuesOf<typeof SAMPLE>;
