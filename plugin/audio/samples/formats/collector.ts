import { Fault, type Place } from '../../../support/diagnostics';
import { lazyChannel } from '../channels';
import type { Channel } from '../model';
import { checkShape, checkTotal, FULL_SCALE } from './pcm';

/** What a decoder gives at a time, from -1 to 1. */
export interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  bitDepth?: number;
}

/** Sound is kept in blocks of this many samples, so that it need not be copied as it grows. */
const BLOCK = 1 << 16;

/** One channel's blocks. A compact block has 16 bits a sample, and a step above 1 if it is louder than they hold. */
class Blocks {
  length = 0;
  private readonly full: { samples: Int16Array | Float32Array; step: number }[] = [];
  private readonly open = new Float32Array(BLOCK);

  constructor(private readonly compact: boolean) {}

  add(source: Float32Array, count: number, scale: number): void {
    for (let done = 0; done < count;) {
      const at = this.length % BLOCK;
      const size = Math.min(BLOCK - at, count - done);
      for (let i = 0; i < size; i++) this.open[at + i] = source[done + i] * scale || 0;
      done += size;
      this.length += size;
      if (at + size === BLOCK) this.close();
    }
  }

  read(from: number, to: number): Float32Array {
    const out = new Float32Array(to - from);
    for (let done = 0; done < out.length;) {
      const { samples, step } = this.full[Math.floor((from + done) / BLOCK)] ?? {
        samples: this.open,
        step: 1,
      };
      const at = (from + done) % BLOCK;
      const size = Math.min(BLOCK - at, out.length - done);
      out.set(samples.subarray(at, at + size), done);
      if (step !== 1) for (let i = done; i < done + size; i++) out[i] *= step;
      done += size;
    }
    return out;
  }

  private close(): void {
    const { open } = this;
    if (!this.compact) return void this.full.push({ samples: open.slice(), step: 1 });
    let step = 1;
    for (let i = 0; i < BLOCK; i++) step = Math.max(step, open[i] / (FULL_SCALE - 1), open[i] / -FULL_SCALE);
    const samples = new Int16Array(BLOCK);
    for (let i = 0; i < BLOCK; i++) samples[i] = Math.round(open[i] / step);
    this.full.push({ samples, step });
  }
}

/** Gathers what a decoder gives into channels. `compact` halves the memory by keeping 16 bits of each sample. */
export class Collector {
  rate = 0;
  private channels: Blocks[] = [];
  private decodedChannels = 0;

  /** The MP3 decoder gives a mono file two channels, of which `mostChannels` drops one. */
  constructor(
    private readonly place: Place,
    private readonly compact: boolean,
    private readonly lossless = false,
    private readonly mostChannels = Infinity,
  ) {}

  get length(): number {
    return this.channels[0]?.length ?? 0;
  }

  add({ channelData, samplesDecoded, sampleRate, bitDepth = 16 }: Decoded): void {
    const { place } = this;
    if (this.length === 0) {
      if (!(sampleRate > 0)) throw new Fault('recording-invalid', `the sample rate is ${sampleRate}`, place);
      checkShape(channelData.length, samplesDecoded, place);
      [this.rate, this.decodedChannels] = [sampleRate, channelData.length];
      this.channels = channelData.slice(0, this.mostChannels).map(() => new Blocks(this.compact));
    } else if (sampleRate !== this.rate || channelData.length !== this.decodedChannels) {
      const message = 'the rate or the number of channels changes within the file';
      throw new Fault('recording-unsupported', message, place);
    }
    checkTotal((this.length + samplesDecoded) * channelData.length, place);
    // The FLAC decoder divides by the largest positive sample, and undoing that gives the integers back.
    const scale = this.lossless ? FULL_SCALE * (1 - 2 ** (1 - bitDepth)) : FULL_SCALE;
    this.channels.forEach((blocks, index) => blocks.add(channelData[index], samplesDecoded, scale));
  }

  finish(): Channel[] {
    return this.channels.map((blocks) => lazyChannel(blocks.length, (from, to) => blocks.read(from, to)));
  }
}
