import { type Code, type Details, Fault, type Log, type Place } from '../diagnostics';
import { attributeName } from './definition';
import { MOST_HINTS, MOST_MESSAGES } from './limits';
import type { XmlDocument, XmlElement } from './parse';

/** Where each part of a model was written. */
export class XmlSource {
  private readonly elements = new Map<object, XmlElement>();

  constructor(readonly document: XmlDocument) {}

  /** Records that `item` was read from `element`. */
  link<T extends object>(item: T, element: XmlElement): T {
    this.elements.set(item, element);
    return item;
  }

  elementOf(item: object): XmlElement {
    return this.elements.get(item) ?? this.document.root;
  }

  /** The first of the attributes that the item's element has, else the element's name. */
  place(item: object, ...keys: string[]): Place {
    return this.placeIn(this.elementOf(item), ...keys);
  }

  placeIn(element: XmlElement, ...keys: string[]): Place {
    for (const name of keys.map(attributeName)) {
      const found = element.attributes.find((attribute) => attribute.name === name);
      if (found) return this.document.placeAt(found.start, found.end - found.start);
    }
    return this.document.placeAt(element.start + 1, element.name.length);
  }
}

/** The messages about one file. It bounds their number, and so the work that a hopeless file causes. */
export class Complaints {
  private errors = 0;
  private warnings = 0;

  constructor(readonly log: Log) {}

  error(code: Code, message: string, place: Place, details?: () => Details): void {
    if (++this.errors > MOST_MESSAGES) {
      throw new Fault('xml-limit', `gave up on this file after ${MOST_MESSAGES} errors`, place);
    }
    this.log.error(code, message, place, this.errors <= MOST_HINTS ? details?.() : undefined);
  }

  warn(code: Code, message: string, place: Place, details?: () => Details): void {
    if (++this.warnings <= MOST_MESSAGES) this.log.warn(code, message, place, details?.());
  }
}

/** For the details of a message about a second definition. */
export function firstAt(place: Place): Details {
  return { related: [{ message: 'the first is here', place }] };
}
