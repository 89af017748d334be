import { CHARACTERS_PER_COUNT, DEEPEST_NESTING, MOST_STATEMENTS, MOST_STATEMENTS_PER_USE } from '../limits';
import { limitPassed, Problem } from '../problem';
import type { Assembler } from './assembler';
import { bindArguments, putArguments, type TextMacro } from './macros';
import { isPlain, nameOf, splitStatements, type Statement, statement } from './statement';

const DIRECTIVE = /^\s*(?:[\w.$]+\s*:\s*)*\.(macro|endm|rept|irpc?|endr)(?![\w.$])/i;

interface Recording {
  opener: Statement;
  closer: 'endm' | 'endr';
  depth: number;
  body: Statement[];
  done(body: Statement[]): void;
}

/** Records the bodies of macros and repeats, and plays them back. */
export class Blocks {
  recording: Recording | undefined;
  /** The value of `\@`. */
  serial = 0;
  private depth = 0;
  private exiting = false;
  private madeNow = 0;
  private madeInAll = 0;

  constructor(private readonly assembler: Assembler) {}

  begin(opener: Statement, closer: Recording['closer'], done: Recording['done']): void {
    this.recording = { opener, closer, depth: 1, body: [], done };
  }

  record(recording: Recording, next: Statement): void {
    const match = DIRECTIVE.exec(next.text);
    const directive = match?.[1].toLowerCase();
    if (directive === recording.closer) recording.depth--;
    else if (
      directive &&
      !directive.startsWith('end') &&
      (directive === 'macro') === (recording.closer === 'endm')
    )
      recording.depth++;
    if (!match || recording.depth > 0) {
      recording.body.push(next);
      return;
    }
    const labels = next.text.slice(0, match[0].lastIndexOf('.'));
    if (labels.trim()) recording.body.push({ ...next, text: labels });
    this.recording = undefined;
    this.assembler.attempt(recording.opener, () => recording.done(recording.body));
  }

  /** Reports what was opened since the conditionals were `depth` deep, and is still open. */
  reportUnclosed(depth: number): void {
    const { assembler, recording } = this;
    if (recording) {
      this.recording = undefined;
      assembler.error(
        recording.opener,
        new Problem('block-unbalanced', `${nameOf(recording.opener)} has no .${recording.closer}`),
      );
    }
    for (const opener of assembler.branches.abandon(depth))
      assembler.error(opener, assembler.branches.unclosed());
  }

  call(macro: TextMacro, caller: Statement): void {
    const values = bindArguments(macro, caller);
    this.nest(() => this.play(macro.body, values, this.serial++, caller));
  }

  /** Plays a body `count` times. With `valuesOf`, it puts arguments in each time. */
  repeat(body: Statement[], count: number, valuesOf?: (index: number) => Map<string, string>): void {
    this.nest(() => {
      if (count * body.length > MOST_STATEMENTS_PER_USE) this.charge(Infinity);
      for (let i = 0; i < count && body.length > 0 && !this.exiting; i++)
        this.play(body, valuesOf?.(i), this.serial);
    });
  }

  /** `.exitm` */
  exit(): void {
    if (this.depth === 0) throw new Problem('block-unbalanced', '.exitm is outside any macro');
    this.exiting = true;
  }

  private nest(work: () => void): void {
    if (this.depth >= DEEPEST_NESTING) {
      throw limitPassed(
        `macros and repeats nest more than ${DEEPEST_NESTING} deep`,
        'does a macro call itself without end?',
      );
    }
    if (this.depth++ === 0) this.madeNow = 0;
    const { branches } = this.assembler;
    const conditionals = branches.depth;
    work();
    if (this.exiting) branches.abandon(conditionals);
    this.reportUnclosed(conditionals);
    this.exiting = false;
    this.depth--;
  }

  private play(
    body: Statement[],
    values: Map<string, string> | undefined,
    serial: number,
    call?: Statement,
  ): void {
    for (const { text: template, line, offset, verbatim, caller: own } of body) {
      this.charge(CHARACTERS_PER_COUNT + template.length);
      const text = values ? putArguments(template, values, serial, this.charge) : template;
      const caller = call ?? own;
      const texts =
        text === template || isPlain(text) ? [text] : splitStatements(text).map((part) => part.text);
      for (const part of texts) {
        this.assembler.run(statement(part, line, offset, verbatim && text === template, caller));
        if (this.exiting) return;
      }
    }
  }

  private readonly charge = (characters: number): void => {
    this.madeNow += characters / CHARACTERS_PER_COUNT;
    this.madeInAll += characters / CHARACTERS_PER_COUNT;
    if (this.madeNow > MOST_STATEMENTS_PER_USE)
      throw limitPassed(`this expands to more than ${MOST_STATEMENTS_PER_USE} statements`);
    if (this.madeInAll > MOST_STATEMENTS)
      throw limitPassed(`macros and repeats make more than ${MOST_STATEMENTS} statements in all`);
  };
}
