import type { SongPlayer } from '../audio/song-player';
import type { Catalog } from '../catalog';
import type { Child } from '../dom';

export interface ViewContext {
  catalog: Catalog;
  player: SongPlayer;
  /** Aborts when the view leaves the page. */
  signal: AbortSignal;
}

export interface View {
  content: Child;
  /** By `KeyboardEvent.key`. */
  keys?: Record<string, (() => void) | undefined>;
  /** Whether a character that is held down acts only once. */
  ignoresRepeats?: boolean;
}
