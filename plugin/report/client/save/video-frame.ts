import type { SequenceItem } from '../../model';
import { clock } from '../format';
import { type Frame, RULER_HEIGHT } from '../surface';
import { channelColor, type Lane } from '../views/lanes';
import { paintRoll, type RollState } from '../views/piano-roll';

const TITLE_HEIGHT = 44;
const NAMES_WIDTH = 130;
const MARGIN = 16;

/** One picture of a song's video: its name, the time, its instruments and its roll. */
export function paintVideoFrame(frame: Frame, song: SequenceItem, lanes: Lane[], state: RollState): void {
  const { pen, width, height, color } = frame;
  const { fontFamily } = getComputedStyle(document.body);
  pen.fillStyle = color('var(--panel)');
  pen.fillRect(0, 0, width, height);
  pen.fillStyle = color('var(--text)');
  pen.font = `600 20px ${fontFamily}`;
  pen.fillText(song.name, MARGIN, 30, width / 2);
  pen.fillStyle = color('var(--muted)');
  pen.font = `14px ${fontFamily}`;
  const time = clock(state.position);
  pen.fillText(time, width - MARGIN - pen.measureText(time).width, 30);

  const laneHeight = (height - TITLE_HEIGHT - RULER_HEIGHT) / lanes.length;
  lanes.forEach(({ channel, names }, index) => {
    pen.fillStyle = color(state.isHeard(channel) ? channelColor(channel) : 'var(--muted)');
    const middle = TITLE_HEIGHT + RULER_HEIGHT + (index + 0.5) * laneHeight;
    pen.fillText(names[0], MARGIN, middle + 5, NAMES_WIDTH - MARGIN);
  });
  pen.font = `11px ${fontFamily}`;
  pen.translate(NAMES_WIDTH, TITLE_HEIGHT);
  paintRoll({ ...frame, width: width - NAMES_WIDTH, height: height - TITLE_HEIGHT }, song, lanes, state);
}
