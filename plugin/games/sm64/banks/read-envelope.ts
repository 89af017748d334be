import type { JsonNode } from '../../../support/json/parse';
import type { JsonReader } from '../../../support/json/reader';
import { ENVELOPE_COMMANDS, ENVELOPE_RULES, type EnvelopeStop } from './format';
import type { EnvelopePoint } from './model';

const { hang, goto, restart } = ENVELOPE_COMMANDS;

/** A jump that reaches itself with no delay on the way keeps the engine in one update for ever. */
function spins(points: EnvelopePoint[], from: number): boolean {
  const seen = new Set<number>();
  for (let at = from; !seen.has(at);) {
    const [delay, target] = points[at];
    if (delay !== goto && delay !== restart) return false;
    seen.add(at);
    at = target;
  }
  return true;
}

export function readEnvelope(json: JsonReader, node: JsonNode, stop: EnvelopeStop): EnvelopePoint[] {
  const rules = ENVELOPE_RULES[stop];
  const words = new Map<unknown, number>([
    ['stop', rules.stop],
    ['hang', hang],
    ['restart', restart],
  ]);
  const items = json.list(node);
  if (!items) return [];
  let ends = false;
  const points = items.map((item): EnvelopePoint => {
    const { value } = item;
    const command = words.get(value);
    ends = true;
    if (command !== undefined) return [command, 0];
    if (!Array.isArray(value) || value.length !== 2)
      return json.expected(item, '[DELAY, LEVEL], ["goto", POINT], "stop", "hang" or "restart"') ?? [hang, 0];
    if (value[0].value === 'goto')
      return [goto, json.integer(value[1], [0, Math.max(0, items.length - 2)]) ?? 0];
    ends = false;
    return [json.integer(value[0], rules.delay) ?? 1, json.integer(value[1], rules.level) ?? 0];
  });
  if (!ends)
    json.error(
      'json-bad-value',
      'an envelope must end with "stop", "hang", "restart" or a "goto"',
      items.at(-1) ?? node,
    );
  const spinning = json.failed ? -1 : points.findIndex((_, i) => spins(points, i));
  if (spinning >= 0)
    json.warn('envelope-goto-loop', 'this leads back to itself with no point on the way', items[spinning]);
  return points;
}
