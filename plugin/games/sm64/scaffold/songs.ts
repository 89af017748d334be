import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { Word } from '../../../config/options/declare';
import { hex } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import { constantCase } from '../../scaffolding/names';
import type { Composed } from '../../scaffolding/sequence';
import { sequencesDir, setAside, storeSong } from '../../scaffolding/song-source';
import { VERSIONS } from '../versions';
import { appendJson, setJson } from './json-edit';
import { addSongId, setDefaultVolume, songIds } from './song-ids';
import { type Entry, findSlot, type Slot } from './song-slot';

export interface Placement {
  replace?: Word;
  fanfare?: boolean;
}

const FULL_VOLUME = 127;

function renameKey(text: string, from: string, to: string): string {
  const root = parseTree(text);
  const key = root && findNodeAtLocation(root, [from])?.parent?.children?.[0];
  return key ? text.slice(0, key.offset) + JSON.stringify(to) + text.slice(key.offset + key.length) : text;
}

/** A version's `.m64` stays, since extraction would put it back. The build passes it over once it is not listed. */
function takeOver(decomp: Decomp, old: Entry, name: string, banks: string[], { source }: Composed): void {
  setAside(decomp, old.name, /^\.(?:s|m64)$/, old.name === name ? source : undefined);
  for (const version of VERSIONS)
    setAside(decomp, `${version}/${old.name}`, old.name === name ? /^\.(?:s|m64)$/ : /^\.s$/);
  const path = old.isConditional ? [old.name, 'banks'] : [old.name];
  decomp.edit(decomp.project.sequenceTable, (text) => renameKey(setJson(text, path, banks), old.name, name));
}

function writeFile(decomp: Decomp, { name }: Slot, { text, source }: Composed): string {
  if (source) return storeSong(decomp, name, source);
  const path = `${sequencesDir(decomp)}/${name}.s`;
  decomp.create(path, text);
  return path;
}

/** Writes a song's file, and its lines in `sequences.json` and the game's C. `banks` are names of bank files. */
export function createSong(
  decomp: Decomp,
  name: string,
  banks: string[],
  content: string | Composed,
  { replace, fanfare }: Placement = {},
): { name: string; path: string; index: number; id?: string } {
  const song = typeof content === 'string' ? { text: content } : content;
  const slot = findSlot(decomp, name, replace);
  const { index, replaced } = slot;
  if (replaced) takeOver(decomp, replaced, slot.name, banks, song);
  else decomp.edit(decomp.project.sequenceTable, (text) => appendJson(text, [], banks, slot.name));
  const path = writeFile(decomp, slot, song);

  const fresh = `SEQ_${constantCase(name)}`;
  const id = replaced ? songIds(decomp)[index] : addSongId(decomp, fresh, index) ? fresh : undefined;
  const volume = Number(/^\s*seq_setvol (\d+)/m.exec(song.text)?.[1] ?? FULL_VOLUME);
  if (id) setDefaultVolume(decomp, id, index, volume);

  const number = `number ${hex(index)}${id ? `, and ${id} in C` : ''}`;
  decomp.say(
    replaced ? `${path} now plays in place of ${replaced.name}. It is ${number}.` : `${path} is ${number}.`,
  );
  if (fanfare) {
    const call = `play_music(SEQ_PLAYER_ENV, ${id ?? hex(index)}, 0)`;
    decomp.say(`Super Mario 64 has no flag for fanfares: ${call} plays a song over the music.`);
  }
  if (fanfare && song.loops) {
    const message = 'this song repeats, so as a fanfare it would never end';
    decomp.log.warn('song-endless', message, { file: path }, { hint: '--no-loop makes it play once' });
  }
  return { name: slot.name, path, index, id };
}
