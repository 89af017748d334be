import { songFiles, symbolOfStem } from '../../pipeline/songs';
import type { Decomp } from '../../scaffolding/decomp';
import { type Outline, outlineOf } from '../songs/surroundings';
import { listSources, type Source } from './sources';

export interface SequenceSource extends Source, Outline {
  /** `relative` without its extension. */
  stem: string;
  /** The font that the rule of a song file names. */
  font?: string;
  /** Whether it is an extracted file, or takes the place of one. */
  extracted?: boolean;
}

/** The sequence texts and the song files, as a build would take them: text first, and committed files first. */
export function listSequences(decomp: Decomp): SequenceSource[] {
  const { assetsDir, extractedDir } = decomp.project;
  const byStem = new Map<string, SequenceSource>();
  for (const source of listSources(decomp, 'sequences', /\.seq$/i)) {
    const stem = source.relative.slice(0, -'.seq'.length);
    const outline = outlineOf(decomp.read(source.path));
    const extracted = source.path === `${extractedDir}/assets/audio/sequences/${source.relative}`;
    byStem.set(stem, { ...source, ...outline, stem, extracted });
  }
  const files = decomp.filesBelow(`${assetsDir}/sequences`).map((name) => `sequences/${name}`);
  const loose: SequenceSource[] = [];
  for (const { path, name: relative, stem, settings } of songFiles(decomp.project, assetsDir, files)) {
    const text = byStem.get(stem);
    if (text && !text.extracted) continue;
    const name = settings?.name ?? text?.name ?? symbolOfStem(stem);
    const song = { headers: [], ...text, path, relative, stem, name, font: settings?.font?.toString() };
    if (settings || text) byStem.set(stem, song);
    else loose.push(song);
  }
  return [...byStem.values(), ...loose];
}
