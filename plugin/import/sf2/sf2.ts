import { Fault, type Log, type Place, type SourceFile } from '../../support/diagnostics';
import type { FontDescription, FontLimits } from '../font';
import { toDrums, toInstrument } from './convert';
import { MOST_ZONES } from './limits';
import { Names, Parts } from './parts';
import { describePreset, isKit, type Preset, readPresets } from './presets';
import { regionsOf } from './regions';
import { type Choice, select } from './selection';

export interface ImportOptions extends Choice {
  limits: FontLimits;
}

/** Each preset keeps its program number where that is free, so that General MIDI songs find it. */
function assignPrograms(presets: Preset[], count: number, place: Place): Map<Preset, number> {
  if (presets.length > count) {
    throw new Fault('sf2-preset', `a font has room for ${count} instruments`, place);
  }
  const free = new Set(Array.from({ length: count }, (_, program) => program));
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

function convert(file: SourceFile, options: ImportOptions, log: Log): FontDescription {
  const place = { file: file.path };
  const { presets, played, drumKeys } = select(readPresets(file), options, place, log);
  const programs = assignPrograms(
    presets.filter((preset) => !isKit(preset)),
    options.limits.programs,
    place,
  );
  const parts = new Parts(options.limits, place);
  const names = new Names();
  const font: FontDescription = { recordings: parts.recordings, instruments: [], drums: [], effects: [] };

  const add = (preset: Preset): string[] => {
    const regions = playableRegions(preset, place);
    const program = programs.get(preset);
    if (program === undefined) {
      const { drums, lost } = toDrums(preset, regions, parts, names, drumKeys);
      if (drums.length === 0 && presets.length === 1)
        throw new Fault(
          'sf2-preset',
          `${describePreset(preset)} has no drum on a key that was chosen and that a font can hold`,
          place,
        );
      font.drums = drums;
      return lost;
    }
    const { instrument, lost } = toInstrument(preset, regions, parts, played.get(preset));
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

/** Presets of a SoundFont 2 as a font, with a WAV for each sample. A note lists what each preset loses. */
export function importSf2(file: SourceFile, options: ImportOptions, log: Log): FontDescription | undefined {
  const errorsBefore = log.errorCount;
  const font = log.attempt(() => convert(file, options, log));
  return log.errorCount > errorsBefore ? undefined : font;
}
