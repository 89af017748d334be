import { Fault, type SourceFile, sourceFile, TextFile } from '../diagnostics';
import { readDoctype, skipRemarks } from './doctype';
import type { PlaceAt, XmlDocument, XmlElement } from './document';
import { decodeXml } from './encoding';
import { Entities } from './entities';
import { LARGEST_FILE } from './limits';
import { checkTags, syntaxFault } from './tags';

export type { XmlAttribute, XmlDocument, XmlElement } from './document';

/** fast-xml-parser is loaded by the first file that has to be read. */
const elements = () => require('./elements') as typeof import('./elements');

function readRoot(text: string, placeAt: PlaceAt): XmlElement {
  const entities = new Entities(placeAt);
  let start = skipRemarks(text, 0, placeAt);
  if (text.startsWith('<!DOCTYPE', start))
    start = skipRemarks(text, readDoctype(text, start, entities, placeAt), placeAt);
  if (start === text.length) throw syntaxFault('the file holds no element', placeAt, start);
  if (text[start] !== '<' || text.startsWith('<![', start))
    throw syntaxFault('this is not XML: it should start with an element', placeAt, start);

  checkTags(text, start, placeAt);
  const root = elements().readElement(text, start, entities, placeAt);
  const rest = skipRemarks(text, root.end, placeAt);
  if (rest < text.length) throw syntaxFault(`nothing but comments may follow </${root.name}>`, placeAt, rest);
  return root;
}

/**
 * The elements of a file, or a `Fault` at the first thing that is not well-formed. To edit the file in
 * place, pass its text as saved: the offsets then count in that text.
 */
export function parseXml(file: SourceFile, verbatim?: string): XmlDocument {
  if (file.bytes.length > LARGEST_FILE) {
    throw new Fault('xml-limit', `the file passes the limit of ${LARGEST_FILE >> 20} MB`, {
      file: file.path,
    });
  }
  const decoded = verbatim === undefined ? decodeXml(file) : new TextFile(sourceFile(file.path, verbatim));
  const placeAt = (offset: number, length?: number) => {
    const droppedReturns = verbatim?.slice(0, offset).match(/\r\n/g)?.length ?? 0;
    return decoded.placeAt(offset - droppedReturns, length);
  };
  return { root: readRoot(verbatim ?? decoded.text, placeAt), placeAt };
}
