import type { RenderOptions } from '../../config/options/render';
import { relative, resolve } from 'node:path';
import { type Diagnostic, Log, plural } from '../../support/diagnostics';
import { build } from '../../build/build';
import { printBuild, printDiagnostics, withProgress } from '../../build/console';
import { loudness } from '../../audio/player/loudness';
import type { Mixdown } from '../../audio/player/mixdown';
import { GAMES } from '../../games';
import type { Built, Piece, Repertoire } from '../../games/driver';
import { outputPath } from '../destination';
import { type Settings, settingsOf } from './options';
import { checkExtension, RENDERS, saveWav, stemPath } from './output';
import { clockTime, Take } from './take';

export interface RenderContext {
  /** The decomp's root. */
  root: string;
  version?: string;
  /** The folder that `out` is relative to. */
  cwd: string;
}

function pieceOf(request: RenderOptions, { length }: Settings, repertoire: Repertoire): Piece {
  const { instrument, font, note, hold = length.seconds, sfx, sequence } = request;
  if (instrument !== undefined) return repertoire.note({ instrument, font, note, hold });
  return sfx === undefined ? repertoire.sequence(sequence) : repertoire.soundEffect(sfx, sequence);
}

/** Of the file as it is written, with its fade. */
function levelsOf({ channels, rate }: Mixdown): string[] {
  let peak = 0;
  for (const samples of channels) {
    for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  }
  const lufs = loudness(channels, rate);
  return [
    ...(peak > 0 ? [`peak ${(20 * Math.log10(peak / 32768)).toFixed(1)} dBFS`] : []),
    ...(lufs === undefined ? [] : [`loudness ${lufs.toFixed(1)} LUFS`]),
  ];
}

function summaryOf(
  name: string,
  { analysis, span }: Take,
  mixdown: Mixdown,
  path: string,
  stems: number,
): string {
  const { loop, peakVoices } = analysis;
  const facts = [
    clockTime(span.to - span.from),
    `up to ${plural(peakVoices, 'voice')}`,
    ...levelsOf(mixdown),
    ...(loop ? [`loop ${clockTime(loop.start)} to ${clockTime(loop.end)}`] : []),
  ];
  return `Rendered ${name} to ${path}${stems > 0 ? ` and ${plural(stems, 'stem')}` : ''}: ${facts.join(', ')}\n`;
}

function play(request: RenderOptions, settings: Settings, built: Built, { root, cwd }: RenderContext): void {
  const { project } = built;
  const repertoire = GAMES[project.game].driver().open(built);
  const { name, sequence, io = [] } = pieceOf(request, settings, repertoire);
  // The user's own writes come after the piece's, and so win.
  settings.play.io.unshift(...io);
  const take = new Take(repertoire.player, sequence, settings);
  const path =
    request.out === undefined
      ? resolve(root, project.buildDir, 'audio-render', `${name}.wav`)
      : outputPath(request.out, cwd);
  const { mixdown, channels, messages } = take.mix();
  const stems = request.stems ? channels : [];
  // The default folder holds nothing but renders, among them those of releases that did not mark theirs.
  const force = request.force === true || request.out === undefined;
  const sources = [project.assetsDir, project.extractedDir, ...repertoire.recordings].map((source) =>
    resolve(root, source),
  );
  for (const each of [path, ...stems.map((channel) => stemPath(path, channel))])
    RENDERS.check(each, sources, force);

  saveWav(path, mixdown);
  for (const channel of stems) saveWav(stemPath(path, channel), take.stem(channel));
  const shown = ({ code }: Diagnostic) => !project.silence.includes(code);
  printDiagnostics(messages.filter(shown), root);
  process.stdout.write(summaryOf(name, take, mixdown, relative(cwd, path), stems.length));
}

/** Builds the project, plays what `request` names into a WAV, and prints how that went. */
export async function render(request: RenderOptions, context: RenderContext): Promise<boolean> {
  const { root, version } = context;
  const log = new Log();
  const done = await log.attemptAsync(async () => {
    const settings = settingsOf(request);
    checkExtension(request.out);
    const result = await withProgress((hooks) => build(root, { ...hooks, version }));
    printBuild(result, root, { quiet: true });
    const { ok, project, assets, reader } = result;
    if (ok && project) play(request, settings, { project, assets, reader }, context);
    return ok;
  });
  printDiagnostics(log.items, root);
  return done ?? false;
}
