import { checkCompressed } from '../../../audio/samples/build-sample';
import type { Codebook } from '../../../audio/samples/codec/codebook';
import { compress, effectiveSettings } from '../../../audio/samples/compress';
import { type Aiff, isAiff, parseAiff } from '../../../audio/samples/formats/aiff-chunks';
import type { CompressedSample, Recording } from '../../../audio/samples/model';
import { MIDI_C4 } from '../../../audio/samples/notes';
import { voicingOf } from '../../../audio/samples/prepare';
import { readRecording } from '../../../audio/samples/recording';
import type { SampleSettings } from '../../../config/project';
import type { Log, Place, SourceFile } from '../../../support/diagnostics';
import { writeAifc } from './aifc';

/** The only kind of frame that this engine plays. */
const FRAME_SIZE = 9;
export const SDK_MANNER = { predictors: 2, padsWithSilence: true } as const;
/** The microcode's table has 256 bytes. */
const MOST_PREDICTORS = 8;

/** The SDK's encoder takes only forward loops, and only as many samples as the file states. */
function asSdkReads(recording: Recording, aiff: Aiff, settings: SampleSettings, log: Log): Recording {
  for (const { direction, start, end, place } of settings.loop === undefined ? recording.loops : []) {
    if (direction === 'forward') continue;
    const message = `the loop from sample ${start} to ${end} is dropped, because its direction is ${direction}`;
    const hint = `a rule in audio.yml with "loop: { start: ${start}, end: ${end} }" plays it forward`;
    log.warn('loop-direction', message, place, { hint });
  }
  const { length } = recording.channels[0];
  const stated = aiff.length || length;
  if (stated < length - 1)
    log.warn(
      'recording-truncated',
      `the file states ${stated} of the ${length} samples that it holds, and the rest are dropped`,
      aiff.place,
    );
  return {
    ...recording,
    loops: recording.loops.filter(({ direction }) => direction === 'forward'),
    channels: recording.channels.map((channel) => channel.subarray(0, stated)),
  };
}

/** A bank takes a sample's tuning from its rate alone, so that is where a rule's root note has to go. */
function retuned(
  sample: CompressedSample,
  { rootNote, fineTune }: SampleSettings,
  place: Place,
): CompressedSample {
  if (rootNote === undefined && fineTune === undefined) return sample;
  const { baseNote = MIDI_C4 } = voicingOf({ rate: sample.rate }, { rootNote }, place);
  const semitones = MIDI_C4 - baseNote + (fineTune ?? 0) / 100;
  return { ...sample, rate: sample.rate * 2 ** (semitones / 12), baseNote: MIDI_C4, fineTune: 0 };
}

function checkBook({ order, predictors }: Codebook, place: Place, log: Log): void {
  if (order === 2 && predictors <= MOST_PREDICTORS) return;
  const message = `the codebook has order ${order} and ${predictors} predictors; the console plays order 2, with ${MOST_PREDICTORS} at most`;
  log.warn('codebook-unplayable', message, place, {
    hint: 'a rule in audio.yml with "reencode: true" designs a new one',
  });
}

export interface BuiltSample {
  bytes: Uint8Array;
  /** The new rate over the recording's, if a rule resampled it. */
  rateRatio?: number;
}

/** Builds any recording into the AIFC that Super Mario 64's banks take. */
export async function encodeSample(
  file: SourceFile,
  settings: SampleSettings,
  log: Log,
): Promise<BuiltSample | undefined> {
  const read = await readRecording(file, log);
  if (!read) return undefined;
  return log.attempt(() => {
    const place = { file: file.path };
    const aiff = isAiff(file.bytes) && !read.compressed ? parseAiff(file) : undefined;
    const recording = aiff ? asSdkReads(read, aiff, settings, log) : read;
    const effective = effectiveSettings(recording, settings, place, log);
    const ready = !settings.reencode && read.compressed?.frameSize === FRAME_SIZE && read.compressed;
    if (ready) checkCompressed(ready, place, log);
    const encoded = ready || compress(recording, FRAME_SIZE, effective, place, log, SDK_MANNER);
    checkBook(encoded.book, place, log);
    const sample = retuned(encoded, effective, place);
    const asItWas = aiff && sample === encoded && sample.rate === read.rate;
    return {
      bytes: writeAifc(sample, asItWas ? { aiff, bytes: file.bytes } : undefined),
      rateRatio: encoded.rate === read.rate ? undefined : encoded.rate / read.rate,
    };
  });
}

export async function buildSample(
  file: SourceFile,
  settings: SampleSettings,
  log: Log,
): Promise<Uint8Array | undefined> {
  return (await encodeSample(file, settings, log))?.bytes;
}
