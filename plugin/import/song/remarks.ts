import { Fault, type Details, type Log, type Severity } from '../../support/diagnostics';
import type { Clock } from './clock';
import type { ScoredNote, Track } from './model';
import type { Origin, Part, Song } from './song';

/** A message's code, without the notation that it starts with. */
type Topic =
  | 'invalid'
  | 'unsupported'
  | 'option'
  | 'note-dropped'
  | 'note-cut'
  | 'sound-replaced'
  | 'approximated'
  | 'crowded'
  | 'too-big';

/** Text from a user's file, made safe for a `//` comment: one line of plain characters that splices no other. */
export function commentText(text: string): string {
  return text.replace(/[^\p{L}\p{N}!#$%&()+,.:;<=>@[\]^_{|}~'-]+/gu, ' ').trim();
}

/** Such as `track 2 "Bass", channel 3`. */
export function partName({ name, channel }: Part, origin?: Origin): string {
  return `${origin?.track ? `${origin.track}, ` : ''}${name ?? `channel ${channel + 1}`}`;
}

/** Gives the compiler's messages their codes and places. */
export class Remarks {
  private readonly said = new Set<string>();

  constructor(
    private readonly song: Song,
    readonly clock: Clock,
    private readonly log: Log,
  ) {}

  code<Name extends Topic>(topic: Name): `${'midi' | 'song'}-${Name}` {
    return `${this.song.codes ?? 'song'}-${topic}`;
  }

  fault(topic: Topic, message: string, details?: Details): Fault {
    return new Fault(this.code(topic), message, { file: this.song.file }, details);
  }

  add(severity: Severity, topic: Topic, message: string, hint?: string, origin?: Origin): void {
    const place = origin?.place ?? { file: this.song.file };
    this.log.add({ severity, code: this.code(topic), message, place, hint });
  }

  /** Warns that a part does not play as written, the first time that it happens there. */
  approximate(
    part: Part,
    { tick, origin }: { tick: number; origin?: Origin },
    what: string,
    hint?: string,
  ): void {
    const id = `${part.channel} ${what}`;
    if (this.said.has(id)) return;
    this.said.add(id);
    const message = `${partName(part, origin)}, from bar ${this.clock.barAt(tick)}: ${what}`;
    this.add('warning', 'approximated', message, hint, origin);
  }

  approximateNote({ part }: Track, { start, written }: ScoredNote, what: string, hint?: string): void {
    this.approximate(part, { tick: start, origin: written.origin }, what, hint);
  }
}
