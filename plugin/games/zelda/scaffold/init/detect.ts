import { unknownVersion } from '../../../../config/resolve';
import type { Config } from '../../../../config/schema';
import type { Game } from '../../../game';
import type { Detected } from '../../../scaffolding/adoption';
import type { Decomp, Folder } from '../../../scaffolding/decomp';
import { variable } from '../../../scaffolding/makefile';
import { type OldHabit, oldHabits } from '../../fonts/fork-tools';
import { abiVariable } from './makefile';

const VERSION_NAME = /^\w[\w.-]*$/;

/** The Makefile's variables that `paths` stands for, with the values that need no setting. */
const PATH_VARIABLES = [
  ['build', 'BUILD_DIR', 'build/$(VERSION)'],
  ['extracted', 'EXTRACTED_DIR', 'extracted/$(VERSION)'],
  ['baserom', 'BASEROM_DIR', 'baseroms/$(VERSION)'],
  ['sequenceTable', 'SEQUENCE_TABLE', 'include/tables/sequence_table.h'],
  ['spec', 'SPEC', 'spec/spec'],
];

/** Whether there is anything here for `init` to adopt. */
export function holdsDecomp(folder: Folder): boolean {
  const folders = ['assets/audio', 'assets/xml/audio', 'baseroms', 'extracted', 'tools/audio'];
  const hasFiles = folders.some((path) => folder.reader.list(path).length > 0);
  return hasFiles || /assets\/audio|-D(OOT|MM)_VERSION\b/.test(folder.text('Makefile'));
}

export function evidenceFor({ name, defaults }: Game, folder: Folder, version?: string): number {
  const versions = [version, ...folder.reader.list('extracted'), ...folder.reader.list('baseroms')];
  const byMacro = new RegExp(`MML_VERSION_${name}\\b|-D${name}_VERSION\\b`, 'i').test(
    folder.text('Makefile'),
  );
  const byVersion = defaults.versions.some((known) => versions.includes(known));
  return (byMacro ? 2 : 0) + (byVersion ? 1 : 0);
}

/** The version that the user builds: make's own default, unless only others have been set up. */
function detectVersion(folder: Folder, makefile: string, game: Game, known: string[]): string {
  const settings = [variable(folder.text('.make_options.mk'), 'VERSION'), variable(makefile, 'VERSION')];
  const [chosen, usual = game.defaults.defaultVersion] = settings.map((name) =>
    known.includes(name ?? '') ? name : undefined,
  );
  const candidates = [usual, ...known];
  const extracted = candidates.find(
    (name) => folder.reader.list(`extracted/${name}/assets/audio`).length > 0,
  );
  const hasRom = (name: string) =>
    folder.reader.list(`baseroms/${name}`).some((file) => /\.[znv]64$/i.test(file));
  return chosen ?? extracted ?? candidates.find(hasRom) ?? usual;
}

/** The versions that a fork's Makefile has added. */
function forkVersions(makefile: string, game: Game): string[] {
  const tested = [...makefile.matchAll(/ifeq *\(\$\(VERSION\), *([^)\s]+) *\)/g)].map(([, name]) => name);
  const names = new Set([...tested, variable(makefile, 'VERSION') ?? '']);
  return [...names].filter((name) => VERSION_NAME.test(name) && !game.defaults.versions.includes(name));
}

/** The ABI that make assembles for when it is told no other, unless that is o32. */
function detectAbi(makefile: string): Config['abi'] {
  const name = abiVariable(makefile);
  const abi = name ? variable(makefile, name) : /^ASFLAGS\b.*[ =]-mabi=(\w+)/m.exec(makefile)?.[1];
  return abi === 'n32' || abi === 'eabi' ? abi : undefined;
}

function following(habits: OldHabit[]): Detected<Partial<Config>> {
  return {
    settings: Object.fromEntries(habits.map(({ key, value }) => [key, value])),
    reasons: habits.map(
      ({ key, value, does }) => `tools/audio ${does}, so audio.yml says "${key}: ${value}".`,
    ),
  };
}

export function missingSettings({ reader, project }: Decomp): Detected<Partial<Config>> {
  return following(oldHabits(reader).filter(({ key }) => project[key] === undefined));
}

function changedPaths(makefile: string): Config['paths'] {
  const changed = PATH_VARIABLES.flatMap(([key, name, usual]) => {
    const value = variable(makefile, name) ?? usual;
    // Only make can work out a value that depends on anything but the version.
    return value !== usual && /^\w([\w./-]|\$\(VERSION\))*$/.test(value) ? [[key, value]] : [];
  });
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

export function detectConfig(game: Game, folder: Folder, chosenVersion?: string): Detected<Config> {
  const makefile = folder.text('Makefile');
  const own = forkVersions(makefile, game);
  const known = [...game.defaults.versions, ...own];
  const version = chosenVersion ?? detectVersion(folder, makefile, game, known);
  if (!known.includes(version)) throw unknownVersion(version, known);
  const like = game.defaults.defaultVersion;
  const tunings = following(oldHabits(folder.reader));
  const abi = detectAbi(makefile);
  return {
    settings: {
      game: game.name,
      version,
      versions: own.length > 0 ? Object.fromEntries(own.map((name) => [name, { like }])) : undefined,
      paths: changedPaths(makefile),
      matching: variable(makefile, 'SFCFLAGS')?.includes('--matching') === false ? false : undefined,
      abi,
      ...tunings.settings,
    },
    reasons: [
      ...tunings.reasons,
      ...(abi ? [`The Makefile assembles for the ${abi} ABI, so audio.yml says "abi: ${abi}".`] : []),
      ...own.map(
        (name) =>
          `The Makefile's own version ${name} starts with the macros of ${like}. audio.yml can change that.`,
      ),
    ],
  };
}
