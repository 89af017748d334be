import { signed16 } from '../../../audio/player/memory';
import { MOST_VOICES } from '../../../audio/player/limits';
import type { Room } from '../../../audio/synth/reverb';
import { Fault } from '../../../support/diagnostics';
import type { ReverbSettings, SpecSetup } from '../budgets/specs';
import { Clock, NTSC, PAL } from './clock';
import { lowPassTaps } from './filter-taps';

/** An audio spec, as far as it shapes the sound. */
export interface Setup {
  clock: Clock;
  voices: number;
  rooms: Room[];
}

/** Most outdoor scenes of both games have this spec, or one that sounds the same. */
const USUAL_SPEC = 1;
const SAMPLES_PER_WINDOW = 64;
const NO_REVERB = 0xff;
const [LOWEST_RATE, HIGHEST_RATE] = [8000, 96000];
const MOST_REVERBS = 4;
const HIGHEST_CUTOFF = 15;
/** A shorter reverb would overtake itself within an update. */
const SHORTEST_WINDOW = 4;

function roomOf(settings: ReverbSettings): Room {
  const { downsample, subDelay, leakRtl, leakLtr, mixInto } = settings;
  const lowPass = (cutoff: number) => (cutoff === 0 ? undefined : lowPassTaps(cutoff));
  return {
    delay: settings.window * SAMPLES_PER_WINDOW,
    feedback: settings.feedback,
    volume: signed16(settings.volume),
    downsample,
    leak: leakRtl === 0 && leakLtr === 0 ? undefined : [signed16(leakRtl), signed16(leakLtr)],
    lowPass: [lowPass(settings.lowPassLeft), lowPass(settings.lowPassRight)],
    early:
      subDelay === 0
        ? undefined
        : { delay: subDelay * SAMPLES_PER_WINDOW, volume: signed16(settings.subVolume) },
    feeds: mixInto === NO_REVERB ? undefined : { index: mixInto, volume: signed16(settings.mixStrength) },
  };
}

/** Why a spec cannot be played, if so. */
function flawOf({ rate, voices, reverbs }: SpecSetup): string | undefined {
  if (rate < LOWEST_RATE || rate > HIGHEST_RATE)
    return `its rate is ${rate} Hz, outside ${LOWEST_RATE} to ${HIGHEST_RATE}`;
  if (voices > MOST_VOICES) return `it has ${voices} voices, which is more than ${MOST_VOICES}`;
  if (reverbs.length > MOST_REVERBS)
    return `it has ${reverbs.length} reverbs, and the engine has room for ${MOST_REVERBS}`;
  for (const [index, { downsample, window, lowPassLeft, lowPassRight }] of reverbs.entries()) {
    if (![1, 2, 4, 8].includes(downsample))
      return `reverb ${index} is downsampled by ${downsample}, and not by 1, 2, 4 or 8`;
    if (window < SHORTEST_WINDOW)
      return `reverb ${index} has a window of ${window}, which is under ${SHORTEST_WINDOW}`;
    if (Math.max(lowPassLeft, lowPassRight) > HIGHEST_CUTOFF)
      return `reverb ${index} has a cutoff above ${HIGHEST_CUTOFF}`;
  }
  return undefined;
}

export function setupOf(
  specs: readonly SpecSetup[],
  pal: boolean,
  number = Math.min(USUAL_SPEC, specs.length - 1),
): Setup {
  const spec = specs[number];
  const flaw = spec ? flawOf(spec) : `the specs are 0 to ${specs.length - 1}`;
  if (flaw) throw new Fault('play-spec', `audio spec ${number} cannot be played: ${flaw}`);
  return {
    clock: new Clock(spec.rate, pal ? PAL : NTSC),
    voices: spec.voices,
    rooms: spec.reverbs.map(roomOf),
  };
}
