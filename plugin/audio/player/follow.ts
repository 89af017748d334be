import type { NoteRecord, Performance } from './player';
import { RepeatFinder } from './repeat-finder';

/** How a sequence goes, in updates. The performance stands at its end. */
export interface Course {
  notes: NoteRecord[];
  loop?: { start: number; end: number };
  /** Whether it had neither ended nor repeated when the search was given up. */
  endless: boolean;
}

/** Plays without making sound, up to the end, once round the loop, or for `horizon` seconds. */
export function follow(
  performance: Performance,
  horizon: number,
  onUpdate: (ticked: boolean) => void,
): Course {
  const notes: NoteRecord[] = [];
  performance.listen((note) => notes.push(note));
  const finder = new RepeatFinder();
  /** Whether the scripts will play nothing more. */
  let idle = false;
  const course = (rest: Omit<Course, 'notes'>): Course => ({
    notes: notes.filter((note) => note.start < performance.update),
    ...rest,
  });

  do {
    const ticked = performance.step();
    onUpdate(ticked);
    const { state, sounding, update, randomUses } = performance;
    if (state === 'changing') continue;

    idle ||= state === 'over';
    if (ticked && !idle) {
      const earlier = finder.visit(performance, { update, notes: notes.length, randomUses });
      if (earlier && earlier.notes < notes.length) {
        return course({ loop: { start: earlier.update, end: update }, endless: false });
      }
      idle = earlier !== undefined;
    }
    if (!idle || sounding.some((voice) => voice.dying)) continue;
    const loop = performance.heldLoop?.();
    if (!loop) return course({ endless: sounding.length > 0 });
    if (update >= loop.end) return course({ loop: { start: loop.start, end: loop.end }, endless: false });
  } while (performance.secondsAt(performance.update) < horizon);
  return course({ endless: true });
}
