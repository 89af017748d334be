import { readFileSync } from 'node:fs';
import { Fault } from '../../support/diagnostics';
import { HASH_LENGTH, hashOf } from '../../build/hash';
import { writeWav } from '../../audio/samples/formats/wav-write';
import type { Mixdown } from '../../audio/player/mixdown';
import { Destination } from '../destination';

export function checkExtension(out: string | undefined): void {
  if (out === undefined || /\.wav$/i.test(out)) return;
  throw new Fault('render-output', `--out must end in .wav, and "${out}" does not`);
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
  const bytes = readFileSync(path);
  return markOf(bytes.subarray(0, -MARK_SIZE)).equals(bytes.subarray(-MARK_SIZE));
}

export const RENDERS = new Destination('render', 'render-output', isRender);

export function saveWav(path: string, { rate, channels }: Mixdown): void {
  const wav = writeWav({ rate, channels });
  const marked = Buffer.concat([wav, markOf(wav)]);
  marked.writeUInt32LE(marked.length - 8, 4);
  RENDERS.write(path, marked);
}
