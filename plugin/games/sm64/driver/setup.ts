import { FrameClock, NTSC, trueRate, usualFrameLength } from '../../../audio/player/clock';
import { MOST_VOICES } from '../../../audio/player/limits';
import { signed16 } from '../../../audio/player/memory';
import type { PlayOptions } from '../../../audio/player/player';
import type { Room } from '../../../audio/synth/reverb';
import { Fault } from '../../../support/diagnostics';
import type { Preset } from '../budgets/retail';
import type { EngineBuild } from './quirks';

/** A session preset, as far as it shapes the sound. A list of them is this game's `BuiltAudio.specs`. */
export interface Session extends Omit<Preset, 'pools'> {
  build: EngineBuild;
}

export interface Setup {
  clock: FrameClock;
  voices: number;
  rooms: Room[];
  volume: number;
  /** What a voice's speed is scaled by, since tunings are made for 32 kHz. */
  speedScale: number;
}

export const TUNED_RATE = 32000;
const [LOWEST_RATE, HIGHEST_RATE] = [16000, 48000];
/** A frame is cut into as many updates as keep each under this many samples. */
const SAMPLES_PER_UPDATE_LIMIT = 160;
const UNITY = 0x8000;

function flawOf({ rate, voices, reverb }: Session): string | undefined {
  if (rate < LOWEST_RATE || rate > HIGHEST_RATE)
    return `its rate is ${rate} Hz, outside ${LOWEST_RATE} to ${HIGHEST_RATE}`;
  if (voices > MOST_VOICES) return `it has ${voices} voices, which is more than ${MOST_VOICES}`;
  if (!reverb?.window) return undefined;
  if (![1, 2, 4, 8].includes(reverb.downsample))
    return `its reverb is downsampled by ${reverb.downsample}, and not by 1, 2, 4 or 8`;
  if (reverb.window < SAMPLES_PER_UPDATE_LIMIT)
    return `its reverb has a window of ${reverb.window}, which is under ${SAMPLES_PER_UPDATE_LIMIT}`;
  return undefined;
}

function roomsOf({ reverb }: Session): Room[] {
  if (!reverb?.window) return [];
  const { downsample, window, gain } = reverb;
  // A downsampled echo is turned down before it is heard, and any other only afterwards.
  return [
    { delay: window * downsample, feedback: gain, volume: downsample === 1 ? UNITY : gain, downsample },
  ];
}

export function setupOf(sessions: readonly Session[], { spec = 0, voices }: PlayOptions): Setup {
  const session = sessions[spec];
  const flaw = session ? flawOf(session) : `the presets are 0 to ${sessions.length - 1}`;
  if (flaw) throw new Fault('play-spec', `session preset ${spec} cannot be played: ${flaw}`);
  const { rate } = session;
  const played = trueRate(rate, NTSC);
  const updates = Math.floor(usualFrameLength(played, NTSC) / SAMPLES_PER_UPDATE_LIMIT) + 1;
  return {
    clock: new FrameClock(rate, NTSC, updates, (share) => (share + 4) & ~7),
    voices: voices ?? session.voices,
    rooms: roomsOf(session),
    volume: signed16(session.volume),
    speedScale: played === trueRate(TUNED_RATE, NTSC) ? 1 : Math.fround(TUNED_RATE / played),
  };
}
