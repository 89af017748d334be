import { z } from 'zod';

const bytes = (description: string) => z.int().min(0).max(0x7fffffff).optional().describe(description);

const caches = (what: string) =>
  z
    .strictObject({
      temporary: bytes(`The bytes for ${what} marked CACHE_LOAD_TEMPORARY, in every spec.`),
      persistent: bytes(`The bytes for ${what} marked CACHE_LOAD_PERSISTENT, in every spec.`),
    })
    .optional()
    .describe(`The caches for ${what}.`);

export const budgetSchema = z
  .strictObject({
    source: z
      .string()
      .regex(/^(?![/\\]|\w:)[^"*?{}\r\n]+$/, "expected a plain path, relative to the decomp's root")
      .optional()
      .describe(
        'The C file that defines gAudioSpecs. Default: session_config.c in src/audio/game or src/audio.',
      ),
    sequences: caches('sequences'),
    fonts: caches('fonts'),
    permanent: bytes('The bytes for all that is marked CACHE_LOAD_PERMANENT, together.'),
    heap: bytes('The size of gAudioHeap, from which the caches, the pool and the sample buffers all come.'),
  })
  .describe("The engine's memory for songs and fonts. Default: what the game's audio specs give.");

export type BudgetSettings = z.infer<typeof budgetSchema>;
