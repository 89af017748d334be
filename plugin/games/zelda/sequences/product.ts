import type { Place, SourceFile } from '../../../support/diagnostics';
import type { ElfSymbol } from '../../../support/elf/object';
import { writeObject } from '../../../support/elf/write';
import type { Assembler } from '../../../audio/asm/assembler/assembler';
import { outermost, type Statement } from '../../../audio/asm/assembler/statement';
import { isAddress, isInteger, resolve } from '../../../audio/asm/assembler/values';
import { Problem } from '../../../audio/asm/problem';
import { placeFinder, placeOfStatement } from '../../../audio/asm/assembler/source-map';

/** What the tables and checks need to know of a sequence. It is plain data. */
export interface SequenceFacts {
  name: string;
  /** The indices of the fonts whose headers it includes, in that order. */
  fonts: number[];
  size: number;
  /** Its `.startseq`, or the song file that it was compiled from. */
  place: Place;
  /** For a song file, the output that has its sequence text. */
  text?: string;
}

export interface AssembledSequence {
  object: Uint8Array;
  /** The object's `.data`: the sequence as the game reads it. */
  data: Uint8Array;
  facts: SequenceFacts;
  /** The statement that wrote a byte of `data`. It needs the `sourceMap` option. */
  placeOf(offset: number): Place | undefined;
  /** Offsets into `data`. */
  labels: Map<string, number>;
  /** Whether a fork's own version of an instruction was used, so that `decodeInstruction` may misread `data`. */
  forked: boolean;
}

/** The labels, and whatever else was made global. */
function symbolsOf(assembler: Assembler): ElfSymbol[] {
  const symbols: ElfSymbol[] = [];
  for (const { name, value, final, definition } of assembler.symbols.byName.values()) {
    const global = assembler.symbols.globals.has(name);
    if (
      value === undefined ||
      !definition ||
      !(global || (final && isAddress(value) && !name.startsWith('$')))
    )
      continue;
    assembler.attempt(definition, () => {
      const known = isAddress(value) ? value : resolve(value, assembler.symbols.spend);
      if (isAddress(known)) symbols.push({ name, value: known.offset, section: known.section, global });
      else if (isInteger(known))
        symbols.push({ name, value: Number(BigInt.asUintN(32, BigInt(known))), global });
      else throw new Problem('value-invalid', `"${name}" is global, but is neither a number nor an address`);
    });
  }
  return symbols;
}

/** The sequence's name and `.startseq`, after checking that all its bytes lie in its frame. */
function frameOf(assembler: Assembler, file: SourceFile): { name: string; start: Statement } | undefined {
  const { output, symbols, messages } = assembler;
  // Forks from 2024 call the section `.name`.
  const note = output.sections.get('.note.name') ?? output.sections.get('.name');
  const start = note?.first;
  if (!note || !start) {
    const problem = new Problem('sequence-frame', 'there is no .startseq', undefined, {
      hint: 'put ".startseq NAME" before the sequence, and ".endseq NAME" after it',
    });
    if (!messages.failed) messages.add('error', problem, { file: file.path, line: 1 });
    return undefined;
  }
  const name = Buffer.from(note.bytes.finish()).toString().split('\0')[0];
  const stray = output.sections.get('.text')?.first;
  if (stray)
    assembler.error(
      stray,
      new Problem('sequence-frame', 'these bytes are outside the sequence, and would be lost'),
    );
  if (symbols.valueOf('_seq_end') === undefined && symbols.valueOf(`${name}_End`) === undefined) {
    assembler.error(outermost(start), new Problem('sequence-frame', `there is no ".endseq ${name}"`));
  }
  return { name, start };
}

/** Makes the object, once the assembler is through. It may still find errors. */
export function productOf(
  assembler: Assembler,
  file: SourceFile,
  forked: boolean,
): AssembledSequence | undefined {
  const frame = frameOf(assembler, file);
  if (!frame) return undefined;
  const { output } = assembler;
  const section = output.section('.data', 'data');
  const symbols = symbolsOf(assembler);
  const sections = [...output.sections.values()].map((each) => ({ ...each, bytes: each.bytes.finish() }));
  const data = section.bytes.finish();
  const fonts = [...(output.sections.get('.note.fonts')?.bytes.finish() ?? [])];
  const labels = new Map<string, number>();
  for (const symbol of symbols) if (symbol.section === '.data') labels.set(symbol.name, symbol.value);
  return {
    object: writeObject({ sections, symbols }),
    data,
    facts: { name: frame.name, fonts, size: data.length, place: placeOfStatement(frame.start) },
    labels,
    forked,
    placeOf: placeFinder(output.sourceMap, data.length),
  };
}
