/** Layers I, II and III of MPEG-1, then layer I and layers II and III of MPEG-2; in kbit/s, from index 1. */
const BIT_RATES = [
  [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
const MPEG1_RATES = [44100, 48000, 32000];
/** What the rate is divided by, for each value of the version field. */
const RATE_DIVISORS = [4, NaN, 2, 1];

interface Header {
  size: number;
  samples: number;
  rate: number;
  mono: boolean;
}

export interface MpegStream {
  frames: Uint8Array[];
  samples: number;
  mono: boolean;
  /** Where the first gap between two frames is, or a last frame that is cut short. */
  damageAt?: number;
}

function headerAt(bytes: Uint8Array, at: number): Header | undefined {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe0) !== 0xe0) return undefined;
  const divisor = RATE_DIVISORS[(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  const rate = MPEG1_RATES[(bytes[at + 2] >> 2) & 3] / divisor;
  const bitRate = BIT_RATES[divisor === 1 ? layer - 1 : Math.min(layer + 2, 4)][(bytes[at + 2] >> 4) - 1];
  if (layer === 4 || !rate || !bitRate) return undefined;
  const samples = layer === 1 ? 384 : layer === 3 && divisor > 1 ? 576 : 1152;
  const slot = layer === 1 ? 4 : 1;
  const slots = Math.floor((samples * bitRate * 125) / rate / slot) + ((bytes[at + 2] >> 1) & 1);
  return { size: slots * slot, samples, rate, mono: bytes[at + 3] >> 6 === 3 };
}

/** Whether three frames of one rate follow each other here, or fewer up to the end. Noise can mimic one. */
function startsRun(bytes: Uint8Array, at: number): boolean {
  const rate = headerAt(bytes, at)?.rate;
  for (let count = 0; count < 3 && at !== bytes.length; count++) {
    const header = headerAt(bytes, at);
    if (!header || header.rate !== rate) return false;
    at += header.size;
  }
  return true;
}

/**
 * The frames of an MP3 file, without its tags and damaged parts. The decoder reports neither the channels
 * nor the length beforehand, and it never returns from some data that is not a frame.
 */
export function findMpegFrames(bytes: Uint8Array, from: number): MpegStream {
  const stream: MpegStream = { frames: [], samples: 0, mono: true };
  let rate: number | undefined;
  let expected = -1;
  for (let at = bytes.indexOf(0xff, from); at >= 0;) {
    const header = headerAt(bytes, at);
    const fits = header && at + header.size <= bytes.length && header.rate === (rate ?? header.rate);
    if (fits && (at === expected || startsRun(bytes, at))) {
      if (expected >= 0 && at !== expected) stream.damageAt ??= expected;
      expected = at + header.size;
      rate = header.rate;
      stream.frames.push(bytes.subarray(at, expected));
      stream.samples += header.samples;
      stream.mono &&= header.mono;
    }
    at = bytes.indexOf(0xff, Math.max(at + 1, expected));
  }
  if (headerAt(bytes, expected)) stream.damageAt ??= expected;
  return stream;
}
