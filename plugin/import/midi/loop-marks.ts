import type { MidiEvent } from 'midi-file';
import type { Song } from '../song/song';

const LOOP_START = /^(\[|loop|loop[\s_-]*(start|begin)|start[\s_-]*loop)$/i;
const LOOP_END = /^(\]|loop[\s_-]*end|end[\s_-]*loop)$/i;
/** SEQ64 starts a section at each of these markers, and at controller 115. */
const SECTION = /^(section|loop)/i;

type Mark = 'start' | 'end' | 'section';

/** RPG Maker marks a loop's start with 111, and EMIDI its two ends with 116 and 117. */
const CONTROLLERS: Record<number, Mark> = { 111: 'start', 115: 'section', 116: 'start', 117: 'end' };

function markOf(event: MidiEvent): Mark | undefined {
  if (event.type === 'controller') return CONTROLLERS[event.controllerType];
  if (event.type !== 'marker' && event.type !== 'cuePoint' && event.type !== 'text') return undefined;
  const text = event.text.replaceAll('\0', '').trim();
  if (LOOP_START.test(text)) return 'start';
  if (LOOP_END.test(text)) return 'end';
  return event.type === 'marker' && SECTION.test(text) ? 'section' : undefined;
}

/** With no mark for its start, a song of sections repeats from the second one, as it does in SEQ64. */
export function findLoopMarks(
  events: readonly { time: number; event: MidiEvent }[],
): Pick<Song, 'loopStart' | 'loopEnd'> {
  const times: Record<Mark, number[]> = { start: [], end: [], section: [] };
  let lastNote = 0;
  for (const { time, event } of events) {
    const mark = markOf(event);
    if (mark) times[mark].push(time);
    else if (event.type === 'noteOn') lastNote = time;
  }
  const loopEnd = times.end.at(0);
  // A section that has no notes, or that the loop never reaches, cannot be the one that repeats.
  const second = times.section.find((time) => time > 0 && time <= lastNote && time < (loopEnd ?? Infinity));
  return { loopStart: times.start.at(0) ?? second ?? (times.section.length > 0 ? 0 : undefined), loopEnd };
}
