import { z } from 'zod';

const frame = z.int().min(0);

const loop = z.strictObject({
  start: frame.describe('The first frame of the loop, in the source file.'),
  end: frame.optional().describe('The frame after its last. Default: the end of the file.'),
  count: z
    .int()
    .min(1)
    .optional()
    .describe(
      "Stored as it is. Any count repeats until the note ends, but 2 in Majora's Mask until its release.",
    ),
});

export const sampleRule = z.strictObject({
  match: z.string().min(1).describe('A glob of source files, below samples/.'),
  encoder: z.enum(['original', 'best']).optional().describe('"best" has less noise at the same size.'),
  rate: z.number().min(1000).max(192000).optional().describe('Resample to this rate, in Hz.'),
  loop: z
    .union([z.literal(false), loop], { error: 'expected false, or a start with an optional end and count' })
    .optional()
    .describe("Replaces the file's loop; false removes it."),
  crossfade: frame
    .optional()
    .describe('Smooths the seam of the loop: this many frames at its end fade into those before its start.'),
  rootNote: z
    .union([z.int().min(0).max(127), z.string()], { error: 'expected a MIDI note number or a name like C4' })
    .optional()
    .describe('The note that the recording sounds: a MIDI number, or a name like C4.'),
  fineTune: z
    .int()
    .min(-100)
    .max(100)
    .optional()
    .describe('Plays it this many cents higher, so a recording that is 30 cents sharp needs -30.'),
  gain: z.number().min(-96).max(96).optional().describe('A change of level, in dB.'),
  reencode: z.boolean().optional().describe('Lets the rules change samples that carry their codebook.'),
});
