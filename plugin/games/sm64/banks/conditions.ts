import type { JsonNode } from '../../../support/json/parse';
import type { JsonReader } from '../../../support/json/reader';

export type Defines = Readonly<Record<string, string>>;

/** Whether any macro in an `ifdef` list is defined. */
export function holds(json: JsonReader, list: JsonNode, defines: Defines): boolean {
  return json.strings(list).some((name) => Object.hasOwn(defines, name));
}

/** Replaces each object that has `ifdef`, `then` and `else` with one of its two values. */
export function settleChoices(json: JsonReader, node: JsonNode, defines: Defines): JsonNode {
  const { value } = node;
  if (Array.isArray(value)) value.forEach((item, i) => (value[i] = settleChoices(json, item, defines)));
  if (!(value instanceof Map)) return node;
  const [list, then, otherwise] = [value.get('ifdef'), value.get('then'), value.get('else')];
  if (list && then && otherwise)
    return { ...settleChoices(json, holds(json, list, defines) ? then : otherwise, defines), key: node.key };
  for (const [key, item] of value) value.set(key, settleChoices(json, item, defines));
  return node;
}
