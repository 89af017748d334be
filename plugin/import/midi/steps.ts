import { instructions } from '../../games/zelda/dialect/instructions/table';
import type { CodeSection, Instruction } from '../../games/zelda/dialect/instructions/types';
import { LONGEST_DELAY } from './limits';

/** An instruction of a script in the making. */
export interface Step {
  name: string;
  operands: (string | number)[];
  /** In bytes. */
  size: number;
  /** How long it waits. */
  ticks: number;
}

/** What a script does once, and what it then does for ever, if anything. */
export interface Script<Element = Step> {
  intro: Element[];
  repeat?: Element[];
}

const LONGEST_CDELAY = 15;
const rows = new Map<string, Instruction>();

function sizeOf(name: string, operands: Step['operands']): number {
  if (rows.size === 0) for (const row of instructions) rows.set(row.name, row);
  let size = 1;
  rows.get(name)?.operands.forEach(({ type, bits }, index) => {
    if (type === 'var') size += Number(operands[index]) < 0x80 ? 1 : 2;
    else if (type !== 'inline') size += Math.ceil(bits / 8);
  });
  return size;
}

export function step(name: string, operands: Step['operands'] = [], ticks = 0): Step {
  return { name, operands, size: sizeOf(name, operands), ticks };
}

export function waits(section: CodeSection, ticks: number): Step[] {
  const steps: Step[] = [];
  for (let left = ticks; left > 0; left -= LONGEST_DELAY) {
    const part = Math.min(left, LONGEST_DELAY);
    const isShort = section === 'channel' && part <= LONGEST_CDELAY;
    steps.push(step(section === 'layer' ? 'ldelay' : isShort ? 'cdelay' : 'delay', [part], part));
  }
  return steps;
}
