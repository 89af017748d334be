import { Log, sourceFile } from '../../../support/diagnostics';
import { COMMANDS } from '../commands';
import { DIRECTIVES } from '../directives';
import { HEX_COMMANDS } from '../hex';
import { mmlReader } from '../reader';

export function read(text, path = 'tune.mml') {
  const log = new Log();
  const song = log.attempt(() => mmlReader.read(sourceFile(path, text), log));
  const messages = log.items.map(({ place, message }) => `${place?.line}:${place?.column} ${message}`);
  return { song, log, messages };
}

const HEX_ENDINGS = { $DD: ' e', '$FB count': ' $06 $04', $FC: ' $00 $00 $01 $01' };

/** Each example of the reference page, as text that can follow a note. */
export const EXAMPLES = [
  ...[...Object.values(COMMANDS).flat(), ...DIRECTIVES].flatMap(({ syntax }) => syntax.split('  ')),
  ...HEX_COMMANDS.filter(({ syntax }) => !syntax.startsWith('$E6')).map(
    ({ syntax }) =>
      syntax.replace(/ [a-z]+/g, () => ' $01') +
      (HEX_ENDINGS[syntax] ?? HEX_ENDINGS[syntax.slice(0, 3)] ?? ''),
  ),
];
