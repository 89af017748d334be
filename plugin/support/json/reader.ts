import { type Code, type Details, didYouMean, Fault, type Log, type SourceFile } from '../diagnostics';
import { JSON_LIMITS, JsonFile, type JsonNode, type JsonObject } from './parse';

export type Range = readonly [least: number, most: number];

/**
 * Takes typed values out of a JSON file. A value that is wrong is logged and comes back as `undefined`, and
 * `undefined` passes through in silence, so that one run reports each error once.
 */
export class JsonReader extends JsonFile {
  private errors = 0;
  private warnings = 0;

  constructor(
    file: SourceFile,
    private readonly log: Log,
  ) {
    super(file, log);
  }

  get failed(): boolean {
    return this.errors > 0;
  }

  error(code: Code, message: string, at: { offset: number; length: number }, details?: Details): undefined {
    if (++this.errors > JSON_LIMITS.messages)
      throw new Fault('json-limit', `there are more than ${JSON_LIMITS.messages} errors`, this.place(at));
    this.log.error(code, message, this.place(at), details);
  }

  warn(code: Code, message: string, at: { offset: number; length: number }, details?: Details): void {
    if (++this.warnings <= JSON_LIMITS.messages) this.log.warn(code, message, this.place(at), details);
  }

  expected(node: JsonNode, what: string): undefined {
    const name = node.key ? `"${node.key.name}"` : 'this';
    return this.error('json-bad-value', `${name} must be ${what}`, node);
  }

  object(node?: JsonNode): JsonObject | undefined {
    return node && (node.value instanceof Map ? node.value : this.expected(node, 'an object'));
  }

  list(node?: JsonNode): JsonNode[] | undefined {
    return node && (Array.isArray(node.value) ? node.value : this.expected(node, 'a list'));
  }

  string(node?: JsonNode): string | undefined {
    return node && (typeof node.value === 'string' ? node.value : this.expected(node, 'text in quotes'));
  }

  strings(node?: JsonNode): string[] {
    return this.list(node)?.flatMap((item) => this.string(item) ?? []) ?? [];
  }

  integer(node: JsonNode | undefined, [least, most]: Range): number | undefined {
    if (!node) return undefined;
    const { value } = node;
    if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
    return this.expected(node, `a whole number from ${least} to ${most}`);
  }

  /** An object's values by key. It must have the `required` keys, and one that is in neither list is warned of. */
  fields<Key extends string>(
    node: JsonNode | undefined,
    required: readonly Key[],
    optional: readonly Key[] = [],
  ): Partial<Record<Key, JsonNode>> {
    const object = this.object(node);
    if (!node || !object) return {};
    const known: readonly string[] = [...required, ...optional];
    for (const key of required) {
      if (!object.has(key)) this.error('json-bad-value', `"${key}" is missing`, node.key ?? node);
    }
    const found: Partial<Record<string, JsonNode>> = {};
    for (const [key, value] of object) {
      if (known.includes(key)) found[key] = value;
      else if (!/^(\$schema$|[_/]*comment)/i.test(key)) {
        const hint = didYouMean(key, known) ?? `the keys here are: ${known.join(', ')}`;
        this.warn('json-ignored', `"${key}" has no effect`, value.key ?? value, { hint });
      }
    }
    return found;
  }
}
