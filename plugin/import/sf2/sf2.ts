import type { BaseNotes } from '../../config/project';
import { Fault, type Log, type Place, type SourceFile } from '../../support/diagnostics';
import { PROGRAM_COUNT } from '../../games/zelda/fonts/limits';
import type { Soundfont } from '../../games/zelda/fonts/model';
import { toDrums, toInstrument } from './convert';
import { MOST_ZONES } from './limits';
import { type ImportedRecording, Names, Parts } from './parts';
import { choosePresets, describePreset, isKit, type Preset, readPresets } from './presets';
import { regionsOf } from './regions';

export interface ImportOptions {
  /** Each is a program of bank 0, `bank:program`, or a name. Without any, a small file is taken whole. */
  presets?: readonly string[];
  baseNotes?: BaseNotes;
}

export interface ImportedFont extends Pick<Soundfont, 'envelopes' | 'samples' | 'instruments' | 'drums'> {
  recordings: ImportedRecording[];
}

/** Each preset keeps its program number where that is free, so that General MIDI songs find it. */
function assignPrograms(presets: Preset[], place: Place): Map<Preset, number> {
  if (presets.length > PROGRAM_COUNT) {
    throw new Fault('sf2-preset', `a font has room for ${PROGRAM_COUNT} instruments`, place);
  }
  const free = new Set(Array.from({ length: PROGRAM_COUNT }, (_, program) => program));
  const programs = new Map<Preset, number>();
  for (const preset of presets) if (free.delete(preset.program)) programs.set(preset, preset.program);
  const spare = [...free];
  presets.filter((preset) => !programs.has(preset)).forEach((preset, i) => programs.set(preset, spare[i]));
  return programs;
}

function playableRegions(preset: Preset, place: Place) {
  const zones = preset.zones.reduce((sum, { instrument }) => sum + instrument.zones.length, 0);
  if (zones > MOST_ZONES) {
    throw new Fault('sf2-preset', `${describePreset(preset)} passes the limit of ${MOST_ZONES} zones`, place);
  }
  const regions = regionsOf(preset);
  if (regions.length === 0) throw new Fault('sf2-preset', `${describePreset(preset)} plays no sample`, place);
  return regions;
}

function convert(file: SourceFile, options: ImportOptions, log: Log): ImportedFont {
  const place = { file: file.path };
  const presets = choosePresets(readPresets(file), options.presets ?? [], place, log);
  const programs = assignPrograms(
    presets.filter((preset) => !isKit(preset)),
    place,
  );
  const parts = new Parts(options.baseNotes ?? 'standard', place);
  const names = new Names();
  const { envelopes, samples, recordings } = parts;
  const font: ImportedFont = { envelopes, samples, recordings, instruments: [], drums: [] };

  const add = (preset: Preset): string[] => {
    const regions = playableRegions(preset, place);
    const program = programs.get(preset);
    if (program === undefined) {
      const { drums, lost } = toDrums(preset, regions, parts, names);
      font.drums = drums;
      return lost;
    }
    const { instrument, lost } = toInstrument(preset, regions, parts);
    font.instruments.push({
      program,
      name: names.take(preset.name.toUpperCase() || 'INSTRUMENT'),
      ...instrument,
    });
    return program === preset.program ? lost : [`its program number (it is now ${program})`, ...lost];
  };
  for (const preset of presets) {
    const lost = log.attempt(() => add(preset));
    if (lost?.length)
      log.note('import-approximated', `${describePreset(preset)} loses ${lost.join('; ')}`, place);
  }
  return font;
}

/**
 * Presets of a SoundFont 2 as the parts of a font, with a WAV for each sample. A kit's MIDI key K becomes
 * drum slot K - 21. A note lists what each preset loses.
 */
export function importSf2(file: SourceFile, options: ImportOptions, log: Log): ImportedFont | undefined {
  const errorsBefore = log.errorCount;
  const font = log.attempt(() => convert(file, options, log));
  return log.errorCount > errorsBefore ? undefined : font;
}
