import { countFrames, SAMPLES_PER_FRAME } from './codec/frames';
import { invert } from './codec/invert';
import { loopProblem } from './codec/loop';
import { writeExactChunk } from './exact-chunk';
import { writeWav } from './formats/wav-write';
import type { CompressedSample, Sound, Zone } from './model';
import { MIDI_C4 } from './notes';

/** What the original's extractor writes. It reaches the built AIFC, which has to be identical. */
const EXTRACTED_ZONE: Zone = { keyLow: 0, keyHigh: 0, velocityLow: 0, velocityHigh: 0, gain: 0 };

/** A WAV that builds back to the very same frames, loop and loop state. */
export function toEditableWav(sample: CompressedSample): Uint8Array {
  return writeWav(toEditableSound(sample));
}

export function toEditableSound(sample: CompressedSample): Sound {
  const { frameSize, book, rate, baseNote = MIDI_C4, fineTune, zone = EXTRACTED_ZONE } = sample;
  const frameCount = countFrames(sample);
  const tail = sample.frames.subarray(frameCount * frameSize);
  // A sound file has to hold some sound, so a sample without one whole frame gets a silent one.
  const { pcm, overrides } = invert(
    frameCount > 0 ? sample : { ...sample, frames: new Uint8Array(frameSize) },
  );
  // Editors, and the original tools, see only a loop that they can play.
  const playable = sample.loop?.count && !loopProblem(sample.loop, frameCount * SAMPLES_PER_FRAME);
  const sound: Sound = {
    rate,
    baseNote,
    fineTune,
    zone,
    book,
    channels: [pcm],
    loop: playable ? sample.loop : undefined,
  };

  const onlyPadding = tail.length <= frameCount % 2 && !tail[0];
  if (frameCount > 0 && onlyPadding && !overrides) return sound;
  const none = {
    indices: new Uint32Array(),
    frames: new Uint8Array(),
    loop: playable ? undefined : sample.loop,
  };
  const exact = { frameSize, frameCount, tail, overrides: frameCount > 0 && overrides ? overrides : none };
  return { ...sound, exactChunk: writeExactChunk(sound, exact) };
}
