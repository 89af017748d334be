import type { Definition } from './definition';

/** The state of `Definitions` at one moment. */
export interface SavedDefinitions {
  byName: ReadonlyMap<string, Definition>;
  consulted: readonly string[];
}

/** The macros in force, by name. */
export class Definitions {
  private byName = new Map<string, Definition>();
  private readonly consulted = new Set<string>();

  /** `onConsult` hears once of each macro from the options that is read, but not of a test that it is defined. */
  constructor(private readonly onConsult: (name: string) => void) {}

  get(name: string): Definition | undefined {
    const definition = this.byName.get(name);
    if (definition?.isGiven) this.consult(name);
    return definition;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  add(definition: Definition): void {
    this.byName.set(definition.name, definition);
  }

  delete(name: string): void {
    this.byName.delete(name);
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  save(): SavedDefinitions {
    return { byName: new Map(this.byName), consulted: [...this.consulted] };
  }

  /** What was read on the way to that state counts as read here too. */
  restore({ byName, consulted }: SavedDefinitions): void {
    this.byName = new Map(byName);
    for (const name of consulted) this.consult(name);
  }

  private consult(name: string): void {
    if (this.consulted.has(name)) return;
    this.consulted.add(name);
    this.onConsult(name);
  }
}
