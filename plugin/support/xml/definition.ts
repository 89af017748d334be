import type { XmlNode } from './format';

// A format is described once, as data. The reader, the writer and the XSD all follow that description.

export interface ValueType<T> {
  /** Its name in the XSD. */
  name: string;
  /** Completes "must be ...". */
  expected: string;
  parse(text: string): T | undefined;
  format(value: T): string;
  /** Stands in for a bad or missing value, so that the checks go on and find nothing more to say of it. */
  standIn(text: string): T;
  /** An XSD pattern that every valid text matches. */
  pattern: string;
  /** The usual values, which editors offer. Any other gets a warning. */
  known?: readonly string[];
}

export interface AttributeDefinition<T = unknown, Required extends boolean = boolean> {
  type: ValueType<T>;
  required: Required;
  doc: string;
}

/** By the model's name for each, which is the XML's with a small first letter. */
export type Attributes = Record<string, AttributeDefinition>;

export type Values<A extends Attributes> = {
  [K in keyof A as A[K]['required'] extends true ? K : never]: ReturnType<A[K]['type']['standIn']>;
} & {
  [K in keyof A as A[K]['required'] extends true ? never : K]?: ReturnType<A[K]['type']['standIn']>;
};

export interface ElementDefinition<A extends Attributes = Attributes> {
  name: string;
  doc: string;
  attributes: A;
  children?: readonly ElementDefinition[];
  hasText?: boolean;
  /** It may also be written bare, as `<Drum/>`. */
  mayBeBare?: boolean;
  /**
   * What the original tools do not look at. A stranger there is only a warning, since a working mod may
   * have one, unless it looks like a misspelling.
   */
  tolerates?: readonly ('attributes' | 'children')[];
}

export const required = <T>(type: ValueType<T>, doc: string): AttributeDefinition<T, true> => ({
  type,
  required: true,
  doc,
});

export const optional = <T>(type: ValueType<T>, doc: string): AttributeDefinition<T, false> => ({
  type,
  required: false,
  doc,
});

export const element = <A extends Attributes>(definition: ElementDefinition<A>) => definition;

export function attributeName(key: string): string {
  return key[0].toUpperCase() + key.slice(1);
}

/** An element with the given values, in the order of its definition. */
export function toNode<A extends Attributes>(
  definition: ElementDefinition<A>,
  values: Values<A>,
  children?: XmlNode[],
): XmlNode {
  const attributes: [string, string][] = [];
  for (const [key, { type }] of Object.entries(definition.attributes)) {
    const value = (values as Record<string, unknown>)[key];
    if (value !== undefined) attributes.push([attributeName(key), type.format(value)]);
  }
  return { name: definition.name, attributes, children };
}
