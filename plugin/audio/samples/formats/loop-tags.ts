import type { Log, Place } from '../../../support/diagnostics';
import { LOOP_FOREVER, type StatedLoop } from '../model';
import { parsePosition } from '../position';

/** A name and a value, from a Vorbis comment or an ID3 tag. */
export type Tag = [name: string, value: string];

/** A message shows this much of a tag, and this many tags. */
const LONGEST_SHOWN = 60;
const MOST_SHOWN = 8;
const HINT =
  'a loop is LOOPSTART with LOOPLENGTH or LOOPEND, each a count of samples (529200) or a time (0:12.5)';

/** The loop that game music states in its tags. A tag about a loop that has no effect is a warning. */
export function taggedLoops(tags: Tag[], rate: number, length: number, place: Place, log: Log): StatedLoop[] {
  const points = new Map<string, number>();
  let ignored = 0;
  const ignore = (tag: string, why: string) => {
    const message = `the tag ${JSON.stringify(tag.slice(0, LONGEST_SHOWN))} ${why}, and is ignored`;
    if (ignored++ < MOST_SHOWN) log.warn('loop-tag-ignored', message, place, { hint: HINT });
  };
  for (const [name, value] of tags.filter(([name]) => /^\s*loop/i.test(name))) {
    const point = /^LOOP[ _-]?(START|LENGTH|END)$/i.exec(name.trim())?.[1].toUpperCase();
    // No count of samples has a fraction, so a number with one is in seconds.
    const position = parsePosition(value.trim().replace(/^\d+\.\d+$/, '$&s'), rate, length);
    if (!point || position === undefined) {
      ignore(`${name}=${value}`, 'is not understood');
      continue;
    }
    const earlier = points.get(point) ?? position;
    if (earlier !== position) ignore(`LOOP${point}=${earlier}`, 'is contradicted by a later one');
    points.set(point, position);
  }
  const [size, statedEnd] = [points.get('LENGTH'), points.get('END')];
  // Half a loop would be worse than none, and a length or an end of 0 stands for "not set".
  if (!points.has('START') && (ignored > 0 || !(size || statedEnd))) return [];
  const start = points.get('START') ?? 0;
  const end = size ? start + size : statedEnd || length;
  // Writers differ on whether the end is played, so the two may be a sample apart.
  if (statedEnd && Math.abs(statedEnd - end) > 1) ignore(`LOOPEND=${statedEnd}`, 'contradicts LOOPLENGTH');
  return [{ start, end, count: LOOP_FOREVER, direction: 'forward', place }];
}
