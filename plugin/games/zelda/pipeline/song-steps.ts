import { posix } from 'node:path';
import type { Project } from '../../../config/project';
import type { FileReader } from '../../../support/diagnostics';
import type { PlanContext } from '../../pipeline/pipeline';
import { idleSongRuleSteps, type SongFile, songFiles, symbolOfStem } from '../../pipeline/songs';
import type { Source } from '../../pipeline/sources';
import type { SourceStep, Step } from '../../pipeline/step';
import type { SequenceFacts } from '../sequences/assemble';
import type { Surroundings } from '../songs/surroundings';
import { assetsOfKind } from '../../pipeline/assets';
import { textOf, type ZeldaAssets } from './assets';

const surroundings = () => require('../songs/surroundings') as typeof import('../songs/surroundings');
const builder = () => require('../songs/build') as typeof import('../songs/build');

const SURROUNDINGS_STEP = "the songs' surroundings";

/** A committed song file that no committed text takes the place of. */
export interface Candidate extends SongFile {
  /** Below the output folder. */
  output: string;
  /** Its extracted namesake. */
  replaces?: Source;
}

export interface Songs {
  candidates: Candidate[];
  hidden: { name: string; by: string }[];
}

/** A `.seq` beside a song wins: the song is then its master, or its text was taken over. */
export function findSongs({ project, listing, sources }: PlanContext): Songs {
  const { tree, files } = listing[0];
  const songs: Songs = { candidates: [], hidden: [] };
  for (const song of songFiles(project, tree, files)) {
    const output = `sequences/${song.stem}.o`;
    const namesake = sources.find((source) => source.output.toLowerCase() === output.toLowerCase());
    const isCommitted = files.some((file) => `${tree}/${file}` === namesake?.path);
    if (namesake && isCommitted) songs.hidden.push({ name: song.name, by: namesake.path });
    // Without a rule, only the very same name is taken as a wish to replace.
    else if (namesake && (namesake.output === output || song.settings))
      songs.candidates.push({ ...song, output: namesake.output, replaces: namesake });
    else if (!namesake) songs.candidates.push({ ...song, output });
  }
  return songs;
}

/** A step of its own, so that saving a song reads neither the table nor the game's C again. */
export function surroundingsSteps(project: Project, { candidates }: Songs): Step[] {
  if (candidates.length === 0) return [];
  const { game, budgets, sequenceTable, includeDirs, tableDefines } = project;
  const replaced = candidates.flatMap(({ replaces }) => replaces?.path ?? []);
  const run = (reader: FileReader) => ({
    outputs: [],
    facts: surroundings().readSurroundings(project, replaced, reader),
  });
  const settings = [game, budgets, sequenceTable, includeDirs, replaced];
  const stage = 'seq-assemble';
  return [{ id: SURROUNDINGS_STEP, kind: 'check', stage, outputs: [], settings, macros: tableDefines, run }];
}

/** All that decides a song's sequence, beside the file and the headers. It is plain data. */
export interface SongPlan {
  song: Candidate;
  name: string;
  room?: number;
  /** What chose the font: the rule, the replaced sequence, or nothing. */
  fontFrom: 'rule' | 'replaced' | 'default';
  /** Another song with the same output. */
  rival?: string;
}

type Font = ZeldaAssets['fonts'][number];

/** What a sequence includes to use a font. */
export const includeOf = ({ outputDir }: Project, { header }: Font) =>
  posix.relative(`${outputDir}/soundfonts`, header);

function chooseFont(
  project: Project,
  fonts: Font[],
  wanted: string | number | undefined,
  headers: string[] = [],
): [SongPlan['fontFrom'], Font | undefined] {
  const including = (header: string) => fonts.find((font) => includeOf(project, font) === header);
  if (wanted !== undefined) {
    const named = fonts.find(({ facts }) => [facts.name, String(facts.index)].includes(String(wanted)));
    return ['rule', named ?? including(`${wanted}.h`)];
  }
  // A sequence's channels start on the last of its fonts.
  const inherited = headers.map(including).findLast(Boolean);
  if (inherited) return ['replaced', inherited];
  const newest = fonts.toSorted((a, b) => a.facts.index - b.facts.index);
  return ['default', newest.findLast(({ facts }) => facts.instruments.length > 0)];
}

/**
 * The songs that are built, once the sequence texts are. A song must be asked for: by a rule, by replacing an
 * extracted sequence, or by a row of the table that no text defines. Any other is a stray, and changes nothing.
 */
function wantedSongs({ results }: PlanContext, { candidates }: Songs, around: Surroundings): Candidate[] {
  const texts = assetsOfKind<SequenceFacts>(results, 'sequence').map(({ facts }) => facts.name);
  const allKnown = ![...results.values()].some(({ step, record }) => step.kind === 'sequence' && !record);
  const nameOf = (song: Candidate) =>
    song.settings?.name ?? around.replaced[song.replaces?.path ?? '']?.name ?? symbolOfStem(song.stem);
  const ruled = candidates.filter(({ settings }) => settings);
  const unruled = candidates.filter(({ output }) => !ruled.some((song) => song.output === output));
  const asked = [...ruled, ...unruled.filter(({ replaces }) => replaces)];
  const defined = new Set([...texts, ...asked.map(nameOf)]);
  const isListed = (song: Candidate) =>
    allKnown && Object.hasOwn(around.rooms, nameOf(song)) && !defined.has(nameOf(song));
  return [...asked, ...unruled.filter((song) => !song.replaces && isListed(song))].map((song) => ({
    ...song,
    settings: { ...song.settings, name: nameOf(song) },
  }));
}

/** One step for each song that is built. Those in `blocked` cannot run, as their font may be one that failed. */
export function songSteps(
  context: PlanContext,
  songs: Songs,
  fonts: Font[],
): { ready: Step[]; blocked: Step[]; checks: Step[] } {
  const { project, results } = context;
  const { game, includeDirs, assemblerIncludeDirs, sequenceTable, defines, outputDir } = project;
  const around = results.get(SURROUNDINGS_STEP)?.record?.facts as Surroundings | undefined;
  const wanted = around ? wantedSongs(context, songs, around) : [];
  const aFontFailed = [...results.values()].some(({ step, record }) => step.kind === 'soundfont' && !record);
  const [ready, blocked]: SourceStep[][] = [[], []];

  for (const song of wanted) {
    const sharing = wanted.filter(({ output }) => output.toLowerCase() === song.output.toLowerCase());
    if (sharing[0] !== song) continue;
    const name = song.settings?.name as string;
    const headers = around?.replaced[song.replaces?.path ?? '']?.headers;
    const [fontFrom, font] = chooseFont(project, fonts, song.settings?.font, headers);
    const room = around && (Object.hasOwn(around.rooms, name) ? around.rooms[name] : around.usualRoom);
    const plan: SongPlan = { song, name, room: room ?? undefined, fontFrom, rival: sharing.at(1)?.path };
    const object = `${outputDir}/${song.output}`;
    const fontFacts = font && [
      font.header,
      results.get(posix.relative(outputDir, font.object))?.record?.factsHash,
    ];
    (aFontFailed && (!font || fontFrom === 'default') ? blocked : ready).push({
      id: song.output,
      kind: 'sequence',
      stage: 'seq-assemble',
      source: song.path,
      outputs: [object, textOf(object)],
      settings: [plan, fontFacts, game, includeDirs, assemblerIncludeDirs, sequenceTable],
      macros: defines,
      stored: true,
      run: (file, reader, log) => builder().buildSong(file, { project, plan, font, fonts, reader }, log),
    });
  }
  const [built, others] = [wanted, songs.candidates].map((list) => list.map(({ name }) => name));
  return { ready, blocked, checks: idleSongRuleSteps(project, 'atblgen', built, songs.hidden, others) };
}
