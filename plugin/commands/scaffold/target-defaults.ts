import { applyEdits, modify, parse } from 'jsonc-parser';
import type { Folder } from '../../games/scaffolding/decomp';
import { decodeText } from '../../support/diagnostics';
import { PLUGIN } from './workspace';

interface Defaults {
  cache?: boolean;
  dependsOn?: unknown[];
  options?: object;
  configurations?: object;
}

const EXECUTOR = `${PLUGIN}:build`;

/** Whether the defaults may say something that is meant for the audio too, and that it must not lose. */
const mayBeMeant = ({ options, configurations, dependsOn = [] }: Defaults) =>
  options !== undefined || configurations !== undefined || dependsOn.some((need) => need !== '^build');

/**
 * Keeps a `targetDefaults` entry that caches every `build` away from ours, which must run each time. Nx takes
 * a key that names a target's executor before one that names the target, so an empty one is enough.
 */
export function exemptFromDefaults(workspace: Folder): void {
  const file = workspace.reader.read('nx.json');
  const json = file && parse(decodeText(file.bytes), [], { allowTrailingComma: true });
  const all: Record<string, Defaults | Defaults[] | undefined> = json?.targetDefaults ?? {};
  const defaults = [all.build ?? []].flat();
  if (all[EXECUTOR] || !defaults.some(({ cache }) => cache) || defaults.some(mayBeMeant)) return;

  workspace.edit('nx.json', (text) => {
    const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
    const formattingOptions = {
      insertSpaces: !indent.startsWith('\t'),
      tabSize: indent.length,
      keepLines: true,
    };
    return applyEdits(text, modify(text, ['targetDefaults', EXECUTOR], {}, { formattingOptions }));
  });
}
