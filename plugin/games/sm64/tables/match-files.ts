import { didYouMean, hex, type Log } from '../../../support/diagnostics';
import { indexOfName, type ListedSequence } from './sequence-list';

export interface SequenceFile {
  name: string;
  source: string;
  object: string;
  /** Whether it is a `.m64` in a version's folder, where extraction would put it back if it were removed. */
  extracted?: boolean;
}

export type MatchedSequence = SequenceFile & { index: number; banks: number[] };

function checkGaps(listed: readonly ListedSequence[], log: Log): void {
  const end = listed.findLastIndex(({ banks }) => banks);
  listed.slice(0, end + 1).forEach(({ name, index, place }, i) => {
    const first = i === 0 ? 0 : listed[i - 1].index + 1;
    if (first === index) return;
    const numbers =
      first === index - 1 ? `the number ${hex(first)}` : `the numbers ${hex(first)} to ${hex(index - 1)}`;
    const hint = 'the numbers are hexadecimal, so 0A follows 09; an entry that is null keeps a number free';
    log.warn(
      'index-gap',
      `no sequence has ${numbers}, before ${name}, and the game runs wild if it plays one that is empty`,
      place,
      { hint },
    );
  });
}

/** Pairs the entries of `sequences.json` with the files. Gives those that this version has, in order. */
export function matchFiles(
  listed: readonly ListedSequence[],
  files: readonly SequenceFile[],
  log: Log,
): MatchedSequence[] {
  const byName = new Map<string, SequenceFile>();
  const names = new Set(listed.map(({ name }) => name));
  for (const file of files) {
    const place = { file: file.source };
    const rival = byName.get(file.name);
    if (rival)
      log.error('source-clash', `this file and ${rival.source} are both ${file.name}`, place, {
        hint: 'rename or remove one of them',
      });
    byName.set(file.name, file);
    const isReplaced = file.extracted && listed.some(({ index }) => index === indexOfName(file.name));
    if (names.has(file.name) || isReplaced) continue;
    const hint = `add "${file.name}": ["BANK"] there, or "${file.name}": null to leave it out`;
    log.error('sequence-not-in-table', 'sequences.json does not mention this file', place, { hint });
  }
  checkGaps(listed, log);
  return listed.flatMap(({ name, index, banks, place }) => {
    const file = byName.get(name);
    if (banks && !file) {
      const unlisted = [...byName.keys()].filter((other) => !names.has(other));
      const hint =
        didYouMean(name, unlisted) ??
        'add the file, or set the entry to null; "n64-audio extract" writes the songs of the ROM';
      log.error('sequence-not-on-disk', `this version has no file for ${name} in sequences/`, place, {
        hint,
      });
    }
    if (banks?.length === 0)
      log.warn('sequence-no-font', `${name} has no bank, so the engine may refuse to start it`, place);
    return banks && file ? [{ ...file, index, banks }] : [];
  });
}
