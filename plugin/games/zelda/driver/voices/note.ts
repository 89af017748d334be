import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import type { NoteRecord } from '../../../../audio/player/player';
import type { VibratoSettings } from '../../../../audio/player/sweep';
import type { Source } from '../../../../audio/synth/source';
import type { Glide } from './modulation';

/** What a voice takes from its channel and layer in each update, until its note is released. */
export class Tone {
  /** Whether muting has put an end to the note. */
  cut = false;
  /** Whether muting holds its sample still. */
  paused = false;
  /** The channel's frequency ratio. */
  bend = 1;
  /** The channel's count of bends when `bend` was read. */
  bendsSeen = -1;
  volume = 0;
  /** From 0 to 127. */
  pan = 64;
  /** Up to 127. The bit above swaps the reverb's sides. */
  reverb = 0;
  /** The bits of the `stereo` instruction. */
  stereo = 0;
  gain = 0;
  taps: (() => Int16Array) | undefined = undefined;
  combSize = 0;
  combGain = 0;
}

/** What a note takes from its channel and layer when it gets a voice, which may be some updates after it began. */
export interface Attack {
  priority: number;
  envelope: EnvelopeShape;
  vibrato: VibratoSettings;
  reverbIndex: number;
  /** Whether the channel has `effects` on. */
  wide: boolean;
}

/** One note of a layer, with all that is settled at its start. */
export interface Note extends NoteRecord {
  source: Source;
  /** Where in the source it starts. */
  position: number;
  /** Source samples for each output sample at 32 kHz, but for `waveTuning`. */
  speed: number;
  /** 1 for a sample. */
  waveTuning: number;
  glide: Glide | undefined;
  readAttack(): Attack;
  /** Writes the present bend, volume and pan of its channel and layer. */
  readLevels(tone: Tone): void;
  /** Writes the rest of the tone, which a note reads once more as it is released. */
  readEffects(tone: Tone, held: boolean): void;
  /** Called when it is too high for its sample. */
  onTooHigh(): void;
  /** Whether its sample or envelope ran out while it was held. */
  spent: boolean;
}
