import { posix } from 'node:path';
import { type FileReader, type SourceFile, sourceFile } from '../../../support/diagnostics';
import {
  DOT,
  DOUBLE_QUOTE,
  HASH,
  isDigit,
  isWordPart,
  NEWLINE,
  QUOTE,
  quotationEnd,
  SLASH,
} from '../characters';
import { DEEPEST_INCLUDE, MOST_INCLUDES, MOST_SOURCE_BYTES } from '../limits';
import {
  includesTooDeep,
  limitPassed,
  type Messages,
  Problem,
  type Range,
  tooManyIncludes,
} from '../problem';
import { notFound, searchFile } from '../search';
import { Cursor } from './cursor';
import { Definition } from './definition';
import { Definitions } from './definitions';
import { runDirective } from './directives';
import { Expander, type TokenSupply } from './expander';
import type { Line, Replacement } from './line';
import { SourceText } from './source-text';
import { numberEnd, spell, type Token, token, tokenEnd, wouldMerge } from './tokens';

export interface PreprocessOptions {
  reader: FileReader;
  /** A name may come with parameters: `{ 'TWICE(x)': 'x x' }`. */
  defines: Record<string, string>;
  includeDirs: readonly string[];
  skipMissingIncludes?: boolean;
}

/** What takes the preprocessor's output. */
export interface Consumer {
  line(line: Line): void;
  /** Called at the end of a line. It may move the cursor past lines that it handles by itself. */
  shortcut?(cursor: Cursor, definitions: Definitions): void;
  /** Files that serve for these names when the include path has none. */
  fallbacks?: ReadonlyMap<string, () => SourceFile | undefined>;
  /** Stands in for an `#include` that is the very first thing in the source. */
  firstInclude?(file: SourceFile, process: () => void): void;
}

const DYNAMIC = ['__FILE__', '__LINE__', '__COUNTER__'];

/** The C preprocessor, as `gcc -E -x assembler-with-cpp` has it. It hands over each line as it is done. */
export class Preprocessor {
  readonly definitions = new Definitions((name) => this.options.reader.usedMacros?.([name]));
  includedOnce = new Set<string>();
  counter = 0;
  /** Whether an include was not found, after which unknown names are no news. */
  lacksInclude = false;
  readonly expander = new Expander(
    () => this.definitions,
    (name) => this.dynamic(name),
  );
  private cursor: Cursor;
  private linesSeen = 0;
  private includes = 0;
  private bytesRead = 0;
  private inArguments = false;

  constructor(
    private readonly options: PreprocessOptions,
    private readonly messages: Messages,
    private readonly consumer: Consumer,
  ) {
    // A reader that is never told takes every macro to be used.
    options.reader.usedMacros?.([]);
    const defines = Object.entries(options.defines).map(([name, value]) => `${name} ${value}`);
    const lines = [...DYNAMIC, ...defines].map((line) => line.replace(/[\r\n]/g, ' '));
    this.cursor = new Cursor(new SourceText(sourceFile('<defines>', lines.join('\n'))), -1);
    let from = 0;
    for (const line of lines) {
      this.attempt({ from, to: from + line.length }, () => {
        this.definitions.add(new Definition(line, this.cursor.source, from, !DYNAMIC.includes(line)));
      });
      from += line.length + 1;
    }
  }

  run(file: SourceFile): void {
    const tooLarge = this.countBytes(file);
    if (tooLarge) this.messages.add('error', tooLarge, { file: file.path });
    this.process(file);
  }

  /** Reports a problem at a range of the file being read. */
  report(severity: 'error' | 'warning', problem: Problem, { from, to }: Range): void {
    this.messages.add(severity, problem, this.cursor.source.placeAt(from, to - from));
  }

  find(name: string, local: boolean): SourceFile | undefined {
    return (
      searchFile(this.options.reader, name, this.folders(local)) ?? this.consumer.fallbacks?.get(name)?.()
    );
  }

  include(name: string, local: boolean, range: Range): void {
    if (this.inArguments)
      throw new Problem('sequence-syntax', "#include cannot be within a macro's arguments");
    if (++this.includes > MOST_INCLUDES) throw tooManyIncludes();
    if (this.cursor.depth >= DEEPEST_INCLUDE) throw includesTooDeep();
    const file = this.find(name, local);
    if (!file) {
      if (this.options.skipMissingIncludes) return;
      this.lacksInclude = true;
      throw notFound(this.options.reader, name, this.folders(local), range, [
        ...(this.consumer.fallbacks?.keys() ?? []),
      ]);
    }
    if (this.includedOnce.has(file.path)) return;
    const tooLarge = this.countBytes(file);
    if (tooLarge) throw tooLarge;
    if (this.linesSeen === 1 && this.consumer.firstInclude)
      this.consumer.firstInclude(file, () => this.process(file));
    else this.process(file);
  }

  private countBytes(file: SourceFile): Problem | undefined {
    this.bytesRead += file.bytes.length;
    if (this.bytesRead <= MOST_SOURCE_BYTES) return undefined;
    return limitPassed(`the source and its includes are larger than ${MOST_SOURCE_BYTES >> 20} MB`);
  }

  private folders(local: boolean): readonly string[] {
    const { path } = this.cursor.source;
    const isOnDisk = !path.startsWith('<');
    return local && isOnDisk ? [posix.dirname(path), ...this.options.includeDirs] : this.options.includeDirs;
  }

  private dynamic(name: string): string | undefined {
    const { source, at } = this.cursor;
    if (name === '__LINE__') return String(source.placeAt(at).line);
    if (name === '__FILE__') return JSON.stringify(source.path);
    return name === '__COUNTER__' ? String(this.counter++) : undefined;
  }

  private attempt<T>(range: Range, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.report('error', error, range);
      return undefined;
    }
  }

  private process(file: SourceFile): void {
    const outer = this.cursor;
    const cursor = (this.cursor = new Cursor(new SourceText(file), outer.depth + 1));
    while (this.seekText(cursor)) {
      const line = this.expandLine(cursor);
      if (!line) continue;
      this.consumer.line(line);
      if (!cursor.branches.skipping) this.consumer.shortcut?.(cursor, this.definitions);
    }
    for (const range of cursor.branches.abandon(0)) this.report('error', cursor.branches.unclosed(), range);
    if (outer.depth >= 0) this.cursor = outer;
  }

  /** From the end of a line, moves to the next one that is to be output, acting on directives on the way. */
  private seekText(cursor: Cursor): boolean {
    while ((cursor.at = cursor.nextToken(true)) < cursor.text.length) {
      this.linesSeen++;
      if (cursor.text.charCodeAt(cursor.at) === HASH) runDirective(this, cursor);
      else if (cursor.branches.skipping) cursor.takeLine();
      else return true;
    }
    return false;
  }

  /** Most of a build's text passes through here, so it makes tokens only for macros that need them. */
  private expandLine(cursor: Cursor): Line | undefined {
    const { text, at: start } = cursor;
    let output = '';
    const replacements: Replacement[] = [];
    let copied = start;
    let at = start;
    for (let code; (code = text.charCodeAt(at)) !== NEWLINE;) {
      const from = at++;
      let definition: Definition | undefined;
      let replacement: string | undefined = ' ';
      if (isDigit(code)) {
        at = numberEnd(text, from);
        continue;
      } else if (isWordPart(code)) {
        while (isWordPart(text.charCodeAt(at))) at++;
        definition = this.definitions.get(text.slice(from, at));
        if (!definition) continue;
        replacement = definition.number;
        if (replacement === undefined || text.charCodeAt(at) === DOT || text.charCodeAt(from - 1) === DOT) {
          cursor.at = at;
          replacement = this.expandUse(cursor, from);
          if (replacement === undefined) return undefined;
          at = cursor.at;
        }
      } else if (code === SLASH && cursor.commentEnd(from) > from) {
        at = cursor.commentEnd(from);
      } else {
        if (code === QUOTE || code === DOUBLE_QUOTE) at = quotationEnd(text, from);
        continue;
      }
      output += text.slice(copied, from);
      const to = output.length + replacement.length;
      replacements.push({ from: output.length, to, sourceFrom: from, sourceTo: at, definition });
      output += replacement;
      copied = at;
    }
    cursor.at = at;
    return { text: output + text.slice(copied, at), source: cursor.source, start, replacements };
  }

  /** Expands the macro whose name lies between `from` and the cursor. After an error its line is dropped. */
  private expandUse(cursor: Cursor, from: number): string | undefined {
    const { text } = cursor;
    const name = token(text.slice(from, cursor.at), false);
    const tokens = this.attempt({ from, to: cursor.at }, () => this.expander.expand([name], this.supply));
    if (!tokens) {
      if (cursor.at < text.length) cursor.takeLine();
      return undefined;
    }
    if (!tokens.length) return ' ';
    const before = wouldMerge(text.charAt(from - 1), tokens[0].text) ? ' ' : '';
    const after = wouldMerge(tokens[tokens.length - 1].text, text.charAt(cursor.at)) ? ' ' : '';
    return before + spell(tokens) + after;
  }

  private readonly supply: TokenSupply = {
    startsWithParenthesis: () => this.cursor.text[this.cursor.nextToken(true)] === '(',
    next: (): Token | undefined => {
      const { cursor } = this;
      const previous = cursor.at;
      cursor.at = cursor.nextToken(false);
      if (cursor.text.charCodeAt(cursor.at) === NEWLINE) {
        this.inArguments = true;
        this.seekText(cursor);
        this.inArguments = false;
      }
      const from = cursor.at;
      if (from >= cursor.text.length) return undefined;
      cursor.at = tokenEnd(cursor.text, from);
      return token(cursor.text.slice(from, cursor.at), from > previous);
    },
  };
}
