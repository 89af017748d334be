import { plural, printable } from '../support/diagnostics';
import type { BuildResult, Change } from './result';

const KINDS: Change['kind'][] = ['sample', 'blob', 'samplebank', 'soundfont', 'sequence', 'table'];
const MOST_NAMED = 5;

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** "1 sample (kick.wav), 1 samplebank (Main.xml), 12 soundfonts". */
function tally(changes: Change[], action: Change['action']): string {
  const few =
    changes.filter((change) => change.kind !== 'table' && change.kind !== 'check').length <= MOST_NAMED;
  return KINDS.flatMap((kind) => {
    const names = changes
      .filter((change) => change.kind === kind && change.action === action)
      .map(({ name }) => name);
    if (names.length === 0) return [];
    const named = kind !== 'table' && few;
    const list = named ? ` (${names.map((name) => name.slice(name.lastIndexOf('/') + 1)).join(', ')})` : '';
    return plural(names.length, kind) + list;
  }).join(', ');
}

/** A build that fails while it moves its outputs into place has changed some of them. */
function afterFailure({ written, removed }: BuildResult): string {
  const changed = written.length + removed.length;
  if (changed === 0) return 'the outputs are as they were';
  return `${plural(changed, 'output')} had changed by then, so build again before linking`;
}

/** What a build did, in one line. */
export function summaryLine(result: BuildResult): string {
  const { ok, project, changes, written, removed, milliseconds } = result;
  const count = (severity: string) => result.diagnostics.filter((item) => item.severity === severity).length;
  const [built, restored] = [tally(changes, 'built'), tally(changes, 'restored')];
  const parts = ok
    ? [
        built && `built ${built}`,
        restored && `restored ${restored}`,
        removed.length > 0 && `removed ${plural(removed.length, 'orphan')}`,
        built || restored
          ? `${plural(written.length, 'output')} changed`
          : removed.length === 0 && 'up to date',
      ]
    : [`failed with ${plural(count('error'), 'error')}`, afterFailure(result)];
  if (count('warning') > 0) parts.push(plural(count('warning'), 'warning'));
  const title = project ? `audio ${project.version}` : 'audio';
  return printable(`${title}: ${parts.filter(Boolean).join('; ')} (${formatDuration(milliseconds)})`);
}

/** Why each step ran. Many steps with one reason, as in a first build, share a line. */
export function explanation({ changes, removed }: BuildResult): string[] {
  const groups = new Map<string, Change[]>();
  for (const change of changes) {
    if (change.kind === 'check' || !change.reason) continue;
    const key = `${change.action} ${change.kind} ${change.reason}`;
    groups.set(key, [...(groups.get(key) ?? []), change]);
  }
  const lines = [...groups.values()].flatMap((group) => {
    const { action, kind, reason } = group[0];
    const wholesale = group.length > 20 && /^(there is no|the plugin|the build was)/.test(reason ?? '');
    const names = wholesale ? [plural(group.length, kind)] : group.map(({ name }) => name);
    return names.map((name) => `${action} ${name}: ${reason}`);
  });
  return [...lines, ...removed.map((path) => `removed ${path}: its source is gone`)].map((line) =>
    printable(`  ${line}`),
  );
}
