import type { GameVersions } from '../defaults';

type Defines = Record<string, string>;
type Platform = 'N64' | 'GC' | 'IQUE';
type OotRelease = [platform: Platform, region: string, revision: number, debug?: 'debug'];

const OOT_RELEASES: Record<string, OotRelease> = {
  'ntsc-1.0': ['N64', 'JP', 0],
  'ntsc-1.1': ['N64', 'JP', 1],
  'pal-1.0': ['N64', 'EU', 0],
  'ntsc-1.2': ['N64', 'JP', 2],
  'pal-1.1': ['N64', 'EU', 1],
  'gc-jp': ['GC', 'JP', 15],
  'gc-jp-mq': ['GC', 'JP', 15],
  'gc-us': ['GC', 'US', 15],
  'gc-us-mq': ['GC', 'US', 15],
  'gc-eu-dbg-2': ['GC', 'EU', 15, 'debug'],
  'gc-eu-mq-dbg': ['GC', 'EU', 15, 'debug'],
  'gc-eu-dbg': ['GC', 'EU', 15, 'debug'],
  'gc-eu': ['GC', 'EU', 15],
  'gc-eu-mq': ['GC', 'EU', 15],
  'gc-jp-ce': ['GC', 'JP', 15],
  'ique-cn': ['IQUE', 'US', 0],
};

const macroName = (version: string) => version.toUpperCase().replace(/[-.]/g, '_');
const flag = (on: boolean) => (on ? '1' : '0');

function ootDefines(version: string): Defines {
  const [platform, region, revision, debug] = OOT_RELEASES[version];
  return {
    PLATFORM_N64: flag(platform === 'N64'),
    PLATFORM_GC: flag(platform === 'GC'),
    PLATFORM_IQUE: flag(platform === 'IQUE'),
    OOT_VERSION: macroName(version),
    OOT_REVISION: String(revision),
    OOT_REGION: `REGION_${region}`,
    LIBULTRA_VERSION: platform === 'N64' ? 'LIBULTRA_VERSION_I' : 'LIBULTRA_VERSION_L',
    LIBULTRA_PATCH: flag(platform === 'N64'),
    DEBUG_FEATURES: flag(debug !== undefined),
    ...(platform === 'IQUE' && { BBPLAYER: '1' }),
    ...(debug === undefined && { NDEBUG: '1' }),
  };
}

const language = (dialect: string) => ({ _LANGUAGE_ASEQ: '1', MML_VERSION: dialect });

export const OOT_VERSIONS: GameVersions = {
  versions: Object.keys(OOT_RELEASES),
  defaultVersion: 'gc-eu-mq-dbg',
  defines: (version) => ({
    sequences: { ...language('MML_VERSION_OOT'), ...ootDefines(version) },
    tables: ootDefines(version),
  }),
};

export const MM_VERSIONS: GameVersions = {
  versions: ['n64-us', 'n64-jp-1.1'],
  defaultVersion: 'n64-us',
  // Majora's Mask does not tell its sequences the version.
  defines: (version) => ({
    sequences: language('MML_VERSION_MM'),
    tables: { MM_VERSION: macroName(version) },
  }),
};
