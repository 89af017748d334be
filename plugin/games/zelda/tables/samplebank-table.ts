import type { Log } from '../../../support/diagnostics';
import type { BankFacts } from '../banks/facts';
import { joinRows, type Row } from './rows';

function rowsOf({ name, index, medium, cachePolicy, pointers, place }: BankFacts): Row[] {
  const storage = `${medium}, ${cachePolicy}`;
  return [
    { index, label: name, place, text: `DEFINE_SAMPLE_BANK(${name}, ${storage})` },
    ...pointers.map((pointer) => ({
      ...pointer,
      label: `a pointer to ${name}`,
      text: `DEFINE_SAMPLE_BANK_PTR(${index}, ${storage})`,
    })),
  ];
}

/** The text of `samplebank_table.h`. */
export function samplebankTable(banks: readonly BankFacts[], log: Log): string | undefined {
  return joinRows(banks.flatMap(rowsOf), 'samplebank', log);
}
