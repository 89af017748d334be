import type { SoundfontOptions } from '../../config/options/soundfont';
import type { FontDescription, FontLimits } from '../../import/font';
import { notesOf } from '../../import/sf2/selection';
import { Fault, Log } from '../../support/diagnostics';
import { type Decomp, required } from './decomp';

/** A game's part in the `soundfont` generator: its own form of a font, from each kind of origin. */
export interface FontMaker<Content> {
  limits: FontLimits;
  described(font: FontDescription): Content;
  folder(from: string, files: string[]): Promise<Content>;
  starter(): Content;
}

const listOf = (values: SoundfontOptions['presets' | 'song']) => [values ?? []].flat().map(String);

function importFile(
  decomp: Decomp,
  from: string,
  options: SoundfontOptions,
  limits: FontLimits,
): FontDescription {
  const { importSf2 } = require('../../import/sf2/sf2') as typeof import('../../import/sf2/sf2');
  const readers = () => require('../../import/readers') as typeof import('../../import/readers');
  const { presets, drums, song } = options;
  // What a song loses on its own way in is for the generator that imports it to say.
  const played =
    song === undefined ? undefined : notesOf(readers().readSong(decomp.inputs.read(song), new Log()));
  const wanted = { presets: listOf(presets), drums: listOf(drums), played, limits };
  return required(importSf2(decomp.inputs.read(from), wanted, decomp.log));
}

/** What the generator's options ask for: an SF2 file's sounds, a folder's, or the starter's. */
export async function gatherFont<Content>(
  decomp: Decomp,
  options: SoundfontOptions,
  maker: FontMaker<Content>,
): Promise<Content> {
  const { from } = options;
  const files = from ? decomp.inputs.list(from) : undefined;
  if (from && !files) return maker.described(importFile(decomp, from, options, maker.limits));
  const misplaced = (['presets', 'drums', 'song'] as const).find((name) => listOf(options[name]).length > 0);
  if (misplaced) throw new Fault('option-invalid', `--${misplaced} needs --from to name an SF2 file`);
  return from && files ? maker.folder(from, files) : maker.starter();
}

/** For a font that is too large to load. */
export function adviseSmallerImport(decomp: Decomp, { from }: SoundfontOptions): void {
  if (from && !decomp.inputs.list(from))
    decomp.say('To take less from the SF2, name fewer --presets or --drums, or give --song a MIDI file.');
}
