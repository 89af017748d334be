import { declare, type ValuesOf } from './declare';

export const CONVERSION = {
  codec: {
    type: 'string',
    choices: ['pcm16', 'vadpcm', 'vadpcm-half'],
    description: 'Default: vadpcm for .aifc, vadpcm-half for .half.aifc, else pcm16.',
  },
  encoder: {
    type: 'string',
    choices: ['original', 'best'],
    description: 'The VADPCM encoder for this file: best has less noise at the same size.',
  },
  rate: {
    type: 'number',
    value: 'HZ',
    minimum: 1000,
    maximum: 192000,
    description: 'Resample this file to this rate, in Hz.',
  },
  matching: {
    type: 'boolean',
    description: 'Decode this file so that the result encodes back to the same frames.',
  },
} as const;

export const INPUT = { type: 'string', description: 'A recording to convert.' } as const;
export const OUTPUT = { type: 'string', description: 'The .wav, .aiff or .aifc file to write.' } as const;

export const CONVERT = declare({
  description: 'Converts one recording among WAV, AIFF and AIFC.',
  options: {
    input: { ...INPUT, required: true, positional: true },
    output: { ...OUTPUT, required: true, positional: true },
    ...CONVERSION,
    force: { type: 'boolean', description: 'Replace the output if it exists.' },
  },
});

export type ConvertOptions = ValuesOf<typeof CONVERT>;
