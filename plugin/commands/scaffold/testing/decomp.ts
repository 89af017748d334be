import { writeWav } from '../../../audio/samples/formats/wav-write';
import { midiToFrequency } from '../../../audio/samples/notes';
import { exampleTree } from './tree';

export const EXTRACTED = 'extracted/ntsc-1.0/assets/audio';

const segment = (name, folder, objects) =>
  `beginseg\n    name "${name}"\n${objects.map((object) => `    include "$(BUILD_DIR)/assets/audio/${folder}/${object}.o"\n`).join('')}endseg\n`;

/** The example as a decomp has its game: extracted, and with a linker spec in two files. */
export function decompTree(more = {}) {
  const tree = exampleTree('', {
    'spec/spec': `${segment('Audiobank', 'soundfonts', ['Sfx', 'Band'])}#include "more.inc"\n`,
    'spec/more.inc':
      segment('Audioseq', 'sequences', ['SoundEffects', 'Meadow', 'Lantern']) +
      segment('Audiotable', 'samplebanks', ['SfxBank', 'BandBank']),
  });
  for (const kind of ['samples', 'samplebanks', 'soundfonts', 'sequences']) {
    tree.rename(`assets/audio/${kind}`, `${EXTRACTED}/${kind}`);
  }
  for (const [path, content] of Object.entries(more)) tree.write(path, Buffer.from(content));
  return tree;
}

/** A WAV of a sine at a MIDI note, which may have a fraction. It names no root note unless `more` does. */
export function sineWav(note, more = {}) {
  const step = (2 * Math.PI * midiToFrequency(note)) / 16000;
  const wave = Int16Array.from({ length: 3200 }, (_, i) => 12000 * Math.sin(step * i));
  return writeWav({ rate: 16000, channels: [wave], ...more });
}

export function noiseWav() {
  let seed = 7;
  const wave = Int16Array.from({ length: 3200 }, () => (seed = (Math.imul(seed, 69069) + 1) | 0) >> 18);
  return writeWav({ rate: 16000, channels: [wave] });
}
