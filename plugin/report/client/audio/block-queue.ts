/** That of nearly every audio spec. The browser converts a block of any other. */
const SAMPLE_RATE = 32000;
export const BLOCK_SECONDS = 0.1;
/** Enough to play through a redraw or a seek, and little enough that muting answers soon. */
const BLOCKS_AHEAD = 4;
const START_DELAY = 0.03;

interface Block {
  source: AudioBufferSourceNode;
  /** On the context's clock. */
  time: number;
  end: number;
  /** In the song. */
  position: number;
}

/** Plays blocks of sound back to back. It runs on their ends, since a hidden tab's timers are slowed. */
export class BlockQueue {
  private readonly context = new AudioContext({ sampleRate: SAMPLE_RATE });
  private blocks: Block[] = [];

  constructor(private readonly onRoom: () => void) {}

  get length(): number {
    return this.blocks.length;
  }

  get hasRoom(): boolean {
    return this.blocks.length < BLOCKS_AHEAD;
  }

  /** The place in the song that is being heard. */
  get position(): number | undefined {
    const now = this.context.currentTime;
    const block = this.blocks.findLast(({ time }) => time <= now) ?? this.blocks.at(0);
    return block && block.position + Math.min(BLOCK_SECONDS, Math.max(0, now - block.time));
  }

  /** Some browsers allow this only in answer to a key or a click. */
  wake(): void {
    void this.context.resume();
  }

  add(position: number, rate: number, render: (left: Float32Array, right: Float32Array) => void): void {
    const { context } = this;
    const buffer = context.createBuffer(2, Math.round(BLOCK_SECONDS * rate), rate);
    render(buffer.getChannelData(0), buffer.getChannelData(1));
    const following = this.blocks.at(-1)?.end ?? -Infinity;
    const wanted = following > context.currentTime ? following : context.currentTime + START_DELAY;
    // A start between two samples would be interpolated, and click at each seam.
    const time = Math.round(wanted * SAMPLE_RATE) / SAMPLE_RATE;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.onended = () => {
      this.blocks = this.blocks.filter((block) => block.source !== source);
      this.onRoom();
    };
    source.start(time);
    this.blocks.push({ source, time, end: time + BLOCK_SECONDS, position });
  }

  /** Ends the queued sound as soon as new blocks can follow it. Gives the place in the song that it ends at. */
  cut(): number | undefined {
    const end = Math.round((this.context.currentTime + START_DELAY) * SAMPLE_RATE) / SAMPLE_RATE;
    this.drop(Math.max(1, this.blocks.filter(({ time }) => time < end).length));
    const last = this.blocks.at(-1);
    if (!last) return undefined;
    last.end = Math.max(last.time, Math.min(last.end, end));
    last.source.stop(last.end);
    return last.position + last.end - last.time;
  }

  clear(): void {
    this.drop(0);
  }

  private drop(from: number): void {
    for (const { source } of this.blocks.splice(from)) {
      source.onended = null;
      source.stop();
    }
  }
}
