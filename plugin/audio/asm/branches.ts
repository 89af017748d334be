import { Problem } from './problem';

interface Conditional<Opener> {
  opener: Opener;
  /** Whether a branch has been taken, or none may be. */
  done: boolean;
  sawElse: boolean;
  outerSkipping: boolean;
}

/**
 * The open `#if`s or `.if`s. A test that throws or has no answer skips every branch, since neither is known
 * to be the one meant.
 */
export class Branches<Opener> {
  skipping = false;
  private readonly stack: Conditional<Opener>[] = [];

  constructor(private readonly prefix: '#' | '.') {}

  get depth(): number {
    return this.stack.length;
  }

  open(opener: Opener, test: () => boolean | undefined): void {
    const conditional = { opener, done: this.skipping, sawElse: false, outerSkipping: this.skipping };
    this.stack.push(conditional);
    this.enter(conditional, test);
  }

  /** An `else`, or with a test an `else if`. */
  alternative(name: string, test?: () => boolean | undefined): void {
    const conditional = this.innermost(name);
    if (conditional.sawElse) throw new Problem('block-unbalanced', `${name} comes after ${this.prefix}else`);
    conditional.sawElse = !test;
    this.enter(conditional, test ?? (() => true));
  }

  close(): void {
    this.skipping = this.innermost(`${this.prefix}endif`).outerSkipping;
    this.stack.pop();
  }

  /** Drops the conditionals beyond `depth`, and returns what opened them. */
  abandon(depth: number): Opener[] {
    const open = this.stack.splice(depth);
    if (open.length) this.skipping = open[0].outerSkipping;
    return open.map(({ opener }) => opener);
  }

  unclosed(): Problem {
    return new Problem('block-unbalanced', `this conditional has no ${this.prefix}endif`);
  }

  private enter(conditional: Conditional<Opener>, test: () => boolean | undefined): void {
    this.skipping = true;
    if (conditional.done) return;
    conditional.done = true;
    const result = test();
    conditional.done = result !== false;
    this.skipping = result !== true;
  }

  private innermost(name: string): Conditional<Opener> {
    const conditional = this.stack.at(-1);
    if (!conditional) throw new Problem('block-unbalanced', `${name} has no ${this.prefix}if`);
    return conditional;
  }
}
