import { MIDI_C4 } from '../../audio/samples/notes';
import { type Envelope, EnvelopeCommand, type EnvelopePoint } from '../../games/zelda/fonts/model';
import { releaseSeconds } from '../../games/zelda/fonts/release';
import type { GeneratorName, Voice } from './regions';

const DELAYS_PER_SECOND = 240;
const MOST = 0x7fff;
/** SoundFont times are for a fall of this many decibels. */
const FULL_FALL = 100;
/** A note this far down is over, and should give up its voice. */
const INAUDIBLE = 60;
/** A straight line stays within half a decibel of a fall of this many. */
const STEP = 6;
/** The engine rounds each delay down to its own ticks, of which four delays make three. */
const WHOLE_DELAY = 4;
/**
 * A SoundFont release falls in decibels and the engine's in a straight line. They sound about as long when the
 * line ends where the fall has gone this far.
 */
const RELEASE_FALL = 25;

const amplitude = (decibels: number) => 10 ** (-decibels / 20);

/** The engine squares a point's level. */
function point(seconds: number, level: number): EnvelopePoint {
  const delay = Math.min(MOST, Math.max(1, Math.round(seconds * DELAYS_PER_SECOND)));
  return { delay, arg: Math.round(MOST * Math.sqrt(level)) };
}

function nearestRelease(seconds: number): number {
  const error = (release: number) => Math.abs(Math.log(releaseSeconds(release) / seconds));
  let best = 1;
  for (let release = 2; release <= 255; release++) if (error(release) < error(best)) best = release;
  return best;
}

/** A voice's volume envelope at one key, with its peak `decibels` below full. */
export function envelopeOf(voice: Voice, key: number, decibels: number): Omit<Envelope, 'name'> {
  const seconds = (name: GeneratorName, byKey?: GeneratorName) =>
    2 ** ((voice.get(name) + (byKey ? voice.get(byKey) * (MIDI_C4 - key) : 0)) / 1200);
  const peak = amplitude(decibels);
  const wait = (time: number, level: number) => (time * DELAYS_PER_SECOND >= 2 ? [point(time, level)] : []);
  const points = [...wait(seconds('delayVolEnv'), 0), point(seconds('attackVolEnv'), peak)];

  const fall = Math.min(INAUDIBLE, voice.get('sustainVolEnv') / 10);
  if (fall > 0) {
    points.push(...wait(seconds('holdVolEnv', 'keyNumToVolEnvHold'), peak));
    const time = (seconds('decayVolEnv', 'keyNumToVolEnvDecay') * fall) / FULL_FALL;
    const steps = Math.max(
      1,
      Math.min(Math.ceil(fall / STEP), Math.floor((time * DELAYS_PER_SECOND) / WHOLE_DELAY)),
    );
    for (let step = 1; step <= steps; step++)
      points.push(point(time / steps, peak * amplitude((fall * step) / steps)));
    if (fall === INAUDIBLE) points.push({ delay: EnvelopeCommand.disable, arg: 0 });
  }
  // The engine's fade is timed from full level, so a quieter note needs a slower one.
  return { points, release: nearestRelease((seconds('releaseVolEnv') * RELEASE_FALL) / FULL_FALL / peak) };
}
