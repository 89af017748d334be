import { didYouMean, Fault } from '../../support/diagnostics';
import { DEEPEST_LOOP, MOST_REMOTE_COMMANDS, MOST_REPEATS } from './limits';
import { checkGraceNotes } from './notes';
import type { OpenLoop, Parser } from './parser';
import type { Op, Setting } from './score';

/** How many loops deep each body goes, counting those that it calls by name. */
const depths = new WeakMap<Op[], number>();

export function openLoop(parser: Parser, kind: OpenLoop['kind'], label?: string): void {
  checkGraceNotes(parser);
  if (label !== undefined && parser.labels.has(label))
    throw parser.fault(`the loop (${label}) is defined twice`);
  parser.open.push({ kind, label, place: parser.scan.place, body: [], program: parser.program });
}

export function readCount(parser: Parser): number {
  return parser.within('the count', parser.optionalNumber() ?? 1, 1, MOST_REPEATS);
}

export function callLoop(parser: Parser, body: Op[], count: number): void {
  checkGraceNotes(parser);
  parser.ops.push({ kind: 'loop', place: parser.scan.place, body, count });
}

/** `count` is called once the brackets are known to match. */
export function closeLoop(parser: Parser, isDouble: boolean, count: () => number): void {
  const loop = parser.open.pop();
  if (!loop) throw parser.fault('this ends a loop, and none has started');
  if (isDouble !== (loop.kind === '[[')) {
    const hint = '[[ ends with ]], and [ with ]; write [ [ for two loops that start together';
    throw parser.fault(`this does not match the loop that starts on line ${loop.place.line}`, hint);
  }
  const { kind, label, body } = loop;
  const depth = body.reduce((most, op) => Math.max(most, ('body' in op && depths.get(op.body)) || 0), 0) + 1;
  if (depth > DEEPEST_LOOP)
    throw new Fault('song-unsupported', `loops are more than ${DEEPEST_LOOP} deep`, loop.place);
  depths.set(body, depth);
  if (label !== undefined) parser.labels.set(label, body);
  if (kind === '[') [parser.lastLoop, parser.program] = [body, loop.program];
  if (kind !== 'remote') callLoop(parser, body, count());
}

/** At the end of a channel. */
export function checkClosed(parser: Parser): void {
  const place = parser.open.at(-1)?.place;
  if (place) throw new Fault('song-invalid', 'this loop never ends', place);
  if (parser.triplet) throw new Fault('song-invalid', 'this triplet has no }', parser.triplet);
  checkGraceNotes(parser);
}

function readLabel(parser: Parser): string {
  parser.expandNumber();
  return parser
    .expect(/[\w-]+/y, 'a loop needs a number or a name between ( and )')[0]
    .replace(/^0+(?=\d)/, '');
}

function bodyOf(parser: Parser, label: string): Op[] {
  const body = parser.labels.get(label);
  if (body) return body;
  const hint =
    didYouMean(label, [...parser.labels.keys()]) ??
    `define it earlier as (${label})[ ... ], with no space before the [`;
  throw parser.fault(`there is no loop (${label})`, hint);
}

/** What follows `(`. */
export function readNamedLoop(parser: Parser): void {
  const label = readLabel(parser);
  parser.expect(/\)/y, `(${label} needs a )`);
  if (parser.scan.take(/\[/y)) openLoop(parser, '[', label);
  else callLoop(parser, bodyOf(parser, label), readCount(parser));
}

const ENDS_ATTACK_CODE = ['0', '8', '#off', '#keyon-off', '!0', '!-1'];
const ENDS_OTHER_CODE = /^(7|#keyon-only|!\d+)$/;

/** What follows `(!`. */
export function readRemote(parser: Parser): void {
  const { scan } = parser;
  const stop = scan.take(/!-?\d+|#[\w-]+/y)?.[0];
  const label = stop ? '' : `!${readLabel(parser)}`;
  if (!stop && scan.take(/\s*\)\[/y)) return openLoop(parser, 'remote', label);
  scan.take(/\s*,?\s*/y);
  parser.expandNumber();
  const event = stop ?? scan.take(/-?\d+|#[\w-]+/y)?.[0];
  parser.expect(/[^()\n]*\)/y, 'this call of remote code needs a )');
  if (event && ENDS_OTHER_CODE.test(event) && event !== '!0') return;
  if (event && ENDS_ATTACK_CODE.includes(event)) return parser.emit((voice) => (voice.onAttack = []));
  const body = bodyOf(parser, label);
  const settings = body.filter((op): op is Setting => op.kind === 'setting');
  if (body.length > MOST_REMOTE_COMMANDS || settings.length < body.length)
    throw parser.fault(`remote code can hold ${MOST_REMOTE_COMMANDS} settings, and no loop or bend`);
  if (event === undefined || event === '4') callLoop(parser, body, 1);
  else if (event === '-1' || event === '#keyon') parser.emit((voice) => (voice.onAttack = settings));
  else parser.omit('remote code that runs during a note or at its end');
}
