import type { SampleSettings } from '../../config/project';
import { Fault, type Log, type Place, type SourceFile } from '../../support/diagnostics';
import { countFrames, SAMPLES_PER_FRAME, type FrameSize } from './codec/frames';
import { loopProblem } from './codec/loop';
import { checkSampleSize, compress, effectiveSettings } from './compress';
import { parseAiff } from './formats/aiff-chunks';
import { writeCompressed } from './formats/aiff-write';
import type { CompressedSample } from './model';
import { frameSizeOf } from './names';
import { voicingOf } from './prepare';
import { withoutIgnoredPitch } from './readings';
import { readRecording } from './recording';

/**
 * Builds any recording into a VADPCM AIFC. Without a `frameSize`, a file that is VADPCM already keeps its own,
 * and any other takes it from its name.
 */
export async function buildSample(
  file: SourceFile,
  settings: SampleSettings,
  log: Log,
  frameSize?: FrameSize,
): Promise<Uint8Array | undefined> {
  const read = await readRecording(file, log);
  if (!read) return undefined;
  const recording = withoutIgnoredPitch(read, settings);
  return log.attempt(() => {
    const place = { file: file.path };
    const { compressed } = recording;
    const effective = effectiveSettings(recording, settings, place, log);
    if (!compressed || settings.reencode || (frameSize ?? compressed.frameSize) !== compressed.frameSize)
      return writeCompressed(compress(recording, frameSize ?? frameSizeOf(file.path), effective, place, log));
    return passThrough(file, compressed, effective, log);
  });
}

/** For a sample that is VADPCM already, and goes into a game as it is. */
export function checkCompressed(sample: CompressedSample, place: Place, log: Log): void {
  checkSampleSize(sample.frames.length, place);
  const { loop } = sample;
  const problem = loop?.count && loopProblem(loop, countFrames(sample) * SAMPLES_PER_FRAME);
  if (problem && loop.end <= loop.start) throw new Fault('loop-empty', problem, place);
  if (problem)
    log.warn('loop-past-end', `${problem}, so the engine plays what follows it in the bank`, place);
}

function passThrough(
  file: SourceFile,
  sample: CompressedSample,
  settings: SampleSettings,
  log: Log,
): Uint8Array {
  const place = { file: file.path };
  checkCompressed(sample, place, log);
  const retuned = settings.rootNote !== undefined || settings.fineTune !== undefined;
  // The original's other tools do not know the SDK's name for the codec.
  if (!retuned && parseAiff(file).compression !== 'VAPC') return file.bytes;
  return writeCompressed({ ...sample, ...voicingOf(sample, settings, place) });
}
