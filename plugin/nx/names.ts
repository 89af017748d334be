import { STAGES } from '../games/pipeline/stages';
import { didYouMean } from '../support/diagnostics';

export const PLUGIN = 'nx-n64-audio';

/** The one executor of the targets that build: Nx puts tasks in one process only if they share it. */
export const BUILD_EXECUTOR = `${PLUGIN}:build`;

/** What `build` runs where it needs no executor. The path is from the workspace's root. */
export const BUILD_SCRIPT = `node_modules/${PLUGIN}/dist/executors/build/main.js`;
export const BUILD_COMMAND = `node ${BUILD_SCRIPT}`;

/** The other executors that each get a target of their own name, and what those do. */
export const TOOLS = {
  'rom-extract': 'Writes editable sources from a ROM.',
  watch: 'Rebuilds on save.',
  render: 'Plays a sequence into a WAV.',
  export: 'Writes a song as MIDI, a binary or an archive, or a font as an SF2.',
  report: 'Writes a page of sizes, waveforms and piano rolls.',
  verify: 'Compares the built audio with that of a ROM.',
};

const TARGETS = ['build', ...STAGES, ...(Object.keys(TOOLS) as (keyof typeof TOOLS)[])] as const;

/** What each target is called in this workspace. */
export type TargetNames = Record<(typeof TARGETS)[number], string>;

/** The cached target that does a stage's work. */
export const packTargetOf = (stageName: string) => `${stageName}-pack`;

const optionOf = (target: string) =>
  `${target.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}TargetName`;

/** Nx prints this for every command, so it has no stack. */
const badOptions = (message: string) => {
  const text = `the options of ${PLUGIN} in nx.json: ${message}`;
  return Object.assign(new Error(text), { stack: text });
};

export function readPluginOptions(given: object = {}): { names: TargetNames; remoteCache?: boolean } {
  const { remoteCache, ...renamed } = given as Record<string, unknown>;
  if (remoteCache !== undefined && typeof remoteCache !== 'boolean')
    throw badOptions('"remoteCache" must be true or false');
  const known = ['remoteCache', ...TARGETS.map(optionOf)];
  for (const [key, name] of Object.entries(renamed)) {
    if (!known.includes(key))
      throw badOptions(
        `unknown option "${key}"; ${didYouMean(key, known) ?? `they are ${known.join(', ')}`}`,
      );
    if (typeof name !== 'string' || name === '') throw badOptions(`"${key}" must be a name`);
  }
  const entries = TARGETS.map((target) => [target, renamed[optionOf(target)] ?? target]);
  const names = Object.fromEntries(entries) as TargetNames;
  const all = [...Object.values(names), ...STAGES.map((stage) => packTargetOf(names[stage]))];
  const twice = all.find((name, i) => all.indexOf(name) < i);
  if (twice) throw badOptions(`two targets would be called "${twice}"`);
  return { names, remoteCache };
}
