import type { Log, Place, SourceFile } from '../../../support/diagnostics';
import { Messages, Problem, type Range } from '../problem';
import { type Line, locate } from './line';
import { type PreprocessOptions, Preprocessor } from './preprocessor';
import { spell, tokenize } from './tokens';

export type { PreprocessOptions };

export interface PreprocessedLine {
  text: string;
  /** Where a range of `text`, or else all of it, comes from. */
  place(range?: Range): Place;
}

export interface Preprocessed {
  /** Those that are not blank, without comments and with macros expanded. */
  lines: PreprocessedLine[];
  /** Expands a text with the macros as they stand at the end. A malformed text comes back as it is. */
  expand(text: string): string;
}

function publish(line: Line): PreprocessedLine {
  const from = line.text.length - line.text.trimStart().length;
  const text = line.text.trim();
  return {
    text,
    place: (range = { from: 0, to: text.length }) =>
      locate(line, { from: from + range.from, to: from + range.to }).place,
  };
}

/** Runs the C preprocessor over a file that is not a sequence: a table, the linker spec, a C source. */
export function preprocess(file: SourceFile, options: PreprocessOptions, log: Log): Preprocessed | undefined {
  const errorsBefore = log.errorCount;
  const lines: PreprocessedLine[] = [];
  const line = (next: Line) => next.text.trim() && lines.push(publish(next));
  const expander = log.attempt(() => {
    const preprocessor = new Preprocessor(options, new Messages(log), { line });
    preprocessor.run(file);
    return preprocessor.expander;
  });
  if (!expander || log.errorCount > errorsBefore) return undefined;
  return {
    lines,
    expand(text) {
      try {
        return spell(expander.expand(tokenize(text)));
      } catch (error) {
        if (error instanceof Problem) return text;
        throw error;
      }
    },
  };
}
