import type { Project } from '../config/project';
import { outputDirOf } from '../config/resolve';
import { sampleSettings } from '../config/rules';
import { type FileReader, Log, type SourceFile } from '../support/diagnostics';
import type { FontFacts } from '../games/zelda/fonts/facts';
import type { Assets } from './assets';
import type { Source } from './sources';
import type { Product, Step } from './step';

// Each compiler is loaded by the first step that needs it: start-up is most of a small rebuild.
const banks = () => require('../games/zelda/banks/compile') as typeof import('../games/zelda/banks/compile');
const fonts = () => require('../games/zelda/fonts/compile') as typeof import('../games/zelda/fonts/compile');
const assembler = () =>
  require('../games/zelda/sequences/assemble') as typeof import('../games/zelda/sequences/assemble');
const flow = () =>
  require('../games/zelda/sequences/flow/check') as typeof import('../games/zelda/sequences/flow/check');

type SequenceSettings = Pick<
  Project,
  'game' | 'defines' | 'includeDirs' | 'assemblerIncludeDirs' | 'sequenceTable'
>;

function buildSequence(
  file: SourceFile,
  settings: SequenceSettings,
  builtFonts: Assets['fonts'],
  reader: FileReader,
  log: Log,
): Product | undefined {
  const sequence = assembler().assembleSequence(file, { ...settings, reader }, log);
  if (!sequence) return undefined;
  const product = { outputs: [sequence.object], facts: sequence.facts };
  // The check decodes by our table, which a fork's own instructions are not in.
  if (sequence.forked) return product;

  const fontOf = (index: number): FontFacts | undefined => {
    const font = builtFonts.find(({ facts }) => facts.index === index);
    // The header lists the slots that the check looks at, so reading it is the edge to these facts.
    return font && reader.read(font.header) && font.facts;
  };
  let mapped: typeof sequence | undefined;
  const placeOf = (offset: number) => {
    mapped ??= assembler().assembleSequence(file, { ...settings, reader, sourceMap: true }, new Log());
    return mapped?.placeOf(offset);
  };
  flow().checkSequence(
    { data: sequence.data, fonts: sequence.facts.fonts, labels: sequence.labels, placeOf },
    fontOf,
    settings.game,
    log,
  );
  return product;
}

/** One step for each source. `builtFonts` is asked only once the fonts are built. */
export function assetSteps(
  project: Project,
  sources: readonly Source[],
  builtFonts: () => Assets['fonts'],
): Step[] {
  const { buildDir, matching, baseNotes, game, defines, includeDirs, assemblerIncludeDirs, sequenceTable } =
    project;
  const xml = { buildDir, matching, baseNotes };
  const sequence = { game, defines, includeDirs, assemblerIncludeDirs, sequenceTable };
  const settingsOf = sampleSettings(project.samples);
  const outputDir = outputDirOf(project);

  return sources.map(({ kind, path, name, output }): Step => {
    const base = { id: output, source: path, outputs: [`${outputDir}/${output}`] };
    switch (kind) {
      case 'sample':
        return { ...base, kind, stage: 'sampleconv', settings: settingsOf(name) };
      case 'blob':
        return {
          ...base,
          kind,
          stage: 'sampleconv',
          settings: null,
          run: (file) => ({ outputs: [file.bytes] }),
        };
      case 'samplebank':
        return {
          ...base,
          kind,
          stage: 'sbc',
          settings: xml,
          run(file, reader, log) {
            const bank = banks().compileSamplebank(file, { ...xml, reader }, log);
            return bank && { outputs: [bank.object], facts: bank.facts };
          },
        };
      case 'soundfont':
        return {
          ...base,
          kind,
          stage: 'sfc',
          outputs: [base.outputs[0], base.outputs[0].replace(/\.o$/, '.h')],
          settings: xml,
          run(file, reader, log) {
            const font = fonts().compileSoundfont(file, { ...xml, reader }, log);
            return font && { outputs: [font.object, font.header], facts: font.facts };
          },
        };
      case 'sequence':
        return {
          ...base,
          kind,
          stage: 'seq-assemble',
          settings: sequence,
          run: (file, reader, log) => buildSequence(file, sequence, builtFonts(), reader, log),
        };
    }
  });
}
