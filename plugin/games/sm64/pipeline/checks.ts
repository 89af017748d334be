import { posix } from 'node:path';
import { outputName } from '../../../audio/samples/names';
import { decodeText, type Diagnostic, type FileReader, plural } from '../../../support/diagnostics';
import { checkStep } from '../../pipeline/check-step';
import type { PlanContext } from '../../pipeline/pipeline';
import type { Step } from '../../pipeline/step';
import { VERSIONS } from '../versions';
import { LINKED } from './assets';
import { factsOf } from './results';
import { nameOf, versionFolder } from './sources';

/** Warns of each recording that no bank names in any version. */
export function unusedRecordingSteps({ sources, results }: PlanContext): Step[] {
  const folders = factsOf(results, LINKED.tbl);
  const used = new Set(
    folders?.flatMap(({ name, samples }) => samples.map((sample) => `${name}/${sample.name}`)),
  );
  const idle = sources.filter(({ kind, name }) => kind === 'sample' && !used.has(name.replace(/\.\w+$/, '')));
  if (!folders || idle.length === 0) return [];
  const banks = sources.filter(({ kind }) => kind === 'soundfont').map(({ path }) => path);
  const check = checkStep('the unused recordings', 'sbc', [idle, banks], (reader, log) => {
    const texts = banks.map((path) => decodeText(reader.read(path)?.bytes ?? new Uint8Array()));
    for (const { path, name } of idle) {
      const quoted = [posix.dirname(name), nameOf(name)].map((word) => JSON.stringify(word));
      if (texts.some((text) => quoted.every((word) => text.includes(word)))) continue;
      const hint = `name ${quoted[1]} in a bank whose "sample_bank" is ${quoted[0]}`;
      log.warn(
        'sample-unused',
        'no bank names this recording, so the game does not have it',
        { file: path },
        { hint },
      );
    }
  });
  return [check];
}

/** Why nothing is built from a file that looks like a source. The folders of other versions are in order. */
function whyPassedOver(file: string, ownFolder: string, otherFolders: readonly string[]): string | undefined {
  const [top, folder] = file.split('/');
  const extension = posix.extname(file);
  if (outputName(file)) return 'a recording is built only in a folder directly below samples/';
  if (top === 'sound_banks' && /\.json$/i.test(file))
    return 'a bank is built only from NAME.json directly in sound_banks/';
  if (/^\.(opus|m4a|aac|wma|caf)$/i.test(extension))
    return 'this format cannot be read; save it as WAV, FLAC or Ogg Vorbis';
  if (top !== 'sequences' || otherFolders.includes(folder) || !/^\.(m64|s|seq|zseq|aseq)$/i.test(extension))
    return undefined;
  return `a sequence is built only from NAME.s or NAME.m64, in sequences/ or sequences/${ownFolder}/`;
}

export function passedOverSteps({
  project,
  listing: [{ tree, files }],
  sources,
  results,
}: PlanContext): Step[] {
  const ownFolder = versionFolder(project, files);
  const otherFolders = VERSIONS.filter((version) => version !== ownFolder);
  const [paths, names] = [
    new Set(sources.map(({ path }) => path)),
    new Set(sources.map(({ path }) => nameOf(path))),
  ];
  const found = files.flatMap((file) => {
    const path = `${tree}/${file}`;
    // One with the name of a source is taken to be its master, and one that a sequence includes is in use.
    const why = !paths.has(path) && !names.has(nameOf(file)) && whyPassedOver(file, ownFolder, otherFolders);
    return why && ![...results.values()].some(({ record }) => record?.reads[path]) ? [[path, why]] : [];
  });
  if (found.length === 0) return [];
  const check = checkStep('the files passed over', 'atblgen', found, (_, log) => {
    for (const [file, why] of found)
      log.warn('source-ignored', `nothing is built from this file: ${why}`, { file });
  });
  return [check];
}

/** A checkout that has not been extracted gives an error for each bank and song. This is the one to show instead. */
export function notExtracted(
  errors: readonly Diagnostic[],
  { project, sources }: PlanContext,
  reader: FileReader,
): Diagnostic | undefined {
  const missing = errors.filter(({ code }) => code === 'sample-unknown' || code === 'sequence-not-on-disk');
  const extracted = sources.some(({ kind, name }) => kind === 'sample' && !/custom/i.test(name));
  if (missing.length === 0 || extracted || !reader.list('.').includes('assets.json')) return undefined;
  return {
    severity: 'error',
    code: 'sources-missing',
    message: `the samples and songs of the ROM have not been extracted to ${project.assetsDir}`,
    hint: `extract first: "n64-audio extract -c ${project.version}" takes them from the ROM`,
    related: [
      {
        message: `the first of ${plural(errors.length, 'error')}: ${missing[0].message}`,
        place: missing[0].place,
      },
    ],
  };
}
