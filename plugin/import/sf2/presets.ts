import type { BasicPreset } from 'spessasynth_core' with { 'resolution-mode': 'import' };
import { didYouMean, Fault, type Log, type Place, plural, type SourceFile } from '../../support/diagnostics';
import { MOST_SAMPLE_SHARING, MOST_UNCHOSEN_PRESETS } from './limits';

export type Preset = BasicPreset;
type Library = typeof import('spessasynth_core', { with: { 'resolution-mode': 'import' } });

const DRUM_BANK = 128;
const SAMPLE_HEADER_SIZE = 46;

let loaded: Library | undefined;
export const library = () => (loaded ??= require('spessasynth_core') as Library);

const bankOf = (preset: Preset) => (preset.isGMGSDrum ? DRUM_BANK : preset.bankMSB);

export const isKit = (preset: Preset) => preset.isDrum;

/** As `--presets` takes it, and its name: `128:0 Standard`. */
export const describePreset = (preset: Preset) => `${bankOf(preset)}:${preset.program} ${preset.name}`;

/** The bytes of sound that the sample headers, the file's last chunk, add up to. */
function claimedSound(bytes: Buffer): number {
  const headers = bytes.lastIndexOf('shdr');
  let total = 0;
  for (
    let at = headers + 8;
    headers >= 0 && at + SAMPLE_HEADER_SIZE <= bytes.length;
    at += SAMPLE_HEADER_SIZE
  ) {
    const [start, end] = [bytes.readUInt32LE(at + 20), bytes.readUInt32LE(at + 24)];
    total += Math.max(0, Math.min(2 * end, bytes.length) - 2 * start);
  }
  return total;
}

export function readPresets(file: SourceFile): Preset[] {
  const refuse = (message: string) => new Fault('sf2-invalid', message, { file: file.path });
  const { buffer, byteOffset, length } = file.bytes;
  const bytes = Buffer.from(buffer, byteOffset, length);
  if (bytes.toString('latin1', 0, 4) !== 'RIFF' || bytes.toString('latin1', 8, 12) !== 'sfbk') {
    throw refuse('this is not a SoundFont 2 file');
  }
  // Some editors count the first eight bytes too.
  const stated = bytes.readUInt32LE(4);
  if (stated > length) throw refuse(`the file is cut off: it has ${length} of its ${stated + 8} bytes`);
  if (claimedSound(bytes) > MOST_SAMPLE_SHARING * length) {
    throw refuse(`its samples add up to over ${MOST_SAMPLE_SHARING} times the size of the file`);
  }

  const { SoundBankLoader, SpessaLog } = library();
  SpessaLog.setLogLevel(false, false, false);
  const whole = length === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + length);
  let presets: Preset[];
  try {
    presets = SoundBankLoader.fromArrayBuffer(whole as ArrayBuffer).presets;
  } catch (error) {
    throw refuse(`the file is damaged: ${String((error as Error).message).split('\n')[0]}`);
  }
  if (presets.length === 0) throw refuse('the file has no presets');
  return presets;
}

/** What a synthesiser plays for a program: its preset in bank 0, or else in another bank. */
export function findProgram(all: Preset[], program: number): Preset | undefined {
  const found = all.filter((preset) => !isKit(preset) && preset.program === program);
  return found.find((preset) => bankOf(preset) === 0) ?? found[0];
}

const listOf = (presets: Preset[]) => presets.map(describePreset).join(', ');

function matches(wanted: string, all: Preset[]): Preset[] {
  const numbers = /^(?:(\d+):)?(\d+)$/.exec(wanted);
  if (numbers) {
    const [bank, program] = [Number(numbers[1] ?? 0), Number(numbers[2])];
    return all.filter((preset) => bankOf(preset) === bank && preset.program === program).slice(0, 1);
  }
  const name = wanted.toLowerCase();
  const exact = all.find((preset) => preset.name.toLowerCase() === name);
  return exact ? [exact] : all.filter((preset) => preset.name.toLowerCase().includes(name));
}

/** Each of `wanted` is a program, `bank:program`, a name, or a part of one name alone. */
export function choosePresets(all: Preset[], wanted: readonly string[], place: Place, log: Log): Preset[] {
  if (wanted.length === 0 && all.length > MOST_UNCHOSEN_PRESETS) {
    const message = `the file has ${plural(all.length, 'preset')}: choose some with --presets, or those of a MIDI file with --song`;
    throw new Fault('sf2-preset', message, place, { hint: `it has ${listOf(all)}` });
  }
  const chosen = new Set(wanted.length === 0 ? all : []);
  for (const text of wanted.map((item) => item.trim())) {
    const found = matches(text, all);
    if (found.length === 1) chosen.add(found[0]);
    else if (found.length > 1) {
      log.error('sf2-preset', `"${text}" fits several presets`, place, {
        hint: `choose from ${listOf(found)}`,
      });
    } else {
      const names = all.map(({ name }) => name);
      const hint = didYouMean(text, names) ?? `it has ${listOf(all)}`;
      log.error('sf2-preset', `the file has no preset "${text}"`, place, { hint });
    }
  }
  const kits = [...chosen].filter(isKit);
  if (kits.length > 1) {
    const hint = `choose one of ${listOf(kits)} with --presets`;
    log.error('sf2-preset', 'a font has room for one drum kit', place, { hint });
  }
  return [...chosen];
}
