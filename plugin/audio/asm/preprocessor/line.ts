import type { Details, Place } from '../../../support/diagnostics';
import { lastAtOrBefore } from '../bisect';
import { isNamePart } from '../characters';
import type { Range } from '../problem';
import type { Definition } from './definition';
import type { SourceText } from './source-text';

/** A part of a line's text that replaces a macro's use, or a comment, in the source. */
export interface Replacement extends Range {
  sourceFrom: number;
  sourceTo: number;
  definition: Definition | undefined;
}

/** A line as the preprocessor leaves it, with what it takes to trace any part back to the source. */
export interface Line {
  text: string;
  source: SourceText;
  /** Where `text` starts in the source. */
  start: number;
  replacements: Replacement[];
}

export interface Location {
  place: Place;
  /** The expansions between the place and the text at fault. */
  chain: NonNullable<Details['related']>;
}

/** Where `word` stands in a range of `text`, other than as a part of a longer name. */
export function findWord(text: string, word: string, { from, to }: Range): Range | undefined {
  const part = text.slice(from, to);
  for (let at = word ? part.indexOf(word) : -1; at >= 0; at = part.indexOf(word, at + 1)) {
    const end = at + word.length;
    if (!isNamePart(part.charCodeAt(at - 1)) && !isNamePart(part.charCodeAt(end))) {
      return { from: from + at, to: from + end };
    }
  }
  return undefined;
}

function trace(line: Line, index: number): Range & { definition?: Definition } {
  const { replacements } = line;
  const replacement: Replacement | undefined =
    replacements[lastAtOrBefore(index, replacements.length, (i) => replacements[i].from)];
  if (replacement && index < replacement.to) {
    return { from: replacement.sourceFrom, to: replacement.sourceTo, definition: replacement.definition };
  }
  const from = replacement ? replacement.sourceTo + index - replacement.to : line.start + index;
  return { from, to: from + 1 };
}

/** What the user wrote to get this range of a line. */
export function locate(line: Line, { from, to }: Range): Location {
  const first = trace(line, from);
  const written = { from: first.from, to: trace(line, Math.max(from, to - 1)).to };
  const { definition } = first;
  const argument = definition && findWord(line.source.text, line.text.slice(from, to), written);
  const range = argument ?? written;
  return {
    place: line.source.placeAt(range.from, range.to - range.from),
    chain: definition ? [{ message: `expanded from "${definition.name}"`, place: definition.place() }] : [],
  };
}
