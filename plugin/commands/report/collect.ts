import { posix } from 'node:path';
import type { FileHashes } from '../../build/file-hashes';
import type { Project } from '../../config/project';
import { sampleSettings } from '../../config/rules';
import type { Asset, Assets } from '../../games/pipeline/assets';
import type { Describe, DetailStore, Input, Inventory, Reporter } from '../../games/reporter';
import type { SampleItem } from '../../report/model';
import { sampleDetails } from '../../report/sample-details';
import { type SourceFile, stillThere } from '../../support/diagnostics';

/** Describes the samples of a build as they lie on disk, and has the game describe the rest. */
export class Collector {
  readonly inventory: Inventory;
  readonly samples: Describe<SampleItem>[];
  private readonly settingsOf: ReturnType<typeof sampleSettings>;
  /** By the path of the built sample. */
  private readonly sampleIds: Map<string, string>;

  constructor(
    reporter: Reporter,
    private readonly project: Project,
    assets: Assets,
    private readonly hashes: FileHashes,
  ) {
    const samples = reporter.samplesOf(assets);
    const idOf = (object: string) =>
      object.replace(`${project.outputDir}/samples/`, '').replace(/\.aifc$/, '');
    this.settingsOf = sampleSettings(project.samples);
    this.sampleIds = new Map(samples.map(({ object }) => [object, idOf(object)]));
    this.samples = samples.map((sample) => (details) => this.sample(details, sample));
    this.inventory = reporter.inventory({
      project,
      assets,
      reader: { read: (path) => hashes.read(path)?.file, list: () => [] },
      readOnce: (path) => this.read(path),
      hashOf: (path) => hashes.hashOf(path),
      sampleIdOf: (path) => this.sampleIds.get(path),
    });
  }

  /** A text that changes whenever the input does. */
  stateOf = (input: Input): string => {
    const [kind, key] = input;
    if (kind === 'file') return this.hashes.hashOf(String(key));
    return kind === 'rules' ? JSON.stringify(this.settingsOf(String(key))) : this.inventory.stateOf(input);
  };

  private async sample(cache: DetailStore, { source, object }: Asset): Promise<SampleItem> {
    const trees = this.project.sourceTrees.map((tree) => `${tree}/samples/`);
    const belowSamples = source.slice(trees.find((tree) => source.startsWith(tree))?.length);
    const details = await cache.get(`sample ${source}`, (uses) => {
      uses(['file', source]);
      uses(['file', object]);
      uses(['rules', belowSamples]);
      return sampleDetails(this.read(source), this.read(object), this.settingsOf(belowSamples));
    });
    const id = this.sampleIds.get(object) ?? object;
    return { id, name: posix.basename(id), source, ...details };
  }

  private read(path: string): SourceFile {
    return stillThere(this.hashes.readOnce(path)?.file, path);
  }
}
