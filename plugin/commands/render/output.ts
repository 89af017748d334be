import { readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve, sep } from 'node:path';
import { Fault } from '../../support/diagnostics';
import { errorCode, replaceFile, statOf } from '../../build/files';
import { HASH_LENGTH, hashOf } from '../../build/hash';
import { writeWav } from '../../audio/samples/formats/wav-write';
import type { Mixdown } from '../../audio/player/mixdown';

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

/** A render ends in this chunk, which holds a hash of the rest. So one that was edited since is no render. */
const MARK_ID = 'zzrn';
const MARK_SIZE = 8 + HASH_LENGTH;

function markOf(wav: Uint8Array): Buffer {
  const mark = Buffer.alloc(MARK_SIZE);
  mark.write(MARK_ID);
  mark.writeUInt32LE(HASH_LENGTH, 4);
  mark.write(hashOf(wav.subarray(8)), 8);
  return mark;
}

/** Half an hour of sound at the highest rate, and some room. */
const LARGEST_RENDER = 700 << 20;

function isRender(path: string, size: number): boolean {
  if (size <= MARK_SIZE || size > LARGEST_RENDER) return false;
  const bytes = writing(path, () => readFileSync(path));
  return markOf(bytes.subarray(0, -MARK_SIZE)).equals(bytes.subarray(-MARK_SIZE));
}

/** A render replaces an earlier one, and with `force` any file that is not in or among `sources`. */
export function checkReplaceable(path: string, sources: string[], force: boolean): void {
  const stats = statOf(path);
  if (!stats) return;
  if (!stats.isFile()) throw new Fault('render-output', `${path} exists, and is no ordinary file`);
  const real = realpathSync(path);
  const isSource = sources.some(
    (source) => statOf(source) && (real + sep).startsWith(realpathSync(source) + sep),
  );
  if (isSource) {
    throw new Fault('render-output', `${path} is one of the project's sources`, undefined, {
      hint: 'choose another --out',
    });
  }
  if (force || isRender(path, stats.size)) return;
  throw new Fault('render-output', `${path} exists, and is no earlier render`, undefined, {
    hint: 'choose another --out, or add --force to replace it',
  });
}

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new Fault('render-output', `${path} cannot be written (${errorCode(error)})`);
  }
}

export function saveWav(path: string, { rate, channels }: Mixdown): void {
  const wav = writeWav({ rate, channels });
  const marked = Buffer.concat([wav, markOf(wav)]);
  marked.writeUInt32LE(marked.length - 8, 4);
  writing(path, () => replaceFile(path, marked));
}
