import { countFrames, type Encoded } from './frames';
import { Workbench } from './kernels';

function run(sample: Encoded, asConsole: boolean, history?: Int16Array): Int16Array {
  const bench = new Workbench(countFrames(sample), sample.frameSize, sample.book);
  bench.frames.set(sample.frames.subarray(0, bench.frames.length));
  bench.setState(history);
  bench.kernels.decodeFrames(bench.frameAt(0), bench.pcmAt(0), bench.frameCount, asConsole);
  return bench.pcm.slice();
}

/** What the console plays. `history` holds the samples before the first frame, such as a loop's state. */
export function decode(sample: Encoded, history?: Int16Array): Int16Array {
  return run(sample, true, history);
}

/** What the original tools decode. They predict from unclamped samples, so it differs after clipping. */
export function decodeUnclamped(sample: Encoded): Int16Array {
  return run(sample, false);
}
