export interface Loop {
  start: number;
  /** The first sample after the loop. */
  end: number;
}

export const LOOP_FOR_EVER = 0xffffffff;

/** Each turn of a loop costs the console a DMA and a restart of the decoder, so short ones are repeated. */
export const MIN_LOOP_SAMPLES = 800;

/** Why this loop cannot be encoded, if it cannot. */
export function loopProblem({ start, end }: Loop, sampleCount: number): string | undefined {
  const name = `the loop from sample ${start} to ${end}`;
  if (start === end) return `${name} is empty`;
  if (start > end) return `${name} ends before it starts`;
  if (start < 0) return `${name} starts before the recording`;
  if (end > sampleCount) return `${name} ends past the recording's ${sampleCount} samples`;
  return undefined;
}

/** Repeats the body of a short loop until it is long enough. What follows the loop moves along. */
export function lengthenLoop(pcm: Int16Array, { start, end }: Loop): { pcm: Int16Array; loop: Loop } {
  const period = end - start;
  const added = (Math.ceil(MIN_LOOP_SAMPLES / period) - 1) * period;
  if (added === 0) return { pcm, loop: { start, end } };

  const longer = new Int16Array(pcm.length + added);
  longer.set(pcm.subarray(0, end));
  for (let at = end; at < end + added; at += period) longer.copyWithin(at, start, end);
  longer.set(pcm.subarray(end), end + added);
  return { pcm: longer, loop: { start, end: end + added } };
}
