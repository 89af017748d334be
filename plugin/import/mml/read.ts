import { didYouMean, Fault, TextFile, type Log, type SourceFile } from '../../support/diagnostics';
import type { Song } from '../song/song';
import { COMMANDS } from './commands';
import { DIRECTIVE_NAMES, DIRECTIVES } from './directives';
import { readHex } from './hex';
import { LARGEST_FILE } from './limits';
import { checkClosed } from './loops';
import { Parser } from './parser';
import { perform } from './perform';
import type { Score } from './score';

const TABLE = [...Object.values(COMMANDS).flat(), ...DIRECTIVES];

function refuse(parser: Parser): void {
  const [text] = parser.expect(/#[\w/-]{0,40}|\d+|[^]/uy, 'the file ends here');
  if (text.startsWith('#')) {
    const name = text.toLowerCase();
    const example = DIRECTIVES.flatMap(({ syntax }) => syntax.split('  ')).find((each) =>
      each.startsWith(name),
    );
    if (DIRECTIVE_NAMES.includes(name) && example) throw parser.fault(`${text} is written as in ${example}`);
    throw parser.fault(`${text} is no command`, didYouMean(name, DIRECTIVE_NAMES) ?? 'a sharp is written c+');
  }
  const hint = /\d/.test(text)
    ? 'a number follows its command with no space between'
    : 'a comment starts with ;';
  // AddmusicK goes on, so songs that are out there have such slips.
  if (!parser.isPort) throw parser.fault(`"${text}" is no command`, hint);
  parser.warn(`"${text}" is no command, and is passed over as in AddmusicK`, hint);
}

function readCommand(parser: Parser): void {
  const { scan } = parser;
  if (scan.take(/\$/y)) return readHex(parser);
  for (const { start, read } of TABLE) {
    const match = scan.take(start);
    if (match) return read(parser, match);
  }
  refuse(parser);
}

export function parse(file: SourceFile, log: Log): Score {
  const parser = new Parser(new TextFile(file), log);
  const { scan, preamble, isPort, version } = parser;
  for (scan.startCommand(); !scan.ended; scan.startCommand()) readCommand(parser);
  checkClosed(parser);
  const condition = parser.openConditions.at(-1);
  if (condition) throw new Fault('song-invalid', 'this condition has no #endif', condition);

  const channels = [...parser.channels.values()].sort((a, b) => a.index - b.index);
  const [lowest] = channels;
  if (lowest) {
    if (lowest.intro) lowest.intro.at += preamble.ops.length;
    lowest.intro ??= preamble.intro;
    lowest.ops = [...preamble.ops, ...lowest.ops];
  }
  return { file: file.path, channels, loops: parser.loops, isPort, version };
}

/** Reads AddmusicK's notation, or Ramekin's if the file's name ends in `.rmk`. */
export function readMml(file: SourceFile, log: Log): Song {
  if (file.bytes.length > LARGEST_FILE) {
    const message = `the file has ${file.bytes.length} bytes, and the limit is ${LARGEST_FILE}`;
    throw new Fault('song-unsupported', message, { file: file.path });
  }
  return perform(parse(file, log), log);
}
