import { posix } from 'node:path';
import { outputName } from '../../../audio/samples/names';
import { checkStep } from '../../pipeline/check-step';
import { stemOf } from '../../pipeline/near-names';
import type { PlanContext } from '../../pipeline/pipeline';
import { isSongFile } from '../../pipeline/songs';
import type { Step } from '../../pipeline/step';
import { isExtractorCopy, sourceAt } from './sources';

const GENERATOR = 'nx g nx-n64-audio:';

/** Why a kind of file does not build, and what to do about it. The first row that fits counts. */
const KINDS: [fits: (path: string) => boolean, why: string, hint: string][] = [
  [(path) => outputName(path) !== undefined, 'a recording is built only below samples/', 'move it there'],
  [ends('seq'), 'a sequence is built only below sequences/', 'move it there'],
  [ends('opus'), 'Opus cannot be read', 'save it as Ogg Vorbis, FLAC or WAV'],
  [ends('w64', 'rf64', 'bwf'), 'no recording is looked for under this extension', 'rename it to .wav'],
  [
    ends('m4a', 'aac', 'wma', 'ape', 'wv', 'caf', 'au', 'mp2', 'ac3', 'webm', 'mka', 'brstm', 'bfstm'),
    'this format cannot be read',
    'save it as WAV, FLAC or Ogg Vorbis',
  ],
  [
    (path) => /^sequences\//i.test(path) && isSongFile(path) && !ends('asm')(path),
    'a song in MIDI or another notation needs a rule under "songs", or a row in the sequence table',
    `"${GENERATOR}sequence NAME --from FILE --as-source" registers it`,
  ],
  [
    ends('mid', 'midi', 'rmi', 'kar'),
    'a song is built only below sequences/',
    `"${GENERATOR}sequence NAME --from FILE --as-source" copies it there`,
  ],
  [
    ends('zseq', 'aseq', 'm64'),
    'a binary sequence has to be turned into text',
    '"n64-audio extract --sequence FILE" does that',
  ],
  [
    ends('sf2', 'sf3'),
    'an SF2 soundfont has to be imported',
    `"${GENERATOR}soundfont NAME --from FILE" does that`,
  ],
  [
    ends('ootrs', 'mmrs', 'mml', 'rmk', 'mod', 'xm', 's3m', 'it'),
    'this song has to be imported',
    `"${GENERATOR}sequence --help" lists what can be imported`,
  ],
];

function ends(...extensions: string[]): (path: string) => boolean {
  return (path) => extensions.includes(posix.extname(path).slice(1).toLowerCase());
}

/**
 * Warns of each sound or song file in a source tree that nothing is built from. One with the name of a source
 * in the same tree is taken to be its master, and one that a sequence includes is in use.
 */
export function passedOverSteps({ project, listing, sources, results }: PlanContext): Step[] {
  const built = new Set([
    ...sources.map(({ path }) => path),
    ...[...results.values()].map(({ step }) => step.source),
  ]);
  const found = listing.flatMap(({ tree, files }) => {
    const others = files.filter((file) => !built.has(`${tree}/${file}`) && !sourceAt(tree, file));
    const candidates = others.filter(
      (file) => !isExtractorCopy(project, tree, file) && KINDS.some(([fits]) => fits(file)),
    );
    if (candidates.length === 0) return [];
    const stems = new Set(files.filter((file) => sourceAt(tree, file)).map(stemOf));
    const loose = candidates.filter((file) => !stems.has(stemOf(file)));
    return loose.map((file) => ({ file, path: `${tree}/${file}` }));
  });
  const unread = found.filter(({ path }) => ![...results.values()].some(({ record }) => record?.reads[path]));
  if (unread.length === 0) return [];
  const check = checkStep('the files passed over', 'atblgen', unread, (_, log) => {
    for (const { file, path } of unread) {
      const [, why, hint] = KINDS.find(([fits]) => fits(file)) ?? [];
      log.warn('source-ignored', `nothing is built from this file: ${why}`, { file: path }, { hint });
    }
  });
  return [check];
}
