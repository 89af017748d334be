import { didYouMean, Fault, type Place } from '../diagnostics';
import type { PlaceAt } from './document';
import { DEEPEST_ENTITY, MOST_EXPANDED } from './limits';

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCE = /&(?:(#?[\w.:-]+);)?/g;

function characterFor(reference: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(reference)) return undefined;
  const code = Number(`0${reference.slice(1)}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** A document's entities. They are only ever text from the document itself, and of bounded size. */
export class Entities {
  /** An entity that names an outside file has no text. */
  private readonly declared = new Map<string, string | undefined>();
  private produced = 0;

  constructor(private readonly placeAt: PlaceAt) {}

  declare(name: string, text: string | undefined): void {
    if (!this.declared.has(name)) this.declared.set(name, text);
  }

  /** `text`, which stands at `start` in the document, with its references replaced. */
  expand(text: string, start: number): string {
    if (!text.includes('&')) return text;
    return text.replace(REFERENCE, (whole: string, name: string | undefined, at: number) =>
      this.resolve(name, [], () => this.placeAt(start + at, whole.length)),
    );
  }

  private resolve(name: string | undefined, open: string[], place: () => Place): string {
    if (name === undefined) {
      throw new Fault('xml-syntax', 'this "&" starts no reference', place(), { hint: 'write it as &amp;' });
    }
    const character = PREDEFINED.get(name) ?? characterFor(name);
    if (character !== undefined) return character;

    const refuse = (why: string, hint?: string) =>
      new Fault('xml-entity', `&${name}; ${why}`, place(), { hint });
    if (!this.declared.has(name)) throw refuse('is not defined', didYouMean(name, this.declared.keys()));
    const text = this.declared.get(name);
    if (text === undefined) throw refuse('names an outside file, and those are never read');
    if (text.includes('<')) throw refuse('holds markup, and entities may hold only text');
    if (open.includes(name)) throw refuse('refers to itself');

    this.produced += text.length + 1;
    if (open.length >= DEEPEST_ENTITY || this.produced > MOST_EXPANDED) {
      const message = `entities expand past the limit of ${DEEPEST_ENTITY} levels or ${MOST_EXPANDED} characters`;
      throw new Fault('xml-limit', message, place());
    }
    return text.replace(REFERENCE, (_, inner?: string) => this.resolve(inner, [...open, name], place));
  }
}
