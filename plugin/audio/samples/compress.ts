import type { SampleSettings } from '../../config/project';
import { Fault, type Log, type Place } from '../../support/diagnostics';
import { encode, type Manner } from './codec/encode';
import { SAMPLES_PER_FRAME, type FrameSize } from './codec/frames';
import type { Exact } from './exact-chunk';
import { MAX_SAMPLE_BYTES } from './limits';
import { LOOP_FOREVER, type CompressedSample, type Recording } from './model';
import { mixDown, prepareSound } from './prepare';

/** In Majora's Mask, a loop with this count runs on to the end of the sample once its note is released. */
const UNTIL_RELEASE = 2;

/**
 * The settings that take effect. A sample that carries its codebook came from a game and builds back to the
 * game's bytes, which a broad rule must not spoil. Its tuning is no part of the encoding.
 */
export function effectiveSettings(
  recording: Recording,
  settings: SampleSettings,
  place: Place,
  log: Log,
): SampleSettings {
  if (!recording.book || settings.reencode) return settings;
  const { rate = recording.rate, gain = 0, loop, crossfade, rootNote, fineTune } = settings;
  const changesLoop = Boolean(loop) || (recording.loops.length > 0 && (loop === false || Boolean(crossfade)));
  const skipped = [rate !== recording.rate && 'rate', gain !== 0 && 'gain', changesLoop && 'loop'].filter(
    Boolean,
  );
  if (skipped.length > 0) {
    log.note(
      'rule-skipped',
      `the sample carries its codebook, so it keeps its ${skipped.join(' and ')}`,
      place,
      {
        hint: 'add "reencode: true" to the rule to change it',
      },
    );
  }
  return { rootNote, fineTune };
}

export function compressedSize(length: number, frameSize: FrameSize): number {
  return Math.ceil(length / SAMPLES_PER_FRAME) * frameSize;
}

export function checkSampleSize(
  size: number,
  place: Place,
  hint = 'cut it, give it a lower "rate" in audio.yml, or put ".half" before its extension',
): void {
  const padded = size + (size % 2);
  if (padded <= MAX_SAMPLE_BYTES) return;
  const message = `the sample takes ${padded} bytes, and the engine's 24-bit size holds ${MAX_SAMPLE_BYTES}`;
  throw new Fault('sample-too-large', message, place, { hint });
}

/** Encodes a recording under the settings that `effectiveSettings` gave. */
export function compress(
  recording: Recording,
  frameSize: FrameSize,
  settings: SampleSettings,
  place: Place,
  log: Log,
  manner: Manner = {},
): CompressedSample {
  if (recording.channels.length > 1)
    log.note('channels-averaged', `the ${recording.channels.length} channels are averaged into one`, place);
  const mono = { ...recording, channels: [mixDown(recording.channels)] };
  const sound = prepareSound(mono, settings, place, log, (length) =>
    checkSampleSize(compressedSize(length, frameSize), place),
  );
  const { channels, loop, ...voicing } = sound;
  const book = settings.reencode ? undefined : recording.book;

  let exact: Exact | undefined;
  if (book && recording.exactChunk) {
    const { readExactChunk } = require('./exact-chunk') as typeof import('./exact-chunk');
    exact = readExactChunk(recording.exactChunk, { ...sound, book }, frameSize, place, log);
  }
  const encoded = encode(channels[0], {
    ...manner,
    frameSize,
    encoder: settings.encoder,
    book,
    loop,
    overrides: exact?.overrides,
  });
  const sample = { ...voicing, ...encoded, length: encoded.sampleCount };
  if (exact)
    sample.frames = Buffer.concat([sample.frames.subarray(0, exact.frameCount * frameSize), exact.tail]);

  if (sample.loop && loop && settings.loop) sample.loop.count = loop.count;
  const meant = settings.loop ? loop?.count === UNTIL_RELEASE : book !== undefined;
  if (loop && !meant && loop.count !== 0 && loop.count !== LOOP_FOREVER) {
    const message = `the loop has a play count of ${loop.count}; the engine repeats it until the note ends`;
    log.note('loop-count', message, settings.loop ? place : recording.loops[0].place);
  }
  checkSampleSize(sample.frames.length, place);
  return sample;
}
