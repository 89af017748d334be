import { drumFamilyOf } from './general-midi';
import { InstrumentMap } from './instrument-map';
import type { ScoredNote } from './model';
import { adsr, WAVES, type Envelope, type Note, type Sound, type Wave } from './song';
import type { FontSound, Patch, SongTarget } from './target';

/** A wave has no envelope of its own. This one only keeps it from clicking. */
const PLAIN_ENVELOPE = adsr(0, 0, 1, 0.02);

type Choice = Pick<ScoredNote, 'patch' | 'instrument' | 'drum' | 'key'>;
type AskedSound = Extract<Sound, { name: string } | { instrument: number }>;
type Source = { wave: Wave } | { drum: FontSound | undefined } | { instrument: FontSound | undefined };

/** The sounds that a song's notes get. Equal patches are one object, and equal envelopes have one label. */
export class Palette {
  readonly instruments: InstrumentMap;
  readonly drums: InstrumentMap;
  readonly envelopes = new Map<string, NonNullable<Patch['envelope']>>();
  private readonly kit: ReadonlySet<FontSound>;
  private readonly sources = new WeakMap<AskedSound, Source>();
  private readonly patches = new Map<string, Patch>();

  constructor(
    private readonly target: SongTarget,
    choices: { programs?: readonly string[]; drums?: readonly string[] },
    code: 'midi-option' | 'song-option',
  ) {
    // MIDI keeps its drums on a channel of their own. Elsewhere an instrument may well be a drum.
    const drums = code === 'midi-option' ? [] : target.drums;
    this.instruments = new InstrumentMap('programs', target.instruments, choices.programs, code, drums);
    this.kit = new Set(target.drums);
    this.drums = new InstrumentMap('drums', target.drums, choices.drums, code);
  }

  /** What plays a note, or else the kind of sound that the font lacks. */
  choose(note: Note): Choice | 'drum' | 'instrument' {
    const { sound } = note;
    const { instruments, drums } = this;
    if ('drum' in sound) return this.drum(drums.byMember(sound.drum), sound.drum);
    if ('program' in sound) return this.instrument(instruments.byMember(sound.program), note);
    if ('wave' in sound) return this.wave(sound.wave, note);
    const source = this.sources.get(sound) ?? this.sourceOf(sound);
    this.sources.set(sound, source);
    if ('wave' in source) return this.wave(source.wave, note);
    return 'drum' in source ? this.drum(source.drum, note.key) : this.instrument(source.instrument, note);
  }

  private sourceOf(sound: AskedSound): Source {
    const { instruments, drums } = this;
    const wanted = 'name' in sound ? sound.name : sound.instrument;
    const { like = String(wanted) } = sound;
    const isOwn = instruments.knows(wanted);
    if (!isOwn && 'name' in sound) {
      if (drums.knows(wanted)) return { drum: drums.find(wanted) };
      const wave = WAVES.find((each) => each === sound.name.toLowerCase().replace(/^saw$/, 'sawtooth'));
      if (wave) return { wave };
      // A tune on a drum's rhythm would be worse than a missing drum.
      if (drumFamilyOf(like)) return { drum: drums.find(wanted, like) };
    }
    const drum = !isOwn && drumFamilyOf(like) ? drums.soundLike(like) : undefined;
    return { instrument: instruments.find(wanted, like, drum) };
  }

  private wave(name: Wave, note: Note): Choice | 'instrument' {
    const { waves } = this.target;
    const wave = waves[name] ?? (name.startsWith('pulse') ? waves.square : undefined);
    if (!wave) return this.instrument(this.instruments.find(name), note);
    if (!waves[name]) this.instruments.standIns.set(`wave ${name}`, wave);
    return {
      patch: this.patch(wave.operand, note.envelope ?? PLAIN_ENVELOPE),
      key: note.key - wave.transposition,
    };
  }

  private drum(drum: FontSound | undefined, key: number): Choice | 'drum' {
    return drum ? { patch: this.patch(this.target.drumKit), drum, key } : 'drum';
  }

  private instrument(instrument: FontSound | undefined, { key, envelope }: Note): Choice | 'instrument' {
    if (instrument && this.kit.has(instrument))
      return { patch: this.patch(this.target.drumKit), drum: instrument, key };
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
