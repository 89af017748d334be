import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve, sep } from 'node:path';
import { Fault } from '../../support/diagnostics';
import { errorCode, replaceFile, statOf } from '../../build/files';
import { SAMPLE_RATE } from '../../games/zelda/driver/clock';
import { writeWav } from '../../audio/samples/formats/wav-write';
import type { Built } from './load';

export function checkExtension(out: string | undefined): void {
  if (out === undefined || /\.wav$/i.test(out)) return;
  throw new Fault('render-output', `--out must end in .wav, and "${out}" does not`);
}

/** Shells leave the tilde of `--out=~/a.wav` alone. */
export function outputPath(out: string, cwd: string): string {
  return /^~[/\\]/.test(out) ? resolve(homedir(), out.slice(2)) : resolve(cwd, out);
}

/** `song.wav` has the stem `song.ch09.wav`. */
export function stemPath(path: string, channel: number): string {
  return path.replace(/\.wav$/i, `.ch${String(channel).padStart(2, '0')}$&`);
}

/** A render replaces an earlier one, but never one of the project's own recordings. */
export function checkReplaceable(path: string, root: string, { project, assets }: Built): void {
  const stats = statOf(path);
  if (!stats) return;
  if (!stats.isFile()) throw new Fault('render-output', `${path} exists, and is no ordinary file`);
  const real = realpathSync(path);
  const sources = [project.assetsDir, project.extractedDir, ...assets.samples.map(({ source }) => source)];
  const isSource = sources
    .map((source) => resolve(root, source))
    .some((source) => statOf(source) && (real + sep).startsWith(realpathSync(source) + sep));
  if (isSource) {
    throw new Fault('render-output', `${path} is one of the project's sources`, undefined, {
      hint: 'choose another --out',
    });
  }
}

export function saveWav(path: string, channels: Int16Array[]): void {
  try {
    replaceFile(path, writeWav({ rate: SAMPLE_RATE, channels }));
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new Fault('render-output', `${path} cannot be written (${errorCode(error)})`);
  }
}
