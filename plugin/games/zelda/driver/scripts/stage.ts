import type { GameName } from '../../../names';
import { type Code, Log, type Place } from '../../../../support/diagnostics';
import type { Library } from '../library';
import { INSTRUCTION_BURST } from '../limits';
import { Random } from '../random';
import type { Note } from '../voices/note';
import { VoicePool } from '../voices/pool';

/** What all scripts share, and what outlasts a sequence that starts another. */
export class Stage {
  readonly game: GameName;
  readonly pool: VoicePool;
  readonly random: Random;
  readonly log = new Log();
  /** The number of the current update, from 0. */
  update = -1;
  /** The instructions that may still run before some script must wait. */
  allowance = INSTRUCTION_BURST;
  onNote?: (note: Note) => void;
  private readonly reported = new Set<string>();

  constructor(
    readonly library: Library,
    voices: number,
    seed: number,
  ) {
    this.game = library.built.game;
    this.pool = new VoicePool(voices, this.game);
    this.random = new Random(seed);
  }

  /** Logs a message the first time that it comes up. */
  report(severity: 'warning' | 'note', code: Code, message: string, place: () => Place): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    this.log.add({ severity, code, message, place: place() });
  }
}
