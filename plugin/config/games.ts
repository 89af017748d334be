import type { GameName } from '../games/names';

type Defines = Record<string, string>;
type Platform = 'N64' | 'GC' | 'IQUE';
type OotVersion = [platform: Platform, region: string, revision: number, debug?: 'debug'];

const OOT_VERSIONS: Record<string, OotVersion> = {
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

/** The versions that each game's Makefile knows. */
export const GAME_VERSIONS: Record<GameName, string[]> = {
  oot: Object.keys(OOT_VERSIONS),
  mm: ['n64-us', 'n64-jp-1.1'],
};

export const DEFAULT_VERSION: Record<GameName, string> = { oot: 'gc-eu-mq-dbg', mm: 'n64-us' };

const macroName = (version: string) => version.toUpperCase().replace(/[-.]/g, '_');
const flag = (on: boolean) => (on ? '1' : '0');

function ootDefines(version: string): Defines {
  const [platform, region, revision, debug] = OOT_VERSIONS[version];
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

/** The macros that the game's Makefile passes to the preprocessor for one of its own versions. */
export function versionDefines(game: GameName, version: string): { sequences: Defines; tables: Defines } {
  const language = { _LANGUAGE_ASEQ: '1', MML_VERSION: `MML_VERSION_${game.toUpperCase()}` };
  // Majora's Mask does not tell its sequences the version.
  if (game === 'mm') return { sequences: language, tables: { MM_VERSION: macroName(version) } };
  return { sequences: { ...language, ...ootDefines(version) }, tables: ootDefines(version) };
}
