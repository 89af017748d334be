/* The decomp's `assets.json`, which gives the name of each sample and song, and its place in each version's ROM. */
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { Fault, type FileReader, type Place, TextFile } from '../../../support/diagnostics';
import type { Span } from '../pipeline/assets';
import type { Sm64Version } from '../versions';
import { LARGEST_ASSET_LIST } from './limits';

export const ASSET_LIST = 'assets.json';

/** The rows that are extracted. No part of such a path starts with a dot, so it stays inside `sound/`. */
const SOUND_FILE = /^sound\/((?:[^./\\:\0][^/\\:\0]*\/)*[^./\\:\0][^/\\:\0]*\.(aiff|m64))$/;
const SEGMENT = /^@sound (ctl|tbl|ctl header|tbl header) (\w+)$/;
const DEEPEST_NESTING = 64;

interface Row {
  /** Below `sound/`. */
  path: string;
  place: Place;
}

export interface AssetList {
  segments: Map<string, Span>;
  /** `index` counts through the ROM's samples, in the order in which they lie there. */
  samples: (Row & { index: number })[];
  songs: (Row & Span)[];
}

function parseRows(file: TextFile): Node[] {
  let depth = 0;
  for (const { 0: bracket, index } of file.text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > DEEPEST_NESTING)
      throw new Fault('rom-layout-invalid', 'this is nested too deeply', file.placeAt(index));
  }
  const errors: ParseError[] = [];
  const root = parseTree(file.text, errors);
  if (errors.length === 0 && root?.type === 'object') return root.children ?? [];
  const cause = errors.length > 0 ? printParseErrorCode(errors[0].error) : 'expected an object';
  throw new Fault(
    'rom-layout-invalid',
    `this is no list of assets: ${cause}`,
    file.placeAt(errors[0]?.offset ?? 0),
  );
}

/** A row is `[size, {"us": [offset]}]`, and a sample's is `[0, {"us": ["@sound", index]}]`. */
function spanOf(row: Node, release: Sm64Version, place: Place): Span | undefined {
  const [size, versions] = row.children?.slice(-2) ?? [];
  const own = versions?.children?.find(({ children }) => children?.[0].value === release);
  if (versions?.type === 'object' && !own) return undefined;
  const span = { size: size?.value, offset: own?.children?.[1].children?.at(-1)?.value };
  if (Object.values(span).every((value) => Number.isSafeInteger(value) && value >= 0)) return span;
  throw new Fault(
    'rom-layout-invalid',
    `expected a size and a position, as in [16, {"${release}": [4096]}]`,
    place,
  );
}

export function readAssetList(reader: FileReader, release: Sm64Version): AssetList {
  const source = reader.read(ASSET_LIST);
  if (!source || source.bytes.length > LARGEST_ASSET_LIST) {
    const state = source ? `is over ${LARGEST_ASSET_LIST >> 20} MiB` : 'does not exist';
    const message = `this file ${state}, and it is what tells where the sound lies in a ROM`;
    throw new Fault('rom-layout-invalid', message, { file: ASSET_LIST });
  }
  const file = new TextFile(source);
  const list: AssetList = { segments: new Map(), samples: [], songs: [] };
  for (const { children: [key, row] = [] } of parseRows(file)) {
    const name = String(key.value);
    if (!/^@?sound[ /]/.test(name)) continue;
    const place = file.placeAt(key.offset, key.length);
    const span = spanOf(row, release, place);
    if (!span) continue;
    const [, segment, version] = SEGMENT.exec(name) ?? [];
    const [, path, extension] = SOUND_FILE.exec(name) ?? [];
    // The iQue's places stand in the Shindou edition's rows.
    if (version === (release === 'cn' ? 'sh' : release)) list.segments.set(segment, span);
    else if (extension === 'aiff') list.samples.push({ path, place, index: span.offset });
    else if (extension === 'm64') list.songs.push({ path, place, ...span });
    else if (!segment)
      throw new Fault('rom-layout-invalid', 'expected the path of an .aiff or an .m64 inside sound/', place);
  }
  return list;
}
