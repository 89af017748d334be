/** A sample header holds its size in 24 bits. */
export const MAX_SAMPLE_BYTES = 0xffffff;

/** The largest sound file that is read. */
export const MAX_FILE_BYTES = 512 << 20;

/** The most samples, over all channels, that are decoded: 23 minutes of stereo at 48 kHz. */
export const MAX_DECODED_SAMPLES = 1 << 27;

export const MAX_CHANNELS = 256;

export const MAX_CHUNKS = 65536;

/** The most that resampling multiplies or divides a rate by. */
export const MAX_RATE_RATIO = 256;

/** A predictor spans half a frame, and a frame's header names it in four bits. */
export const MAX_ORDER = 8;
export const MAX_PREDICTORS = 16;
