import { posix } from 'node:path';
import type { Project } from '../../../config/project';
import { commentText } from '../../../import/song/remarks';
import { Fault, type FileReader, type Log, type SourceFile, sourceFile } from '../../../support/diagnostics';
import { compileSongSource } from '../../pipeline/song-source';
import { placeOfSetting, type SongFile } from '../../pipeline/songs';
import type { Product } from '../../pipeline/step';
import type { Bank } from '../banks/model';
import { assembleSequence } from '../sequences/assemble';
import { releaseOf } from '../versions';
import type { SongRoom } from './room';
import { songTarget } from './target';

interface Context {
  project: Project;
  song: SongFile;
  /** The first that `sequences.json` gives it. */
  bank: Bank;
  room: SongRoom;
  textPath: string;
  reader: FileReader;
}

/** The game loads the bank that `sequences.json` names, so a rule can only repeat that. */
function checkRuleBank({ project, song, bank, reader }: Context): void {
  const wanted = song.settings?.font;
  // YAML reads a name such as 05 as a number.
  if (wanted === undefined || wanted === bank.name || wanted === Number(bank.name)) return;
  const message = `the rule names bank ${wanted}, but ${project.sequenceTable} has this song start on ${bank.name}`;
  const hint = 'name the same bank in both, or leave "font" out of the rule';
  throw new Fault('song-font', message, placeOfSetting(project, song, 'font', reader), { hint });
}

/** Builds a song file to the `.m64` that its text would give. The text is the second output. */
export function buildSong(file: SourceFile, context: Context, log: Log): Product | undefined {
  const { project, song, bank, room, textPath, reader } = context;
  const { defines, includeDirs } = project;
  checkRuleBank(context);
  const version = releaseOf(defines);
  const options = { name: posix.basename(song.stem), settings: song.settings ?? {}, room: room.bytes };
  const compiled = compileSongSource(file, songTarget(bank, version, room), options, log);
  if (!compiled) return undefined;
  const own = commentText(posix.basename(song.name));
  const text = `// A build writes this file. To edit it by hand, copy it beside ${own}, whose place it then takes.\n${compiled.text}`;
  const sequence = assembleSequence(
    sourceFile(textPath, text),
    { reader, version, defines, includeDirs },
    log,
  );
  return sequence && { outputs: [sequence.data, text] };
}
