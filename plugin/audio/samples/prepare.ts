import type { SampleSettings } from '../../config/project';
import { Fault, type Log, type Place } from '../../support/diagnostics';
import { checkTotal, FULL_SCALE } from './formats/pcm';
import { MAX_RATE_RATIO } from './limits';
import { checkSeam, chooseLoop } from './loops';
import type { Recording, Samples, Sound, Voicing } from './model';
import { parseMidiNote } from './notes';

/** Lossy decoding and resampling overshoot a loud recording by about this much, harmlessly: 1.5 dB. */
const HARMLESS_OVERSHOOT = 1.19;

/** Averages the channels into one. */
export function mixDown(channels: Samples[]): Samples {
  if (channels.length === 1) return channels[0];
  const mix = new Float32Array(channels[0].length);
  for (const channel of channels) for (let i = 0; i < mix.length; i++) mix[i] += channel[i];
  for (let i = 0; i < mix.length; i++) mix[i] /= channels.length;
  return mix;
}

/** A root note that a rule sets is exact, so it also replaces the file's fine tuning. */
export function voicingOf(source: Voicing, { rootNote }: SampleSettings, place: Place): Voicing {
  const { rate, baseNote, fineTune, zone } = source;
  if (rootNote === undefined) return { rate, baseNote, fineTune, zone };
  const note = parseMidiNote(rootNote);
  if (note !== undefined) return { rate, baseNote: note, fineTune: 0, zone };
  throw new Fault('root-note-invalid', `the root note "${rootNote}" is not a MIDI note`, place, {
    hint: 'write a number from 0 to 127, or a name such as C4 or F#3',
  });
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
  const { rate = recording.rate, gain = 0 } = settings;
  let { channels } = recording;
  let loop = chooseLoop(recording, settings.loop, place, log);
  // A sample that carries its codebook came from a game, and its loop is not the user's to mend.
  if (loop && (settings.loop || !recording.book)) checkSeam(mixDown(channels), loop, place, log);

  if (rate === recording.rate) {
    checkLength?.(channels[0].length);
  } else {
    const { planResampling, resample } = require('./resample') as typeof import('./resample');
    const ratio = rate / recording.rate;
    if (!(ratio <= MAX_RATE_RATIO && ratio >= 1 / MAX_RATE_RATIO)) {
      const message = `${recording.rate} Hz cannot become ${rate} Hz: a rate changes ${MAX_RATE_RATIO}-fold at most`;
      throw new Fault('rate-out-of-range', message, place);
    }
    const plan = planResampling(channels[0].length, ratio, loop);
    checkLength?.(plan.length);
    checkTotal(plan.length * channels.length, place);
    channels = channels.map((channel) => resample(channel, plan));
    loop = plan.loop;
  }
  return { ...voicing, rate, loop, channels: quantize(channels, gain, place, log) };
}

function quantize(channels: Samples[], gain: number, place: Place, log: Log): Int16Array[] {
  const factor = 10 ** (gain / 20);
  let peak = 0;
  const rounded = channels.map((channel) => {
    if (gain === 0 && channel instanceof Int16Array) return channel;
    const out = new Int16Array(channel.length);
    for (let i = 0; i < out.length; i++) {
      const value = Math.round(channel[i] * factor);
      peak = Math.max(peak, Math.abs(value));
      out[i] = Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, value));
    }
    return out;
  });
  if (peak > FULL_SCALE * (gain > 0 ? 1 : HARMLESS_OVERSHOOT)) {
    const excess = Math.ceil(200 * Math.log10(peak / (FULL_SCALE - 1))) / 10;
    log.warn('recording-clipped', `the sound peaks ${excess} dB above full scale, and is clipped`, place, {
      hint: `a rule in audio.yml with "gain: ${Number((gain - excess).toFixed(1))}" makes it fit`,
    });
  }
  return rounded;
}
