import { z } from 'zod';

const word = z.union([z.string().min(1), z.int().min(0)], { error: 'expected a name or a number' });
const choices = z.record(z.string().min(1), word);

export const songRule = z.strictObject({
  match: z.string().min(1).describe('A glob of song files, below sequences/.'),
  name: z
    .string()
    .regex(/^[A-Za-z_]\w*$/, 'expected a C identifier')
    .optional()
    .describe("The sequence's symbol. Default: that of the sequence it replaces, else the file's name."),
  font: word
    .optional()
    .describe('The font that plays it, by name or index. Default: that of the sequence it replaces.'),
  programs: choices
    .optional()
    .describe('The instruments for programs, which count from 0, or for names, as in { 0: KEYS }.'),
  drums: choices.optional().describe('The drums for keys, as in { 36: KICK }.'),
  loop: z.boolean().optional().describe('Whether the song repeats. Default: only if it marks a loop.'),
  volume: z
    .int()
    .min(0)
    .max(127)
    .optional()
    .describe('The volume of the whole song. Default: one that fits its loudest chord.'),
  spill: z
    .boolean()
    .optional()
    .describe('Lets a channel with more than four notes at once use channels that have none.'),
  thin: z.boolean().optional().describe('Gives up as little detail as it takes to fit the song in memory.'),
  fontChecksum: z
    .string()
    .optional()
    .describe('Written by the generator, so that a build can warn when a song changes its own instruments.'),
});
