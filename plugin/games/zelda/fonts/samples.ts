import { didYouMean } from '../../../support/diagnostics';
import { type CompileContext, resolvePath } from '../banks/context';
import { describeOversize, loadFile, loadSample } from '../banks/load';
import { type ParsedBank, parseSamplebank } from '../banks/read';
import type { CompressedSample } from '../../../audio/samples/compressed';
import { midiToEngine } from '../../../audio/samples/notes';
import type { Complaints } from '../../../support/xml/source';
import type { FontSample, Pitch } from './model';
import type { ParsedFont } from './read';

/** One of a font's samples, joined with its bank and its file. */
export interface LoadedSample {
  declared: FontSample;
  bank: string;
  path: string;
  sound: CompressedSample;
  pitch: Required<Pitch>;
}

export interface FontBanks {
  sampleBank?: ParsedBank;
  sampleBankDD?: ParsedBank;
}

export function loadBanks({ font, source }: ParsedFont, context: CompileContext, complaints: Complaints) {
  const banks: FontBanks = {};
  for (const key of ['sampleBank', 'sampleBankDD'] as const) {
    const file = loadFile(font[key] ?? '', () => source.place(font, key), context, complaints);
    if (!file) continue;
    const { parsed, log } = parseSamplebank(file);
    // The bank's warnings are for its own compiling to give.
    for (const item of log.items) if (item.severity === 'error') complaints.log.add(item);
    banks[key] = parsed;
  }
  return banks;
}

function load(
  declared: FontSample,
  { font, source }: ParsedFont,
  banks: FontBanks,
  context: CompileContext,
  complaints: Complaints,
): LoadedSample | undefined {
  const { name } = declared;
  const place = () => source.place(declared, 'name');
  if (declared.isDD && font.sampleBankDD === undefined) {
    const message = `${name} is marked IsDD, so <Soundfont> needs the attribute SampleBankDD`;
    complaints.error('xml-missing-attribute', message, source.place(declared, 'isDD', 'name'));
  }
  const parsed = declared.isDD ? banks.sampleBankDD : banks.sampleBank;
  if (!parsed || !name) return undefined;

  const entry = parsed.samples.get(name);
  if (!entry) {
    complaints.error(
      'sample-unknown',
      `the bank ${parsed.bank.name} has no sample named ${name}`,
      place(),
      () => ({
        hint: parsed.bank.entries.some((other) => other.name === name)
          ? 'it is a <Blob> there, which a font cannot play'
          : didYouMean(name, parsed.samples.keys()),
      }),
    );
    return undefined;
  }
  // A fault of the file is the bank's, and the same message from the bank and each font is shown once.
  const pathPlace = () => parsed.source.place(entry, 'path');
  const file = loadFile(entry.path, pathPlace, context, complaints);
  const sound = file && loadSample(file, pathPlace, complaints);
  if (!sound) return undefined;

  const oversize = describeOversize(name, sound);
  if (oversize) {
    const hint = 'shorten it, lower its rate, or name it .half.wav';
    complaints.error('sample-size-overflow', oversize, place(), () => ({ hint }));
  }
  const path = resolvePath(entry.path, context.buildDir);
  const baseNote =
    declared.baseNote ?? (sound.baseNote === undefined ? undefined : midiToEngine(sound.baseNote));
  if (baseNote === undefined) {
    const hint = 'give this <Sample> a BaseNote, such as "C4"';
    complaints.error('base-note-missing', `${path} has no base note`, place(), () => ({ hint }));
    return undefined;
  }
  const stated = context.fineTuning === 'ignored' ? 0 : (sound.fineTune ?? 0);
  const { sampleRate = sound.rate, fineTune = stated } = declared;
  return { declared, bank: parsed.bank.name, path, sound, pitch: { sampleRate, baseNote, fineTune } };
}

/** The samples that a font declares, by name. No other file of the bank is read. */
export function loadSamples(
  parsed: ParsedFont,
  banks: FontBanks,
  context: CompileContext,
  complaints: Complaints,
): Map<string, LoadedSample> {
  const samples = new Map<string, LoadedSample>();
  for (const declared of parsed.font.samples) {
    const sample = load(declared, parsed, banks, context, complaints);
    if (sample) samples.set(declared.name, sample);
  }
  return samples;
}

/** An item of a checked font's table, which is known to be there. */
export function lookUp<T>(table: ReadonlyMap<string, T>, name: string): T {
  const item = table.get(name);
  if (item === undefined) throw new Error(`${name} passed the checks, yet the font lacks it`);
  return item;
}
