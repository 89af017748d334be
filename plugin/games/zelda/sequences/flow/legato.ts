import { resolveSound, type Context, type LayerStart } from '../../../../audio/asm/flow/context';
import type { Log, Place } from '../../../../support/diagnostics';

interface Crash {
  /** That of the note. */
  offset: number;
  /** Set where it is the channel that chooses the wave, and whether that hits this note depends on when. */
  waveAt?: number;
}

/**
 * Under legato the engine keeps a note's voice, and checks for a change of recording only if the new sound
 * has one. A built-in wave has none, so its address lands where the voice expects a sample's header.
 */
export class LegatoCheck {
  private readonly certain = new Set<number>();
  /** For each layer, its first note that carries on from a recording, on the channel's instrument. */
  private readonly exposed = new Map<LayerStart, number>();

  /** Takes a note, with the context as the note leaves it. */
  note(offset: number, context: Context): void {
    const { layer, start } = context;
    if (!layer.carried) return;
    const before = resolveSound(layer.carried, context);
    if (before === 'wave' || before === 'unknown') return;
    if (resolveSound(layer.sound, context) === 'wave') this.certain.add(offset);
    else if (layer.sound === 'channel' && start && !this.exposed.has(start)) this.exposed.set(start, offset);
  }

  crashes(): Crash[] {
    const crashes = new Map<number, Crash>();
    for (const [{ waveAt }, offset] of this.exposed) {
      if (waveAt !== undefined) crashes.set(offset, { offset, waveAt });
    }
    for (const offset of this.certain) crashes.set(offset, { offset });
    return [...crashes.values()];
  }

  report(placeOf: (offset: number) => Place | undefined, log: Log): void {
    const hint = 'put `nolegato` or a rest between the last note of the recording and the first of the wave';
    for (const { offset, waveAt } of this.crashes()) {
      if (waveAt === undefined) {
        const message = 'the game crashes at this note: legato leads from a recording into a built-in wave';
        log.warn('legato-crash', message, placeOf(offset), { hint });
      } else {
        const message =
          'the game crashes if this legato still lasts when its channel changes to a built-in wave';
        const related = [{ message: 'the channel plays the wave from here on', place: placeOf(waveAt) }];
        log.warn('legato-crash', message, placeOf(offset), { hint, related });
      }
    }
  }
}
