import { ScriptHost } from '../../../../audio/player/host';
import { Random } from '../../../../audio/player/random';
import { type Fetched, Script } from '../../../../audio/player/script';
import type { Memory } from '../../../../audio/player/memory';
import { decodeInstruction } from '../../dialect/instructions/decode';
import type { CodeSection } from '../../dialect/instructions/types';
import type { Clock } from '../clock';
import type { Library } from '../library';
import type { Quirks } from '../quirks';
import type { Setup } from '../setup';
import { VoicePool } from '../voices/pool';

/** What all scripts share, and what outlasts a sequence that starts another. */
export class Stage extends ScriptHost {
  readonly quirks: Quirks;
  readonly clock: Clock;
  readonly pool: VoicePool;
  readonly random: Random;

  constructor(
    readonly library: Library,
    { clock, voices }: Setup,
    seed: number,
  ) {
    super();
    this.quirks = library.quirks;
    this.clock = clock;
    this.pool = new VoicePool(voices, clock, this.quirks);
    this.random = new Random(seed);
  }
}

/** A script in the dialect of its stage's game. */
export abstract class ZeldaScript extends Script<Stage> {
  constructor(
    stage: Stage,
    memory: Memory,
    private readonly kind: CodeSection,
  ) {
    super(stage, memory, kind);
  }

  protected get largeNotes(): boolean {
    return false;
  }

  protected decode(bytes: Uint8Array, offset: number): Fetched | undefined {
    return decodeInstruction(bytes, offset, this.kind, this.stage.library.game, this.largeNotes);
  }
}
