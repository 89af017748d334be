import {
  didYouMean,
  Fault,
  type Log,
  normalizePath,
  type Place,
  type SourceFile,
} from '../support/diagnostics';
import { DEFAULT_VERSION, GAME_VERSIONS, versionDefines } from './games';
import type { Project } from './project';
import type { Config } from './schema';

/** Where the config is, below the decomp's root. */
export const CONFIG_PATH = 'assets/audio/audio.yml';

const DEFAULT_INCLUDE_DIRS = ['include', 'include/audio', 'include/tables/sfx'];
const DEFAULT_LIMITS = { fonts: 48, banks: 48, sequences: 128, permanent: 32 };

export function knownVersions(config: Config): string[] {
  return [...new Set([...GAME_VERSIONS[config.game], ...Object.keys(config.versions ?? {})])];
}

export function defaultVersion(config: Config): string {
  return config.version ?? DEFAULT_VERSION[config.game];
}

export function unknownVersion(version: string, known: string[], place?: Place): Fault {
  const message = `unknown version "${version}"; the versions are ${known.join(', ')}`;
  const hint = didYouMean(version, known) ?? 'a fork declares its own under "versions" in audio.yml';
  return new Fault('version-unknown', message, place, { hint });
}

function withDefines(base: Record<string, string>, changes: Config['defines']): Record<string, string> {
  const merged = Object.entries({ ...base, ...changes }).filter(([, value]) => value !== null);
  return Object.fromEntries(
    merged.map(([name, value]) => [name, String(typeof value === 'boolean' ? Number(value) : value)]),
  );
}

/** The paths of a project, with `version` put in for `$(VERSION)`. */
export function resolvePaths({ paths = {}, includeDirs = DEFAULT_INCLUDE_DIRS }: Config, version: string) {
  const tidy = (path: string) =>
    normalizePath(path.replaceAll('$(VERSION)', version)).replace(/(.)\/$/, '$1');
  const buildDir = tidy(paths.build ?? 'build/$(VERSION)');
  const expand = (path: string) => tidy(path.replaceAll('$(BUILD_DIR)', () => buildDir));
  const extractedDir = expand(paths.extracted ?? 'extracted/$(VERSION)');
  const fontHeaders = `${buildDir}/assets/audio/soundfonts`;
  return {
    buildDir,
    extractedDir,
    assetsDir: expand(paths.assets ?? 'assets/audio'),
    baseromDir: expand(paths.baserom ?? 'baseroms/$(VERSION)'),
    xmlDir: expand(paths.xml ?? 'assets/xml/audio'),
    sequenceTable: expand(paths.sequenceTable ?? 'include/tables/sequence_table.h'),
    spec: expand(paths.spec ?? 'spec/spec'),
    includeDirs: [...new Set([...includeDirs.map(expand), fontHeaders])],
    assemblerIncludeDirs: ['include', extractedDir, fontHeaders, 'include/audio'],
  };
}

/** Fills in what `config` leaves to the game's Makefile. `defines` come from the command line. */
export function projectOf(
  config: Config,
  version = defaultVersion(config),
  defines: Record<string, string | null> = {},
): Project {
  if (!knownVersions(config).includes(version)) throw unknownVersion(version, knownVersions(config));
  const own = config.versions?.[version];
  const base = versionDefines(config.game, own?.like ?? version);
  const changes = { ...config.defines, ...own?.defines, ...defines };
  const paths = resolvePaths(config, version);
  if ([paths.assetsDir, `${paths.extractedDir}/assets/audio`].includes(outputDirOf(paths))) {
    const message = `"paths.build" puts the outputs among the sources, in ${outputDirOf(paths)}`;
    throw new Fault('config-invalid', message, { file: CONFIG_PATH });
  }
  return {
    game: config.game,
    version,
    ...paths,
    defines: withDefines(base.sequences, changes),
    tableDefines: withDefines(base.tables, changes),
    matching: config.matching ?? true,
    baseNotes: config.baseNotes ?? 'standard',
    smplNotes: config.smplNotes,
    fineTuning: config.fineTuning,
    abi: config.abi ?? 'o32',
    samples: config.samples ?? [],
    limits: { ...DEFAULT_LIMITS, ...config.limits },
    budgets: config.budgets ?? {},
    extract: config.extract ?? {},
    allow: config.allow ?? [],
    silence: config.silence ?? [],
  };
}

export function outputDirOf({ buildDir }: { buildDir: string }): string {
  return normalizePath(`${buildDir}/assets/audio`);
}

/** The project that the text of an `audio.yml` describes. */
export function resolveProject(file: SourceFile, log: Log, version?: string): Project | undefined {
  const { parseConfig } = require('./parse') as typeof import('./parse');
  const config = parseConfig(file, log);
  return config && log.attempt(() => projectOf(config, version));
}
