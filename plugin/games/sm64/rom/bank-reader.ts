/* Follows the pointers of a linked bank to its samples. */
import { codebookProblem } from '../../../audio/samples/codec/codebook';
import type { CompressedSample } from '../../../audio/samples/model';
import { Fault } from '../../../support/diagnostics';
import { OUTPUT_RATE } from '../banks/format';
import { MOST_VOICES } from './limits';
import { type BankRow, type BankTables, partOf } from './tables';

const FRAME_SIZE = 9;
const STATE_SAMPLES = 16;
/** For a sample with several tunings, the first of these that lies among them gives its file a rate. */
const ROUND_TUNINGS = [0.5, 1, 1.5, 2.5];

/** Where something starts in a bank's body. */
export type BankPart = { offset: number } & (
  | { kind: 'instrument' | 'drum'; index: number }
  | { kind: 'envelope' | 'list of drums' }
  | { kind: 'header' | 'codebook' | 'loop'; address: number }
);

interface SampleUse extends Pick<CompressedSample, 'book' | 'loop'> {
  /** In its sample bank. */
  address: number;
  size: number;
  tunings: number[];
}

export interface BankContents {
  /** By rising offset. */
  parts: BankPart[];
  samples: SampleUse[];
}

export function readBankContents({ body, whole, instruments, drums }: BankRow): BankContents {
  const refuse = (message: string, at = 0) => new Fault('rom-font-damaged', message, body.place(at));
  if (Math.max(instruments, drums) > MOST_VOICES)
    throw refuse(`the bank counts ${instruments} instruments and ${drums} drums`);
  const parts: BankPart[] = [];
  const samples = new Map<number, SampleUse>();
  const pointerAt = (offset: number) => body.seek(offset).u32();

  function readSample(offset: number): SampleUse {
    const [first, address, loopAt, bookAt] = [0, 4, 8, 12].map((field) => pointerAt(offset + field));
    // From sh on, the size shares the first word with flags.
    const size = body === whole ? first & 0xffffff : pointerAt(offset + 16);
    const [order, predictors] = [pointerAt(bookAt), body.u32()];
    const fits = 16 * order * predictors <= body.remaining;
    const book = { order, predictors, coefficients: body.s16Array(fits ? 8 * order * predictors : 0) };
    const problem = codebookProblem(book);
    if (problem) throw refuse(problem, bookAt);
    const [start, end, count] = [pointerAt(loopAt), body.u32(), body.u32()];
    const loop = count === 0 ? undefined : { start, end, count, state: body.skip(4).s16Array(STATE_SAMPLES) };
    parts.push(
      { kind: 'header', offset, address },
      { kind: 'codebook', offset: bookAt, address },
      { kind: 'loop', offset: loopAt, address },
    );
    return { address, size, book, loop, tunings: [] };
  }

  function readSound(offset: number): void {
    const [header, tuning] = [pointerAt(offset), body.f32()];
    if (header === 0) return;
    const sample = samples.get(header) ?? readSample(header);
    samples.set(header, sample);
    sample.tunings.push(tuning);
  }

  for (let index = 0; index < instruments; index++) {
    const offset = pointerAt(4 + 4 * index);
    if (offset === 0) continue;
    parts.push({ kind: 'instrument', index, offset }, { kind: 'envelope', offset: pointerAt(offset + 4) });
    for (const field of [8, 16, 24]) readSound(offset + field);
  }
  if (drums > 0) parts.push({ kind: 'list of drums', offset: pointerAt(0) });
  for (let index = 0; index < drums; index++) {
    const offset = pointerAt(pointerAt(0) + 4 * index);
    if (offset === 0) continue;
    parts.push({ kind: 'drum', index, offset }, { kind: 'envelope', offset: pointerAt(offset + 12) });
    readSound(offset + 4);
  }
  return { parts: parts.sort((a, b) => a.offset - b.offset), samples: [...samples.values()] };
}

export interface RomSample {
  sample: CompressedSample;
  /** Whether the banks take their tuning from its rate, because they all have the same. */
  hasOneTuning: boolean;
}

function rateOf(tunings: number[]): number {
  const playable = [...new Set(tunings)].filter((tuning) => tuning > 0 && tuning < Infinity);
  if (playable.length === 0) return OUTPUT_RATE;
  const low = playable.reduce((a, b) => Math.min(a, b));
  const high = playable.reduce((a, b) => Math.max(a, b));
  return OUTPUT_RATE * (ROUND_TUNINGS.find((tuning) => low <= tuning && tuning <= high) ?? (low + high) / 2);
}

/** Every sample that a bank uses, in the order in which `assets.json` counts them. */
export function readSamples({ banks, sampleBanks }: BankTables): RomSample[] {
  const used = sampleBanks.map(() => new Map<number, SampleUse>());
  for (const bank of banks) {
    for (const use of readBankContents(bank).samples) {
      const known = used[bank.sampleBank].get(use.address);
      if (known) known.tunings.push(...use.tunings);
      else used[bank.sampleBank].set(use.address, use);
    }
  }
  return used.flatMap((uses, index) =>
    [...uses.values()]
      .sort((a, b) => a.address - b.address)
      .map(({ address, size, book, loop, tunings }) => {
        const frames = partOf(sampleBanks[index], { offset: address, size }, 'a sample').file.bytes;
        const sample = { frames, frameSize: FRAME_SIZE, book, loop, rate: rateOf(tunings) } as const;
        return { sample, hasOneTuning: new Set(tunings).size === 1 };
      }),
  );
}
