import { engineNoteName } from '../../../audio/samples/notes';
import type { FontFacts } from './facts';

/** The header's name for an instrument's program or an effect's number. */
export function slotMacro(fontIndex: number, name: string): string {
  return `SF${fontIndex}_${name}`;
}

/** The header's name for a drum's slot, `semitones` into its run. */
export function drumMacro(fontIndex: number, name: string, baseNote: number, semitones: number): string {
  return slotMacro(fontIndex, `${name}_${engineNoteName((baseNote + semitones) & 127)}`);
}

/** The macros that describe the font as a whole. */
export function summaryMacros(font: FontFacts): { macro: string; id: number }[] {
  return [
    { macro: `${font.name}_ID`, id: font.index },
    { macro: slotMacro(font.index, 'NUM_INSTRUMENTS'), id: font.numInstruments },
    { macro: slotMacro(font.index, 'NUM_DRUMS'), id: font.numDrums },
    { macro: slotMacro(font.index, 'NUM_SFX'), id: font.numEffects },
  ];
}

/** What sequences and the font table include. By including it, a sequence notes that it uses the font. */
export function soundfontHeader(font: FontFacts): string {
  const guard = `SOUNDFONT_${font.index}_H_`;
  const groups = [summaryMacros(font), font.instruments, font.drums, font.effects]
    .filter((group) => group.length > 0)
    .map((group) => group.map(({ macro, id }) => `#define ${macro} ${id}\n`).join(''));
  return [
    `#ifndef ${guard}\n#define ${guard}\n`,
    `#ifdef _LANGUAGE_ASEQ\n.pushsection .note.fonts, "", @note\n    .byte ${font.index}\n.popsection\n#endif\n`,
    ...groups,
    '#endif\n',
  ].join('\n');
}
