import type { BuiltSequence } from './built-audio';
import { Digest } from './digest';
import type { Sequence } from './scripts/sequence';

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
  private readonly sequenceNumbers = new Map<BuiltSequence['path'], number>();

  /** Takes the state after a tick, and returns the earlier moment that it repeats. */
  visit(sequence: Sequence, now: Moment): Moment | undefined {
    const digest = new Digest();
    const channels = sequence.channels.filter((channel) => channel.running);
    digest.add(this.numberOf(sequence.built));
    sequence.describeFlow(digest);
    for (const channel of channels) {
      digest.add(-1 - channel.index);
      channel.describeFlow(digest);
      for (const layer of channel.layers) if (layer?.running) layer.describeFlow(digest);
    }
    const flow = digest.value;

    // A script may count its laps in a port or in its own bytes, and then it has not yet repeated.
    digest.add(sequence.memory.checksum);
    for (const script of [sequence, ...channels]) {
      digest.add(script.value);
      digest.addBytes(script.ports);
    }
    for (const channel of channels) digest.add(channel.pointer);

    const same = this.byFlowAndData.get(digest.value);
    if (same?.randomUses === now.randomUses) return same;
    // With chance at work the data need never repeat, so the flow must do, if it has played something.
    const similar = this.byFlow.get(flow);
    if (similar && similar.randomUses < now.randomUses && similar.notes < now.notes) return similar;
    this.byFlowAndData.set(digest.value, now);
    this.byFlow.set(flow, now);
    return undefined;
  }

  private numberOf({ path }: BuiltSequence): number {
    if (!this.sequenceNumbers.has(path)) this.sequenceNumbers.set(path, this.sequenceNumbers.size);
    return this.sequenceNumbers.get(path) ?? 0;
  }
}
