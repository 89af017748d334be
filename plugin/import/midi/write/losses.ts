import type { WrittenNote } from '../../../audio/player/transcribe';
import { type Log, type Place, plural } from '../../../support/diagnostics';

const CAUSES = {
  range: "left out, beyond MIDI's keys",
  bend: 'written without a slide or bend of their own, since other notes of the channel sound too',
  pan: "written with the channel's pan in place of their own, since other notes of the channel sound too",
  loop: 'held into the loop, so later rounds start without them',
  slur: 'struck anew, where the game slurs',
  loud: 'quieter than in the game, whose volumes go past 127',
  wave: 'on a built-in wave, which no font holds, so they get program 80, a square lead',
  font: 'on another font than the first, which bank select chooses by its index',
};

const MILD = ['loop', 'slur'];

/** Counts the notes that MIDI cannot hold as they are played. */
export class Losses {
  private readonly notes = new Map<keyof typeof CAUSES, WrittenNote[]>();

  add(cause: keyof typeof CAUSES, note: WrittenNote): void {
    if (!this.notes.get(cause)?.push(note)) this.notes.set(cause, [note]);
  }

  report(ticksPerBeat: number, place: Place, log: Log): void {
    for (const [cause, notes] of this.notes) {
      const { channel, start } = notes.reduce((a, b) => (b.start < a.start ? b : a));
      const first = `the first on channel ${channel} at beat ${Math.floor(start / ticksPerBeat) + 1}`;
      const message = `${plural(notes.length, 'note')} (${first}): ${CAUSES[cause]}`;
      log.add({ severity: MILD.includes(cause) ? 'note' : 'warning', code: 'export-loss', message, place });
    }
  }
}
