import { printParseErrorCode, visit } from 'jsonc-parser';
import { Fault, type Log, type Place, type SourceFile, TextFile } from '../diagnostics';

export const JSON_LIMITS = { bytes: 4 << 20, depth: 64, messages: 100 };

export type JsonObject = Map<string, JsonNode>;

/** A value and where it stands. An object keeps its keys in the file's order, also those that look like numbers. */
export interface JsonNode {
  value: null | boolean | number | string | JsonNode[] | JsonObject;
  offset: number;
  length: number;
  /** Of a value in an object. */
  key?: { name: string; offset: number; length: number };
}

const CAUSES: Record<string, string | undefined> = {
  InvalidSymbol: 'this is no JSON value: text needs double quotes, and numbers are decimal',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'expected a key in double quotes; no comma may follow the last one',
  ValueExpected: 'expected a value; no comma may follow the last one',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text has no closing quote',
  UnexpectedEndOfNumber: 'this number is cut short',
};

/** JSON with C's two kinds of comment. */
export class JsonFile {
  readonly root: JsonNode;
  private readonly text: TextFile;

  /** Throws a `Fault` at the first error. Of a key that comes twice, the last value takes the first one's place. */
  constructor(file: SourceFile, log: Log) {
    if (file.bytes.length > JSON_LIMITS.bytes)
      throw new Fault('json-limit', `the file is over the limit of ${JSON_LIMITS.bytes >> 20} MiB`, {
        file: file.path,
      });
    this.text = new TextFile(file);
    this.root = this.parse(log);
  }

  place({ offset, length }: { offset: number; length: number }): Place {
    return this.text.placeAt(offset, length);
  }

  /** Where a value's key stands, or else the value. */
  keyPlace(node: JsonNode): Place {
    return this.place(node.key ?? node);
  }

  private parse(log: Log): JsonNode {
    const top: JsonNode[] = [];
    const open: (JsonNode[] | JsonObject)[] = [top];
    let key = { name: '', offset: 0, length: 0 };
    let repeats = 0;
    const add = (value: JsonNode['value'], offset: number, length: number) => {
      const parent = open[open.length - 1];
      if (Array.isArray(parent)) return void parent.push({ value, offset, length });
      const earlier = parent.get(key.name);
      if (earlier && repeats++ < JSON_LIMITS.messages)
        log.warn(
          'json-ignored',
          `"${key.name}" comes again, and only its last value counts`,
          this.keyPlace(earlier),
        );
      parent.set(key.name, { value, offset, length, key });
    };
    const begin = (value: JsonNode[] | JsonObject, offset: number) => {
      add(value, offset, 1);
      if (open.push(value) > JSON_LIMITS.depth + 1)
        throw new Fault(
          'json-limit',
          `this is nested more than ${JSON_LIMITS.depth} deep`,
          this.text.placeAt(offset),
        );
    };
    visit(this.text.text, {
      onObjectBegin: (offset) => begin(new Map(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name, offset, length) => void (key = { name, offset, length }),
      onLiteralValue: add,
      onError: (code, offset, length) => {
        const cause =
          CAUSES[printParseErrorCode(code)] ?? 'this text has a character or an escape that JSON forbids';
        throw new Fault('json-syntax', cause, this.text.placeAt(offset, Math.max(length, 1)));
      },
    });
    return top[0];
  }
}
