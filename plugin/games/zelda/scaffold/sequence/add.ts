import type { SequenceOptions } from '../../../../config/options/sequence';
import type { FontDescription } from '../../../../import/font';
import { Fault } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { checkNewName } from '../../../scaffolding/names';
import { composeSequence } from '../../../scaffolding/sequence';
import { disassembleWithDoubts, warnOfDoubts } from '../../sequences/disassemble/disassemble';
import { fontNames } from '../../sequences/font-names';
import { SONG_LIMITS, songTarget, type SongFont } from '../../songs/target';
import { addRecordings, createBank, storedAs } from '../banks';
import type { FontFacts } from '../../fonts/facts';
import { fontFacts } from '../font-facts';
import { checkFontName, createFont, defaultFont, findFont } from '../fonts';
import { judgeAddition, judgeFont, usualRoom } from '../memory';
import { createSequence } from '../sequences';
import { fontContentOf } from '../soundfont/described';
import { starterTune } from './tune';
import { asZelda } from '../../name';

function songFont(header: string, facts: FontFacts): SongFont {
  const highestNotes: (number | undefined)[] = [];
  for (const { id, highestNote } of facts.instruments) highestNotes[id] = highestNote;
  return { ...fontNames(header, facts), highestNotes };
}

async function loadFonts(decomp: Decomp, wanted: string[]): Promise<SongFont[]> {
  const sources = wanted.length > 0 ? wanted.map((font) => findFont(decomp, font)) : [defaultFont(decomp)];
  const fonts: SongFont[] = [];
  for (const source of sources) {
    const { header, path, font } = source;
    if (/["\\\p{Cc}]/u.test(header)) {
      throw new Fault('name-invalid', "an #include cannot name this font's header; rename the file", {
        file: path,
      });
    }
    if (fonts.some((other) => other.header === header)) {
      throw new Fault('option-invalid', `--font names ${font.name} twice`);
    }
    fonts.push(songFont(header, await fontFacts(decomp, source)));
  }
  if (wanted.length === 0)
    decomp.say(`It plays on soundfont ${sources[0].font.name}. --font chooses another.`);
  return fonts;
}

/** The font that a song brings, with a bank of its own for its recordings. */
async function addFont(decomp: Decomp, song: string, description: FontDescription): Promise<SongFont> {
  const name = `${song}Font`;
  checkFontName(decomp, name);
  const bank = createBank(decomp, `${song}Bank`);
  const { recordings, ...parts } = fontContentOf(description, decomp.project);
  addRecordings(decomp, bank, recordings);
  const source = createFont(decomp, name, bank, parts);
  const added = recordings.map((recording) => storedAs(bank, recording));
  const facts = await fontFacts(decomp, source, added);
  judgeFont(decomp, facts);
  return songFont(source.header, facts);
}

export async function addSequence(decomp: Decomp, options: SequenceOptions): Promise<void> {
  const { name, cachePolicy } = options;
  const folder = `${decomp.project.assetsDir}/sequences`;
  checkNewName(decomp, name);
  const { text, size } = await composeSequence<SongFont>(decomp, options, {
    files: { text: /\.startseq/, folder, largest: SONG_LIMITS.largestSequence },
    loadFonts: (wanted) => loadFonts(decomp, wanted),
    addFont: (font) => addFont(decomp, name, font),
    target: songTarget,
    room: () => usualRoom(decomp, 'sequences', cachePolicy),
    starterTune: (font) => starterTune(name, font),
    disassemble({ bytes }, fonts) {
      const { text, doubts } = disassembleWithDoubts(bytes, {
        game: asZelda(decomp.project).game,
        name,
        fonts,
      });
      warnOfDoubts(doubts, `${folder}/${name}.seq`, decomp.log);
      return text;
    },
  });
  const { path } = createSequence(decomp, name, text, { cachePolicy });
  if (size !== undefined)
    judgeAddition(decomp, { kind: 'sequences', name, size, cachePolicy, place: { file: path } });
}
