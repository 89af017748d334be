import type { Range } from '../../../support/json/reader';

/** What "stop" in an envelope builds to: a delay of 0, or HackerSM64's command, which frees 0 to be a delay. */
export type EnvelopeStop = 'zero' | 'disable';

export const ENVELOPE_COMMANDS = { hang: 0xffff, goto: 0xfffe, restart: 0xfffd };

export const ENVELOPE_RULES: Record<EnvelopeStop, { stop: number; delay: Range; level: Range }> = {
  zero: { stop: 0, delay: [1, 0xfffc], level: [0, 0xffff] },
  disable: { stop: 0xfffc, delay: [0, 0x7fff], level: [0, 0x7fff] },
};

export const RANGES = { releaseRate: [0, 255], pan: [0, 128], note: [0, 127] } as const;

/** Instrument 127 stands for the drums, and higher ones for the synthetic waves. */
export const MOST_SLOTS = 127;
export const MOST_DRUMS = 255;

/** The key in `instruments` that holds the drums. */
export const DRUMS_KEY = 'percussion';

/** A sample of this rate has a tuning of 1. */
export const OUTPUT_RATE = 32000;

export const DATE = /^\d{4}-\d{2}-\d{2}$/;
