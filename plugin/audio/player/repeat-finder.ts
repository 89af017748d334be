import { Digest } from './digest';
import type { Performance } from './player';

/** A point in a performance. */
export interface Moment {
  update: number;
  /** How many notes and random numbers there have been up to and including its tick. */
  notes: number;
  randomUses: number;
}

/**
 * Finds a loop by waiting for all scripts to be where they have been before. That holds for any way of
 * looping: a jump in the sequence, channels or layers that loop on their own, or a `runseq`.
 */
export class RepeatFinder {
  private readonly byFlow = new Map<number, Moment>();
  private readonly byFlowAndData = new Map<number, Moment>();

  /** Takes the state after a tick, and returns the earlier moment that it repeats. */
  visit(performance: Performance, now: Moment): Moment | undefined {
    const digest = new Digest();
    performance.describeFlow(digest);
    const flow = digest.value;
    // A script may count its laps in a port or in its own bytes, and then it has not yet repeated.
    performance.describeData(digest);

    const same = this.byFlowAndData.get(digest.value);
    if (same?.randomUses === now.randomUses) return same;
    // With chance at work the data need never repeat, so the flow must do, if it has played something.
    const similar = this.byFlow.get(flow);
    if (similar && similar.randomUses < now.randomUses && similar.notes < now.notes) return similar;
    this.byFlowAndData.set(digest.value, now);
    this.byFlow.set(flow, now);
    return undefined;
  }
}
