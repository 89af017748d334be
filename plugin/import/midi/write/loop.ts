import type { Change, Transcript, WrittenNote } from '../../../audio/player/transcribe';

/** How many beats back a better place for the loop is looked for. */
const MOST_BEATS = 64;

/** Whether a note would be heard to break off at a jump there. A drum rings on regardless. */
export const isHeldAcross = (tick: number) => (note: WrittenNote) =>
  note.start < tick && note.end > tick && note.kind !== 'drum';

/** All that is heard from `from` to `to`, as text that is the same for stretches that sound the same. */
function describe({ notes, changes }: Transcript, from: number, to: number): string {
  const settings = new Map<string, Change>();
  const moves: Change[] = [];
  for (const change of changes) {
    if (change.tick <= from) settings.set(`${change.channel} ${change.control}`, { ...change, tick: from });
    else if (change.tick < to) moves.push(change);
  }
  const played = notes.filter(({ start }) => start >= from && start < to);
  return [
    ...[...settings.values(), ...moves].map(({ tick, channel, control, value }) => [
      tick - from,
      channel,
      control,
      value,
    ]),
    ...played.map(({ start, end, channel, program, key, velocity }) => [
      ...[start - from, Math.min(end, to) - from],
      ...[channel, program, key, velocity],
    ]),
  ]
    .map(String)
    .sort()
    .join(' ');
}

/**
 * The player finds a loop once all scripts repeat, which may be well into the music's own repeat. A MIDI file
 * cannot hold a note across its jump, so this moves the loop back to a beat at which none is held.
 */
export function withCleanLoop(played: Transcript): Transcript {
  const { loop, ticksPerBeat, notes, changes } = played;
  if (!loop) return played;
  const latest = Math.floor(loop.start / ticksPerBeat);
  for (let beat = latest; beat >= Math.max(0, latest - MOST_BEATS); beat--) {
    const start = beat * ticksPerBeat;
    const end = start + loop.end - loop.start;
    if (notes.some(isHeldAcross(start)) || notes.some(isHeldAcross(end))) continue;
    if (start === loop.start || describe(played, start, loop.start) !== describe(played, end, loop.end))
      break;
    return {
      ...played,
      ticks: end,
      loop: { start, end },
      notes: notes
        .filter((note) => note.start < end)
        .map((note) => ({ ...note, end: Math.min(note.end, end) })),
      changes: changes.filter(({ tick }) => tick < end),
    };
  }
  return played;
}
