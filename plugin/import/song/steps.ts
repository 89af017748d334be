import type { SongTarget } from './target';

export type Section = 'sequence' | 'channel' | 'layer';

/** An instruction of a script in the making. */
export interface Step {
  name: string;
  operands: (string | number)[];
  /** In bytes. */
  size: number;
  /** How long it waits. */
  ticks: number;
  /** Whether it plays a note. */
  isNote?: boolean;
}

/** What a script does once, and what it then does for ever, if anything. */
export interface Script {
  intro: Step[];
  repeat?: Step[];
}

/** Equal for steps that assemble to the same bytes. */
export const stepKey = ({ name, operands }: Step): string => `${name} ${operands.join()}`;

export function waits({ spell, limits }: SongTarget, section: Section, ticks: number): Step[] {
  const steps: Step[] = [];
  for (let left = ticks; left > 0; left -= limits.longestDelay) {
    steps.push(spell.wait(section, Math.min(left, limits.longestDelay)));
  }
  return steps;
}
