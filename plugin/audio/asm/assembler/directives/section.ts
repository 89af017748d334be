import { Problem } from '../../problem';
import type { Handler } from '../assembler';
import { operandsOf, textOf } from '../operands';
import type { OutputSection } from '../output';

function kindOf(name: string, flags: string, type: string): OutputSection['kind'] {
  if (type.endsWith('note') || name.startsWith('.note')) return 'note';
  if (flags.includes('w') || name.startsWith('.data')) return 'data';
  return flags.includes('a') || name.startsWith('.rodata') ? 'rodata' : 'other';
}

const section: Handler = ({ output }, statement) => {
  const ranges = operandsOf(statement, 1);
  const [name, flags = '', type = ''] = ranges.map((range) => textOf(statement, range).replaceAll('"', ''));
  if (!/^[\w.$-]+$/.test(name)) throw new Problem('sequence-syntax', "expected a section's name", ranges[0]);
  if (/^\.(?:symtab|strtab|shstrtab|rela?\..*|bss)$/.test(name) || type.endsWith('nobits')) {
    throw new Problem('sequence-unsupported', `a sequence cannot have a section such as ${name}`, ranges[0]);
  }
  output.switchTo(output.section(name, kindOf(name, flags, type)));
};

function named(name: string, kind: OutputSection['kind']): Handler {
  return ({ output }, statement) => {
    operandsOf(statement, 0, 0);
    output.switchTo(output.section(name, kind));
  };
}

export const sectionDirectives: Record<string, Handler> = {
  '.section': section,
  '.data': named('.data', 'data'),
  '.rdata': named('.rodata', 'rodata'),
  '.text': named('.text', 'rodata'),
  '.previous': ({ output }) => output.switchTo(output.previous),
  '.pushsection': (assembler, statement) => {
    const { output } = assembler;
    output.pushed.push([output.current, output.previous]);
    section(assembler, statement);
  },
  '.popsection': ({ output }) => {
    const saved = output.pushed.pop();
    if (!saved) throw new Problem('block-unbalanced', '.popsection has no .pushsection');
    output.switchTo(...saved);
  },
};
