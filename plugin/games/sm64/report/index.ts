import { createHash } from 'node:crypto';
import type { BuiltAudio } from '../../../audio/player/built-audio';
import { base64 } from '../../../report/chunks';
import type { BankItem, FontItem, SequenceItem } from '../../../report/model';
import { sequenceDetails } from '../../../report/sequence-details';
import { hex, unsilenced } from '../../../support/diagnostics';
import type { DetailStore, Input, ReportedBuild, Reporter } from '../../reporter';
import { Sm64Library } from '../driver/library';
import { ProjectAudio } from '../driver/project/load';
import type { PlacedSequence } from '../pipeline/assets';
import { songIds } from '../scaffold/song-ids';
import { bankVoices } from './voices';

/** Turns a build into the report's items. There a folder of samples is a bank, and one of this game's banks is a font. */
class Items {
  readonly audio: ProjectAudio;
  private readonly ids: (string | undefined)[];

  constructor(private readonly built: ReportedBuild) {
    this.audio = new ProjectAudio(built);
    this.ids = songIds(built);
  }

  /** All banks share one file, and so do all samples, so each is told by its own bytes. */
  stateOf([kind, key]: Input): string {
    const { assets, specs } = this.audio;
    if (kind === 'engine') return JSON.stringify(specs);
    if (kind === 'song') return String(assets.sequences.find(({ source }) => source === key)?.banks);
    const { source, bank } = (kind === 'font' && assets.banks.at(Number(key))) || {};
    const bytes = createHash('sha1').update(this.bytesOf(kind, Number(key)));
    return String([source, bank?.slots.length, bank?.drums.length, bytes.digest('hex')]);
  }

  async bank(cache: DetailStore, index: number): Promise<BankItem> {
    const { name, size, samples } = this.audio.assets.sampleBanks[index];
    const details = await this.chunk(cache, 'bank', name, index);
    const ids = samples.flatMap(({ object }) => this.built.sampleIdOf(object) ?? []);
    const source = `${this.built.project.assetsDir}/samples/${name}`;
    return { id: name, name, source, size, index, samples: ids, ...details };
  }

  async font(cache: DetailStore, index: number): Promise<FontItem> {
    const { banks, sampleBanks } = this.audio.assets;
    const { source, size, bank, sampleBank } = banks[index];
    const { name } = bank;
    const folder = sampleBanks[sampleBank];
    const details = await this.chunk(cache, 'font', name, index);
    const ids = new Map(folder.samples.map((sample) => [sample.name, this.built.sampleIdOf(sample.object)]));
    const counts = { instruments: bank.slots.length, drums: bank.drums.length, effects: 0 };
    const voices = bankVoices(bank, (sample) => ids.get(sample));
    return { id: name, name, source, size, index, counts, banks: [folder.name], voices, ...details };
  }

  async sequence(cache: DetailStore, song: PlacedSequence): Promise<SequenceItem> {
    const { audio } = this;
    const { index, name, source, object, size, banks } = song;
    const details = await cache.get(`sequence ${source}`, (uses) => {
      uses(['file', object]);
      uses(['song', source]);
      uses(['engine', '']);
      const watched: BuiltAudio = {
        game: audio.game,
        specs: audio.specs,
        font: (font) => (uses(['font', font]), audio.font(font)),
        sequence: () => undefined,
      };
      const made = sequenceDetails(new Sm64Library(watched), audio.sequenceOf(song));
      for (const { place } of made.summary.messages) if (place) uses(['file', place.file]);
      return made;
    });
    const { silence } = this.built.project;
    const messages = unsilenced(details.messages, silence);
    const rows = [{ number: index, id: this.ids[index] ?? hex(index) }];
    return { id: name, name, source, size, fonts: banks, rows, ...details, messages };
  }

  private chunk(cache: DetailStore, kind: 'bank' | 'font', name: string, index: number) {
    return cache.get(`${kind} ${index} ${name}`, (uses) => {
      uses([kind, index]);
      return { summary: {}, chunk: { data: base64(this.bytesOf(kind, index)) } };
    });
  }

  private bytesOf(kind: string, index: number): Uint8Array {
    const { audio } = this;
    const bytes =
      kind === 'font' ? audio.font(index)?.data : audio.assets.sampleBanks[index] && audio.samples(index);
    return bytes ?? new Uint8Array();
  }
}

export const reporter: Reporter = {
  samplesOf: ({ samples }) => samples,
  inventory(built) {
    const items = new Items(built);
    const { sampleBanks, banks, sequences } = items.audio.assets;
    return {
      banks: sampleBanks.map((_, index) => (details) => items.bank(details, index)),
      fonts: banks.map((_, index) => (details) => items.font(details, index)),
      sequences: sequences.map((song) => (details) => items.sequence(details, song)),
      specs: items.audio.specs,
      stateOf: (input) => items.stateOf(input),
    };
  },
};
