import { posix } from 'node:path';
import type { PlanContext } from '../../pipeline/pipeline';
import { idleSongRuleSteps, type SongFile, songFiles } from '../../pipeline/songs';
import type { Source } from '../../pipeline/sources';
import type { Step } from '../../pipeline/step';
import type { Engine } from '../budgets/retail';
import { VERSIONS } from '../versions';
import { banksOf, factsOf, LIST_STEP } from './results';
import { nameOf, versionFolder } from './sources';

const builder = () => require('../songs/build') as typeof import('../songs/build');
const rooms = () => require('../songs/room') as typeof import('../songs/room');

export interface Songs {
  /** The project's sources, with the songs that are built, and without the `.m64`s that those replace. */
  sources: readonly Source[];
  built: SongFile[];
  /** Those in whose place a text of the same name is built. */
  hidden: { name: string; by: string }[];
  /** The names of all song files. */
  names: string[];
}

/** Where a song's text is, beside its `.m64`. */
export const textOf = (object: string) => object.replace(/\.m64$/, '.s');

const outputOf = ({ stem }: SongFile) => `sequences/${stem}.m64`;

/** Forks keep the MIDI file beside an `.m64` that another tool made of it, and those must build as before. */
function replaces(song: SongFile, binary: Source): boolean {
  const isExtracted = binary.name.includes('/') && !/custom/i.test(binary.name);
  return song.settings !== undefined || (isExtracted && !song.name.includes('/'));
}

/** A song is built if a rule matches it or `sequences.json` names it, unless another file has that name. */
export function findSongs({ project, listing: [{ tree, files }], sources, results }: PlanContext): Songs {
  const all = songFiles(project, tree, files);
  const folders = ['.', versionFolder(project, files)];
  const listed = new Set(factsOf(results, LIST_STEP)?.flatMap(({ name, banks }) => (banks ? name : [])));
  const songs: Songs = { sources, built: [], hidden: [], names: all.map(({ name }) => name) };
  for (const song of all.filter(({ name }) => folders.includes(posix.dirname(name)))) {
    const name = nameOf(song.path);
    const namesakes = sources.filter(({ kind, path }) => kind === 'sequence' && nameOf(path) === name);
    const text = namesakes.find(({ path }) => path.endsWith('.s'));
    if (text) songs.hidden.push({ name: song.name, by: text.path });
    if (text || !(song.settings || listed.has(name)) || !namesakes.every((each) => replaces(song, each)))
      continue;
    const source: Source = { kind: 'sequence', path: song.path, name: song.name, output: outputOf(song) };
    songs.sources = [...songs.sources.filter((each) => !namesakes.includes(each)), source];
    songs.built.push(song);
  }
  return songs;
}

/** One step for each song that has a bank to play on. The table of sequences tells what the others lack. */
export function songSteps({ project, results }: PlanContext, songs: Songs, engine: Engine): Step[] {
  const { defines, includeDirs, outputDir, pointerBits } = project;
  const steps = songs.built.flatMap((song, i): Step[] => {
    const listed = factsOf(results, LIST_STEP)?.find(({ name }) => name === nameOf(song.path));
    const built = listed?.banks && banksOf(results)[listed.banks[0]];
    const output = outputOf(song);
    // Two songs of one name are an error of the table's.
    if (!built || songs.built.findIndex((other) => outputOf(other) === output) < i) return [];
    const [object, room] = [`${outputDir}/${output}`, rooms().songRoom(engine, pointerBits)];
    const plan = { song, room, textPath: textOf(object) };
    return [
      {
        id: output,
        kind: 'sequence',
        stage: 'seq-assemble',
        source: song.path,
        outputs: [object, plan.textPath],
        settings: [plan, built.hash, defines, includeDirs],
        stored: true,
        run: (file, reader, log) =>
          builder().buildSong(file, { ...plan, project, bank: built.bank, reader }, log),
      },
    ];
  });
  const otherVersions = songs.names.filter((name) =>
    VERSIONS.some((version) => name.startsWith(`${version}/`)),
  );
  const matched = [...songs.built.map(({ name }) => name), ...otherVersions];
  return [...steps, ...idleSongRuleSteps(project, 'atblgen', matched, songs.hidden, songs.names)];
}
