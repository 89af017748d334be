import type { CodeSection, Instruction } from '../../../../audio/asm/instructions/types';
import { ScriptHost } from '../../../../audio/player/host';
import type { Memory } from '../../../../audio/player/memory';
import { type Actions, type Fetched, Script } from '../../../../audio/player/script';
import { hex } from '../../../../support/diagnostics';
import { DIALECTS } from '../../dialect/dialects';
import type { Sm64Library } from '../library';
import type { Quirks } from '../quirks';
import type { Setup } from '../setup';
import { Staging } from '../synth/feed';
import { VoicePool } from '../voices/pool';

/** What all the scripts and voices of a performance share. */
export class Stage extends ScriptHost {
  readonly quirks: Quirks;
  readonly pool: VoicePool;
  readonly staging = new Staging();

  constructor(
    readonly library: Sm64Library,
    readonly setup: Setup,
  ) {
    super();
    this.quirks = library.quirks;
    this.pool = new VoicePool(this);
  }
}

const UNKNOWN = { name: 'unknown' };
/** More than any instruction takes. */
const ROOM = 16;
const plainRows = new Map<Instruction, Fetched['instruction']>();

/** A row under the name that `Script` and the actions know: `chan_jump_rel` is `jump`. */
function plain(row: Instruction): Fetched['instruction'] {
  let found = plainRows.get(row);
  if (!found) plainRows.set(row, (found = { name: row.name.replace(/^[a-z]+_|_rel$/g, ''), flow: row.flow }));
  return found;
}

/** A script in the language of its stage's engine. */
export abstract class Sm64Script extends Script<Stage> {
  private stored = 0;
  /** Whether the value has been set in this tick. */
  private known = false;

  constructor(
    stage: Stage,
    memory: Memory,
    private readonly kind: CodeSection,
  ) {
    super(stage, memory, kind);
  }

  /** The game keeps it in a local variable that starts each tick undefined. HackerSM64 starts it at 0. */
  override get value(): number {
    if (this.known) return this.stored;
    if (this.stage.quirks.fork) return 0;
    const message = `${this.title} uses its value without setting it since its last wait: the game has any number there, and the render keeps the last one`;
    this.report('warning', 'play-unset-value', message);
    return this.stored;
  }

  /** A channel's is a signed byte, and the sequence's has 32 bits. */
  override set value(value: number) {
    this.stored = this.kind === 'sequence' ? value : (value << 24) >> 24;
    this.known = true;
  }

  missing(message: string): void {
    this.report('warning', 'play-missing', message);
  }

  protected get largeNotes(): boolean {
    return false;
  }

  protected override run(): void {
    this.known = false;
    super.run();
  }

  protected decode(bytes: Uint8Array, offset: number): Fetched | undefined {
    const { decoder } = DIALECTS[this.stage.quirks.language];
    const found = decoder.decode(bytes, offset, this.kind, this.largeNotes);
    if (found) return { instruction: plain(found.instruction), values: found.values, size: found.size };
    const roomy = new Uint8Array(ROOM).fill(bytes[offset], 0, 1);
    const cutShort = offset >= bytes.length || decoder.decode(roomy, 0, this.kind, this.largeNotes);
    return cutShort ? undefined : { instruction: UNKNOWN, values: [bytes[offset]], size: 1 };
  }

  protected act<T extends Sm64Script>(this: T, actions: Actions<T>, name: string, values: number[]): void {
    const action = actions[name];
    if (action) return action(this, values);
    if (name === UNKNOWN.name) {
      const message = `${this.title} reaches the byte ${hex(values[0])}, which is no ${this.kind} instruction; the game passes over it`;
      return this.report('warning', 'play-unknown-instruction', message);
    }
    this.report(
      'warning',
      'play-not-rendered',
      `the render leaves out the ${this.kind} instruction \`${name}\``,
    );
  }
}
