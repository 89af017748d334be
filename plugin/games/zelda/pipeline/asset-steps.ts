import type { Project } from '../../../config/project';
import { sampleSettings } from '../../../config/rules';
import { Fault, type FileReader, Log, type SourceFile } from '../../../support/diagnostics';
import { type FileKind, recogniseFile } from '../../../support/file-kind';
import type { FontFacts } from '../fonts/facts';
import { headerOf, type ZeldaAssets } from './assets';
import type { Source } from '../../pipeline/sources';
import type { Product, SampleStep, SourceStep, Step } from '../../pipeline/step';
import { asZelda, type ZeldaName } from '../name';

// Each compiler is loaded by the first step that needs it: start-up is most of a small rebuild.
const banks = () => require('../banks/compile') as typeof import('../banks/compile');
const fonts = () => require('../fonts/compile') as typeof import('../fonts/compile');
const assembler = () => require('../sequences/assemble') as typeof import('../sequences/assemble');
const flow = () => require('../sequences/flow/check') as typeof import('../sequences/flow/check');

type SequenceSettings = Pick<
  Project,
  'defines' | 'includeDirs' | 'assemblerIncludeDirs' | 'sequenceTable'
> & { game: ZeldaName };

/** A file that is not text gets one error that says so, unless it assembles all the same. */
function assembleText(file: SourceFile, options: SequenceSettings & { reader: FileReader }, log: Log) {
  const { kind, what } = recogniseFile(file.bytes);
  const isText = kind === 'text' || kind === 'empty';
  if (isText || assembler().assembleSequence(file, options, new Log()))
    return assembler().assembleSequence(file, options, log);
  const hints: Partial<Record<FileKind, string>> = {
    binary:
      'if it is a binary sequence, move it out of sequences/, and "n64-audio extract --sequence FILE" turns it into text',
    midi: 'move it out of sequences/, and "nx g nx-n64-audio:sequence NAME --from FILE" imports it',
  };
  throw new Fault(
    'source-binary',
    `this is ${what}, and a .seq file must be text`,
    { file: file.path },
    { hint: hints[kind] },
  );
}

export function buildSequence(
  file: SourceFile,
  settings: SequenceSettings,
  builtFonts: ZeldaAssets['fonts'],
  reader: FileReader,
  log: Log,
): Product | undefined {
  const sequence = assembleText(file, { ...settings, reader }, log);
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
  builtFonts: () => ZeldaAssets['fonts'],
): Step[] {
  const { buildDir, matching, baseNotes, game, defines, includeDirs, assemblerIncludeDirs, sequenceTable } =
    asZelda(project);
  const xml = { buildDir, matching, baseNotes };
  const fontSettings = { ...xml, fineTuning: project.fineTuning };
  const smpl = project.smplNotes === 'ignored' && { smplNotes: project.smplNotes };
  const sequence = { game, includeDirs, assemblerIncludeDirs, sequenceTable };
  const settingsOf = sampleSettings(project.samples);

  return sources.map(({ kind, path, name, output }): SampleStep | SourceStep => {
    const base = { id: output, source: path, outputs: [`${project.outputDir}/${output}`] };
    switch (kind) {
      case 'sample':
        return {
          ...base,
          kind,
          stage: 'sampleconv',
          settings: { ...settingsOf(name), ...smpl },
          stored: true,
        };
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
          outputs: [base.outputs[0], headerOf(base.outputs[0])],
          stored: true,
          settings: fontSettings,
          run(file, reader, log) {
            const font = fonts().compileSoundfont(file, { ...fontSettings, reader }, log);
            return font && { outputs: [font.object, font.header], facts: font.facts };
          },
        };
      case 'sequence':
        return {
          ...base,
          kind,
          stage: 'seq-assemble',
          settings: sequence,
          macros: defines,
          stored: true,
          run: (file, reader, log) =>
            buildSequence(file, { ...sequence, defines }, builtFonts(), reader, log),
        };
    }
  });
}
