import { unknownVersion } from '../../../../config/resolve';
import type { Config } from '../../../../config/schema';
import type { Detected } from '../../../scaffolding/adoption';
import type { Folder } from '../../../scaffolding/decomp';
import { SM64_LAYOUT } from '../../layout';
import { SM64_VERSIONS } from '../../versions';
import { isPort } from './makefile';
import { defaultVariables } from './variables';

const { versions, defaultVersion } = SM64_VERSIONS;
const PLAIN_PATH = /^[\w.][\w./-]*$/;

const hasSources = (folder: Folder) =>
  folder.has('sound/sequences.json') || folder.reader.list('sound/sound_banks').length > 0;
const hasRules = (folder: Folder) => folder.text('Makefile').includes('assemble_sound.py');

export function holdsDecomp(folder: Folder): boolean {
  return hasSources(folder) || hasRules(folder);
}

export function evidence(folder: Folder, version = ''): number {
  return (hasRules(folder) ? 2 : 0) + (hasSources(folder) || versions.includes(version) ? 1 : 0);
}

/** The version that the user builds: make's own default, unless only others have songs or a ROM. */
function detectVersion(folder: Folder, makefile: string): string {
  const stated = defaultVariables(makefile, {}).get('VERSION') ?? '';
  const usual = versions.includes(stated) ? stated : defaultVersion;
  const isSetUp = (name: string) =>
    folder.has(`baserom.${name}.z64`) || folder.reader.list(`sound/sequences/${name}`).length > 0;
  return [usual, ...versions].find(isSetUp) ?? usual;
}

function detectBuildDir(variables: Map<string, string>, version: string): Detected<Partial<Config>> {
  const value = variables.get('BUILD_DIR') ?? '';
  const build = value.replace(new RegExp(`(?<![a-z])${version}(?![a-z])`), () => '$(VERSION)');
  if (!PLAIN_PATH.test(value) || build === SM64_LAYOUT.paths.buildDir) return { settings: {}, reasons: [] };
  return {
    settings: { paths: { build } },
    reasons: [`The Makefile builds in ${value}, and so does the plugin.`],
  };
}

function detectIncludeDirs(folder: Folder, variables: Map<string, string>): Detected<Partial<Config>> {
  const usual = SM64_LAYOUT.paths.includeDirs;
  const includeDirs = (variables.get('INCLUDE_DIRS') ?? '')
    .split(/\s+/)
    .filter((path) => PLAIN_PATH.test(path) && path !== 'include/libc')
    .filter((path) => !path.startsWith(variables.get('BUILD_DIR') ?? 'build/'))
    .filter((path) => usual.includes(path) || folder.reader.list(path).length > 0);
  const own = includeDirs.filter((path) => !usual.includes(path));
  if (own.length === 0) return { settings: {}, reasons: [] };
  return {
    settings: { includeDirs },
    reasons: [`The Makefile also looks for headers in ${own.join(' and ')}.`],
  };
}

function detectPort(makefile: string, variables: Map<string, string>): Detected<Partial<Config>> {
  if (!isPort(makefile) || variables.get('TARGET_N64') === '1') return { settings: {}, reasons: [] };
  const pointerBits = variables.get('TARGET_BITS') === '32' || variables.get('TARGET_WEB') === '1' ? 32 : 64;
  return {
    settings: { endian: 'little', pointerBits },
    reasons: [
      `This is a PC port, so audio.yml says "endian: little" and "pointerBits: ${pointerBits}". Under make, what the compiler reports counts instead.`,
    ],
  };
}

export function detectConfig(folder: Folder, chosenVersion?: string): Detected<Config> {
  const makefile = folder.text('Makefile');
  const version = chosenVersion ?? detectVersion(folder, makefile);
  if (!versions.includes(version)) throw unknownVersion(version, versions);
  const variables = defaultVariables(makefile, { VERSION: version });
  const found = [
    detectBuildDir(variables, version),
    detectIncludeDirs(folder, variables),
    detectPort(makefile, variables),
  ];
  return {
    settings: Object.assign({ game: 'sm64', version }, ...found.map(({ settings }) => settings)),
    reasons: found.flatMap(({ reasons }) => reasons),
  };
}
