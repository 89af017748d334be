import type { Place } from '../../../support/diagnostics';
import { MOST_PARAMETERS } from '../limits';
import { Problem, quoted, tooManyParameters } from '../problem';
import type { SourceText } from './source-text';
import { spell, type Token, tokenize } from './tokens';

const HEAD = /^\s*([A-Za-z_\x80-\uffff][\w\x80-\uffff]*)(?:\(([^)]*)(\)?))?/;
const NUMBER = /^\d\w*$/;
const PLAIN_NUMBER = /^(?:0|[1-9]\d*|0x[\dA-Fa-f]+)$/;
const PARAMETER = /^[A-Za-z_]\w*$/;

/** A `#define`. */
export class Definition {
  readonly name: string;
  /** Those of a function-like macro. A variadic one's last takes all that remain. */
  readonly parameters: string[] | undefined;
  readonly variadic: boolean = false;
  readonly body: string;
  /** The body of a macro that is just a number, as nearly all in use are. It needs no rescan. */
  readonly number: string | undefined;
  /** That number, if C and JavaScript read it alike. */
  readonly value: number | undefined;
  private tokenized: Token[] | undefined;

  /** `text` is what follows `#define`, without comments. */
  constructor(
    text: string,
    private readonly source: SourceText,
    private readonly offset: number,
    /** Whether it comes from the options, as with `-D`, and not from a source. */
    readonly isGiven = false,
  ) {
    const head = HEAD.exec(text);
    if (!head || head[1] === 'defined') throw new Problem('sequence-syntax', '#define needs a name');
    this.name = head[1];
    this.body = text.slice(head[0].length).trim();
    if (head[2] !== undefined) {
      const list = head[2].trim();
      this.variadic = list.endsWith('...');
      this.parameters = parseParameters(list, this.variadic);
      if (!head[3]) throw new Problem('sequence-syntax', `the parameters of "${this.name}" lack their ")"`);
    } else if (NUMBER.test(this.body)) {
      this.number = this.body;
      if (PLAIN_NUMBER.test(this.body)) this.value = Number(this.body);
      return;
    }
    if (this.body.startsWith('##') || this.body.endsWith('##')) {
      throw new Problem('sequence-syntax', '"##" needs something on both sides');
    }
  }

  get tokens(): readonly Token[] {
    return (this.tokenized ??= tokenize(this.body));
  }

  place(): Place {
    return this.source.placeAt(this.offset, this.name.length);
  }

  sameAs(other: Definition): boolean {
    return this.parameters?.join() === other.parameters?.join() && spell(this.tokens) === spell(other.tokens);
  }
}

function parseParameters(list: string, variadic: boolean): string[] {
  const names = list ? (variadic ? list.slice(0, -3) : list).split(',').map((name) => name.trim()) : [];
  if (variadic) names[names.length - 1] ||= '__VA_ARGS__';
  if (names.length > MOST_PARAMETERS) throw tooManyParameters();
  const seen = new Set<string>();
  for (const name of names) {
    if (!PARAMETER.test(name) || seen.has(name)) {
      throw new Problem(
        'sequence-syntax',
        `${quoted(name)} cannot be a parameter${seen.has(name) ? ' twice' : ''}`,
      );
    }
    seen.add(name);
  }
  return names;
}
