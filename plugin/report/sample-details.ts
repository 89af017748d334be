import type { SampleSettings } from '../config/project';
import { Log, type SourceFile } from '../support/diagnostics';
import { decode } from '../audio/samples/codec/decode';
import { lengthenLoop } from '../audio/samples/codec/loop';
import { effectiveSettings } from '../audio/samples/compress';
import { type CompressedSample, readCompressed } from '../audio/samples/compressed';
import { mixDown, prepareSound } from '../audio/samples/prepare';
import { readRecording, type Recording } from '../audio/samples/recording';
import { base64 } from './chunks';
import type { SampleChunk, SampleSummary } from './model';

/** The sound as the encoder got it: mono, with the rules applied and a short loop repeated. */
function encoderInput(recording: Recording, settings: SampleSettings, built: CompressedSample, file: string) {
  // The build has said all that there is to say of the recording.
  const log = new Log();
  const effective = effectiveSettings(recording, settings, { file }, log);
  const mono = { ...recording, channels: [mixDown(recording.channels)] };
  const { channels, loop } = prepareSound(mono, effective, { file }, log);
  const lengthened = loop && built.loop && loop.start < loop.end && built.loop.end > loop.end;
  return lengthened ? lengthenLoop(channels[0], loop).pcm : channels[0];
}

/** The signal-to-noise ratio in decibels, or `undefined` if there is no noise. */
function signalToNoise(before: Int16Array, after: Int16Array): number | undefined {
  let signal = 0;
  let noise = 0;
  for (let i = 0; i < before.length; i++) {
    const error = before[i] - after[i];
    signal += before[i] * before[i];
    noise += error * error;
  }
  return noise === 0 ? undefined : Math.round(100 * Math.log10(Math.max(1, signal) / noise)) / 10;
}

/** Compares a built sample with its source. */
export async function sampleDetails(
  source: SourceFile,
  output: SourceFile,
  settings: SampleSettings,
): Promise<{ summary: SampleSummary; chunk: SampleChunk }> {
  const built = readCompressed(output);
  const { frames, frameSize, book, loop, rate, baseNote, fineTune } = built;
  const after = decode(built);
  const recording = await readRecording(source, new Log());
  const passedOn = recording?.compressed && !settings.reencode;
  const input = recording && !passedOn ? encoderInput(recording, settings, built, source.path) : after;
  const before = input.subarray(0, after.length);
  const snr = signalToNoise(before, after);
  return {
    summary: {
      size: frames.length,
      rate,
      rootNote: baseNote,
      fineTune,
      length: before.length,
      loop: loop?.count ? { start: loop.start, end: loop.end } : undefined,
      frameSize,
      snr,
      origin: passedOn ? 'compressed' : recording?.book && !settings.reencode ? 'extracted' : 'recording',
    },
    chunk: {
      frames: base64(frames),
      book: { ...book, coefficients: [...book.coefficients] },
      before: snr === undefined ? undefined : base64(before),
    },
  };
}
