import type { SequenceOptions } from '../../../../config/options/sequence';
import type { FontDescription } from '../../../../import/font';
import { Fault } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { checkIdentifier } from '../../../scaffolding/names';
import { composeSequence } from '../../../scaffolding/sequence';
import { disassembleWithDoubts, warnOfDoubts } from '../../sequences/disassemble/disassemble';
import { SONG_LIMITS, songFont, songTarget, type SongFont } from '../../songs/target';
import { addRecordings, createBank, storedAs } from '../banks';
import type { FontFacts } from '../../fonts/facts';
import { fontFacts } from '../font-facts';
import { checkFontName, createFont, defaultFont, findFont } from '../fonts';
import { judgeAddition, judgeFont, usualRoom } from '../memory';
import { fillSlot } from '../sequences';
import { fontContentOf } from '../soundfont/described';
import { findSlot, fontCacheFor, type Slot } from './slot';
import { starterTune } from './tune';
import { asZelda } from '../../name';

type NamedFont = SongFont & { name: string };

const namedFont = (header: string, facts: FontFacts): NamedFont => ({
  ...songFont(header, facts),
  name: facts.name,
});

async function loadFonts(decomp: Decomp, wanted: string[]): Promise<NamedFont[]> {
  const sources = wanted.length > 0 ? wanted.map((font) => findFont(decomp, font)) : [defaultFont(decomp)];
  const fonts: NamedFont[] = [];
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
    fonts.push(namedFont(header, await fontFacts(decomp, source)));
  }
  if (wanted.length === 0)
    decomp.say(`It plays on soundfont ${sources[0].font.name}. --font chooses another.`);
  return fonts;
}

/** The font that a song brings, with a bank of its own for its recordings. */
async function addFont(
  decomp: Decomp,
  song: string,
  slot: Slot,
  description: FontDescription,
): Promise<NamedFont> {
  const name = `${song}Font`;
  checkFontName(decomp, name);
  const bank = createBank(decomp, `${song}Bank`);
  const { recordings, ...parts } = fontContentOf(description, decomp.project);
  addRecordings(decomp, bank, recordings);
  const source = createFont(decomp, name, bank, { cachePolicy: fontCacheFor(slot), ...parts });
  const added = recordings.map((recording) => storedAs(bank, recording));
  const facts = await fontFacts(decomp, source, added);
  judgeFont(decomp, facts);
  return namedFont(source.header, facts);
}

export async function addSequence(decomp: Decomp, options: SequenceOptions): Promise<void> {
  checkIdentifier(options.name);
  const slot = findSlot(decomp, options);
  const { symbol: name, cachePolicy, fonts: inherited } = slot;
  const folder = `${decomp.project.assetsDir}/sequences`;
  const song = await composeSequence<NamedFont>(
    decomp,
    { ...options, name },
    {
      files: { text: /\.startseq/, folder, largest: SONG_LIMITS.largestSequence },
      loadFonts(wanted, several) {
        if (wanted.length > 0 || inherited.length === 0) return loadFonts(decomp, wanted);
        // A sequence's channels start on the last of its fonts.
        const kept = several ? inherited : inherited.slice(-1);
        decomp.say(
          `It plays on ${kept.join(' and ')}, as the song that it replaces does. --font chooses another.`,
        );
        return loadFonts(decomp, kept);
      },
      fontName: (font) => font.name,
      addFont: (font) => addFont(decomp, options.name, slot, font),
      target: songTarget,
      room: () => usualRoom(decomp, 'sequences', cachePolicy),
      starterTune: (font) => starterTune(name, font),
      disassemble({ bytes }, fonts) {
        const { text, doubts } = disassembleWithDoubts(bytes, {
          game: asZelda(decomp.project).game,
          name,
          fonts,
        });
        warnOfDoubts(doubts, `${folder}/${slot.stem}.seq`, decomp.log);
        return text;
      },
    },
  );
  const path = fillSlot(decomp, slot, song);
  const { size } = song;
  if (size !== undefined)
    judgeAddition(decomp, { kind: 'sequences', name, size, cachePolicy, place: { file: path } });
}
