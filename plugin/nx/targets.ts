import { posix } from 'node:path';
import type { TargetConfiguration } from '@nx/devkit';
import { CONFIG_PATH, defaultVersion, knownVersions, resolvePaths } from '../config/resolve';
import type { Config } from '../config/schema';
import { packPathOf } from '../build/folders';
import { sourceTrees } from '../build/sources';
import { type Stage, STAGE_NEEDS, STAGES, withNeededStages } from '../build/stages';
import { poolFileBeside, specFiles } from '../games/zelda/budgets/specs';
import { BUILD_EXECUTOR, ENV } from './environment';

type Inputs = NonNullable<TargetConfiguration['inputs']>;
type Targets = Record<string, TargetConfiguration>;

const STAGE_DESCRIPTIONS: Record<Stage, string> = {
  sampleconv: 'Encodes the samples as VADPCM.',
  sbc: 'Compiles the samplebanks.',
  sfc: 'Compiles the soundfonts and writes their headers.',
  'seq-assemble': 'Assembles the sequences.',
  atblgen: 'Writes the bank, font and sequence tables.',
  'afile-sizes': 'Writes the headers with the sizes of fonts and sequences.',
};

const TOOL_DESCRIPTIONS = {
  'rom-extract': 'Writes editable sources from a ROM.',
  watch: 'Rebuilds on save.',
  render: 'Plays a sequence into a WAV.',
  report: 'Writes a page of sizes, waveforms and piano rolls.',
};

/** What a stage itself reads. Nx cannot vary inputs by configuration, so these cover every version. */
function stageGlobs(config: Config, stage: Stage): string[] {
  const paths = resolvePaths(config, '*');
  const sources = (folder: string) => sourceTrees(paths).map((tree) => `${tree}/${folder}/**/*`);
  const includes = paths.includeDirs.filter((dir) => dir !== '.' && !dir.startsWith(`${paths.buildDir}/`));
  const outermost = includes.filter((dir) => !includes.some((other) => dir.startsWith(`${other}/`)));
  return {
    sampleconv: sources('samples'),
    sbc: sources('samplebanks'),
    sfc: [...sources('samplebanks'), ...sources('soundfonts')],
    'seq-assemble': [...sources('sequences'), ...outermost.map((dir) => `${dir}/**/*`)],
    atblgen: [
      paths.sequenceTable,
      paths.spec,
      ...specFiles(config.budgets ?? {}).flatMap((path) => [path, poolFileBeside(path)]),
    ],
    'afile-sizes': [],
  }[stage];
}

function inputsOf(config: Config, root: string, stages: Stage[]): Inputs {
  const globs = new Set([
    CONFIG_PATH,
    ...withNeededStages(stages).flatMap((stage) => stageGlobs(config, stage)),
  ]);
  const inWorkspace = [...globs]
    .map((glob) => posix.join(root, glob))
    .filter((glob) => !glob.startsWith('../'));
  return [
    ...inWorkspace.map((glob) => ({ fileset: `{workspaceRoot}/${glob}`, includeIgnored: true })),
    { env: ENV.code },
    { externalDependencies: [] },
  ];
}

function caching(config: Config, root: string): Targets {
  const { buildDir } = resolvePaths(config, '{options.version}');
  if (posix.join(root, buildDir).startsWith('../')) return {};
  const stages = STAGES.map((stage): [string, TargetConfiguration] => [
    stage,
    {
      cache: true,
      inputs: [...inputsOf(config, root, [stage]), { env: ENV.stageTicket }],
      outputs: [`{workspaceRoot}/${posix.join(root, packPathOf(buildDir, stage))}`],
    },
  ]);
  const inputs = [...inputsOf(config, root, STAGES), { env: ENV.ticket }, { env: ENV.configuration }];
  return { ...Object.fromEntries(stages), build: { cache: true, inputs, outputs: [] } };
}

/**
 * The targets of the decomp at `root`. Without a readable config they are not cached, so that they run
 * and say what is wrong with it.
 */
export function targetsOf(root: string, config: Config | undefined): Targets {
  const cached = config ? caching(config, root) : {};
  const target = (executor: string, description: string, options = {}): TargetConfiguration => ({
    executor,
    cache: false,
    options: { root, ...options },
    metadata: { description },
    ...(config && {
      configurations: Object.fromEntries(knownVersions(config).map((version) => [version, { version }])),
      defaultConfiguration: defaultVersion(config),
    }),
  });

  const targets: Targets = {
    build: { ...target(BUILD_EXECUTOR, 'Builds the audio.'), dependsOn: [...STAGES], ...cached.build },
  };
  for (const stage of STAGES) {
    const own = target(BUILD_EXECUTOR, STAGE_DESCRIPTIONS[stage], { stage });
    targets[stage] = { ...own, dependsOn: [...STAGE_NEEDS[stage]], ...cached[stage] };
  }
  for (const [name, description] of Object.entries(TOOL_DESCRIPTIONS)) {
    targets[name] = target(`nx-n64-audio:${name}`, description);
  }
  targets.watch.continuous = true;
  return targets;
}
