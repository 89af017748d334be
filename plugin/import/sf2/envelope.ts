import { MIDI_C4 } from '../../audio/samples/notes';
import type { EnvelopeShape, FontLimits } from '../font';
import type { Voice } from './regions';

/** SoundFont times are for a fall of this many decibels. */
export const FULL_FALL = 100;
/** A note this far down is over, and should give up its voice. */
const INAUDIBLE = 60;
/** A straight line stays within half a decibel of a fall of this many. */
const STEP = 6;
/**
 * A SoundFont release falls in decibels and the engine's in a straight line. They sound about as long when the
 * line ends where the fall has gone this far.
 */
export const RELEASE_FALL = 25;

const amplitude = (decibels: number) => 10 ** (-decibels / 20);

/** A voice's volume envelope at one key, with its peak `decibels` below full. */
export function envelopeOf(voice: Voice, key: number, decibels: number, limits: FontLimits): EnvelopeShape {
  const peak = amplitude(decibels);
  const wait = (seconds: number, level: number) =>
    seconds >= limits.shortestStep / 2 ? [{ seconds, level }] : [];
  const points = [
    ...wait(voice.seconds('delayVolEnv'), 0),
    { seconds: voice.seconds('attackVolEnv'), level: peak },
  ];

  const fall = Math.min(INAUDIBLE, voice.get('sustainVolEnv') / 10);
  if (fall > 0) {
    const byKey = (name: 'keyNumToVolEnvHold' | 'keyNumToVolEnvDecay') => voice.get(name) * (MIDI_C4 - key);
    points.push(...wait(voice.seconds('holdVolEnv', byKey('keyNumToVolEnvHold')), peak));
    const time = (voice.seconds('decayVolEnv', byKey('keyNumToVolEnvDecay')) * fall) / FULL_FALL;
    const steps = Math.max(1, Math.min(Math.ceil(fall / STEP), Math.floor(time / limits.shortestStep)));
    for (let step = 1; step <= steps; step++)
      points.push({ seconds: time / steps, level: peak * amplitude((fall * step) / steps) });
  }
  // The engine's fade is timed from full level, so a quieter note needs a slower one.
  const release = (voice.seconds('releaseVolEnv') * RELEASE_FALL) / FULL_FALL / peak;
  return { points, ends: fall === INAUDIBLE, release };
}
