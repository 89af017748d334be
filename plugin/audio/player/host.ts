import { type Code, Log, type Place } from '../../support/diagnostics';
import { INSTRUCTION_BURST, INSTRUCTIONS_PER_UPDATE } from './limits';
import type { NoteRecord } from './player';

/** What all the scripts of a performance share, in any engine. */
export class ScriptHost {
  readonly log = new Log();
  /** The number of the current update, from 0. */
  update = -1;
  /** The instructions that may still run before some script must wait. */
  allowance = INSTRUCTION_BURST;
  onNote?: (note: NoteRecord) => void;
  private readonly reported = new Set<string>();

  startUpdate(): void {
    this.update++;
    this.allowance = Math.min(INSTRUCTION_BURST, this.allowance + INSTRUCTIONS_PER_UPDATE);
  }

  /** Logs a message the first time that it comes up. */
  report(severity: 'warning' | 'note', code: Code, message: string, place: () => Place): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    this.log.add({ severity, code, message, place: place() });
  }
}
