import { InstrumentMap } from './instrument-map';
import type { ScoredNote } from './model';
import { adsr, type Envelope, type Note } from './song';
import type { FontSound, Patch, SongTarget } from './target';

/** A wave has no envelope of its own. This one only keeps it from clicking. */
const PLAIN_ENVELOPE = adsr(0, 0, 1, 0.02);

type Choice = Pick<ScoredNote, 'patch' | 'instrument' | 'drum' | 'key'>;

/** The sounds that a song's notes get. Equal patches are one object, and equal envelopes have one label. */
export class Palette {
  readonly instruments: InstrumentMap;
  readonly drums: InstrumentMap;
  readonly envelopes = new Map<string, NonNullable<Patch['envelope']>>();
  private readonly patches = new Map<string, Patch>();

  constructor(
    private readonly target: SongTarget,
    choices: { programs?: readonly string[]; drums?: readonly string[] },
    code: 'midi-option' | 'song-option',
  ) {
    this.instruments = new InstrumentMap('programs', target.instruments, choices.programs, code);
    this.drums = new InstrumentMap('drums', target.drums, choices.drums, code);
  }

  /** What plays a note, or else the kind of sound that the font lacks. */
  choose(note: Note): Choice | 'drum' | 'instrument' {
    const { sound, key, envelope } = note;
    const { instruments, drums } = this;
    if ('drum' in sound) return this.drum(drums.byMember(sound.drum), sound.drum);
    if ('program' in sound) return this.instrument(instruments.byMember(sound.program), note);
    if ('instrument' in sound) return this.instrument(instruments.bySlot(sound.instrument), note);
    if ('name' in sound) {
      const isDrum = !instruments.knows(sound.name) && drums.knows(sound.name);
      return isDrum
        ? this.drum(drums.byName(sound.name), key)
        : this.instrument(instruments.byName(sound.name), note);
    }
    const wave = this.target.waves[sound.wave];
    if (!wave) return this.instrument(instruments.byName(sound.wave), note);
    return { patch: this.patch(wave.operand, envelope ?? PLAIN_ENVELOPE), key: key - wave.transposition };
  }

  private drum(drum: FontSound | undefined, key: number): Choice | 'drum' {
    return drum ? { patch: this.patch(this.target.drumKit), drum, key } : 'drum';
  }

  private instrument(instrument: FontSound | undefined, { key, envelope }: Note): Choice | 'instrument' {
    return instrument ? { patch: this.patch(instrument.operand, envelope), instrument, key } : 'instrument';
  }

  private patch(operand: string, shape?: Envelope): Patch {
    const envelope = shape && this.labelled(shape);
    const id = envelope ? `${operand} ${envelope.label}` : operand;
    const patch = this.patches.get(id) ?? { operand, envelope };
    this.patches.set(id, patch);
    return patch;
  }

  private labelled(shape: Envelope): Patch['envelope'] {
    const id = JSON.stringify(shape);
    if (!this.envelopes.has(id))
      this.envelopes.set(id, { ...shape, label: `envelope_${this.envelopes.size + 1}` });
    return this.envelopes.get(id);
  }
}
