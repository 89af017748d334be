import { Fault, type Code, type Place, type TextFile } from '../../support/diagnostics';
import { DEEPEST_MACRO, LONGEST_MACRO_NAME, MOST_EXPANDED } from './limits';

interface Macro {
  name: string;
  text: string;
  /** Where its text starts in the file. */
  offset: number;
}

interface Frame extends Macro {
  next: number;
  /** Where the command that is being read starts, if it does in this frame. */
  mark: number;
}

const BLANK = /\s+|;.*/y;

/** Reads a text piece by piece, and goes through a macro's text wherever its name stands. */
export class Scanner {
  private readonly file: Frame;
  private readonly frames: Frame[];
  private readonly macros = new Map<string, Macro>();
  /** The lengths of the names that start with a character, longest first. */
  private readonly lengths = new Map<string, number[]>();
  private expanded = 0;
  /** The macro in which the command that is being read starts. */
  private marked?: Frame;

  constructor(private readonly source: TextFile) {
    this.file = { name: '', text: source.text, offset: 0, next: 0, mark: 0 };
    this.frames = [this.file];
  }

  get ended(): boolean {
    return this.peek() === '';
  }

  /** In the file, of the next character. */
  get offset(): number {
    const { offset, next } = this.top();
    return offset + next;
  }

  /** The command that is being read, or else the name of the macro that holds it. */
  get place(): Place {
    const { text, mark, next } = this.file;
    return this.source.placeAt(mark, Math.max(1, text.slice(mark, next).trimEnd().length));
  }

  fault(message: string, hint?: string, code: Code = 'song-invalid'): Fault {
    const { marked } = this;
    const related = marked && [
      { message: `in the macro "${marked.name}"`, place: this.source.placeAt(marked.offset + marked.mark) },
    ];
    return new Fault(code, message, this.place, { hint, related });
  }

  peek(): string {
    const { text, next } = this.top();
    return text.charAt(next);
  }

  /** `pattern` must be sticky. */
  sees(pattern: RegExp): RegExpExecArray | undefined {
    const { text, next } = this.top();
    pattern.lastIndex = next;
    return pattern.exec(text) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.sees(pattern);
    if (match) this.top().next += match[0].length;
    return match;
  }

  /** Passes spaces and comments. */
  skipBlanks(): void {
    while (this.take(BLANK));
  }

  /** Passes spaces and comments, and enters macros. */
  advance(): void {
    do this.skipBlanks();
    while (this.expand());
  }

  /** Goes to the next command, to which messages then point. */
  startCommand(): void {
    do {
      this.skipBlanks();
      const frame = this.top();
      frame.mark = frame.next;
      this.marked = frame === this.file ? undefined : frame;
    } while (this.expand());
  }

  define(macro: Macro): void {
    const { name } = macro;
    if (name.length > LONGEST_MACRO_NAME)
      throw this.fault(`a macro's name has at most ${LONGEST_MACRO_NAME} characters`);
    this.macros.set(name, macro);
    const lengths = new Set(this.lengths.get(name[0])).add(name.length);
    this.lengths.set(
      name[0],
      [...lengths].sort((a, b) => b - a),
    );
  }

  /** Enters the macro with the longest name that starts here, if its text matches `wanted`. */
  expand(wanted?: RegExp): boolean {
    const frame = this.top();
    const { text, next } = frame;
    const length = this.lengths
      .get(text[next])
      ?.find((each) => this.macros.has(text.slice(next, next + each)));
    const macro = length && this.macros.get(text.slice(next, next + length));
    if (!macro || (wanted && !wanted.test(macro.text))) return false;
    frame.next += macro.name.length;
    this.expanded += macro.name.length + macro.text.length;
    if (this.frames.length > DEEPEST_MACRO) {
      const hint = "a macro's text cannot hold its own name, even as a note or a command";
      throw this.fault(`the macro "${macro.name}" is more than ${DEEPEST_MACRO} macros deep`, hint);
    }
    if (this.expanded > MOST_EXPANDED)
      throw this.fault(
        `the macros come to more than ${MOST_EXPANDED} characters`,
        undefined,
        'song-unsupported',
      );
    this.frames.push({ ...macro, next: 0, mark: 0 });
    return true;
  }

  private top(): Frame {
    const { frames } = this;
    let frame = frames[frames.length - 1];
    while (frame !== this.file && frame.next >= frame.text.length) {
      frames.pop();
      frame = frames[frames.length - 1];
    }
    return frame;
  }
}
