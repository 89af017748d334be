import { GAME_NAMES } from '../games/names';
import { z } from 'zod';
import { budgetSchema } from './budget-schema';
import { extractSchema } from './extract-schema';
import { sampleRule } from './sample-schema';
import { songRule } from './song-schema';

const versionName = z
  .string()
  .regex(/^\w[\w.-]*$/, 'a version name is made of letters, digits, ".", "_" and "-"');

/** Generated headers and Nx's globs quote these paths, so they hold nothing that either would act on. */
const path = (description: string) =>
  z
    .string()
    .regex(/^(?![/\\]|\w:)[^"*?{}\r\n]+$/, "expected a plain path, relative to the decomp's root")
    .describe(description);

const defines = z
  .record(
    z.string().regex(/^[A-Za-z_]\w*$/, 'a macro name must be a C identifier'),
    z.union([z.string().regex(/^[^\r\n]*$/, 'a macro is one line'), z.number(), z.boolean(), z.null()], {
      error: 'expected text, a number, true, false or null',
    }),
  )
  .describe("Preprocessor macros, beside the version's own. null removes one.");

const limit = (description: string) => z.int().min(1).max(0xffff).optional().describe(description);

export const configSchema = z
  .strictObject({
    game: z.enum(GAME_NAMES).describe('The game whose sequence dialect and Makefile defaults apply.'),
    version: versionName.optional().describe('The version that is built when -c names none.'),
    name: z
      .string()
      .regex(/^[\w@][\w@/.-]*$/, 'expected an Nx project name')
      .optional()
      .describe('The name of the Nx project. Default: audio.'),
    samples: z.array(sampleRule).nullish().describe('How recordings are encoded. Later rules win.'),
    songs: z.array(songRule).nullish().describe('How song files are built. Later rules win.'),
    defines: defines.optional(),
    versions: z
      .record(
        versionName,
        z.strictObject({
          like: versionName.optional().describe('The version of the game whose macros this one starts with.'),
          defines: defines.optional(),
        }),
      )
      .optional()
      .describe("A fork's own versions, and macros for a single version."),
    paths: z
      .strictObject({
        assets: path('Committed sources. Default: assets/audio.').optional(),
        extracted: path('Default: extracted/$(VERSION).').optional(),
        build: path('What $(BUILD_DIR) stands for. Default: build/$(VERSION).').optional(),
        baserom: path('Default: baseroms/$(VERSION).').optional(),
        xml: path('Names for extraction. Default: assets/xml/audio.').optional(),
        sequenceTable: path('Default: include/tables/sequence_table.h.').optional(),
        spec: path('The linker spec. Default: spec/spec.').optional(),
      })
      .optional()
      .describe("Folders and files, relative to the decomp's root. $(VERSION) is expanded."),
    includeDirs: z
      .array(path('A folder.'))
      .optional()
      .describe('Where #include looks. Default: include, include/audio, include/tables/sfx.'),
    matching: z.boolean().optional().describe('Keep the quirks that reproduce retail bytes. Default: true.'),
    baseNotes: z
      .enum(['standard', 'mirrored'])
      .optional()
      .describe('"mirrored" is for forks from before March 2026, which reflect base notes about C4.'),
    smplNotes: z
      .enum(['read', 'ignored'])
      .optional()
      .describe(
        '"ignored" is for forks from before February 2026, whose tools take no root note from the smpl chunk of a WAV.',
      ),
    fineTuning: z
      .enum(['applied', 'ignored'])
      .optional()
      .describe(
        '"ignored" is for forks from before February 2026, whose tools ignore the fine tuning that a recording states.',
      ),
    abi: z
      .enum(['o32', 'n32', 'eabi'])
      .optional()
      .describe('The ABI that the objects are marked with, which the linker compares. Default: o32.'),
    endian: z
      .enum(['big', 'little'])
      .optional()
      .describe('For the PC ports of sm64: the byte order of the tables. Default: big.'),
    pointerBits: z
      .literal([32, 64])
      .optional()
      .describe('For the PC ports of sm64: the width of a pointer in the tables. Default: 32.'),
    envelopeStop: z
      .enum(['zero', 'disable'])
      .optional()
      .describe(
        'For sm64: what "stop" in an envelope builds to. HackerSM64 has "disable". Default: what the checkout\'s engine expects.',
      ),
    limits: z
      .strictObject({
        fonts: limit('Default: 48.'),
        banks: limit('Default: 48.'),
        sequences: limit('Default: 128.'),
        permanent: limit('Entries of the permanent cache. Default: 32.'),
      })
      .optional()
      .describe("The sizes of the engine's tables, for a fork that has raised them."),
    budgets: budgetSchema.optional(),
    extract: extractSchema.optional(),
    allow: z
      .array(z.string())
      .nullish()
      .describe('Codes of errors to build anyway, to the bytes of the original tools, with a warning.'),
    silence: z.array(z.string()).nullish().describe('Codes of warnings and notes not to show.'),
  })
  .meta({ title: 'audio.yml', description: 'The configuration of nx-n64-audio.' });

/** `audio.yml` as written, once it is known to be valid. */
export type Config = z.infer<typeof configSchema>;
