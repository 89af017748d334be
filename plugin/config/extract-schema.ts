import { z } from 'zod';

const index = z.int().min(0);
const address = z.int().min(0).max(0xffffffff);

const sequenceTable = z.strictObject({
  sequence: index.describe('The index of the sequence that holds the table.'),
  offset: index.max(0xffff).describe('Where the table starts in the sequence.'),
  count: index.max(0x8000).describe('How many addresses it holds.'),
  addend: index.max(0xffff).optional().describe('How far past the start of its target each address points.'),
  section: z
    .enum(['sequence', 'channel', 'layer', 'array', 'table'])
    .describe('What the addresses point at.'),
});

export const extractSchema = z.strictObject({
  romVersion: z
    .string()
    .regex(/^\w[\w.+-]*$/)
    .optional()
    .describe(
      "The folder of baseroms/ that describes the ROM. Majora's Mask uses n64-us for n64-jp-1.1 too.",
    ),
  addresses: z
    .strictObject({
      fileTable: address.optional().describe('The ROM offset of the file table.'),
      code: address.optional().describe('The address at which the code segment loads.'),
      gSoundFontTable: address.optional(),
      gSequenceFontTable: address.optional(),
      gSequenceTable: address.optional(),
      gSampleBankTable: address.optional(),
    })
    .optional()
    .describe("Positions that differ from those in the version's config.yml and segments.csv."),
  handwritten: z
    .array(index)
    .optional()
    .describe('The sequences not to extract, because the repo holds their sources.'),
  fontBanks: z
    .array(z.strictObject({ font: index, bank: index }))
    .optional()
    .describe('Soundfonts whose samples lie in another bank than the one that their table entry names.'),
  bufferBug: z
    .array(index)
    .optional()
    .describe("The samplebanks that end in stale bytes from the original packer's buffer."),
  sequenceTables: z
    .array(sequenceTable)
    .optional()
    .describe('Tables of addresses inside sequences, whose length the code does not tell.'),
  allowMismatch: z
    .boolean()
    .optional()
    .describe('Makes an asset that does not build back to the same bytes a warning instead of an error.'),
});

export type ExtractSettings = z.infer<typeof extractSchema>;
