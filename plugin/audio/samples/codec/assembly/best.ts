// The frame-by-frame search of the best encoder. Every predictor and a few scales compete on decoded
// error, and the eight best paths of each frame start the next, so a choice can wait for what follows.
import { analyze, fittingScale, input } from './analyze';
import {
  BEAM_BYTES,
  COSTS,
  extendBeam,
  NEWER,
  OLDER,
  PARENTS,
  PATHS,
  prepareWeights,
  STEP_BYTES,
  TRAIL_BYTES,
} from './beam';
import { predictors } from './book';
import {
  codeBits,
  frameSize,
  maxScale,
  PCM_FRAME_BYTES,
  state,
  WIDE_FRAME_BYTES,
  widen,
  writeCodes,
} from './frame';

/** The search settles on one path after this many frames, which bounds its memory. */
const SPAN_FRAMES = 256;
/** The cost of a lane that holds no path. */
const NO_PATH: f32 = 1e30;
/** Paths that end within this share of a step count as one, which keeps the beam varied. */
const TWIN_DISTANCE: f32 = 0.1;
/** A path that costs this many times the best one does not catch up. */
const HOPELESS: f32 = 2;
/** The least that a frame is likely to cost, in squared steps. Plain rounding costs 16/12. */
const LUCKY_COST: f32 = 0.7;
/** The share of its bound that a search may spend at once. */
const HEAD_START: f32 = 0.35;
/** A frame that costs this many times the usual, such as an attack, is searched without shortcuts. */
const COSTLY: f32 = 4;

// A record: the frame that a path took, then the path before it.
const RECORD_PARENT = 9;
const RECORD_BYTES = 10;
const records = memory.data(SPAN_FRAMES * PATHS * RECORD_BYTES);
/** One for each value of a frame's header. */
const trails = memory.data(256 * TRAIL_BYTES, 16);

const current = memory.data(BEAM_BYTES, 16);
const extended = memory.data(BEAM_BYTES, 16);
const survivors = memory.data(BEAM_BYTES, 16);
/** For each survivor, its frame's header and its lane in that header's trail. */
const origins = memory.data(PATHS * 2);
/** The survivor that a better path would replace. */
let worst = 0;
let least: f32 = 0;
/** The recent cost of a frame. */
let usual: f32 = 0;

// @inline
function costOf(beam: usize, path: i32): f32 {
  return load<f32>(beam + path * 4, COSTS);
}

// @inline
function empty(beam: usize): void {
  v128.store(beam, f32x4.splat(NO_PATH), COSTS);
  v128.store(beam, f32x4.splat(NO_PATH), COSTS + 16);
  // Nothing that an earlier sample left may sway the result.
  v128.store(beam, i16x8.splat(0), OLDER);
  v128.store(beam, i16x8.splat(0), NEWER);
}

// @inline
function isCostly(): bool {
  return least > usual * COSTLY;
}

function admit(header: i32, path: i32): void {
  const cost = costOf(extended, path);
  const older = load<i16>(extended + path * 2, OLDER);
  const newer = load<i16>(extended + path * 2, NEWER);
  // Two paths that end alike have the same future, so only the better one needs a lane.
  const near = i16x8.splat(i16(TWIN_DISTANCE * f32(1 << (header >> 4))));
  const twins = i16x8.bitmask(
    v128.and(
      i16x8.le_u(i16x8.abs(i16x8.sub_sat_s(v128.load(survivors, OLDER), i16x8.splat(older))), near),
      i16x8.le_u(i16x8.abs(i16x8.sub_sat_s(v128.load(survivors, NEWER), i16x8.splat(newer))), near),
    ),
  );
  const lane = twins ? ctz(twins) : worst;
  if (cost >= costOf(survivors, lane)) return;
  store<f32>(survivors + lane * 4, cost, COSTS);
  store<i16>(survivors + lane * 2, older, OLDER);
  store<i16>(survivors + lane * 2, newer, NEWER);
  store<u8>(origins + lane * 2, header);
  store<u8>(origins + lane * 2, path, 1);
  least = min(least, cost);
  for (let other = 0; other < PATHS; other++) {
    worst = select(other, worst, costOf(survivors, other) > costOf(survivors, worst));
  }
}

function tryHeader(predictor: i32, scale: i32): void {
  if (scale < 0 || scale > maxScale) return;
  const header = (scale << 4) | predictor;
  const bound = min(costOf(survivors, worst), least * HOPELESS + 1);
  const hasty = !isCostly();
  if (hasty && f32(1 << (2 * scale)) * LUCKY_COST > bound) return;
  const trail = trails + header * TRAIL_BYTES;
  if (!extendBeam(current, extended, trail, predictor, scale, bound, hasty ? HEAD_START : 1)) return;
  for (let path = 0; path < PATHS; path++) {
    if (costOf(extended, path) < costOf(survivors, worst)) admit(header, path);
  }
}

/** Follows a survivor's trail back through the frame. */
function writeRecord(record: usize, survivor: i32): void {
  const header: i32 = load<u8>(origins + survivor * 2);
  const mask = (1 << codeBits) - 1;
  let lane: i32 = load<u8>(origins + survivor * 2, 1) * 2;
  let step = trails + (header + 1) * TRAIL_BYTES;
  for (let block = 1; block >= 0; block--) {
    let codes = 0;
    for (let fromEnd = 0; fromEnd < 8; fromEnd++) {
      step -= STEP_BYTES;
      codes |= ((i32(load<i16>(step + lane)) >> (header >> 4)) & mask) << (fromEnd * codeBits);
      lane = load<u8>(step + lane, PARENTS);
    }
    writeCodes(record, block, codes);
  }
  store<u8>(record, header);
  store<u8>(record, lane >> 1, RECORD_PARENT);
}

/** Moves `current` on by one frame, leaves `state` at its best path, and returns that path. */
export function searchFrame(pcm: usize, frameRecords: usize): i32 {
  widen(input, pcm);
  empty(survivors);
  worst = 0;
  least = NO_PATH;
  // The likeliest header goes first, so that its cost cuts the others short.
  const favorite = analyze();
  for (let turn = 0; turn < predictors; turn++) {
    const predictor = (favorite + turn) % predictors;
    const scale = fittingScale(predictor);
    tryHeader(predictor, scale);
    tryHeader(predictor, scale - 1);
    tryHeader(predictor, scale + 1);
    if (isCostly()) tryHeader(predictor, scale - 2);
  }
  usual += (least - usual) / 32;

  let best = 0;
  for (let path = 0; path < PATHS; path++) {
    const cost = costOf(survivors, path);
    if (cost < NO_PATH) writeRecord(frameRecords + path * RECORD_BYTES, path);
    if (cost === least) best = path;
    // Only differences matter, and small costs keep their precision.
    store<f32>(current + path * 4, cost - least, COSTS);
  }
  v128.store(current, v128.load(survivors, OLDER), OLDER);
  v128.store(current, v128.load(survivors, NEWER), NEWER);
  store<i32>(state + WIDE_FRAME_BYTES - 8, load<i16>(current + best * 2, OLDER));
  store<i32>(state + WIDE_FRAME_BYTES - 4, load<i16>(current + best * 2, NEWER));
  return best;
}

function searchSpan(pcm: usize, frames: usize, count: i32): void {
  empty(current);
  store<f32>(current, 0, COSTS);
  store<i16>(current, load<i32>(state + WIDE_FRAME_BYTES - 8), OLDER);
  store<i16>(current, load<i32>(state + WIDE_FRAME_BYTES - 4), NEWER);

  let path = 0;
  for (let index = 0; index < count; index++) {
    path = searchFrame(pcm + index * PCM_FRAME_BYTES, records + index * PATHS * RECORD_BYTES);
  }
  for (let index = count - 1; index >= 0; index--) {
    const record = records + (index * PATHS + path) * RECORD_BYTES;
    memory.copy(frames + index * frameSize, record, frameSize);
    path = load<u8>(record, RECORD_PARENT);
  }
}

export function searchFrames(pcm: usize, frames: usize, count: i32): void {
  prepareWeights();
  usual = 0;
  for (let done = 0; done < count; done += SPAN_FRAMES) {
    searchSpan(pcm + done * PCM_FRAME_BYTES, frames + done * frameSize, min(count - done, SPAN_FRAMES));
  }
}
