import { pitchName, slotOperand } from '../../games/zelda/sequences/text';
import type { CastNote } from './layers';
import type { Loop } from './song';
import { step, waits, type Script, type Step } from './steps';

/** A note's opcode has room for this many pitches, and `transpose` moves that window. */
const WINDOW = 64;
const OCTAVES = [0, 12, 24, 36, 48, 60, 72];
const GATE_STEPS = 256;

const fits = ({ pitch }: CastNote, shift: number) => pitch >= shift && pitch < shift + WINDOW;

/** The transposition for each note, changing as seldom as it can. */
function transpositions(notes: readonly CastNote[]): number[] {
  const shifts: number[] = [];
  while (shifts.length < notes.length) {
    const reaches = OCTAVES.map((shift) => {
      let end = shifts.length;
      while (end < notes.length && fits(notes[end], shift)) end++;
      return end;
    });
    const farthest = Math.max(...reaches);
    while (shifts.length < farthest) shifts.push(OCTAVES[reaches.indexOf(farthest)]);
  }
  return shifts;
}

/** A note and the rest after it, which together take `room` ticks. */
function noteSteps(note: CastNote, shift: number, room: number): Step[] {
  const operand = note.pitch - shift;
  const pitch = note.drum ? slotOperand(note.drum, note.pitch, operand) : pitchName(operand);
  const length = Math.min(note.end - note.start, room);
  const rest = room - length;
  // Up to this length, every rest has a gate that gives it to the tick.
  if (rest > 0 && room <= GATE_STEPS) {
    return [step('notedvg', [pitch, room, note.velocity, Math.ceil((rest * GATE_STEPS) / room)], room)];
  }
  return [step('notedv', [pitch, length, note.velocity], length), ...waits('layer', rest)];
}

/**
 * A layer repeats from its own first note in the loop, not from the loop's start. So a note that is held
 * into the loop plays out, and is not heard again.
 */
export function layerScript(notes: readonly CastNote[], loop: Loop | undefined): Script {
  const shifts = transpositions(notes);
  const first = loop ? notes.findIndex(({ start }) => start >= loop.start) : -1;
  const last = notes[notes.length - 1];
  const end = loop && first >= 0 ? notes[first].start + loop.end - loop.start : last.end;
  const script: Script = { intro: shifts[0] === 0 ? [] : [step('transpose', [shifts[0]])] };
  let steps = script.intro;
  steps.push(...waits('layer', notes[0].start));
  notes.forEach((note, index) => {
    if (index === first) steps = script.repeat = [];
    const shift = shifts[index];
    const changes = shift !== (shifts[index - 1] ?? shift) || (index === first && shift !== shifts.at(-1));
    if (changes) steps.push(step('transpose', [shift]));
    steps.push(...noteSteps(note, shift, (notes[index + 1]?.start ?? end) - note.start));
  });
  return script;
}
