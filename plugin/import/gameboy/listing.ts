import { didYouMean, Fault, TextFile, type Place, type SourceFile } from '../../support/diagnostics';
import { LARGEST_FILE } from './limits';

export interface Operand {
  /** A local label has the name of the label that it is under in front of it. */
  text: string;
  place: Place;
}

export interface Statement {
  name: string;
  operands: Operand[];
  place: Place;
  /** The one below it. */
  next?: Statement;
}

/** The lines of an assembly file. A label at the end of the file has no statement. */
export interface Listing {
  statements: Statement[];
  labels: Map<string, Statement | undefined>;
}

/** A global label ends in one or two colons, which a local one may leave out. */
const LABEL = /^\s*(?:([A-Za-z_][\w#@$.]*)::?|(\.[\w#@$]+):{0,2})/;
const NOTE_NAMES = ['C_', 'C#', 'D_', 'D#', 'E_', 'F_', 'F#', 'G_', 'G#', 'A_', 'A#', 'B_'];
const CONSTANTS = new Map([
  ['FALSE', 0],
  ['TRUE', 1],
  ...NOTE_NAMES.map((name, index) => [name, index + 1] as const),
]);
const NUMBER = /^([-+]?)\s*(\d+|(?:\$|0x)[\da-f]+|(?:%|0b)[01]+)$/i;

export const invalid = (message: string, place: Place, hint?: string): Fault =>
  new Fault('song-invalid', message, place, { hint });

export function numberOf(
  { text, place }: Operand,
  [name, least, most]: readonly [string, number, number],
): number {
  const [, sign, digits] = NUMBER.exec(text) ?? [];
  const value = digits
    ? Number(digits.replace('$', '0x').replace('%', '0b')) * (sign === '-' ? -1 : 1)
    : CONSTANTS.get(text);
  if (value === undefined) {
    const hint =
      didYouMean(text, CONSTANTS.keys()) ?? 'write a number, a note such as C_ or F#, TRUE or FALSE';
    throw invalid(`"${text}" is no ${name}`, place, hint);
  }
  if (value < least || value > most)
    throw invalid(`the ${name} is ${value}, and must be from ${least} to ${most}`, place);
  return value;
}

/** Splits a file into labels and statements, and gives those no meaning yet. */
export function readListing(file: SourceFile): Listing {
  if (file.bytes.length > LARGEST_FILE) {
    throw new Fault('song-unsupported', `the file is larger than the limit of ${LARGEST_FILE} bytes`, {
      file: file.path,
    });
  }
  const source = new TextFile(file);
  const listing: Listing = { statements: [], labels: new Map() };
  let scope = '';
  let waiting: string[] = [];
  source.text.split('\n').forEach((whole, index) => {
    const [line] = whole.split(';', 1);
    const placeAt = (column: number, text: string) =>
      source.placeOn(index + 1, column + 1, Math.max(1, text.length));
    const [marked = '', global, local] = LABEL.exec(line) ?? [];
    if (marked) {
      if (global && !global.includes('.')) scope = global;
      const label = global ?? scope + local;
      if (listing.labels.has(label))
        throw invalid(`the label "${label}" is defined twice`, placeAt(0, marked));
      listing.labels.set(label, undefined);
      waiting.push(label);
    }
    const word = /\S+/.exec(line.slice(marked.length));
    if (!word) return;
    const [name] = word;
    const place = placeAt(marked.length + word.index, name);
    let column = marked.length + word.index + name.length;
    const rest = line.slice(column);
    const operands = (rest.trim() ? rest.split(',') : []).map((item) => {
      const text = item.trim();
      const start = column + item.indexOf(text);
      column += item.length + 1;
      return { text: text.startsWith('.') ? scope + text : text, place: placeAt(start, text) };
    });
    const statement = { name, operands, place };
    const last = listing.statements.at(-1);
    if (last) last.next = statement;
    listing.statements.push(statement);
    for (const label of waiting) listing.labels.set(label, statement);
    waiting = [];
  });
  return listing;
}
