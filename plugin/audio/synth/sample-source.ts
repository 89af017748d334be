import { decode } from '../samples/codec/decode';
import { type Encoded, SAMPLES_PER_FRAME } from '../samples/codec/frames';
import { lazy, type Source } from './source';

/** A compressed sample, as a font describes it. */
export interface StoredSample extends Pick<Encoded, 'frameSize' | 'book'> {
  /** In bytes. */
  size: number;
  /** Its bytes, rounded up to whole frames. They are asked for only to make sound. */
  frames(): Uint8Array;
  /** Where it stops or loops, exclusive. */
  end: number;
  loop?: {
    start: number;
    /** The decoded frame that holds `start`. */
    state?: Int16Array;
    /** If the loop lasts only while its note is held, where the sample then ends. */
    releasedEnd?: number;
  };
}

/**
 * The sample as it sounds after a jump to its loop's start. The console takes the frame there from the
 * font and decodes on from that, so a stale loop state is heard as a click. A sound one changes nothing.
 */
function afterJump({ frames, frameSize, book, loop }: StoredSample, first: Int16Array): Int16Array {
  const frame = Math.floor((loop?.start ?? 0) / SAMPLES_PER_FRAME);
  const at = frame * SAMPLES_PER_FRAME;
  const state = loop?.state;
  if (!state || state.every((value, i) => value === first[at + i])) return first;
  const again = first.slice();
  again.set(state, at);
  const rest = frames().subarray((frame + 1) * frameSize);
  again.set(decode({ frames: rest, frameSize, book }, state), at + SAMPLES_PER_FRAME);
  return again;
}

export function sampleSource(sample: StoredSample): Source {
  const { loop, frameSize, book } = sample;
  const length = Math.ceil(sample.size / frameSize) * SAMPLES_PER_FRAME;
  const first = lazy(() => decode({ frames: sample.frames(), frameSize, book }));
  const end = Math.min(sample.end, length);
  if (!loop || loop.start >= end) return { end, samples: first };

  const again = lazy(() => afterJump(sample, first()));
  const samples = (looped: boolean) => (looped ? again() : first());
  const { start, releasedEnd } = loop;
  const released = releasedEnd === undefined ? undefined : { end: Math.min(releasedEnd, length), samples };
  return { end, loopStart: start, released, samples };
}
