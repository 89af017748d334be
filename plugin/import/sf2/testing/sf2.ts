import { BasicInstrument, BasicPreset, BasicSoundBank, EmptySample, GeneratorTypes } from 'spessasynth_core';

/** A sine at a MIDI note, looped over whole periods unless told otherwise. */
export function sine(name, note, { rate = 32000, level = 0.5, root = note } = {}) {
  const period = Math.round((rate * 20) / (440 * 2 ** ((note - 69) / 12))) / 20;
  const sample = new EmptySample();
  const data = Float32Array.from(
    { length: 100 + 20 * period + 50 },
    (_, i) => level * Math.sin((2 * Math.PI * i) / period),
  );
  sample.setAudioData(data, rate);
  return Object.assign(sample, { name, originalKey: root, loopStart: 100, loopEnd: 100 + 20 * period });
}

/** A file of presets `{ name, program, kit, zones }`, whose zones are `{ sample, keys, velocities, ...generators }`. */
export function sf2(...presets) {
  const bank = new BasicSoundBank();
  for (const { name, program = 0, bankMSB = 0, kit = false, zones } of presets) {
    const instrument = Object.assign(new BasicInstrument(), { name });
    for (const { sample, keys = [0, 127], velocities = [0, 127], ...generators } of zones) {
      const zone = instrument.createZone(sample);
      zone.keyRange = { min: keys[0], max: keys[1] };
      zone.velRange = { min: velocities[0], max: velocities[1] };
      for (const [type, value] of Object.entries(generators)) zone.setGenerator(GeneratorTypes[type], value);
    }
    const preset = Object.assign(new BasicPreset(bank), { name, program, bankMSB, isGMGSDrum: kit });
    preset.createZone(instrument);
    bank.addCompletePresets([preset]);
  }
  return new Uint8Array(bank.writeSF2());
}
