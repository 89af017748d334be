import {
  didYouMean,
  Fault,
  type Log,
  normalizePath,
  type Place,
  type SourceFile,
} from '../support/diagnostics';
import { GAMES } from '../games';
import type { Project, ProjectPaths } from './project';
import type { Config } from './schema';

/** Where a config can be, below the decomp's root. Each game has its own place for it. */
export const CONFIG_PATHS = [...new Set(Object.values(GAMES).map(({ defaults }) => defaults.configPath))];

export function knownVersions(config: Config): string[] {
  return [...new Set([...GAMES[config.game].defaults.versions, ...Object.keys(config.versions ?? {})])];
}

export function defaultVersion(config: Config): string {
  return config.version ?? GAMES[config.game].defaults.defaultVersion;
}

export function unknownVersion(version: string, known: readonly string[], place?: Place): Fault {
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
export function resolvePaths({ game, paths = {}, includeDirs }: Config, version: string): ProjectPaths {
  const { configPath, paths: usual, derivePaths } = GAMES[game].defaults;
  const tidy = (path: string) =>
    normalizePath(path.replaceAll('$(VERSION)', version)).replace(/(.)\/$/, '$1');
  const buildDir = tidy(paths.build ?? usual.buildDir);
  const expand = (path: string) => tidy(path.replaceAll('$(BUILD_DIR)', () => buildDir));
  const movable = {
    buildDir,
    extractedDir: expand(paths.extracted ?? usual.extractedDir),
    assetsDir: expand(paths.assets ?? usual.assetsDir),
    baseromDir: expand(paths.baserom ?? usual.baseromDir),
    xmlDir: expand(paths.xml ?? usual.xmlDir),
    sequenceTable: expand(paths.sequenceTable ?? usual.sequenceTable),
    spec: expand(paths.spec ?? usual.spec),
    includeDirs: (includeDirs ?? usual.includeDirs).map(expand),
  };
  const derived = derivePaths(movable);
  const [outputDir, ...sourceTrees] = [derived.outputDir, ...derived.sourceTrees].map(normalizePath);
  return { configPath, ...movable, ...derived, outputDir, sourceTrees };
}

/** Fills in what `config` leaves to the game's Makefile. `defines` come from the command line. */
export function projectOf(
  config: Config,
  version = defaultVersion(config),
  defines: Record<string, string | null> = {},
): Project {
  if (!knownVersions(config).includes(version)) throw unknownVersion(version, knownVersions(config));
  const own = config.versions?.[version];
  const { defaults } = GAMES[config.game];
  const base = defaults.defines(own?.like ?? version);
  const changes = { ...config.defines, ...own?.defines, ...defines };
  const paths = resolvePaths(config, version);
  if (paths.sourceTrees.includes(paths.outputDir)) {
    const message = `"paths.build" puts the outputs among the sources, in ${paths.outputDir}`;
    throw new Fault('config-invalid', message, { file: paths.configPath });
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
    endian: config.endian ?? 'big',
    pointerBits: config.pointerBits ?? 32,
    envelopeStop: config.envelopeStop,
    samples: config.samples ?? [],
    songs: config.songs ?? [],
    limits: { ...defaults.limits, ...config.limits },
    budgets: config.budgets ?? {},
    extract: config.extract ?? {},
    allow: config.allow ?? [],
    silence: config.silence ?? [],
  };
}

/** The project that the text of an `audio.yml` describes. */
export function resolveProject(file: SourceFile, log: Log, version?: string): Project | undefined {
  const { parseConfig } = require('./parse') as typeof import('./parse');
  const config = parseConfig(file, log);
  return config && log.attempt(() => projectOf(config, version));
}
