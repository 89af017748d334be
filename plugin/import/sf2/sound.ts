import { Fault, Log, type Place } from '../../support/diagnostics';
import { LOOP_FOREVER, type Sound } from '../../audio/samples/model';
import { prepareSound } from '../../audio/samples/prepare';
import type { Voice } from './regions';

/** Two sides whose mix has less than this share of their power are out of phase, and one alone sounds better. */
const LEAST_MIXED_POWER = 0.25;

interface Take {
  samples: Int16Array;
  loop?: { start: number; end: number };
}

function takeOf(voice: Voice, place: Place): Take {
  const { sample } = voice;
  const refuse = (why: string) => new Fault('sf2-invalid', `the sample "${sample.name}" ${why}`, place);
  if (sample.isCompressed) throw refuse('is compressed, as in an SF3; convert the file to SF2 first');
  if (!(sample.sampleRate > 0)) throw refuse('has a rate of 0');
  const raw = sample.getRawData(false);
  const { start, trim, loop } = voice.span;
  const all = new Int16Array(raw.buffer, raw.byteOffset, raw.length >> 1);
  const samples = all.subarray(start, Math.max(start, all.length - trim));
  if (samples.length === 0) throw refuse('holds no sound');
  if (!loop) return { samples };
  // Synthesisers pull a loop that strays back into its sample, and files rely on that.
  const inside = { start: Math.max(0, loop.start), end: Math.min(loop.end, samples.length) };
  return { samples, loop: inside.end > inside.start ? inside : undefined };
}

function sampleAt({ samples, loop }: Take, at: number): number {
  if (!loop || at < loop.end) return samples[at] ?? 0;
  return samples[loop.start + ((at - loop.start) % (loop.end - loop.start))];
}

const powerOf = (samples: Float32Array) => samples.reduce((sum, value) => sum + value * value, 0);

/** Loops of one length that start apart still repeat together, from the later start on. */
function mix(takes: Take[], weights: number[]) {
  const [{ loop: first }] = takes;
  const start = Math.max(...takes.map(({ loop }) => loop?.start ?? 0));
  const loop = first && { start, end: start + first.end - first.start };
  // The engine never leaves a loop, so what follows it is dead weight.
  const length = loop?.end ?? Math.max(...takes.map(({ samples }) => samples.length));
  const total = weights.reduce((sum, weight) => sum + weight);
  const samples = new Float32Array(length);
  takes.forEach((take, i) => {
    for (let at = 0; at < length; at++) samples[at] += (sampleAt(take, at) * weights[i]) / total;
  });
  return { samples, loop };
}

/**
 * Voices as one channel, `decibels` quieter. What lies above the engine's output rate would only alias and take
 * room, so it is filtered out.
 */
export function soundOf(voices: Voice[], decibels: number, outputRate: number, place: Place): Sound {
  const takes = voices.map((voice) => takeOf(voice, place));
  const weights = voices.map((voice) => 10 ** (-voice.decibels / 20));
  const [together, alone] = [mix(takes, weights), mix(takes.slice(0, 1), [1])];
  const { samples, loop } =
    powerOf(together.samples) < LEAST_MIXED_POWER * powerOf(alone.samples) ? alone : together;

  const rate = voices[0].sample.sampleRate;
  const loops = loop ? [{ ...loop, count: LOOP_FOREVER, direction: 'forward' as const, place }] : [];
  const settings = { rate: Math.min(rate, outputRate), gain: -decibels };
  // A loop that clicks is reported when its WAV is built, where the message can name a file to mend.
  return prepareSound({ channels: [samples], rate, loops }, settings, place, new Log());
}
