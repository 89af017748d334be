import { logicalLines } from '../../../scaffolding/makefile';

const ASSIGNMENT = /^\s*(?:override\s+|export\s+)?(\w+)\s*([:?+]?)=\s*(.*)$/s;
const CONDITION = /^\s*(else\s+)?if(n?)(eq|def)\s*(.*)$/s;
/** Stands for a value that only make can work out. */
const UNKNOWN = '\0';
const LONGEST_VALUE = 4096;

/**
 * The variables that a Makefile sets when make is given only `given`. It follows conditions on plain
 * variables. A value that needs one of make's functions is left out, and so is whatever it would decide.
 */
export function defaultVariables(makefile: string, given: Record<string, string>): Map<string, string> {
  const values = new Map(Object.entries(given));
  const expand = (text: string) =>
    text
      .replace(/\$[({](\w+)[)}]/g, (_, name: string) => values.get(name) ?? '')
      .replace(/\$.*/s, UNKNOWN)
      .trim();
  function holds(kind: string, argument: string): boolean | undefined {
    if (kind === 'def') return Boolean(values.get(argument.trim()));
    const sides = expand(argument).slice(1, -1).split(',');
    return expand(argument).includes(UNKNOWN) ? undefined : sides[0].trim() === sides[1]?.trim();
  }

  const blocks: { active: boolean; settled: boolean }[] = [];
  for (const { text } of logicalLines(makefile)) {
    const line = text.replaceAll('\\\n', ' ').replace(/#.*/s, '');
    const [, isElse, negated, kind, argument] = CONDITION.exec(line) ?? [];
    if (kind && !isElse) blocks.push({ active: false, settled: false });
    const block = blocks.at(-1);
    if (block && (kind || /^\s*else\s*$/.test(line))) {
      const result = kind ? holds(kind, argument) : true;
      block.active = !block.settled && result !== undefined && result !== Boolean(negated);
      block.settled ||= block.active || result === undefined;
    } else if (/^\s*endif\b/.test(line)) {
      blocks.pop();
    } else if (!line.startsWith('\t') && blocks.every(({ active }) => active)) {
      const [, name, operator, value] = ASSIGNMENT.exec(line) ?? [];
      if (!name || Object.hasOwn(given, name) || (operator === '?' && values.has(name))) continue;
      const whole = `${operator === '+' ? (values.get(name) ?? '') : ''} ${expand(value)}`.trim();
      values.set(name, whole.length > LONGEST_VALUE ? UNKNOWN : whole);
    }
  }
  return new Map([...values].filter(([, value]) => !value.includes(UNKNOWN)));
}
