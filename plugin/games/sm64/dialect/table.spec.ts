import { rangeOf } from '../../../audio/asm/instructions/operands';
import { expectGenerated } from '../../../support/testing/generated';
import { outcomeOf } from '../sequences/testing/assemble';
import { referencePage } from '../sequences/testing/reference';
import { DIALECTS } from './dialects';
import { macroOf } from './macros/builtin';
import { hasMacro } from './macros/signatures';
import { instructionsOf } from './table';
import { engineOf, ENGINES } from './types';

it('is described by the reference page', () => {
  expectGenerated('docs/reference/sm64-instructions.md', referencePage);
});

it('gives each version its engine', () => {
  expect(['jp', 'us', 'eu', 'sh', 'cn'].map(engineOf)).toEqual(['us', 'us', 'eu', 'sh', 'sh']);
});

it.each(ENGINES)('decodes what each macro writes for %s as that row, with its operands', (engine) => {
  for (const row of instructionsOf(engine)) {
    const values = row.operands.map((operand) => (operand.target ? 0 : Math.min(rangeOf(operand)[1], 3)));
    const operands = row.operands.map(({ target }, i) => (target ? 'sequence_start' : values[i]));
    const name = hasMacro(row) ? row.name : 'own';
    const macro = hasMacro(row) ? [] : macroOf({ ...row, name });
    const call = `${name} ${operands.join(', ')}${name === 'chan_writeseq' ? ', 0' : ''}`;
    const { hex, messages } = outcomeOf([...macro, call].join('\n'), { version: engine });
    const bytes = Buffer.from(hex, 'hex');
    const decoded = DIALECTS[engine].decoder.decode(
      bytes,
      0,
      Object.keys(row.opcodes)[0],
      row.notes !== 'short',
    );
    expect([decoded.spelling, decoded.values, decoded.size, messages]).toEqual([
      row,
      values,
      bytes.length,
      [],
    ]);
  }
});
