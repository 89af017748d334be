import { midiNoteName } from '../../../audio/samples/notes';
import type { SequenceItem } from '../../model';
import { clock } from '../format';
import { drawLoop, drawPlayhead, drawRuler, type Frame, RULER_HEIGHT } from '../surface';
import { channelColor, type Lane } from './lanes';

export interface RollState {
  position: number;
  playing: boolean;
  /** How many seconds are in view. */
  span: number;
  isHeard(channel: number): boolean;
}

/** The strip at the left that names the pitches. */
export const AXIS_WIDTH = 34;
/** How far from the left the playhead stays while the roll moves under it. */
const PLAYHEAD_SHARE = 0.25;
/** A lane spans at least this many semitones, so that a step does not look like a leap. */
const LEAST_RANGE = 13;
const LANE_PADDING = 6;
const LABEL_HEIGHT = 11;
const OCTAVE = 12;

/** The time at the left edge. */
export function windowStart({ seconds }: SequenceItem, { position, span }: RollState): number {
  return Math.max(0, Math.min(seconds - span, position - span * PLAYHEAD_SHARE));
}

/** Where a lane lies, and how it turns a pitch into a height. */
function scaleOf({ lowest, highest }: Lane, index: number, laneHeight: number) {
  const top = RULER_HEIGHT + index * laneHeight;
  const range = Math.max(LEAST_RANGE, highest - lowest + 1);
  const step = (laneHeight - 2 * LANE_PADDING) / range;
  const middle = (highest + lowest) / 2;
  const y = (pitch: number) => top + laneHeight / 2 + (middle - pitch) * step;
  return { top, step, y, from: middle - range / 2, to: middle + range / 2 };
}

type Scale = ReturnType<typeof scaleOf>;

/** A line and a name at each C that there is room for. */
function drawAxis({ pen, width, color }: Frame, { top, step, y, from, to }: Scale): void {
  pen.fillStyle = color('var(--line)');
  pen.fillRect(0, Math.round(top), width, 1);
  const stride = OCTAVE * Math.ceil(LABEL_HEIGHT / (OCTAVE * step));
  for (let pitch = Math.max(0, Math.ceil(from / OCTAVE) * OCTAVE); pitch <= to; pitch += stride) {
    pen.fillStyle = color('var(--grid)');
    pen.fillRect(AXIS_WIDTH - 4, Math.round(y(pitch)), width, 1);
    pen.fillStyle = color('var(--muted)');
    pen.fillText(midiNoteName(pitch), 7, y(pitch) + 4);
  }
}

function drawNotes(
  frame: Frame,
  lane: Lane,
  { step, y }: Scale,
  x: (seconds: number) => number,
  state: RollState,
): void {
  const { pen, width, color } = frame;
  const now = x(state.position);
  const thickness = Math.max(2.5, Math.min(6, step));
  const heard = state.isHeard(lane.channel);
  const own = color(heard ? channelColor(lane.channel) : 'var(--muted)');
  for (const [, start, end, pitch, velocity, dropped] of lane.notes) {
    const [left, right] = [x(start / 1000), x(end / 1000)];
    if (left > width) break;
    if (right < 0) continue;
    const sounding = state.playing && heard && !dropped && left <= now && now < Math.max(right, left + 3);
    const weight = sounding ? thickness + 2 : thickness;
    pen.globalAlpha = !heard ? 0.25 : sounding || dropped ? 1 : 0.5 + (0.45 * velocity) / 127;
    pen.fillStyle = dropped ? color('var(--bad)') : sounding ? color('var(--text)') : own;
    pen.fillRect(left, y(pitch) - weight / 2, Math.max(1.5, right - left - 0.75), weight);
  }
  pen.globalAlpha = 1;
}

export function paintRoll(whole: Frame, song: SequenceItem, lanes: Lane[], state: RollState): void {
  const { pen, height } = whole;
  const scales = lanes.map((lane, index) => scaleOf(lane, index, (height - RULER_HEIGHT) / lanes.length));
  for (const scale of scales) drawAxis(whole, scale);

  const frame = { ...whole, width: whole.width - AXIS_WIDTH };
  const from = windowStart(song, state);
  const x = (seconds: number) => ((seconds - from) / state.span) * frame.width;
  pen.save();
  pen.translate(AXIS_WIDTH, 0);
  pen.beginPath();
  pen.rect(0, 0, frame.width, height);
  pen.clip();
  drawRuler(frame, from, state.span, (time, step) => clock(time, step < 0.1 ? 2 : step < 1 ? 1 : 0));
  if (song.loop) drawLoop(frame, x(song.loop.start), x(song.loop.end));
  lanes.forEach((lane, index) => drawNotes(frame, lane, scales[index], x, state));
  if (state.playing || state.position > 0) drawPlayhead(frame, x(state.position));
  pen.restore();
}
