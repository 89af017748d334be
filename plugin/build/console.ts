import { relative } from 'node:path';
import { isColorSupported } from 'picocolors';
import {
  type Diagnostic,
  formatBriefly,
  formatDiagnostics,
  type FormatOptions,
  normalizePath,
} from '../support/diagnostics';
import type { BuildOptions, BuildResult } from './result';
import { explanation, summaryLine } from './summary';
import { now } from './clock';

const QUIET_START_MS = 1000;
const REDRAW_MS = 100;
const LINE_EVERY_MS = 2000;

/** Paths are to open from the current folder. */
function formatOptions(root: string): FormatOptions {
  const fromHere = relative(process.cwd(), root);
  const pathPrefix = fromHere && `${normalizePath(fromHere)}/`;
  const color = isColorSupported && (process.stderr.isTTY || process.env.FORCE_COLOR === 'true');
  return { color, pathPrefix };
}

export function renderDiagnostics(items: readonly Diagnostic[], root: string): string {
  return formatDiagnostics(items, formatOptions(root));
}

/** A build's messages as text. Warnings that repeat are shortened, unless `explain` asks for everything. */
export function renderBuildMessages(
  result: BuildResult,
  root: string,
  { explain }: PrintOptions = {},
): string {
  if (explain) return renderDiagnostics(result.diagnostics, root);
  return formatBriefly(result.diagnostics, result.earlierDiagnostics, formatOptions(root));
}

export function printDiagnostics(items: readonly Diagnostic[], root: string): void {
  if (items.length > 0) process.stderr.write(`${renderDiagnostics(items, root)}\n`);
}

/** Shows how far long work has come: one redrawn line on a terminal, a line now and then elsewhere. */
export class Progress {
  private due = now() + QUIET_START_MS;
  private drawn = false;

  update(label: string, done?: number, total?: number): void {
    if (now() < this.due) return;
    const text = total === undefined ? label : `${label}: ${done} of ${total}`;
    this.drawn = process.stderr.isTTY;
    process.stderr.write(this.drawn ? `\r\x1b[K${text}` : `${text}\n`);
    this.due = now() + (this.drawn ? REDRAW_MS : LINE_EVERY_MS);
  }

  finish(): void {
    if (this.drawn) process.stderr.write('\r\x1b[K');
    this.drawn = false;
  }
}

/** Runs a build with its progress on the console. */
export async function withProgress(run: (hooks: BuildOptions) => Promise<BuildResult>): Promise<BuildResult> {
  const progress = new Progress();
  const result = await run({
    onProgress: (kind, done, total) => progress.update(`building ${kind}s`, done, total),
    onWait: () => progress.update('waiting for another build of this version'),
  });
  progress.finish();
  return result;
}

export interface PrintOptions {
  /** Says why each asset was rebuilt, and prints every warning in full. */
  explain?: boolean;
  /** Says nothing of a build that did nothing. */
  quiet?: boolean;
}

export function printSummary(result: BuildResult, { explain }: PrintOptions = {}): void {
  process.stdout.write([...(explain ? explanation(result) : []), summaryLine(result), ''].join('\n'));
}

export function printBuild(result: BuildResult, root: string, options: PrintOptions = {}): void {
  const idle = result.ok && result.changes.length === 0 && result.removed.length === 0;
  if (idle && options.quiet) return;
  if (result.diagnostics.length > 0) process.stderr.write(`${renderBuildMessages(result, root, options)}\n`);
  printSummary(result, options);
}
