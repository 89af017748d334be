import { Fault, type Log, type SourceFile } from '../../../support/diagnostics';
import { recogniseFile } from '../../../support/file-kind';
import type { PlanContext } from '../../pipeline/pipeline';
import { isSongFile } from '../../pipeline/songs';
import type { Source } from '../../pipeline/sources';
import type { SourceStep, Step, StepResults } from '../../pipeline/step';
import type { CheckedBank } from '../sequences/check';
import { releaseOf } from '../versions';
import { banksOf, factsOf, LIST_STEP } from './results';
import { nameOf } from './sources';

const assembler = () => require('../sequences/assemble') as typeof import('../sequences/assemble');
const checker = () => require('../sequences/check') as typeof import('../sequences/check');
const list = () => require('../tables/sequence-list') as typeof import('../tables/sequence-list');

const isBinary = ({ path }: Source) => path.endsWith('.m64');

/** Where a sequence's bytes are once it is built. */
export const objectOf = (source: Source, outputDir: string) =>
  isBinary(source) ? source.path : `${outputDir}/${source.output}`;

export function listStep({ project: { sequenceTable, tableDefines }, sources }: PlanContext): Step {
  const bankNames = sources.filter(({ kind }) => kind === 'soundfont').map(({ path }) => nameOf(path));
  return {
    id: LIST_STEP,
    kind: 'check',
    stage: 'seq-assemble',
    outputs: [],
    settings: [sequenceTable, bankNames, Object.keys(tableDefines).sort()],
    run(reader, log) {
      const file = reader.read(sequenceTable);
      const hint = 'it lists each sequence with its banks, as in { "00_song": ["00_bank"] }';
      if (!file)
        throw new Fault('file-missing', 'the file does not exist', { file: sequenceTable }, { hint });
      const facts = list().readSequenceList(file, bankNames, tableDefines, log);
      return facts && { outputs: [], facts };
    },
  };
}

/** Any bytes link, so a file that was renamed by mistake would play as nonsense. */
function checkBinary({ path, bytes }: SourceFile, log: Log): void {
  const { kind, what } = recogniseFile(bytes);
  if (['midi', 'archive', 'recording', 'soundfont'].includes(kind))
    log.warn('source-binary', `this is ${what}, and is linked as if it were a binary sequence`, {
      file: path,
    });
}

/** Just what the check needs of a sequence's banks, so that most edits of a bank assemble nothing again. */
function checkedBanks(results: StepResults, { path }: Source): (CheckedBank | undefined)[] | undefined {
  const built = banksOf(results);
  const listed = factsOf(results, LIST_STEP)?.find(({ name }) => name === nameOf(path));
  // Walking all the sound effects would double the time of each save of the sound player.
  if (listed?.index === 0) return undefined;
  return listed?.banks?.map((index) => {
    const bank = built[index]?.bank;
    return bank && { name: bank.name, slots: bank.slots, drums: { length: bank.drums.length } };
  });
}

export function sequenceSteps({ project, sources, results }: PlanContext): Step[] {
  const { defines, includeDirs, outputDir } = project;
  const settings = { version: releaseOf(defines), includeDirs };
  return sources
    .filter(({ kind, path }) => kind === 'sequence' && !isSongFile(path))
    .map((source): SourceStep => {
      const base = {
        id: source.output,
        kind: 'sequence',
        stage: 'seq-assemble',
        source: source.path,
      } as const;
      if (isBinary(source)) {
        return {
          ...base,
          outputs: [],
          settings: null,
          run(file, _, log) {
            checkBinary(file, log);
            return { outputs: [] };
          },
        };
      }
      const banks = checkedBanks(results, source);
      return {
        ...base,
        outputs: [objectOf(source, outputDir)],
        // The assembler sees the macros as symbols too, so the preprocessor cannot tell which ones matter.
        settings: [settings, defines, banks],
        stored: true,
        run(file, reader, log) {
          const sequence = assembler().assembleSequence(
            file,
            { ...settings, defines, reader, sourceMap: banks !== undefined },
            log,
          );
          if (sequence && banks) checker().checkSequence(sequence, banks, settings.version, log);
          return sequence && { outputs: [sequence.data] };
        },
      };
    });
}
