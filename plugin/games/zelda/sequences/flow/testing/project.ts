import { formatDiagnostics, Log, memoryReader, sourceFile } from '../../../../../support/diagnostics';
import { assembleSequence } from '../../assemble';
import { fontNames } from '../../font-names';

/** A font's facts from `{ slot: name }` for each of its three kinds of sound. */
export function testFont(name, index, kinds) {
  const slots = (names = {}) =>
    Object.entries(names).map(([id, each]) => ({ id: Number(id), macro: `SF${index}_${each}` }));
  const [instruments, drums, effects] = [kinds.instruments, kinds.drums, kinds.effects].map(slots);
  return { name, index, instruments, drums, effects };
}

export const namesOf = (font) => fontNames(`${font.name}.h`, font);

function headerOf({ index, instruments, drums, effects }) {
  const macros = [...instruments, ...drums, ...effects].map(({ id, macro }) => `#define ${macro} ${id}\n`);
  return `.pushsection .note.fonts, "", @note\n.byte ${index}\n.popsection\n${macros.join('')}`;
}

/** Assembles text that may include the fonts' headers. Any message at all is a failure. */
export function assemble(text, { game = 'oot', fonts = [], files = {} } = {}) {
  const headers = Object.fromEntries(fonts.map((font) => [`${font.name}.h`, headerOf(font)]));
  const reader = memoryReader({ ...headers, ...files });
  const options = {
    reader,
    game,
    defines: {},
    includeDirs: ['.'],
    assemblerIncludeDirs: [],
    sourceMap: true,
  };
  const log = new Log();
  const result = assembleSequence(sourceFile('song.seq', text), options, log);
  if (log.items.length > 0) throw new Error(formatDiagnostics(log.items));
  return result;
}

/** Assembles the sections in `body`, which starts on line 2. */
export function assembleBody(body, { game = 'oot', fonts = [] } = {}) {
  const includes = fonts.map(({ name }) => `#include "${name}.h"\n`).join('');
  const files = { 'head.h': `#include "aseq.h"\n${includes}.startseq Song\n` };
  return assemble(`#include "head.h"\n${body}\n.endseq Song\n`, { game, fonts, files });
}
