import type { BaseNotes } from '../../config/project';
import type { Place } from '../../support/diagnostics';
import { writeWav } from '../../audio/samples/formats/wav-write';
import { MIDI_C4, midiToEngine } from '../../audio/samples/notes';
import { toIdentifier } from '../../support/xml/identifier';
import type { Envelope, FontSample, TunedSample } from '../../games/zelda/fonts/model';
import type { Region } from './regions';
import { soundOf } from './sound';

/** Above this MIDI note, a base note wraps round the engine's table of speeds. */
const HIGHEST_BASE_NOTE = 110;

export interface ImportedRecording {
  /** That of its sample in the font. It also serves in a bank, and as a file's name. */
  name: string;
  wav: Uint8Array;
}

/** Hands out C identifiers that differ even where file names ignore case. */
export class Names {
  /** What a font's header defines for itself, and what Windows keeps for its devices. */
  private static readonly RESERVED = /^(NUM_(INSTRUMENTS|DRUMS|SFX)|CON|PRN|AUX|NUL|COM\d|LPT\d)$/;
  private readonly taken = new Set<string>();

  take(text: string): string {
    const stem = toIdentifier(text);
    let name = stem;
    for (let n = 2; this.taken.has(name.toUpperCase()) || Names.RESERVED.test(name.toUpperCase()); n++) {
      name = `${stem}_${n}`;
    }
    this.taken.add(name.toUpperCase());
    return name;
  }
}

/** A sample's name without the mark of its side in a stereo pair. */
export function titleOf({ lead, voices }: Region): string {
  const { name } = lead.sample;
  return (voices.length > 1 ? name.replace(/\s*\([LR]\)?$|(?<=[\s\d_-])[LR]$/, '') : name) || 'Sample';
}

/** The recordings and envelopes of an import, each stored once however many zones use it. */
export class Parts {
  readonly recordings: ImportedRecording[] = [];
  readonly samples: FontSample[] = [];
  readonly envelopes: Envelope[] = [];
  private readonly names = new Names();
  private readonly sampleIds = new Map<object, number>();
  private readonly stored = new Map<string, { name: string; rate: number; root: number }>();

  constructor(
    private readonly baseNotes: BaseNotes,
    private readonly place: Place,
  ) {}

  envelope(shape: Omit<Envelope, 'name'>): string {
    const text = (item: typeof shape) => JSON.stringify([item.release, item.points]);
    const same = this.envelopes.find((other) => text(other) === text(shape));
    if (same) return same.name;
    const name = `Env${this.envelopes.length}`;
    this.envelopes.push({ name, ...shape });
    return name;
  }

  /** A region's sound, `decibels` quieter, tuned so that the engine plays it `semitones` up for middle C. */
  tunedSample(region: Region, semitones: number, decibels = 0): TunedSample {
    const exact = MIDI_C4 - semitones;
    const note = Math.max(0, Math.min(HIGHEST_BASE_NOTE, Math.round(exact)));
    const { name, rate, root } = this.record(region, decibels, note);
    const cents = Math.round(100 * (note - exact));
    const tuned: TunedSample = { sample: name };
    if (this.baseNotes === 'mirrored') tuned.baseNote = midiToEngine(2 * MIDI_C4 - note);
    else if (note !== root) tuned.baseNote = midiToEngine(note);
    if (Math.abs(cents) > 100) tuned.sampleRate = Number((rate * 2 ** (cents / 1200)).toPrecision(6));
    else if (cents !== 0) tuned.fineTune = cents;
    return tuned;
  }

  /** The WAV's base note is that of its first use. Fine tuning stays in the font, where its sign is certain. */
  private record(region: Region, decibels: number, root: number) {
    const voices = region.mixed.map(({ sample, span, decibels: own }) => {
      if (!this.sampleIds.has(sample)) this.sampleIds.set(sample, this.sampleIds.size);
      return [this.sampleIds.get(sample), span, Math.round(own - region.lead.decibels)];
    });
    const key = JSON.stringify([voices, decibels]);
    let stored = this.stored.get(key);
    if (!stored) {
      const sound = soundOf(region.mixed, decibels, this.place);
      stored = { name: this.names.take(titleOf(region)), rate: sound.rate, root };
      this.stored.set(key, stored);
      this.recordings.push({ name: stored.name, wav: writeWav({ ...sound, baseNote: root, fineTune: 0 }) });
      this.samples.push({ name: stored.name });
    }
    return stored;
  }
}
