import type { GameName } from '../../games/names';
import { Fault } from '../../support/diagnostics';
import type { FontSample } from '../../games/zelda/rom/font-reader';
import { decode } from '../samples/codec/decode';
import { SAMPLES_PER_FRAME } from '../samples/codec/frames';
import type { BuiltFont } from '../../games/zelda/driver/built-audio';
import { type Source, withMargins } from './source';

/** In Majora's Mask this loop count means "until the note is released". Any other but 0 means for ever. */
const LOOP_WHILE_HELD = 2;

function framesOf({ secondBank, address, size, offset }: FontSample, font: BuiltFont): Uint8Array {
  const bank = font.bank(secondBank);
  if (bank && address + size <= bank.length) return bank.subarray(address, address + size);
  const message = `the sample needs bytes ${address} to ${address + size} of a bank that has ${bank?.length ?? 0}`;
  throw new Fault('play-sample-damaged', message, { file: font.path, offset });
}

/**
 * The sample as it sounds after a jump to its loop's start. The console takes the frame there from the
 * font and decodes on from that, so a stale loop state is heard as a click. A sound one changes nothing.
 */
function afterJump(sample: FontSample, frames: Uint8Array, first: Int16Array): Int16Array {
  const { start, state } = sample.loop;
  const frame = Math.floor(start / SAMPLES_PER_FRAME);
  const at = frame * SAMPLES_PER_FRAME;
  if (!state || state.every((value, i) => value === first[at + i])) return first;
  const again = first.slice();
  again.set(state, at);
  const rest = frames.subarray((frame + 1) * sample.frameSize);
  again.set(
    decode({ frames: rest, frameSize: sample.frameSize, book: sample.book }, state),
    at + SAMPLES_PER_FRAME,
  );
  return again;
}

function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

export function sampleSource(sample: FontSample, font: BuiltFont, game: GameName): Source {
  const { loop, frameSize, book } = sample;
  // A font counts a sample's pad byte as sound, so it may end within a frame that is not there.
  const length = Math.ceil(sample.size / frameSize) * SAMPLES_PER_FRAME;
  const decoded = () => {
    const samples = new Int16Array(length);
    samples.set(decode({ frames: framesOf(sample, font), frameSize, book }));
    return samples;
  };
  const once = (end: number): Source => ({
    end,
    samples: lazy(() => withMargins(decoded().subarray(0, end))),
  });

  const end = Math.min(loop.end, length);
  if (loop.count === 0 || loop.start >= end) return once(end);

  const passes = lazy(() => {
    const first = decoded();
    const again = afterJump(sample, framesOf(sample, font), first);
    const pad = (pass: Int16Array) => withMargins(pass.subarray(0, end), again.subarray(loop.start, end));
    const padded = pad(first);
    return [padded, again === first ? padded : pad(again)];
  });
  const whileHeld = game === 'mm' && loop.count === LOOP_WHILE_HELD;
  return {
    end,
    loopStart: loop.start,
    released: whileHeld ? once(Math.min(loop.frames, length)) : undefined,
    samples: (looped) => passes()[looped ? 1 : 0],
  };
}
