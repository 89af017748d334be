import type { RenderOptions } from '../../config/options/render';
import { relative, resolve } from 'node:path';
import { type Diagnostic, Log, plural } from '../../support/diagnostics';
import { build } from '../../build/build';
import { printBuild, printDiagnostics, withProgress } from '../../build/console';
import type { BuiltSequence } from '../../games/zelda/driver/built-audio';
import { Library } from '../../games/zelda/driver/library';
import { audition } from './audition';
import { findSequence } from './find-sequence';
import { type Built, ProjectAudio } from './load';
import { type Settings, settingsOf } from './options';
import { checkExtension, checkReplaceable, outputPath, saveWav, stemPath } from './output';
import { soundEffectWrites } from './sound-effect';
import { clockTime, Take } from './take';

export interface RenderContext {
  /** The decomp's root. */
  root: string;
  version?: string;
  /** The folder that `out` is relative to. */
  cwd: string;
}

function subjectOf(
  request: RenderOptions,
  settings: Settings,
  built: Built,
  audio: ProjectAudio,
): { name: string; sequence: BuiltSequence } {
  const { instrument, sfx } = request;
  const { assets } = built;
  if (instrument !== undefined)
    return audition(instrument, request, settings.length.seconds, { assets, game: audio.game });
  const asset = findSequence(request.sequence ?? (sfx === undefined ? undefined : 0), assets, audio);
  if (sfx === undefined) return { name: asset.facts.name, sequence: audio.sequenceOf(asset) };
  // The user's own writes come after these, and so win.
  settings.play.io.unshift(...soundEffectWrites(sfx, built));
  return {
    name: typeof sfx === 'number' ? `sfx-${sfx.toString(16)}` : sfx,
    sequence: audio.sequenceOf(asset),
  };
}

function summaryOf(name: string, { analysis, span }: Take, path: string, stems: number): string {
  const { loop, peakVoices } = analysis;
  const facts = [
    clockTime(span.to - span.from),
    `up to ${plural(peakVoices, 'voice')}`,
    ...(loop ? [`loop ${clockTime(loop.start)} to ${clockTime(loop.end)}`] : []),
  ];
  return `Rendered ${name} to ${path}${stems > 0 ? ` and ${plural(stems, 'stem')}` : ''}: ${facts.join(', ')}\n`;
}

function play(request: RenderOptions, settings: Settings, built: Built, { root, cwd }: RenderContext): void {
  const audio = new ProjectAudio(built);
  const { name, sequence } = subjectOf(request, settings, built, audio);
  const take = new Take(new Library(audio), sequence, settings);
  const path =
    request.out === undefined
      ? resolve(root, built.project.buildDir, 'audio-render', `${name}.wav`)
      : outputPath(request.out, cwd);
  const { mixdown, channels, messages } = take.mix();
  const stems = request.stems ? channels : [];
  // The default folder holds nothing but renders, among them those of releases that did not mark theirs.
  const force = request.force === true || request.out === undefined;
  for (const each of [path, ...stems.map((channel) => stemPath(path, channel))])
    checkReplaceable(each, root, built, force);

  saveWav(path, mixdown.channels);
  for (const channel of stems) saveWav(stemPath(path, channel), take.stem(channel).channels);
  const shown = ({ code }: Diagnostic) => !built.project.silence.includes(code);
  printDiagnostics(messages.filter(shown), root);
  process.stdout.write(summaryOf(name, take, relative(cwd, path), stems.length));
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
