import type { GameVersions } from '../defaults';

export const VERSIONS = ['jp', 'us', 'eu', 'sh', 'cn'] as const;

export type Sm64Version = (typeof VERSIONS)[number];

type Defines = Readonly<Record<string, string>>;

const macroOf = (version: string) => `VERSION_${version.toUpperCase()}`;

/** The release that a project builds. As in the decomp, its macros decide, so a fork's own versions have one too. */
export function releaseOf(defines: Defines): Sm64Version {
  return VERSIONS.findLast((version) => macroOf(version) in defines) ?? 'us';
}

/** The Shindou edition has a later engine, with headers apart from the data. The iQue's is the same. */
export const isShindou = (release: Sm64Version) => release === 'sh' || release === 'cn';

export const SM64_VERSIONS: GameVersions = {
  versions: VERSIONS,
  defaultVersion: 'us',
  defines(version) {
    const tables = { [macroOf(version)]: '1', _FINALROM: '1' };
    return { sequences: tables, tables };
  },
};
