import type { Source } from '../audio/synth/source';
import type { EnvelopeShape, PlayedRecording } from './font';

/** How far an envelope is followed. One that goes round in circles never comes to rest. */
const LONGEST_ENVELOPE_SECONDS = 20;

/**
 * Describes an envelope by running an engine's own code. `next` gives the amplitude after each update, and
 * nothing once the note has ended.
 */
export function envelopeOf(
  next: () => number | undefined,
  updatesPerSecond: number,
  release: number,
): EnvelopeShape {
  const points: EnvelopeShape['points'] = [];
  while (points.length < LONGEST_ENVELOPE_SECONDS * updatesPerSecond) {
    const level = next();
    if (level === undefined) return { points, ends: true, release };
    points.push({ seconds: 1 / updatesPerSecond, level });
  }
  return { points, ends: false, release };
}

/** What a voice plays from a source, up to where it can get. */
export function recordingOf(name: string, source: Source, rate: number): PlayedRecording {
  const { end, loopStart, released } = source;
  const samples = source.samples(false).subarray(0, Math.max(end, released?.end ?? 0));
  const loop = loopStart === undefined ? undefined : { start: loopStart, end, whileHeld: !!released };
  return { name, rate, samples, loop };
}
