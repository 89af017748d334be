import type { SequenceOptions } from '../../../../config/options/sequence';
import { Fault, hex, plural, type SourceFile } from '../../../../support/diagnostics';
import { disassemble } from '../../sequences/disassemble/disassemble';
import { fontNames, type FontNames } from '../../sequences/font-names';
import { importMidi, type MidiOptions } from '../../../../import/midi/import';
import { USUAL_MEMORY } from '../../../../import/midi/limits';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { fontFacts } from '../font-facts';
import { defaultFont, findFont } from '../fonts';
import { checkNewName } from '../../../scaffolding/names';
import { createSequence } from '../sequences';
import { kindOf } from './source-kind';
import { starterTune } from './tune';

type Font = FontNames & Pick<MidiOptions, 'highestNotes'>;

const MIDI_OPTIONS = ['programs', 'drums', 'loop', 'volume', 'spill'] as const;

/** Nx gives a list option as an empty list when it is left out, and a lone number in it as a number. */
const listOf = (value: unknown): string[] => [value ?? []].flat().map(String);

async function loadFonts(decomp: Decomp, wanted: string[]): Promise<Font[]> {
  const sources = wanted.length > 0 ? wanted.map((font) => findFont(decomp, font)) : [defaultFont(decomp)];
  const fonts: Font[] = [];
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
    const facts = await fontFacts(decomp, source);
    const highestNotes: (number | undefined)[] = [];
    for (const { id, highestNote } of facts.instruments) highestNotes[id] = highestNote;
    fonts.push({ ...fontNames(header, facts), highestNotes });
  }
  if (wanted.length === 0)
    decomp.say(`It plays on soundfont ${sources[0].font.name}. --font chooses another.`);
  return fonts;
}

function describeSize(size: number): string {
  const share = Math.ceil((100 * size) / USUAL_MEMORY);
  return `It takes ${hex(size)} bytes, ${share}% of the ${hex(USUAL_MEMORY)} that most scenes hold.`;
}

function fromMidi(decomp: Decomp, file: SourceFile, font: Font, options: SequenceOptions): string {
  const choices = { programs: listOf(options.programs), drums: listOf(options.drums) };
  const { text, size, loop } = required(
    importMidi(file, { ...options, ...choices, font, highestNotes: font.highestNotes }, decomp.log),
  );
  decomp.say(loop ? `It repeats bars ${loop.from} to ${loop.to}.` : 'It plays once. --loop makes it repeat.');
  decomp.say(describeSize(size));
  return text;
}

async function compose(decomp: Decomp, options: SequenceOptions): Promise<string> {
  const { name, from } = options;
  const file = from === undefined ? undefined : decomp.inputs.read(from);
  const kind = file && kindOf(file);
  const misplaced = MIDI_OPTIONS.find((option) => listOf(options[option]).length > 0);
  if (misplaced && kind !== 'midi') {
    throw new Fault('option-invalid', `--${misplaced} needs --from to name a MIDI file`);
  }
  const wanted = listOf(options.font);
  if (wanted.length > 1 && kind !== 'binary') {
    throw new Fault(
      'option-invalid',
      `--font names ${plural(wanted.length, 'font')}, but only a binary sequence takes several`,
    );
  }

  const fonts = await loadFonts(decomp, wanted);
  if (!file) return starterTune(name, fonts[0]);
  if (kind === 'midi') return fromMidi(decomp, file, fonts[0], options);
  decomp.say(describeSize(file.bytes.length));
  return disassemble(file.bytes, { game: decomp.project.game, name, fonts });
}

export async function addSequence(decomp: Decomp, options: SequenceOptions): Promise<void> {
  checkNewName(decomp, options.name);
  createSequence(decomp, options.name, await compose(decomp, options), { cachePolicy: options.cachePolicy });
}
