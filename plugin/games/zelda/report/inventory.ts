import type { BuiltAudio } from '../../../audio/player/built-audio';
import { base64 } from '../../../report/chunks';
import type { BankItem, FontItem, SequenceItem } from '../../../report/model';
import { sequenceDetails } from '../../../report/sequence-details';
import { linkSection } from '../../../support/elf';
import type { ZeldaName } from '../name';
import type { DetailStore, Input, ReportedBuild, Reporter } from '../../reporter';
import { Library } from '../driver/library';
import { ProjectAudio } from '../driver/project/load';
import type { ZeldaAssets } from '../pipeline/assets';
import { fontVoices } from './font-voices';
import { unsilenced } from '../../../support/diagnostics';

const bytesDetails = (bytes: Uint8Array) => ({ summary: {}, chunk: { data: base64(bytes) } });

/** Turns the banks, fonts and sequences of a build into the report's items. */
class Items {
  readonly audio: ProjectAudio;

  constructor(private readonly built: ReportedBuild) {
    this.audio = new ProjectAudio(built);
  }

  /**
   * A font counts before it is linked: a sample that moves in its bank changes no note, so the sequences need
   * not be played again.
   */
  stateOf([kind, key]: Input): string {
    const { assets, hashOf } = this.built;
    const { game, version, specs } = this.audio;
    if (kind === 'engine') return JSON.stringify([game, version, specs]);
    if (kind === 'sequence') {
      const sequence = this.audio.assetOfEntry(Number(key));
      return String(sequence && [sequence.source, hashOf(sequence.object)]);
    }
    const font = assets.fonts.find(({ facts }) => facts.index === key);
    const { numInstruments, numDrums, numEffects } = font?.facts ?? {};
    return String(font && [font.source, hashOf(font.object), numInstruments, numDrums, numEffects]);
  }

  async bank(cache: DetailStore, { source, object, facts }: ZeldaAssets['banks'][number]): Promise<BankItem> {
    const details = await cache.get(`bank ${source}`, (uses) => {
      uses(['file', object]);
      return bytesDetails(linkSection(this.built.readOnce(object), '.rodata'));
    });
    const { name, index, size, entries } = facts;
    const samples = [...new Set(entries.flatMap(({ path }) => this.built.sampleIdOf(path) ?? []))];
    return { id: name, name, source, size, index, samples, ...details };
  }

  async font(cache: DetailStore, { source, object, facts }: ZeldaAssets['fonts'][number]): Promise<FontItem> {
    const { name, index, size, bank, bankDD } = facts;
    const banks = bankDD ? [bank.name, bankDD.name] : [bank.name];
    const details = await cache.get(`font ${source}`, (uses) => {
      uses(['file', object]);
      for (const used of this.built.assets.banks)
        if (banks.includes(used.facts.name)) uses(['file', used.object]);
      return bytesDetails(this.audio.font(index)?.data ?? new Uint8Array());
    });
    const counts = { instruments: facts.numInstruments, drums: facts.numDrums, effects: facts.numEffects };
    const voices = fontVoices(facts, this.built.sampleIdOf);
    return { id: name, name, source, size, index, counts, banks, voices, ...details };
  }

  async sequence(cache: DetailStore, asset: ZeldaAssets['sequences'][number]): Promise<SequenceItem> {
    const { audio } = this;
    const { project } = this.built;
    const { source, object, facts } = asset;
    const details = await cache.get(`sequence ${source}`, (uses) => {
      uses(['file', object]);
      uses(['engine', '']);
      const watched: BuiltAudio<ZeldaName> = {
        game: audio.game,
        version: audio.version,
        specs: audio.specs,
        font: (index) => (uses(['font', index]), audio.font(index)),
        sequence: (id) => (uses(['sequence', id]), audio.sequence(id)),
      };
      const made = sequenceDetails(new Library(watched), audio.sequenceOf(asset));
      // A new comment moves a message's line and leaves the object as it was.
      for (const { place } of made.summary.messages) if (place) uses(['file', place.file]);
      return made;
    });
    const rows = this.built.assets.entries.flatMap(({ id, name, pointer }, number) =>
      (pointer ? audio.assetOfEntry(number) === asset : name === facts.name) ? [{ number, id }] : [],
    );
    const { name, size, fonts } = facts;
    const messages = unsilenced(details.messages, project.silence);
    return { id: name, name, source, size, fonts, rows, ...details, messages };
  }
}

export const reporter: Reporter = {
  samplesOf: ({ samples }) => samples,
  inventory(built) {
    const items = new Items(built);
    const { banks, fonts, sequences } = built.assets;
    return {
      banks: banks.map((bank) => (details) => items.bank(details, bank)),
      fonts: fonts.map((font) => (details) => items.font(details, font)),
      sequences: sequences.map((sequence) => (details) => items.sequence(details, sequence)),
      specs: items.audio.specs,
      stateOf: (input) => items.stateOf(input),
    };
  },
};
