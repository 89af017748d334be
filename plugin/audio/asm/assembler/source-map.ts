import type { Place } from '../../../support/diagnostics';
import { lastAtOrBefore } from '../bisect';
import { nameEnd } from '../characters';
import type { SourceMap } from './output';
import { locateStatement, outermost, type Statement } from './statement';

/** Where the user wrote a statement, or the macro call that made it. */
export function placeOfStatement(statement: Statement): Place {
  return locateStatement(outermost(statement)).place;
}

/** Finds the statement that wrote a byte. Without a map, the result keeps nothing of the source alive. */
export function placeFinder(map: SourceMap | undefined, size: number): (offset: number) => Place | undefined {
  return (offset) => {
    if (!map || !(offset >= 0 && offset < size)) return undefined;
    const run = lastAtOrBefore(offset, map.offsets.length, (i) => map.offsets[i]);
    const [writer, position] = [map.writers[run], map.positions[run]];
    if ('line' in writer) return placeOfStatement(writer);
    return writer.placeAt(position, nameEnd(writer.text, position) - position);
  };
}
