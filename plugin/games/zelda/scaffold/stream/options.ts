import type { StreamOptions } from '../../../../config/options/stream';
import type { SampleSettings } from '../../../../config/project';
import { Fault } from '../../../../support/diagnostics';
import { loopProblem } from '../../../../audio/samples/codec/loop';
import type { Recording } from '../../../../audio/samples/model';

/** A frame from a frame number, `12.5s`, `1:23.5` or `1:02:03`. */
function frameOf(flag: string, value: string | number, rate: number): number {
  const text = String(value).trim();
  if (/^\d+$/.test(text)) return Number(text);
  if (/^\d+(\.\d+)?s$|^\d+(:[0-5]?\d){1,2}(\.\d+)?$/.test(text)) {
    const seconds = text.split(':').reduce((sum, part) => sum * 60 + parseFloat(part), 0);
    return Math.round(seconds * rate);
  }
  throw new Fault('option-invalid', `${flag} "${text}" is neither a frame nor a time`, undefined, {
    hint: 'write a whole frame such as 529200, or a time such as 12.5s or 1:23.5',
  });
}

/** `1:23.500` */
export function timestamp(seconds: number): string {
  const millis = Math.round(seconds * 1000);
  return `${Math.floor(millis / 60000)}:${((millis % 60000) / 1000).toFixed(3).padStart(6, '0')}`;
}

/** The loop that the options ask for, in frames of the recording. Undefined leaves it to the file. */
export function loopSetting(
  options: StreamOptions,
  { rate, channels, loops }: Recording,
): SampleSettings['loop'] {
  const { loopStart, loopEnd } = options;
  const hasPoints = loopStart !== undefined || loopEnd !== undefined;
  if (options.loop === false && hasPoints)
    throw new Fault('option-invalid', '--no-loop cannot go with --loop-start or --loop-end');
  if (options.loop === false) return false;
  if (!hasPoints) return undefined;

  const { length } = channels[0];
  const own = loops.find((loop) => !loopProblem(loop, length));
  const start = loopStart === undefined ? (own?.start ?? 0) : frameOf('--loop-start', loopStart, rate);
  let end = loopEnd === undefined ? (own?.end ?? length) : frameOf('--loop-end', loopEnd, rate);
  // Editors show the end of a file rounded to a millisecond.
  if (/[:s]/.test(String(loopEnd)) && end > length && end - length <= rate / 1000) end = length;
  const problem = loopProblem({ start, end }, length);
  if (!problem) return { start, end };
  const hint = `the file lasts ${timestamp(length / rate)}, which is ${length} frames`;
  throw new Fault('option-invalid', problem, undefined, { hint });
}
