import type { Place } from '../diagnostics';

export type PlaceAt = (offset: number, length?: number) => Place;

export interface AttributeSpan {
  start: number;
  /** Just after the opening quote. */
  valueStart: number;
  /** Just after the closing quote. */
  end: number;
}

export interface XmlAttribute extends Readonly<AttributeSpan> {
  name: string;
  value: string;
}

export interface XmlElement {
  name: string;
  attributes: XmlAttribute[];
  children: XmlElement[];
  /** Its own character data, joined. */
  text: string;
  /** Where the first of its text that is not blank stands. */
  textStart?: number;
  /** A processing instruction, `<?target text?>`, that follows it. */
  instruction?: { target: string; text: string; start: number };
  start: number;
  /** Between its tags. For `<a/>`, both equal `end`. */
  contentStart: number;
  contentEnd: number;
  end: number;
}

export interface XmlDocument {
  root: XmlElement;
  placeAt: PlaceAt;
}
