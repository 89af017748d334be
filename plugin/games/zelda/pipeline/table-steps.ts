import type { Project } from '../../../config/project';
import { type FileReader, type Log, suggestPath } from '../../../support/diagnostics';
import { type ZeldaAssets, SEQUENCE_TABLE_STEP } from './assets';
import { budgetStep } from './budget-steps';
import type { Stage } from '../../pipeline/stages';
import type { Product, Step } from '../../pipeline/step';

const bankTable = () => require('../tables/samplebank-table') as typeof import('../tables/samplebank-table');
const fontTable = () => require('../tables/soundfont-table') as typeof import('../tables/soundfont-table');
const fontLists = () =>
  require('../tables/sequence-font-table') as typeof import('../tables/sequence-font-table');
const sizes = () => require('../tables/sizes') as typeof import('../tables/sizes');
const padding = () => require('../tables/padding') as typeof import('../tables/padding');
const checks = () => require('../tables/check') as typeof import('../tables/check');
const tableReader = () => require('../sequences/table') as typeof import('../sequences/table');

type Part = 'banks' | 'fonts' | 'sequences' | 'entries';

interface Table {
  stage: Stage;
  /** The table is made only when all of these built. */
  needs: Part[];
  make(assets: ZeldaAssets, log: Log): Uint8Array | string | undefined;
}

const factsOf = <Facts>(assets: { facts: Facts }[]) => assets.map(({ facts }) => facts);

const TABLES: Record<string, Table> = {
  'samplebank_table.h': {
    stage: 'atblgen',
    needs: ['banks'],
    make: ({ banks }, log) => bankTable().samplebankTable(factsOf(banks), log),
  },
  'soundfont_table.h': {
    stage: 'atblgen',
    needs: ['fonts'],
    make: ({ fonts }, log) => fontTable().soundfontTable(fonts, log),
  },
  'sequence_font_table.o': {
    stage: 'atblgen',
    needs: ['sequences', 'entries'],
    make: ({ entries, sequences }, log) => fontLists().sequenceFontTable(entries, factsOf(sequences), log),
  },
  'audiobank_padding.o': { stage: 'atblgen', needs: [], make: () => padding().paddingObject() },
  'soundfont_sizes.h': {
    stage: 'afile-sizes',
    needs: ['fonts'],
    make: ({ fonts }) => sizes().soundfontSizes(factsOf(fonts)),
  },
  'sequence_sizes.h': {
    stage: 'afile-sizes',
    needs: ['sequences'],
    make: ({ sequences }) => sizes().sequenceSizes(factsOf(sequences)),
  },
};

export function sequenceTableStep({ sequenceTable, tableDefines: defines, includeDirs }: Project): Step {
  const run = (reader: FileReader, log: Log): Product | undefined => {
    const file = reader.read(sequenceTable);
    if (!file) {
      const hint = suggestPath(reader, sequenceTable) ?? '"paths.sequenceTable" in audio.yml names another';
      log.error('file-missing', 'the sequence table does not exist', { file: sequenceTable }, { hint });
      return undefined;
    }
    const entries = tableReader().readSequenceTable(file, { reader, defines, includeDirs }, log);
    return entries && { outputs: [], facts: entries };
  };
  const settings = [sequenceTable, includeDirs];
  return {
    id: SEQUENCE_TABLE_STEP,
    kind: 'check',
    stage: 'atblgen',
    outputs: [],
    settings,
    macros: defines,
    run,
  };
}

/** The steps that cover many assets. `digests` has what stands for each part of `assets` that built in full. */
export function tableSteps(
  project: Project,
  assets: ZeldaAssets,
  digests: Partial<Record<Part, string>>,
): Step[] {
  const steps: Step[] = [];
  for (const [id, { stage, needs, make }] of Object.entries(TABLES)) {
    const settings = needs.map((part) => digests[part]);
    if (settings.includes(undefined)) continue;
    const run = (_: FileReader, log: Log) => {
      const output = make(assets, log);
      return output === undefined ? undefined : { outputs: [output] };
    };
    steps.push({ id, kind: 'table', stage, outputs: [`${project.outputDir}/${id}`], settings, run });
  }

  if (digests.banks && digests.fonts && digests.sequences && digests.entries) {
    const run = (reader: FileReader, log: Log) => {
      checks().checkProject(assets, { ...project, reader }, log);
      return { outputs: [] };
    };
    steps.push({
      id: 'the checks',
      kind: 'check',
      stage: 'atblgen',
      outputs: [],
      settings: [digests, { ...project, defines: null, tableDefines: null }],
      macros: project.tableDefines,
      run,
    });
  }
  if (digests.fonts && digests.sequences && digests.entries)
    steps.push(budgetStep(project, assets, [digests.fonts, digests.sequences, digests.entries]));
  return steps;
}
