import type { SampleSettings } from '../../config/project';
import { Fault, type Log, type Place } from '../../support/diagnostics';
import { loopProblem } from './codec/loop';
import { LOOP_FOREVER, type Channel, type Loop, type Recording, type StatedLoop } from './model';

const RULE_HINT = 'a "loop" rule in audio.yml sets another loop, or none';

/** The one forward loop that the engine will play. Whatever that changes about the file's loops is logged. */
export function chooseLoop(
  recording: Recording<Channel>,
  rule: SampleSettings['loop'],
  place: Place,
  log: Log,
): Loop | undefined {
  const { length } = recording.channels[0];
  if (rule === false) return undefined;
  if (rule) {
    const loop = { start: rule.start, end: rule.end ?? length, count: rule.count ?? LOOP_FOREVER };
    const outside = loop.start >= length ? { ...loop, end: Math.max(loop.end, loop.start + 1) } : loop;
    const problem = loopProblem(outside, length);
    if (!problem) return loop;
    const code = outside.end > length ? 'loop-past-end' : 'loop-empty';
    throw new Fault(code, problem, place, {
      hint: 'a rule in audio.yml sets this loop, in samples of this file',
    });
  }

  const [first, ...others] = recording.loops;
  if (others.length > 0) {
    const message = `the file has ${recording.loops.length} loops; the engine plays one, so the first is used`;
    log.warn('loop-several', message, others[0].place, { hint: RULE_HINT });
  }
  return first && playable(first, length, log);
}

function playable(loop: StatedLoop, length: number, log: Log): Loop | undefined {
  const { start, end, direction, place } = loop;
  const name = `the loop from sample ${start} to ${end}`;
  const details = { hint: RULE_HINT };
  // Editors that always write a loop write this one for none.
  if (start === 0 && end === 0) {
    log.warn('loop-ignored', `${name} is empty, and is ignored`, place, details);
    return undefined;
  }
  if (start >= length) {
    log.warn(
      'loop-past-end',
      `${name} lies past the sound's ${length} samples, and is ignored`,
      place,
      details,
    );
    return undefined;
  }
  if (end <= start) throw new Fault('loop-empty', loopProblem(loop, length) ?? name, place, details);
  if (end > length)
    log.warn(
      'loop-past-end',
      `${name} ends past the sound's ${length} samples, and is cut there`,
      place,
      details,
    );
  if (direction !== 'forward')
    log.warn(
      'loop-direction',
      `the direction of ${name} is ${direction}; the engine plays it forward`,
      place,
      details,
    );
  return { start, end: Math.min(end, length), count: loop.count };
}
