import type { EmptySample, GeneratorTypes } from 'spessasynth_core' with { 'resolution-mode': 'import' };
import { MIDI_C4 } from '../../../audio/samples/notes';
import type { Log } from '../../../support/diagnostics';
import type { EnvelopeShape, KeyZone, PlayedFont, PlayedRecording } from '../../font';
import { library } from '../presets';
import { fitEnvelope, type Stages } from './envelope';

type Generators = Partial<Record<keyof typeof GeneratorTypes, number>>;
type Zone = KeyZone & { name: string; envelope: EnvelopeShape; pan?: number };

const [LOOP, LOOP_WHILE_HELD] = [1, 3];
/** The standard asks for this many samples after a loop, like those at its start, for interpolation. */
const GUARD = 8;
/** Players take only this share of an attenuation, as the first sound cards did. */
const ATTENUATION_HEARD = 0.4;
const SHORTEST_TIMECENTS = -12000;
/** In decibels: an envelope that is further off than this is worth a note. */
const NOTICED = 6;
/** With a fixed date, the same font gives the same bytes. */
const DATE = new Date(Date.UTC(2000, 0, 1));

const timecents = (seconds: number) => Math.max(SHORTEST_TIMECENTS, Math.round(1200 * Math.log2(seconds)));
const nearestKey = (root: number) => Math.max(0, Math.min(127, Math.round(root)));

function sampleOf({ name, rate, samples, loop }: PlayedRecording, root: number): EmptySample {
  const guard = loop && !loop.whileHeld ? GUARD : 0;
  const data = new Float32Array(samples.length + guard);
  for (let i = 0; i < samples.length; i++) data[i] = samples[i] / 32768;
  if (loop) data.copyWithin(samples.length, loop.start, loop.start + guard);
  const sample = new (library().EmptySample)();
  sample.setAudioData(data, rate);
  const [loopStart, loopEnd] = loop ? [loop.start, loop.end] : [0, samples.length];
  return Object.assign(sample, { name, originalKey: nearestKey(root), loopStart, loopEnd });
}

function generatorsOf({ root, pan = 0 }: Zone, { loop }: PlayedRecording, stages: Stages): Generators {
  const semitones = nearestKey(root) - root;
  return {
    overridingRootKey: nearestKey(root),
    coarseTune: Math.trunc(semitones),
    fineTune: Math.round(100 * (semitones % 1)),
    sampleModes: !loop ? 0 : loop.whileHeld ? LOOP_WHILE_HELD : LOOP,
    pan: Math.round(500 * pan),
    initialAttenuation: Math.min(1440, Math.round((-200 * Math.log10(stages.peak)) / ATTENUATION_HEARD)),
    delayVolEnv: timecents(stages.delay),
    attackVolEnv: timecents(stages.attack),
    holdVolEnv: timecents(stages.hold),
    decayVolEnv: timecents(stages.decay),
    sustainVolEnv: Math.round(10 * stages.sustain),
    releaseVolEnv: timecents(stages.release),
  };
}

/** A font as a SoundFont 2: a preset in bank 0 for each instrument, and a kit in bank 128. */
export function writeSf2(font: PlayedFont, log: Log): Uint8Array {
  const { BasicInstrument, BasicPreset, BasicSoundBank, GeneratorTypes } = library();
  const bank = new BasicSoundBank();
  Object.assign(bank.soundBankInfo, { name: font.name, creationDate: DATE, soundEngine: 'EMU8000' });
  const recordings = new Map(font.recordings.map((recording) => [recording.name, recording]));
  const samples = new Map<string, EmptySample>();
  const fits = new Map<string, Stages>();
  const misfits = new Set<string>();

  const addPreset = (name: string, program: number, isKit: boolean, zones: Zone[]) => {
    if (zones.length === 0) return;
    const instrument = Object.assign(new BasicInstrument(), { name });
    for (const zone of zones) {
      const recording = recordings.get(zone.recording) as PlayedRecording;
      const sample = samples.get(zone.recording) ?? sampleOf(recording, isKit ? MIDI_C4 : zone.root);
      samples.set(zone.recording, sample);
      const shape = JSON.stringify(zone.envelope);
      const stages = fits.get(shape) ?? fitEnvelope(zone.envelope);
      fits.set(shape, stages);
      if (stages.error > NOTICED) misfits.add(zone.name);

      const added = instrument.createZone(sample);
      added.keyRange = { min: zone.low, max: zone.high };
      for (const [type, value] of Object.entries(generatorsOf(zone, recording, stages))) {
        added.setGenerator(GeneratorTypes[type as keyof Generators], value);
      }
    }
    const preset = Object.assign(new BasicPreset(bank), { name, program, isGMGSDrum: isKit });
    preset.createZone(instrument);
    bank.addCompletePresets([preset]);
  };
  for (const { name, program, envelope, zones } of font.instruments) {
    addPreset(
      name,
      program,
      false,
      zones.map((zone) => ({ ...zone, name, envelope })),
    );
  }
  addPreset('Drums', 0, true, font.drums);

  if (misfits.size > 0) {
    const message = `an SF2's envelope has one rise and one fall, so at times these are over ${NOTICED} dB off`;
    log.note('export-loss', `${message}: ${[...misfits].join(', ')}`, { file: font.path });
  }
  return new Uint8Array(bank.writeSF2({ software: 'nx-n64-audio' }));
}
