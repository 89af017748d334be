import type { BasicSample, GeneratorTypes } from 'spessasynth_core' with { 'resolution-mode': 'import' };
import { MOST_MIXED } from './limits';
import { library, type Preset } from './presets';

/** The engine has one sample for a note however hard it is struck. This is a firm mezzo-forte. */
const VELOCITY = 100;
const COARSE_OFFSET = 32768;
const KEYS = 128;
/** A pitch envelope that comes to rest within this many seconds is heard as a change of tuning. */
const SETTLES_WITHIN = 0.5;
const PER_MILLE = 1000;

export type GeneratorName = keyof typeof GeneratorTypes;

/** One sample with the settings that a preset plays it by. */
export class Voice {
  constructor(
    readonly sample: BasicSample,
    private readonly generators: Int16Array,
  ) {}

  /** The sum of the preset's and the instrument's values, within the format's range. */
  get(name: GeneratorName): number {
    const { GeneratorLimits, GeneratorTypes } = library();
    const type = GeneratorTypes[name];
    const { min = -Infinity, max = Infinity } = GeneratorLimits[type] ?? {};
    return Math.min(max, Math.max(min, this.generators[type]));
  }

  /** A time, with `more` timecents added. */
  seconds(name: GeneratorName, more = 0): number {
    return 2 ** ((this.get(name) + more) / 1200);
  }

  /** The cents by which the pitch envelope holds a note off its tuning, once it has come to rest. */
  private get restingCents(): number {
    const depth = this.get('modEnvToPitch');
    if (depth === 0) return 0;
    const fall = this.get('sustainModEnv') / PER_MILLE;
    const falling = fall > 0 ? this.seconds('holdModEnv') + fall * this.seconds('decayModEnv') : 0;
    const time = this.seconds('delayModEnv') + this.seconds('attackModEnv') + falling;
    return time <= SETTLES_WITHIN ? depth * (1 - fall) : 0;
  }

  /** How many semitones above its recorded speed a key plays it. */
  semitonesAt(key: number): number {
    const root = this.get('overridingRootKey') >= 0 ? this.get('overridingRootKey') : this.sample.originalKey;
    const played = this.get('keyNum') >= 0 ? this.get('keyNum') : key;
    const cents =
      (played - root) * this.get('scaleTuning') + this.get('fineTune') + this.sample.pitchCorrection;
    return (cents + this.restingCents) / 100 + this.get('coarseTune');
  }

  /** Whether each key plays it a semitone higher than the one before, as the engine does. */
  get isChromatic(): boolean {
    return this.get('scaleTuning') === 100 && this.get('keyNum') < 0;
  }

  /** Below full level. */
  get decibels(): number {
    return Math.max(0, this.get('initialAttenuation')) / 10;
  }

  /** What it plays, in samples: `trim` is cut from the end, and the loop counts from `start`. */
  get span(): { start: number; trim: number; loop?: { start: number; end: number } } {
    const offset = (fine: GeneratorName, coarse: GeneratorName) =>
      this.get(fine) + COARSE_OFFSET * this.get(coarse);
    const start = Math.max(0, offset('startAddrsOffset', 'startAddrsCoarseOffset'));
    const trim = Math.max(0, -offset('endAddrOffset', 'endAddrsCoarseOffset'));
    const loop = {
      start: this.sample.loopStart + offset('startloopAddrsOffset', 'startloopAddrsCoarseOffset') - start,
      end: this.sample.loopEnd + offset('endloopAddrsOffset', 'endloopAddrsCoarseOffset') - start,
    };
    return { start, trim, loop: this.get('sampleModes') & 1 ? loop : undefined };
  }

  equals(other: Voice): boolean {
    return this.sample === other.sample && this.generators.every((value, i) => value === other.generators[i]);
  }
}

/** Neighbouring MIDI keys that sound alike. */
export interface Region {
  low: number;
  high: number;
  /** The loudest voice. */
  lead: Voice;
  /** The voices that can be mixed into one sample with it, itself first: mostly the other side of a pair. */
  mixed: Voice[];
  /** Every voice, those that differ from it in loop or pitch too. */
  voices: Voice[];
}

/** Layers of one sample that are this close, in semitones, are heard as one thick note between them. */
const DETUNED_WITHIN = 0.5;

/** The key that would play a region's sample at the speed of its recording, going by how `key` plays it. */
export function rootAt({ lead, voices }: Region, key: number): number {
  const alike = voices.filter(
    (voice) =>
      voice.sample === lead.sample &&
      Math.abs(voice.semitonesAt(key) - lead.semitonesAt(key)) < DETUNED_WITHIN,
  );
  const sum = (value: (voice: Voice) => number) =>
    alike.reduce((total, voice) => total + value(voice) * 10 ** ((lead.decibels - voice.decibels) / 10), 0);
  return key - sum((voice) => voice.semitonesAt(key)) / sum(() => 1);
}

function canMix(a: Voice, b: Voice, key: number): boolean {
  const [first, second] = [a, b].map(({ span: { loop } }) => loop && loop.end - loop.start);
  return (
    first === second &&
    a.sample.sampleRate === b.sample.sampleRate &&
    a.semitonesAt(key) === b.semitonesAt(key)
  );
}

function voicesAt(preset: Preset, key: number, velocity: number): Voice[] {
  return preset
    .getVoiceParameters(key, velocity)
    .map(({ sample, generators }) => new Voice(sample, generators));
}

/** A key that is silent at the usual velocity takes the nearest layer that it has. */
function soundingVoices(preset: Preset, key: number): Voice[] {
  for (const velocity of [VELOCITY, 127, 80, 60, 40, 20, 1]) {
    const voices = voicesAt(preset, key, velocity);
    if (voices.length > 0) return voices;
  }
  return [];
}

export function regionsOf(preset: Preset): Region[] {
  const regions: Region[] = [];
  let previous: Voice[] = [];
  for (let key = 0; key < KEYS; key++) {
    const voices = soundingVoices(preset, key).sort((a, b) => a.decibels - b.decibels);
    const continues =
      voices.length === previous.length && voices.every((voice, i) => voice.equals(previous[i]));
    previous = voices;
    if (voices.length === 0) continue;
    if (continues) regions[regions.length - 1].high = key;
    else {
      const [lead] = voices;
      const mixed = voices.filter((voice) => canMix(lead, voice, key)).slice(0, MOST_MIXED);
      regions.push({ low: key, high: key, lead, mixed, voices });
    }
  }
  return regions;
}

/** Whether striking a key softly or hard changes its samples. */
export function hasVelocityLayers(preset: Preset, key: number): boolean {
  const [soft, hard] = [1, 127].map((velocity) => voicesAt(preset, key, velocity));
  return soft.length !== hard.length || soft.some((voice, i) => voice.sample !== hard[i].sample);
}
