import { Fault } from '../diagnostics';
import type { PlaceAt } from './document';
import type { Entities } from './entities';
import { enclosedEnd, matchAt, syntaxFault } from './tags';

// fast-xml-parser drops an entity that refers to another, which the original tools' reader expands.

const DECLARATION = /<!(?:[^"'[>]|"[^"]*"|'[^']*'){0,10000}([[>])/y;
const ENTITY = /^<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')?/;

/** The first offset from `at` on that is in no blank, comment or processing instruction. */
export function skipRemarks(text: string, at: number, placeAt: PlaceAt): number {
  for (;;) {
    at += matchAt(/\s*/y, text, at)?.[0].length ?? 0;
    const end = text.startsWith('<![', at) ? undefined : enclosedEnd(text, at, placeAt);
    if (end === undefined) return at;
    at = end;
  }
}

/** Declares the entities of the DOCTYPE at `start`, and gives where it ends. */
export function readDoctype(text: string, start: number, entities: Entities, placeAt: PlaceAt): number {
  let at = start;
  const declaration = () => {
    const found = matchAt(DECLARATION, text, at);
    if (!found) throw syntaxFault('this declaration is never closed', placeAt, at);
    at = skipRemarks(text, at + found[0].length, placeAt);
    return found;
  };
  if (declaration()[1] === '>') return at;
  while (text.startsWith('<!', at)) {
    const [, name, double, single] = ENTITY.exec(declaration()[0]) ?? [];
    if (name) entities.declare(name, double ?? single);
  }
  if (text[at] === '%') throw new Fault('xml-entity', 'parameter entities are not supported', placeAt(at));
  const close = matchAt(/\]\s*>/y, text, at);
  if (!close) throw syntaxFault('expected "]>", to close the DOCTYPE', placeAt, at);
  return at + close[0].length;
}
