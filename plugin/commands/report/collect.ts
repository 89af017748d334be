import { posix } from 'node:path';
import type { Project } from '../../config/project';
import { outputDirOf } from '../../config/resolve';
import { sampleSettings } from '../../config/rules';
import { Fault, type FileReader, type SourceFile } from '../../support/diagnostics';
import { linkSection } from '../../support/elf';
import type { Assets } from '../../build/assets';
import { sourceTrees } from '../../build/sources';
import type { Tracker } from '../../build/tracker';
import { ProjectAudio } from '../render/load';
import type { BuiltAudio } from '../../games/zelda/driver/built-audio';
import { Library } from '../../games/zelda/driver/library';
import { base64 } from '../../report/chunks';
import { fontVoices } from '../../report/font-voices';
import type { BankItem, FontItem, SampleItem, SequenceItem } from '../../report/model';
import { sampleDetails } from '../../report/sample-details';
import { sequenceDetails } from '../../report/sequence-details';
import type { DetailCache, Input } from './detail-cache';

const bytesDetails = (bytes: Uint8Array) => ({ summary: {}, chunk: { data: base64(bytes) } });

/** Turns the assets of a build, as they lie on disk, into the report's items. */
export class Collector {
  private readonly audio: ProjectAudio;
  private readonly settingsOf: ReturnType<typeof sampleSettings>;
  /** By the path of the built sample. */
  private readonly sampleIds: Map<string, string>;

  constructor(
    private readonly project: Project,
    private readonly assets: Assets,
    private readonly tracker: Tracker,
  ) {
    const reader: FileReader = { read: (path) => tracker.read(path)?.file, list: () => [] };
    this.audio = new ProjectAudio({ project, assets, reader });
    this.settingsOf = sampleSettings(project.samples);
    const folder = `${outputDirOf(project)}/samples/`;
    this.sampleIds = new Map(
      assets.samples.map(({ object }) => [object, object.slice(folder.length).replace(/\.aifc$/, '')]),
    );
  }

  /**
   * A text that changes whenever the input does. A font counts before it is linked: a sample that moves in its
   * bank changes no note, so the sequences need not be played again.
   */
  stateOf = (input: Input): string => {
    const { assets, tracker, project } = this;
    switch (input[0]) {
      case 'file':
        return tracker.hashOf(input[1]);
      case 'rules':
        return JSON.stringify(this.settingsOf(input[1]));
      case 'font': {
        const font = assets.fonts.find(({ facts }) => facts.index === input[1]);
        const { numInstruments, numDrums, numEffects } = font?.facts ?? {};
        const state = font && [
          font.source,
          tracker.hashOf(font.object),
          numInstruments,
          numDrums,
          numEffects,
        ];
        return String(state);
      }
      case 'sequence': {
        const sequence = this.audio.assetOfEntry(input[1]);
        return String(sequence && [project.game, sequence.source, tracker.hashOf(sequence.object)]);
      }
    }
  };

  async sample(cache: DetailCache, { source, object }: Assets['samples'][number]): Promise<SampleItem> {
    const trees = sourceTrees(this.project).map((tree) => `${tree}/samples/`);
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

  async bank(cache: DetailCache, { source, object, facts }: Assets['banks'][number]): Promise<BankItem> {
    const details = await cache.get(`bank ${source}`, (uses) => {
      uses(['file', object]);
      return bytesDetails(linkSection(this.read(object), '.rodata'));
    });
    const { name, index, size, entries } = facts;
    const samples = [...new Set(entries.flatMap(({ path }) => this.sampleIds.get(path) ?? []))];
    return { id: name, name, source, size, index, samples, ...details };
  }

  async font(cache: DetailCache, { source, object, facts }: Assets['fonts'][number]): Promise<FontItem> {
    const { name, index, size, bank, bankDD } = facts;
    const banks = bankDD ? [bank.name, bankDD.name] : [bank.name];
    const details = await cache.get(`font ${source}`, (uses) => {
      uses(['file', object]);
      for (const used of this.assets.banks) if (banks.includes(used.facts.name)) uses(['file', used.object]);
      return bytesDetails(this.audio.font(index)?.data ?? new Uint8Array());
    });
    const counts = { instruments: facts.numInstruments, drums: facts.numDrums, effects: facts.numEffects };
    const voices = fontVoices(facts, (path) => this.sampleIds.get(path));
    return { id: name, name, source, size, index, counts, banks, voices, ...details };
  }

  async sequence(cache: DetailCache, asset: Assets['sequences'][number]): Promise<SequenceItem> {
    const { audio, project } = this;
    const { source, object, facts } = asset;
    const details = await cache.get(`sequence ${project.game} ${source}`, (uses) => {
      uses(['file', object]);
      const watched: BuiltAudio = {
        game: audio.game,
        font: (index) => (uses(['font', index]), audio.font(index)),
        sequence: (id) => (uses(['sequence', id]), audio.sequence(id)),
      };
      const made = sequenceDetails(new Library(watched), audio.sequenceOf(asset));
      // A new comment moves a message's line and leaves the object as it was.
      for (const { place } of made.summary.messages) if (place) uses(['file', place.file]);
      return made;
    });
    const rows = this.assets.entries.flatMap(({ id, name, pointer }, number) =>
      (pointer ? audio.assetOfEntry(number) === asset : name === facts.name) ? [{ number, id }] : [],
    );
    const { name, size, fonts } = facts;
    const messages = details.messages.filter(
      ({ severity, code }) => severity === 'error' || !project.silence.includes(code),
    );
    return { id: name, name, source, size, fonts, rows, ...details, messages };
  }

  private read(path: string): SourceFile {
    const file = this.tracker.readOnce(path)?.file;
    if (!file) throw new Fault('file-missing', 'the file has gone since the build', { file: path });
    return file;
  }
}
