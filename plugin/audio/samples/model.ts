import type { Place } from '../../support/diagnostics';
import type { Codebook } from './codec/codebook';
import type { EncodedLoop, FrameSize } from './codec/frames';

export { LOOP_FOR_EVER as LOOP_FOREVER } from './codec/loop';

/** In samples, with `end` exclusive. With a count of 0 the engine stops at `end`. */
export interface Loop {
  start: number;
  end: number;
  count: number;
}

export type CompressedLoop = EncodedLoop;

/** A sampler's key and velocity range. The engine ignores it, and conversions keep it. */
export interface Zone {
  keyLow: number;
  keyHigh: number;
  velocityLow: number;
  velocityHigh: number;
  gain: number;
}

export const FULL_ZONE: Zone = { keyLow: 0, keyHigh: 127, velocityLow: 0, velocityHigh: 127, gain: 0 };

/** What a file says about playing its sound. */
export interface Voicing {
  /** In hertz. */
  rate: number;
  /** A MIDI note; absent when the file names none. */
  baseNote?: number;
  /** In cents: how much higher it is played, so a sharp recording has a negative one. */
  fineTune?: number;
  zone?: Zone;
}

export interface CompressedSample extends Voicing {
  /** The bytes that go into the bank. Files pad them to an even size, and that byte counts. */
  frames: Uint8Array;
  frameSize: FrameSize;
  /** In samples; 16 for each whole frame when absent. */
  length?: number;
  book: Codebook;
  loop?: CompressedLoop;
}

/** One channel. Floats are on the scale of the integers, and may exceed it. */
export type Samples = Int16Array | Float32Array;

/** Samples that may be worked out only as they are asked for, so that a long sound is never held whole. */
export interface Channel {
  readonly length: number;
  /** `from` is not negative, and `to` may lie past the end. Never write to the result. */
  subarray(from: number, to: number): Samples;
}

/** 16-bit sound, as it is written to a file. */
export interface Sound extends Voicing {
  channels: Int16Array[];
  loop?: Loop;
  book?: Codebook;
  /** The body of the chunk that `exact-chunk.ts` describes. */
  exactChunk?: Uint8Array;
}

/** A loop as a file states it, which the engine may be unable to play. A count of 0 means for ever here. */
export interface StatedLoop extends Loop {
  direction: 'forward' | 'ping-pong' | 'backward' | 'unknown';
  /**
   * Set for a WAV, whose `end` is kept as the original tools read it. It tells what the file's writer is
   * likely to mean by that number: the last sample played, as the standard says, or the one after it.
   */
  endIs?: 'last' | 'after';
  place: Place;
}

/** What any sound file comes to. Its samples may be a view of the file's bytes: never write to them. */
export interface Recording<Held extends Channel = Samples> extends Voicing {
  /** At least one, all of one length, which is not 0. */
  channels: Held[];
  loops: StatedLoop[];
  /** The chunk of a WAV that gave `baseNote` and `fineTune`, which are as the original tools read them. */
  pitchFrom?: 'smpl' | 'inst';
  /** The pitch in a WAV's `smpl` chunk, as the standard means it: a MIDI note with a fraction. */
  samplerPitch?: number;
  book?: Codebook;
  exactChunk?: Uint8Array;
  /** Present when the file is VADPCM, and `channels` is its decoding. */
  compressed?: CompressedSample;
}
