import { createColors } from 'picocolors';
import type { Diagnostic, Place, Severity } from './log';

type Colors = ReturnType<typeof createColors>;

export interface FormatOptions {
  color?: boolean;
  /** Put before each path, so that it opens from the folder where the command was typed. */
  pathPrefix?: string;
}

const MOST_SHOWN = 200;
const WIDEST_EXCERPT = 140;
const TINT = { error: 'red', warning: 'yellow', note: 'cyan' } as const;
/** Errors come last, where they stay on the screen. */
const RANK: Record<Severity, number> = { note: 0, warning: 1, error: 2 };

export function hex(value: number): string {
  return `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16).toUpperCase()}`;
}

/** "1 sample", "2 samples". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Keeps a file's text from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\uFFFD');
}

export function formatPlace({ file, line, column, offset }: Place): string {
  if (line !== undefined) return `${file}:${line}${column === undefined ? '' : `:${column}`}`;
  return offset === undefined ? file : `${file} at ${hex(offset)}`;
}

function excerpt(place: Place | undefined, colors: Colors, tint: (text: string) => string): string[] {
  if (place?.lineText === undefined || place.line === undefined) return [];
  const at = Math.min((place.column ?? 1) - 1, place.lineText.length);
  const from = at < WIDEST_EXCERPT - 20 ? 0 : at - WIDEST_EXCERPT / 2;
  const shown = printable(place.lineText.slice(from, from + WIDEST_EXCERPT));
  const indent = shown.slice(0, at - from).replace(/[^\t]/g, ' ');
  const marks = '^'.repeat(Math.max(1, Math.min(place.length ?? 1, shown.length - indent.length)));
  const number = String(place.line).padStart(5);
  return [
    colors.dim(`${number} | `) + shown,
    colors.dim(`${' '.repeat(number.length)} | `) + indent + tint(marks),
  ];
}

export function formatDiagnostic(item: Diagnostic, { color, pathPrefix = '' }: FormatOptions = {}): string {
  const colors = createColors(color ?? false);
  const tint = colors[TINT[item.severity]];
  const where = (place?: Place) => (place ? `${printable(pathPrefix + formatPlace(place))}: ` : '');
  const lines = [
    `${colors.bold(where(item.place))}${tint(item.severity)}: ${printable(item.message)} ${colors.dim(`[${item.code}]`)}`,
    ...excerpt(item.place, colors, tint),
  ];
  for (const { message, place } of item.related ?? []) {
    lines.push(`  ${where(place)}${printable(message)}`, ...excerpt(place, colors, colors.cyan));
  }
  if (item.hint) lines.push(`  ${colors.green('hint')}: ${printable(item.hint)}`);
  return lines.join('\n');
}

function compare(a: Diagnostic, b: Diagnostic): number {
  return (
    RANK[a.severity] - RANK[b.severity] ||
    (a.place?.file ?? '').localeCompare(b.place?.file ?? '', 'en', { numeric: true }) ||
    (a.place?.line ?? 0) - (b.place?.line ?? 0) ||
    (a.place?.column ?? 0) - (b.place?.column ?? 0)
  );
}

/** Messages sorted by place, each once: an error in a shared header reaches us from every user of it. */
export function distinct<Item extends Diagnostic>(items: readonly Item[]): Item[] {
  const byText = new Map(
    items.map((item) => [`${item.place && formatPlace(item.place)} ${item.message}`, item]),
  );
  return [...byText.values()].sort(compare);
}

export function formatDiagnostics(items: readonly Diagnostic[], options: FormatOptions = {}): string {
  const sorted = distinct(items);
  const errors = sorted.filter((item) => item.severity === 'error');
  const others = sorted.slice(0, sorted.length - errors.length);
  const shown = [...others.slice(0, MOST_SHOWN), ...errors.slice(0, MOST_SHOWN)];
  const blocks = shown.map((item) => formatDiagnostic(item, options));
  if (shown.length < sorted.length)
    blocks.push(`... and ${plural(sorted.length - shown.length, 'more message')}`);
  return blocks.join('\n');
}
