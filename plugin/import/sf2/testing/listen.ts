import { ByteReader } from '../../../support/binary';
import { Log, memoryReader } from '../../../support/diagnostics';
import { linkSection, readObject } from '../../../support/elf';
import { compileSamplebank } from '../../../games/zelda/banks/compile';
import { buildSample } from '../../../audio/samples/build-sample';
import { midiToEngine } from '../../../audio/samples/notes';
import { readRecording } from '../../../audio/samples/recording';
import { compileSoundfont } from '../../../games/zelda/fonts/compile';
import { bankXml } from '../../../games/zelda/fonts/testing/fixtures';
import { NOTE_SPEEDS, OUTPUT_RATE } from '../../../games/zelda/fonts/tuning';
import { writeSoundfontXml } from '../../../games/zelda/fonts/write';
import { FONT_LIMITS, fontContentOf } from '../../../games/zelda/scaffold/soundfont/described';
import { importSf2 } from '../sf2';

/** An SF2 as the parts of a Zelda font. */
export function importForZelda(file, { baseNotes = 'standard', smplNotes, fineTuning, ...choice }, log) {
  const font = importSf2(file, { ...choice, limits: FONT_LIMITS }, log);
  return font && fontContentOf(font, { baseNotes, smplNotes, fineTuning });
}

/** Builds an import, and finds in the built bytes what the engine would play for a key, and how fast. */
export async function buildImport({ recordings, ...parts }, baseNotes = 'standard', settings = {}) {
  const log = new Log();
  const head = { name: 'Font', index: 0, medium: 'MEDIUM_CART', cachePolicy: 'CACHE_LOAD_TEMPORARY' };
  const files = {
    'bank.xml': bankXml(
      recordings.map(({ name }) => `<Sample Name="${name}" Path="${name}.aifc"/>`).join(''),
    ),
    'font.xml': writeSoundfontXml({ ...head, sampleBank: 'bank.xml', effects: [], ...parts }),
  };
  for (const { name, bytes: wav } of recordings) {
    files[`${name}.aifc`] = await buildSample({ path: `${name}.wav`, bytes: wav }, settings, log);
  }
  const reader = memoryReader(files);
  const context = { reader, buildDir: 'build', matching: true, baseNotes };
  const bank = compileSamplebank(reader.read('bank.xml'), context, log);
  const { object } = compileSoundfont(reader.read('font.xml'), context, log);
  const bytes = linkSection({ path: 'font.o', bytes: object }, '.rodata', [
    readObject({ path: 'bank.o', bytes: bank.object }),
  ]);
  const at = (offset) => new ByteReader({ path: 'font', bytes }).seek(offset);

  async function sound(offset, speed) {
    const address = at(at(offset).u32() + 4).u32();
    const { name, path } = bank.facts.entries.find((entry) => entry.offset === address);
    const recording = await readRecording(reader.read(path), log);
    return { ...recording, name, rate: OUTPUT_RATE * speed * at(offset + 4).f32() };
  }
  return {
    log,
    instrument(program, key) {
      const [start, note] = [at(8 + 4 * program).u32(), midiToEngine(key)];
      const zone = note < bytes[start + 1] ? 0 : note <= bytes[start + 2] ? 1 : 2;
      return sound(start + 8 + 8 * zone, NOTE_SPEEDS[note]);
    },
    drum: (key) => sound(at(at(0).u32() + 4 * midiToEngine(key)).u32() + 4, 1),
  };
}
