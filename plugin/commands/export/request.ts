import { extname } from 'node:path';
import type { ExportOptions } from '../../config/options/export';
import { Fault } from '../../support/diagnostics';
import { listOf } from '../render/options';

const FORMATS = {
  '.mid': 'midi',
  '.midi': 'midi',
  '.zseq': 'binary',
  '.m64': 'binary',
  '.ootrs': 'ootrs',
  '.mmrs': 'mmrs',
  '.sf2': 'sf2',
} as const;

export type Format = (typeof FORMATS)[keyof typeof FORMATS];

/** The formats that each option has a meaning for. */
const USES: [keyof ExportOptions, Format[], string][] = [
  ['font', ['sf2'], 'an .sf2'],
  ['io', ['midi'], 'a .mid'],
  ['seed', ['midi'], 'a .mid'],
  ['title', ['midi', 'ootrs'], 'a .mid or an .ootrs'],
  ['groups', ['ootrs', 'mmrs'], 'an .ootrs or an .mmrs'],
  ['embed', ['ootrs', 'mmrs'], 'an .ootrs or an .mmrs'],
];

export const exportFault = (message: string, hint?: string) =>
  new Fault('export-option', message, undefined, { hint });

function checkWords({ title, groups }: ExportOptions, format: Format): void {
  // Each of these is a line of the archive's text, and the randomizer reads "None" as no music.
  if (title !== undefined && /^\s*$|^None\s*$|^ZSOUND:|[\p{Cc}\p{Zl}\p{Zp}]/u.test(title)) {
    throw exportFault('--title takes one line of text, other than "None"');
  }
  const [pattern, what] =
    format === 'mmrs' ? [/^[\da-f]+$/i, 'hexadecimal numbers'] : [/^[^:\p{Cc}]+$/u, 'names with no colon'];
  const bad = listOf(groups).find((group) => !pattern.test(group));
  if (bad !== undefined) throw exportFault(`--groups takes ${what} for an .${format}, not "${bad}"`);
}

/** Checks all that can be checked before the build, and gives the format. */
export function formatOf(request: ExportOptions): Format {
  const { sequence, font, out } = request;
  if ((sequence === undefined) === (font === undefined)) {
    throw exportFault('say what to export with either --sequence or --font');
  }
  const extension = out === undefined ? (font === undefined ? '.mid' : '.sf2') : extname(out).toLowerCase();
  if (!Object.hasOwn(FORMATS, extension)) {
    throw exportFault(`--out must end in one of ${Object.keys(FORMATS).join(', ')}, and "${out}" does not`);
  }
  const format = FORMATS[extension as keyof typeof FORMATS];
  for (const [option, formats, what] of USES) {
    const isGiven = [request[option] ?? []].flat().some((value) => value !== false);
    if (isGiven && !formats.includes(format)) throw exportFault(`--${option} needs --out to name ${what}`);
  }
  checkWords(request, format);
  return format;
}
