import { decode } from '../../../audio/samples/codec/decode';
import type { SampleChunk, SampleItem } from '../../model';
import { bytesOf, loadChunk } from '../chunks';

export type Side = 'before' | 'after';
export type Takes = Record<Side, Int16Array>;

/** The rates that every browser takes for a buffer. Any other is reached by its speed. */
const [LOWEST_RATE, HIGHEST_RATE] = [8000, 96000];

/** A sample as the encoder got it, and as the console decodes it. */
export async function loadTakes({ chunk, frameSize, length }: SampleItem): Promise<Takes> {
  const { frames, book, before } = await loadChunk<SampleChunk>(chunk);
  const coefficients = Int16Array.from(book.coefficients);
  const decoded = decode({ frames: bytesOf(frames), frameSize, book: { ...book, coefficients } });
  const after = decoded.subarray(0, length);
  return { after, before: before === undefined ? after : new Int16Array(bytesOf(before).buffer) };
}

let context: AudioContext | undefined;

/** Plays one sample, either side of its compression. */
export class SamplePlayer {
  /** What is playing. */
  side?: Side;
  private source?: AudioBufferSourceNode;
  private startTime = 0;

  constructor(
    private readonly sample: SampleItem,
    private readonly onChange: () => void,
  ) {}

  /** In samples. */
  get position(): number | undefined {
    if (!this.source || !context) return undefined;
    const { rate, loop } = this.sample;
    const at = (context.currentTime - this.startTime) * rate;
    if (!this.source.loop || !loop || at < loop.end) return at;
    return loop.start + ((at - loop.start) % (loop.end - loop.start));
  }

  /** A change of side goes on from the same place, which is how a small difference is heard. */
  play(takes: Takes, side: Side, looping: boolean): void {
    const from = this.position ?? 0;
    this.stop();
    const { rate, loop } = this.sample;
    const pcm = takes[side];
    if (pcm.length === 0) return;
    const sampleRate = Math.max(LOWEST_RATE, Math.min(HIGHEST_RATE, rate));
    const buffer = new AudioBuffer({ length: pcm.length, sampleRate });
    const channel = buffer.getChannelData(0);
    for (let i = 0; i < pcm.length; i++) channel[i] = pcm[i] / 32768;

    void (context ??= new AudioContext()).resume();
    const source = new AudioBufferSourceNode(context, {
      buffer,
      playbackRate: rate / sampleRate,
      ...(looping &&
        loop && { loop: true, loopStart: loop.start / sampleRate, loopEnd: loop.end / sampleRate }),
    });
    source.connect(context.destination);
    source.onended = () => this.stop();
    source.start(0, from / sampleRate);
    Object.assign(this, { source, side, startTime: context.currentTime - from / rate });
    this.onChange();
  }

  stop(): void {
    if (!this.source) return;
    this.source.onended = null;
    this.source.stop();
    this.source = this.side = undefined;
    this.onChange();
  }
}
