import { posix } from 'node:path';
import type { Project } from '../../../config/project';
import { commentText } from '../../../import/song/remarks';
import {
  didYouMean,
  Fault,
  type FileReader,
  type Log,
  type SourceFile,
  sourceFile,
} from '../../../support/diagnostics';
import { someOf } from '../../naming';
import { compileSongSource } from '../../pipeline/song-source';
import { placeOfSetting } from '../../pipeline/songs';
import type { Product } from '../../pipeline/step';
import { asZelda } from '../name';
import { buildSequence } from '../pipeline/asset-steps';
import { textOf, type ZeldaAssets } from '../pipeline/assets';
import { includeOf, type SongPlan } from '../pipeline/song-steps';
import type { SequenceFacts } from '../sequences/assemble';
import { songFont, songTarget } from './target';

interface Context {
  project: Project;
  plan: SongPlan;
  /** Missing if the project does not have it. */
  font?: ZeldaAssets['fonts'][number];
  fonts: ZeldaAssets['fonts'];
  reader: FileReader;
}

function fontMissing({ project, plan: { song }, fonts, reader }: Context): Fault {
  const place = placeOfSetting(project, song, 'font', reader);
  const wanted = song.settings?.font;
  if (wanted === undefined) {
    const hint = '"nx g nx-n64-audio:soundfont NAME" makes one';
    return new Fault('song-font', 'the project has no soundfont with an instrument', place, { hint });
  }
  const names = fonts.map(({ facts }) => facts.name);
  const hint = didYouMean(String(wanted), names) ?? `the project has ${someOf(names) || 'none'}`;
  return new Fault('song-font', `there is no soundfont "${wanted}"`, place, { hint });
}

/** Builds a song file to the object that its text would give. The text is the second output. */
export function buildSong(file: SourceFile, context: Context, log: Log): Product | undefined {
  const { project, plan, font, fonts, reader } = context;
  const { song, name, room, rival } = plan;
  const place = { file: file.path };
  if (rival) {
    const message = `this file and ${rival} would both build ${song.output}`;
    throw new Fault('source-clash', message, place, { hint: 'rename or remove one of them' });
  }
  if (!font) throw fontMissing(context);
  if (plan.fontFrom === 'default') {
    const message = `no rule names this song's font, so it plays on the newest, which is ${font.facts.name}`;
    const hint = `to keep it so, give it "font: ${font.facts.name}" under "songs" in audio.yml`;
    log.note('song-font', message, place, { hint });
  }

  const target = songTarget(songFont(includeOf(project, font), font.facts));
  const compiled = compileSongSource(file, target, { name, settings: song.settings ?? {}, room }, log);
  if (!compiled) return undefined;
  const own = commentText(posix.basename(song.name));
  const text = `// A build writes this file. To edit it by hand, copy it beside ${own}, whose place it then takes.\n${compiled.text}`;
  const path = textOf(`${project.outputDir}/${song.output}`);
  const product = buildSequence(sourceFile(path, text), asZelda(project), fonts, reader, log);
  if (!product) return undefined;
  const facts: SequenceFacts = { ...(product.facts as SequenceFacts), place, text: path };
  return { outputs: [...product.outputs, text], facts };
}
