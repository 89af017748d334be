import type { Place } from '../../support/diagnostics';
import { type Memory, signed16 } from './memory';

/** An envelope in a font or in a sequence. One in a sequence can change while a note plays. */
export interface EnvelopeShape {
  /** A `delay` of 0 or less is a command. */
  point(index: number): { delay: number; arg: number };
  placeOf(index: number): Place;
}

/** A shape in a sequence's bytes, which the instruction at `from` named. */
export function storedShape(memory: Memory, at: number, from: number): EnvelopeShape {
  return {
    point: (index) => {
      const point = at + 4 * index;
      memory.check(point, 4, `needs point ${index} of its envelope`, from);
      return { delay: signed16(memory.u16(point, from)), arg: signed16(memory.u16(point + 2, from)) };
    },
    placeOf: (index) => memory.placeOf(at + 4 * index),
  };
}
