import { didYouMean, hex, type Log, type Place, type SourceFile } from '../../../support/diagnostics';
import type { JsonNode } from '../../../support/json/parse';
import { JsonReader } from '../../../support/json/reader';
import { type Defines, holds } from '../banks/conditions';

/** One entry of `sequences.json`. */
export interface ListedSequence {
  name: string;
  index: number;
  /** Numbers of banks. Missing if it is left out of this version. */
  banks?: number[];
  place: Place;
}

/** Far above what any engine plays. It keeps a mistyped number from making a huge table. */
const HIGHEST_INDEX = 0xfff;
/** `bank_sets` holds a bank's number, and their count, in one byte. */
const BYTE = 0xff;

/** The number that a sequence's name starts with. */
export function indexOfName(name: string): number | undefined {
  const digits = /^(?:0x)?([\da-f]+)(?:_|$)/i.exec(name)?.[1];
  return digits === undefined ? undefined : parseInt(digits, 16);
}

function readBanks(
  json: JsonReader,
  node: JsonNode,
  bankNames: readonly string[],
  defines: Defines,
): number[] | undefined {
  if (node.value === null) return undefined;
  if (node.value instanceof Map) {
    const { ifdef, banks } = json.fields(node, ['ifdef', 'banks']);
    return ifdef && holds(json, ifdef, defines) && json.list(banks) && banks
      ? readBanks(json, banks, bankNames, defines)
      : undefined;
  }
  if (!Array.isArray(node.value))
    return json.expected(node, 'a list of banks, null, or an object with "ifdef" and "banks"');
  if (node.value.length > BYTE) json.error('table-overflow', `a sequence has at most ${BYTE} banks`, node);
  return node.value.map((item) => {
    const name = json.string(item);
    const index = name === undefined ? 0 : bankNames.indexOf(name);
    if (index < 0) {
      const hint = didYouMean(String(name), bankNames);
      json.error('bank-unknown', `sound_banks/ has no ${name}.json`, item, { hint });
    }
    if (index > BYTE)
      json.error('table-overflow', `this is bank ${index}, and a sequence can name them up to ${BYTE}`, item);
    return index;
  });
}

/** Reads `sequences.json`, in the order of the numbers. `bankNames` are in the order of theirs. */
export function readSequenceList(
  file: SourceFile,
  bankNames: readonly string[],
  defines: Defines,
  log: Log,
): ListedSequence[] | undefined {
  return log.attempt(() => {
    const json = new JsonReader(file, log);
    const byIndex = new Map<number, ListedSequence>();
    for (const [name, node] of json.object(json.root) ?? []) {
      if (name === 'comment') continue;
      const key = node.key ?? node;
      const index = indexOfName(name);
      if (index === undefined || index > HIGHEST_INDEX) {
        const message = `a sequence's name starts with its number, in hexadecimal up to ${hex(HIGHEST_INDEX)}, as in "23_custom_song"`;
        json.error('json-bad-value', message, key);
        continue;
      }
      const rival = byIndex.get(index);
      if (rival) {
        const related = [{ message: 'the other is here', place: rival.place }];
        json.error('sequence-id-clash', `"${name}" has the same number as "${rival.name}"`, key, { related });
      }
      byIndex.set(index, {
        name,
        index,
        banks: readBanks(json, node, bankNames, defines),
        place: json.place(key),
      });
    }
    return json.failed ? undefined : [...byIndex.values()].sort((a, b) => a.index - b.index);
  });
}
