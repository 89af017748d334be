/* The folders of `sound/samples`. Each is one sample bank. */
import { posix } from 'node:path';
import { outputName } from '../../../audio/samples/names';
import type { Word } from '../../../config/options/declare';
import type { SamplebankOptions } from '../../../config/options/samplebank';
import { didYouMean, Fault } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import { checkIdentifier } from '../../scaffolding/names';
import { ensureSettings, type NewRecording } from '../../scaffolding/recordings/store';
import { refuseOptions } from './options';
import { customName } from './song-slot';

const samplesDir = ({ project }: Decomp) => `${project.assetsDir}/samples`;

export function listFolders(decomp: Decomp): string[] {
  const top = samplesDir(decomp);
  return decomp.reader.list(top).filter((name) => !name.startsWith('.') && !decomp.has(`${top}/${name}`));
}

export function findFolder(decomp: Decomp, wanted: Word): string {
  const folders = listFolders(decomp);
  const found = [String(wanted), customName(String(wanted))].find((name) => folders.includes(name));
  if (found) return found;
  const hint = didYouMean(String(wanted), folders) ?? '"nx g nx-n64-audio:samplebank NAME" makes one';
  throw new Fault('name-unknown', `${samplesDir(decomp)} has no folder "${wanted}"`, undefined, { hint });
}

/** The name of a folder that is about to be made. */
export function newFolder(decomp: Decomp, name: string): string {
  checkIdentifier(name);
  const folder = customName(name);
  if (!listFolders(decomp).some((other) => other.toLowerCase() === folder)) return folder;
  throw new Fault('name-taken', `${samplesDir(decomp)}/${folder} exists already`);
}

/** The paths of a folder's recordings, by the names that banks know them by. */
export function recordingsIn(decomp: Decomp, folder: string): Map<string, string> {
  const path = `${samplesDir(decomp)}/${folder}`;
  return new Map(
    decomp.reader.list(path).flatMap((name) => {
      const built = outputName(name);
      return built ? [[posix.parse(built).name, `${path}/${name}`] as const] : [];
    }),
  );
}

/** What a new recording is called in a folder. Git ignores an AIFF that has no "custom" in its path. */
export function sampleName(folder: string, name: string): string {
  return `${folder}/${name}`.includes('custom') ? name : `custom_${name}`;
}

/** Stores a recording with its rule, and gives the name that banks know it by. */
export function addRecording(decomp: Decomp, folder: string, recording: NewRecording): string {
  const { bytes, extension = '.wav', settings = {} } = recording;
  const name = sampleName(folder, recording.name);
  const others = [...recordingsIn(decomp, folder)];
  const [, file] = others.find(([other]) => other.toLowerCase() === name.toLowerCase()) ?? [];
  if (file) throw new Fault('name-taken', `${folder} has a recording "${name}" already`, { file });
  // This engine has one size of frame, so the mark of the smaller one would only become a part of the name.
  const relative = `${folder}/${name}${extension.replace('.half', '')}`;
  decomp.create(`${samplesDir(decomp)}/${relative}`, bytes);
  // One rule serves a new folder. In any other, it would change the recordings that are there.
  if (others.length === 0) ensureSettings(decomp, `${folder}/*`, relative, { encoder: 'best' });
  ensureSettings(decomp, relative, relative, { encoder: 'best', ...settings });
  return name;
}

export function addSamplebank(decomp: Decomp, options: SamplebankOptions): void {
  refuseOptions(options);
  const path = `${samplesDir(decomp)}/${newFolder(decomp, options.name)}`;
  decomp.create(`${path}/.gitkeep`, '');
  decomp.say(`${path} is the new sample bank. It takes no room until a bank plays one of its recordings.`);
}
