import type { SampleSettings } from '../../config/project';
import { Fault, type Log, type Place } from '../../support/diagnostics';
import { mixOf, wholeOf } from './channels';
import { checkTotal, FULL_SCALE } from './formats/pcm';
import { MAX_RATE_RATIO } from './limits';
import { chooseLoop } from './loops';
import type { Channel, Loop, Recording, Samples, Sound, Voicing } from './model';
import { parseMidiNote } from './notes';
import { checkFraction, checkLoopEnd } from './readings';
import { checkSeam, crossfaded } from './seam';

export { mixDown } from './channels';

/** Lossy decoding and resampling overshoot a loud recording by about this much, harmlessly: 1.5 dB. */
const HARMLESS_OVERSHOOT = 1.19;

/** A root note that a rule sets is exact, so it also replaces the file's fine tuning. */
export function voicingOf(source: Voicing, settings: SampleSettings, place: Place): Voicing {
  const { rate, baseNote, zone } = source;
  const { rootNote, fineTune } = settings;
  if (rootNote === undefined) return { rate, baseNote, fineTune: fineTune ?? source.fineTune, zone };
  const note = parseMidiNote(rootNote);
  if (note !== undefined) return { rate, baseNote: note, fineTune: fineTune ?? 0, zone };
  throw new Fault('root-note-invalid', `the root note "${rootNote}" is not a MIDI note`, place, {
    hint: 'write a number from 0 to 127, or a name such as C4 or F#3',
  });
}

interface Shape {
  rate: number;
  channels: Channel[];
  loop?: Loop;
}

/** The sound at another rate, with its loop moved along. `checkLength` may refuse the result. */
export function atRate(
  sound: Shape,
  rate: number,
  place: Place,
  checkLength?: (length: number) => void,
): Shape {
  const { channels, loop } = sound;
  if (rate === sound.rate) {
    checkLength?.(channels[0].length);
    return sound;
  }
  const { planResampling, resampled } = require('./resample') as typeof import('./resample');
  const ratio = rate / sound.rate;
  if (!(ratio <= MAX_RATE_RATIO && ratio >= 1 / MAX_RATE_RATIO)) {
    const message = `${sound.rate} Hz cannot become ${rate} Hz: a rate changes ${MAX_RATE_RATIO}-fold at most`;
    throw new Fault('rate-out-of-range', message, place);
  }
  const plan = planResampling(channels[0].length, ratio, loop);
  checkLength?.(plan.length);
  checkTotal(plan.length * channels.length, place);
  return { rate, loop: plan.loop, channels: channels.map((channel) => resampled(channel, plan)) };
}

/**
 * Applies the settings to each channel, and rounds to 16 bits once, at the end. Samples that need no change
 * are passed on as they are. `checkLength` may refuse the result before the work is done.
 */
export function prepareSound(
  recording: Recording,
  settings: SampleSettings,
  place: Place,
  log: Log,
  checkLength?: (length: number) => void,
): Sound {
  const voicing = voicingOf(recording, settings, place);
  const { rate = recording.rate, gain = 0, crossfade } = settings;
  if (settings.rootNote === undefined) checkFraction(recording, place, log);
  let channels: Channel[] = recording.channels;
  const loop = chooseLoop(recording, settings.loop, place, log);
  if (loop && crossfade) channels = channels.map((channel) => crossfaded(channel, loop, crossfade));
  // A sample that carries its codebook came from a game, and its loop is not the user's to mend.
  if (loop && (settings.loop || !recording.book)) {
    const clicks = checkSeam(mixOf(channels), loop, place, log);
    if (!clicks && !settings.loop) checkLoopEnd(mixOf(recording.channels), recording.loops[0], log);
  }

  const shape = atRate({ rate: recording.rate, channels, loop }, rate, place, checkLength);
  const quantizer = new Quantizer(gain);
  const rounded = shape.channels.map((channel) => quantizer.round(wholeOf(channel)));
  quantizer.checkPeak(place, log);
  return { ...voicing, rate, loop: shape.loop, channels: rounded };
}

/** Applies a gain in decibels and rounds to 16 bits, keeping track of what that clips. */
export class Quantizer {
  private peak = 0;

  constructor(private readonly gain = 0) {}

  round(samples: Samples): Int16Array {
    if (this.gain === 0 && samples instanceof Int16Array) return samples;
    const factor = 10 ** (this.gain / 20);
    const out = new Int16Array(samples.length);
    let { peak } = this;
    for (let i = 0; i < out.length; i++) {
      const value = Math.round(samples[i] * factor);
      peak = Math.max(peak, Math.abs(value));
      out[i] = Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, value));
    }
    this.peak = peak;
    return out;
  }

  checkPeak(
    place: Place,
    log: Log,
    advise = (gain: number) => `a rule in audio.yml with "gain: ${gain}" makes it fit`,
  ): void {
    const { gain, peak } = this;
    if (peak <= FULL_SCALE * (gain > 0 ? 1 : HARMLESS_OVERSHOOT)) return;
    const excess = Math.ceil(200 * Math.log10(peak / (FULL_SCALE - 1))) / 10;
    log.warn('recording-clipped', `the sound peaks ${excess} dB above full scale, and is clipped`, place, {
      hint: advise(Number((gain - excess).toFixed(1))),
    });
  }
}
