import type { RollNote, SequenceItem } from '../../model';
import { clock } from '../format';
import { drawLoop, drawPlayhead, drawRuler, type Frame, RULER_HEIGHT } from '../surface';

export interface Lane {
  channel: number;
  notes: RollNote[];
  lowest: number;
  highest: number;
}

export interface RollState {
  position: number;
  playing: boolean;
  /** How many seconds are in view. */
  span: number;
  isHeard(channel: number): boolean;
}

/** How far from the left the playhead stays while the roll moves under it. */
const PLAYHEAD_SHARE = 0.25;
/** A lane spans at least this many semitones, so that a step does not look like a leap. */
const LEAST_RANGE = 12;
const LANE_PADDING = 5;

/** Neighbours get hues far apart, and all sixteen differ. */
export const channelColor = (channel: number) =>
  `oklch(var(--note-light) 0.13 ${(265 + channel * 112.5) % 360})`;

export function lanesOf(notes: RollNote[]): Lane[] {
  const lanes: Lane[] = [];
  for (const note of notes) {
    const [channel, , , pitch] = note;
    const lane = (lanes[channel] ??= { channel, notes: [], lowest: pitch, highest: pitch });
    lane.notes.push(note);
    lane.lowest = Math.min(lane.lowest, pitch);
    lane.highest = Math.max(lane.highest, pitch);
  }
  return lanes.filter(Boolean);
}

/** The time at the left edge. */
export function windowStart({ seconds }: SequenceItem, { position, span }: RollState): number {
  return Math.max(0, Math.min(seconds - span, position - span * PLAYHEAD_SHARE));
}

export function paintRoll(frame: Frame, song: SequenceItem, lanes: Lane[], state: RollState): void {
  const { pen, width, height, color } = frame;
  const from = windowStart(song, state);
  const x = (seconds: number) => ((seconds - from) / state.span) * width;
  const now = x(state.position);
  const laneHeight = (height - RULER_HEIGHT) / lanes.length;
  drawRuler(frame, from, state.span, (time, step) => clock(time, step < 0.1 ? 2 : step < 1 ? 1 : 0));
  if (song.loop) drawLoop(frame, x(song.loop.start), x(song.loop.end));

  lanes.forEach(({ channel, notes, lowest, highest }, index) => {
    const top = RULER_HEIGHT + index * laneHeight;
    pen.globalAlpha = 1;
    pen.fillStyle = color('var(--line)');
    pen.fillRect(0, Math.round(top), width, 1);

    const step = (laneHeight - 2 * LANE_PADDING) / Math.max(LEAST_RANGE, highest - lowest + 1);
    const thickness = Math.max(2.5, Math.min(6, step));
    const heard = state.isHeard(channel);
    const own = color(heard ? channelColor(channel) : 'var(--muted)');
    for (const [, start, end, pitch, velocity, dropped] of notes) {
      const [left, right] = [x(start / 1000), x(end / 1000)];
      if (left > width) break;
      if (right < 0) continue;
      const sounding = state.playing && heard && !dropped && left <= now && now < Math.max(right, left + 3);
      const y = top + laneHeight / 2 + ((highest + lowest) / 2 - pitch) * step;
      const weight = sounding ? thickness + 2 : thickness;
      pen.globalAlpha = !heard ? 0.25 : sounding || dropped ? 1 : 0.5 + (0.45 * velocity) / 127;
      pen.fillStyle = dropped ? color('var(--bad)') : sounding ? color('var(--text)') : own;
      pen.fillRect(left, y - weight / 2, Math.max(1.5, right - left - 0.75), weight);
    }
  });
  pen.globalAlpha = 1;
  if (state.playing || state.position > 0) drawPlayhead(frame, now);
}
