import type { Source } from '../../../../audio/synth/source';
import type { EnvelopeShape } from './envelope';
import type { Glide, VibratoSettings } from './modulation';

export type NoteKind = 'instrument' | 'drum' | 'effect' | 'wave';

/** What a voice takes from its channel and layer in each update, until its note is released. */
export interface Tone {
  /** Whether muting has put an end to the note. */
  cut: boolean;
  /** A frequency ratio. */
  bend: number;
  volume: number;
  /** From 0 to 127. */
  pan: number;
  /** Up to 127. The bit above swaps the reverb's sides. */
  reverb: number;
  /** The bits of the `stereo` instruction. */
  stereo: number;
  gain: number;
  taps: Int16Array | undefined;
  combSize: number;
  combGain: number;
}

/** One note of a layer, with all that is settled at its start. */
export interface Note {
  kind: NoteKind;
  channel: number;
  /** After transposition: the pitch, or the number of the drum or effect. */
  key: number;
  /** From 0 to 1, and squared already. */
  velocity: number;
  source: Source;
  /** Where in the source it starts. */
  position: number;
  /** Source samples for each output sample. */
  speed: number;
  glide: Glide | undefined;
  envelope: EnvelopeShape;
  vibrato: VibratoSettings;
  reverbIndex: number;
  /** Whether the channel has `effects` on. */
  wide: boolean;
  /** Writes the present bend, volume and pan of its channel and layer. */
  readLevels(tone: Tone): void;
  /** Writes the rest of the tone, which a note reads once more as it is released. */
  readEffects(tone: Tone, held: boolean): void;
  /** Called when it is too high for its sample. */
  onTooHigh(): void;

  /** The updates in which the script began and released it. */
  start: number;
  end?: number;
  /** Whether it ever had a voice. */
  voiced: boolean;
  /** Whether its sample or envelope ran out while it was held. */
  spent: boolean;
}
