/** What the `samples` rules of `audio.yml` come to for one recording. */
export interface SampleSettings {
  encoder?: 'original' | 'best';
  rate?: number;
  /** In frames of the source file, with `end` exclusive; `false` removes the file's own loop. */
  loop?: false | { start: number; end?: number; count?: number };
  /** How many frames at the end of the loop fade into those before its start. */
  crossfade?: number;
  /** A MIDI note number, or a name such as `C4`. */
  rootNote?: number | string;
  /** In cents: how much higher it is played. */
  fineTune?: number;
  /** In decibels. */
  gain?: number;
  /** Lets these settings re-encode a sample that carries its codebook. */
  reencode?: boolean;
  /** No rule sets this: it is the project's `smplNotes`, for forks whose tools take no pitch from that chunk. */
  smplNotes?: 'ignored';
}

export interface SampleRule extends SampleSettings {
  /** A glob below `samples/`. */
  match: string;
}
