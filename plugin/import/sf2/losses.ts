import { isKit, type Preset } from './presets';
import { type GeneratorName, hasVelocityLayers, type Region, type Voice } from './regions';

/** A cut-off, in cents, at the top of what 32 kHz holds. */
const OPEN_FILTER = 13000;
const LOOP_UNTIL_RELEASE = 3;

const uses =
  (...names: GeneratorName[]) =>
  (voice: Voice) =>
    names.some((name) => voice.get(name) !== 0);

const FEATURES: [what: string, test: (voice: Voice) => boolean][] = [
  ['the low-pass filter', (voice) => voice.get('initialFilterFc') < OPEN_FILTER],
  ['filter sweeps', uses('modEnvToFilterFc', 'modLfoToFilterFc')],
  ['vibrato (a sequence can add it)', uses('vibLfoToPitch', 'modLfoToPitch')],
  ['tremolo', uses('modLfoToVolume')],
  ['the pitch envelope', uses('modEnvToPitch')],
  ['reverb (a sequence can add it)', uses('reverbEffectsSend')],
  ['chorus', uses('chorusEffectsSend')],
  ['notes cutting each other off', uses('exclusiveClass')],
  ['the sound after a loop', (voice) => voice.get('sampleModes') === LOOP_UNTIL_RELEASE],
];

/** What the regions that were kept use, and the engine has no way to say. */
export function featuresLost(preset: Preset, regions: Region[]): string[] {
  const voices = regions.flatMap(({ mixed }) => mixed);
  const lost = FEATURES.filter(([, test]) => voices.some(test)).map(([what]) => what);
  if (regions.some((region) => region.voices.length > region.mixed.length)) {
    lost.unshift('layers that differ from the loudest in loop or pitch');
  }
  if (regions.some(({ low }) => hasVelocityLayers(preset, low))) lost.unshift('velocity layers');
  if (regions.some(({ lead, voices: all }) => all.some((voice) => voice.get('pan') !== lead.get('pan')))) {
    lost.unshift('stereo');
  }
  if (!isKit(preset) && voices.some((voice) => !voice.isChromatic)) {
    lost.push('keys that are not a semitone apart');
  }
  return lost;
}
