/* The C side of a song: its id, and the volume that the game fades back to. */
import { decodeText, Fault, hex } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import { blankComments, insertLines, lineStart } from '../../scaffolding/text';
import { setElement } from './c-array';

export const IDS_FILE = 'include/seq_ids.h';
/** Upstream asserts that this file's table has a volume for each id. HackerSM64 has it in a comment. */
export const ENGINE_FILE = 'src/audio/external.c';
const VOLUMES = 'sBackgroundMusicDefaultVolume';
const COUNT = 'SEQ_COUNT';

interface Ids {
  /** By number, without `SEQ_COUNT`. */
  names: (string | undefined)[];
  /** Where `SEQ_COUNT` is in the text. */
  end: number;
}

function readIds(text: string): Ids | undefined {
  const body = /(\benum\s+SeqId\s*\{)([^}]*)/.exec(blankComments(text));
  if (!body) return undefined;
  const names: Ids['names'] = [];
  let at = body.index + body[1].length;
  for (const member of body[2].split(',')) {
    const [, name, value] = /^\s*(\w+)\s*(?:=\s*(0x[\da-f]{1,2}|\d{1,3})\s*)?$/i.exec(member) ?? [];
    if (!name) return undefined;
    if (name === COUNT) return { names, end: at + member.indexOf(COUNT) };
    names[value === undefined ? names.length : Number(value)] = name;
    at += member.length + 1;
  }
  return undefined;
}

function idsText(decomp: Pick<Decomp, 'reader'>): string | undefined {
  const file = decomp.reader.read(IDS_FILE);
  return file && decodeText(file.bytes);
}

/** The id of each song, by its number. It is empty without a header that can be read. */
export function songIds(decomp: Pick<Decomp, 'reader'>): Ids['names'] {
  return readIds(idsText(decomp) ?? '')?.names ?? [];
}

/** Adds `id` for the song `index`, and returns whether the project has a header for that. */
export function addSongId(decomp: Decomp, id: string, index: number): boolean {
  const text = idsText(decomp);
  if (text === undefined) return false;
  const place = { file: IDS_FILE };
  if (blankComments(text).split(/\W+/).includes(id))
    throw new Fault('name-taken', `the id ${id} is taken`, place);
  const ids = readIds(text);
  if (!ids) {
    const message = `"enum SeqId" is not a plain list that ends in ${COUNT}, so ${id} was not added`;
    decomp.log.warn('not-registered', message, place, { hint: `give it the value ${hex(index)} yourself` });
    return false;
  }
  const { names, end } = ids;
  if (names.length > index) {
    const message = `the ids reach ${hex(names.length - 1)}, but sequences.json stops before ${hex(index)}`;
    throw new Fault('not-registered', message, place, { hint: 'remove the ids that have no song' });
  }
  const member = names.length === index ? `${id},` : `${id} = ${hex(index)},`;
  const start = lineStart(text, end);
  const indent = text.slice(start, end);
  const column = text.slice(lineStart(text, start - 1), start).indexOf('//');
  const line = `${(indent + member).padEnd(column - 1)} // 0x${index.toString(16).toUpperCase().padStart(2, '0')}\n`;
  decomp.edit(IDS_FILE, () =>
    indent.trim() ? `${text.slice(0, end)}${member} ${text.slice(end)}` : insertLines(text, start, line),
  );
  return true;
}

/** Sets the volume that the game returns a song to after lowering it, where the game has a table of those. */
export function setDefaultVolume(decomp: Decomp, id: string, index: number, volume: number): void {
  if (!decomp.has(ENGINE_FILE)) return;
  const text = decodeText(decomp.read(ENGINE_FILE).bytes);
  const changed = setElement(text, VOLUMES, index, String(volume), id);
  if (changed !== undefined && changed !== text) decomp.edit(ENGINE_FILE, () => changed);
}
