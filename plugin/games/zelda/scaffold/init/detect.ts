import { DEFAULT_VERSION, GAME_VERSIONS } from '../../../../config/games';
import type { GameName } from '../../../names';
import { unknownVersion } from '../../../../config/resolve';
import type { Config } from '../../../../config/schema';
import { decodeText, Fault } from '../../../../support/diagnostics';
import type { Folder } from '../../../scaffolding/decomp';
import { blankComments } from '../../../scaffolding/text';

const GAMES: GameName[] = ['oot', 'mm'];
const VERSION_NAME = /^\w[\w.-]*$/;

/** The Makefile's variables that `paths` stands for, with the values that need no setting. */
const PATH_VARIABLES = [
  ['build', 'BUILD_DIR', 'build/$(VERSION)'],
  ['extracted', 'EXTRACTED_DIR', 'extracted/$(VERSION)'],
  ['baserom', 'BASEROM_DIR', 'baseroms/$(VERSION)'],
  ['sequenceTable', 'SEQUENCE_TABLE', 'include/tables/sequence_table.h'],
  ['spec', 'SPEC', 'spec/spec'],
];

export interface Choices {
  game?: GameName;
  gameVersion?: string;
}

function textOf(folder: Folder, path: string): string {
  const file = folder.reader.read(path);
  return file ? decodeText(file.bytes) : '';
}

/** The value of a variable that a Makefile sets just once, outside any indented block. */
function variable(makefile: string, name: string): string | undefined {
  const values = [...makefile.matchAll(new RegExp(`^${name}[ \\t]*[:?]?=([^#\\n]*)`, 'gm'))];
  return values.length === 1 ? values[0][1].trim() : undefined;
}

/** Whether there is anything here for `init` to adopt. */
export function holdsDecomp(folder: Folder): boolean {
  const folders = ['assets/audio', 'assets/xml/audio', 'baseroms', 'extracted', 'tools/audio'];
  const hasFiles = folders.some((path) => folder.reader.list(path).length > 0);
  return hasFiles || /assets\/audio|-D(OOT|MM)_VERSION\b/.test(textOf(folder, 'Makefile'));
}

function detectGame(folder: Folder, makefile: string, version?: string): GameName | undefined {
  const versions = [version, ...folder.reader.list('extracted'), ...folder.reader.list('baseroms')];
  const tests = [
    (game: GameName) => new RegExp(`MML_VERSION_${game}\\b|-D${game}_VERSION\\b`, 'i').test(makefile),
    (game: GameName) => GAME_VERSIONS[game].some((known) => versions.includes(known)),
  ];
  return tests.map((test) => GAMES.filter(test)).find((games) => games.length === 1)?.[0];
}

/** The version that the user builds: make's own default, unless only others have been set up. */
function detectVersion(folder: Folder, makefile: string, game: GameName, known: string[]): string {
  const settings = [variable(textOf(folder, '.make_options.mk'), 'VERSION'), variable(makefile, 'VERSION')];
  const [chosen, usual = DEFAULT_VERSION[game]] = settings.map((name) =>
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
function forkVersions(makefile: string, game: GameName): string[] {
  const tested = [...makefile.matchAll(/ifeq *\(\$\(VERSION\), *([^)\s]+) *\)/g)].map(([, name]) => name);
  const names = new Set([...tested, variable(makefile, 'VERSION') ?? '']);
  return [...names].filter((name) => VERSION_NAME.test(name) && !GAME_VERSIONS[game].includes(name));
}

/** Before March 2026, the font compiler looked a base note up in its table of speeds as it was. */
function mirrorsBaseNotes(folder: Folder): boolean {
  const compiler = blankComments(textOf(folder, 'tools/audio/soundfont_compiler.c'));
  return /pitch_frequencies\s*\[\s*base_?note\s*\]/.test(compiler);
}

function changedPaths(makefile: string): Config['paths'] {
  const changed = PATH_VARIABLES.flatMap(([key, name, usual]) => {
    const value = variable(makefile, name) ?? usual;
    // Only make can work out a value that depends on anything but the version.
    return value !== usual && /^\w([\w./-]|\$\(VERSION\))*$/.test(value) ? [[key, value]] : [];
  });
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

/** The `audio.yml` that describes what is in `folder`. */
export function detectConfig(folder: Folder, choices: Choices): Config {
  const makefile = textOf(folder, 'Makefile');
  const fallback = holdsDecomp(folder) ? undefined : 'oot';
  const game = choices.game ?? detectGame(folder, makefile, choices.gameVersion) ?? fallback;
  if (!game) {
    const hint = 'give --game oot or --game mm';
    throw new Fault('option-invalid', 'nothing here tells which game this is', undefined, { hint });
  }
  const own = forkVersions(makefile, game);
  const known = [...GAME_VERSIONS[game], ...own];
  const version = choices.gameVersion ?? detectVersion(folder, makefile, game, known);
  if (!known.includes(version)) throw unknownVersion(version, known);
  const like = DEFAULT_VERSION[game];
  return {
    game,
    version,
    versions: own.length > 0 ? Object.fromEntries(own.map((name) => [name, { like }])) : undefined,
    paths: changedPaths(makefile),
    matching: variable(makefile, 'SFCFLAGS')?.includes('--matching') === false ? false : undefined,
    baseNotes: mirrorsBaseNotes(folder) ? 'mirrored' : undefined,
  };
}
