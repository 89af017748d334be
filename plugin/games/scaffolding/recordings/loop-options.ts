import { loopProblem } from '../../../audio/samples/codec/loop';
import type { Channel, Recording } from '../../../audio/samples/model';
import { parsePosition, timestamp } from '../../../audio/samples/position';
import type { Word } from '../../../config/options/declare';
import type { SampleOptions } from '../../../config/options/sample';
import type { StreamOptions } from '../../../config/options/stream';
import type { SampleSettings } from '../../../config/project';
import { Fault, type Log } from '../../../support/diagnostics';

type Heard = Recording<Channel>;

/** No song's loop ends sooner than this many seconds in. */
const SHORTEST_SONG = 0.1;

/** The frame that an option gives by number or by time. */
export function frameOption(flag: string, value: Word | undefined, recording: Heard): number | undefined {
  if (value === undefined) return undefined;
  const text = String(value).trim();
  const frame = parsePosition(text, recording.rate, recording.channels[0].length);
  if (frame !== undefined) return frame;
  const hint = /^\d+\.\d+$/.test(text)
    ? `for seconds, write ${text}s`
    : 'write a whole frame such as 529200, or a time such as 12.5s or 1:23.5';
  throw new Fault('option-invalid', `${flag} "${text}" is neither a frame nor a time`, undefined, { hint });
}

const isFrame = (value: Word | undefined) => /^\s*\d+\s*$/.test(String(value));

/**
 * Nx turns `16.000` into the number 16, which is a frame. A frame that would also be a second of the
 * recording is refused as an end, where it leaves next to nothing, and gets a warning as a start.
 */
function checkUnits(
  { loopStart, loopEnd }: Pick<StreamOptions, 'loopStart' | 'loopEnd'>,
  { rate, channels }: Heard,
  soonestEnd: number,
  log: Log,
): void {
  const seconds = Math.ceil(channels[0].length / rate);
  const explain = (flag: string, value: Word | undefined) =>
    `${flag} ${value} is a frame, which is ${((Number(value) * 1000) / rate).toPrecision(2)} ms into the file`;
  if (isFrame(loopEnd) && Number(loopEnd) <= Math.max(seconds, soonestEnd)) {
    const start = isFrame(loopStart) ? `--loop-start ${loopStart}s ` : '';
    const hint = `for seconds, write ${start}--loop-end ${loopEnd}s`;
    throw new Fault('option-invalid', explain('--loop-end', loopEnd), undefined, { hint });
  }
  if (isFrame(loopStart) && !isFrame(loopEnd) && Number(loopStart) > 0 && Number(loopStart) < seconds) {
    const hint = `for seconds, write --loop-start ${loopStart}s`;
    log.warn('loop-unit', explain('--loop-start', loopStart), undefined, { hint });
  }
}

/** The loop that the options of `sample` ask for. Undefined leaves it to the file. */
export function sampleLoop(options: SampleOptions, recording: Heard, log: Log): SampleSettings['loop'] {
  const start = frameOption('--loop-start', options.loopStart, recording);
  const end = frameOption('--loop-end', options.loopEnd, recording);
  checkUnits(options, recording, 0, log);
  if (end !== undefined) return { start: start ?? 0, end };
  return start === undefined ? undefined : { start };
}

/** The loop that the options of `stream` ask for. Undefined leaves it to the file. */
export function streamLoop(options: StreamOptions, recording: Heard, log: Log): SampleSettings['loop'] {
  const { loopStart, loopEnd, crossfade } = options;
  const hasPoints = loopStart !== undefined || loopEnd !== undefined;
  if (options.loop === false && (hasPoints || crossfade !== undefined))
    throw new Fault('option-invalid', '--no-loop cannot go with --loop-start, --loop-end or --crossfade');
  if (options.loop === false) return false;
  if (!hasPoints) return undefined;

  const { rate, channels, loops } = recording;
  const { length } = channels[0];
  const own = loops.find((loop) => !loopProblem(loop, length));
  const start = frameOption('--loop-start', loopStart, recording) ?? own?.start ?? 0;
  const end = frameOption('--loop-end', loopEnd, recording) ?? own?.end ?? length;
  const problem = loopProblem({ start, end }, length);
  if (problem) {
    const hint = `the file lasts ${timestamp(length / rate)}, which is ${length} frames`;
    throw new Fault('option-invalid', problem, undefined, { hint });
  }
  checkUnits(options, recording, length > rate ? SHORTEST_SONG * rate : 0, log);
  return { start, end };
}
