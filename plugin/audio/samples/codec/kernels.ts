import { instantiate, PAGE_BYTES, type WasmMemory } from '../../../support/binary/wasm';
import { MAX_ORDER, MAX_PREDICTORS } from '../limits';
import { BLOCK_SAMPLES, type Codebook, codebookProblem } from './codebook';
import { type FrameSize, SAMPLES_PER_FRAME } from './frames';

/** The exports of assembly/index.ts. Arguments named for data are addresses in `memory`. */
interface Kernels {
  memory: WasmMemory;
  firstFreeAddress(): number;
  setFrameSize(bytes: FrameSize): void;
  loadBook(coefficients: number, order: number, predictors: number): void;
  designBook(pcm: number, count: number, coefficients: number, predictors: number): void;
  setState(pcm: number): void;
  takeLoopState(pcm: number): void;
  decodeFrames(frames: number, pcm: number, count: number, asConsole: boolean): void;
  encodeFrames(pcm: number, frames: number, count: number): void;
  searchFrames(pcm: number, frames: number, count: number): void;
  gatherFrames(pcm: number, count: number): number;
  startInverting(): void;
  invertFrames(frames: number, pcm: number, failures: number, count: number): void;
}

const PCM_FRAME_BYTES = SAMPLES_PER_FRAME * 2;
const LARGEST_BOOK_BYTES = MAX_PREDICTORS * MAX_ORDER * BLOCK_SAMPLES * 2;

let instance: Kernels | undefined;

function loadKernels(): Kernels {
  if (!instance) {
    const { KERNELS } = require('./kernels.generated') as typeof import('./kernels.generated');
    instance = instantiate<Kernels>(KERNELS);
  }
  return instance;
}

/**
 * One sample in the kernels' memory, with their state at silence. All benches share that memory, so
 * making one ends the one before, and results must be copied out of `pcm` and `frames`.
 */
export class Workbench {
  readonly kernels = loadKernels();
  readonly pcm: Int16Array;
  readonly frames: Uint8Array;
  /** A byte for each frame, for a kernel to report in. */
  readonly flags: Uint8Array;
  /** Passes a book or a state. */
  readonly parcel: Int16Array;

  constructor(
    readonly frameCount: number,
    readonly frameSize: FrameSize,
    book?: Codebook,
  ) {
    const { memory } = this.kernels;
    const parcelAt = (this.kernels.firstFreeAddress() + 15) & ~15;
    const pcmAt = parcelAt + LARGEST_BOOK_BYTES;
    const framesAt = pcmAt + frameCount * PCM_FRAME_BYTES;
    const flagsAt = framesAt + frameCount * frameSize;
    const missing = flagsAt + frameCount - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));

    this.parcel = new Int16Array(memory.buffer, parcelAt, LARGEST_BOOK_BYTES / 2);
    this.pcm = new Int16Array(memory.buffer, pcmAt, frameCount * SAMPLES_PER_FRAME);
    this.frames = new Uint8Array(memory.buffer, framesAt, frameCount * frameSize);
    this.flags = new Uint8Array(memory.buffer, flagsAt, frameCount);
    this.kernels.setFrameSize(frameSize);
    if (book) this.setBook(book);
    this.setState();
  }

  pcmAt(frame: number): number {
    return this.pcm.byteOffset + frame * PCM_FRAME_BYTES;
  }

  frameAt(frame: number): number {
    return this.frames.byteOffset + frame * this.frameSize;
  }

  setBook(book: Codebook): void {
    const problem = codebookProblem(book);
    if (problem) throw new RangeError(problem);
    this.parcel.set(book.coefficients);
    this.kernels.loadBook(this.parcel.byteOffset, book.order, book.predictors);
  }

  /** Makes the kernels go on from these samples, or from silence. */
  setState(history?: Int16Array): void {
    this.parcel.fill(0, 0, SAMPLES_PER_FRAME);
    const recent = history?.subarray(-SAMPLES_PER_FRAME);
    if (recent) this.parcel.set(recent, SAMPLES_PER_FRAME - recent.length);
    this.kernels.setState(this.parcel.byteOffset);
  }

  /** For each predictor, the covariance of the blocks of `pcm` that it suits best. They last until the next call. */
  gatherCovariances(book: Codebook): Float64Array[] {
    this.setBook(book);
    this.setState();
    const first = this.kernels.gatherFrames(this.pcmAt(0), this.frameCount);
    const size = (book.order + BLOCK_SAMPLES) ** 2;
    return Array.from(
      { length: book.predictors },
      (_, index) => new Float64Array(this.kernels.memory.buffer, first + index * size * 8, size),
    );
  }

  takeLoopState(): Int16Array {
    this.kernels.takeLoopState(this.parcel.byteOffset);
    return this.parcel.slice(0, SAMPLES_PER_FRAME);
  }
}
