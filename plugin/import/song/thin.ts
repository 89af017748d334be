import { plural } from '../../support/diagnostics';
import { groupBy, type ScoredNote, type Track } from './model';
import type { Tolerance } from './segments';
import type { Change } from './song';

/** How much detail thinning may take away. */
export interface Strength {
  /** How far a velocity may move. */
  decibels: number;
  /** How far a note's end may move, as a share of its length. */
  length: number;
  /** The fewest ticks between changes of one level, while it keeps moving. */
  ticks: number;
  tolerance: Tolerance;
}

/** The gentlest first. */
export const STRENGTHS: readonly Strength[] = [
  { decibels: 0.5, length: 0.05, ticks: 2, tolerance: { semitones: 0.15, velocity: 0.05 } },
  { decibels: 1, length: 0.1, ticks: 4, tolerance: { semitones: 0.25, velocity: 0.08 } },
  { decibels: 2, length: 0.2, ticks: 6, tolerance: { semitones: 0.35, velocity: 0.12 } },
  { decibels: 4, length: 0.35, ticks: 12, tolerance: { semitones: 0.5, velocity: 0.25 } },
];

/** What thinning changed. */
export interface Thinned {
  velocities: number;
  mostDecibels: number;
  lengths: number;
  mostTicks: number;
  changes: number;
  /** Set if any note has a curve, which is now followed this loosely. */
  tolerance?: Tolerance;
}

const decibelsBetween = (a: number, b: number) => Math.abs(40 * Math.log10(a / b));

/** Maps each value to the commonest that is near it. */
function merge(values: number[], isNear: (value: number, common: number) => boolean): Map<number, number> {
  const merged = new Map<number, number>();
  const kept: number[] = [];
  for (const [value] of groupBy(values, (each) => each).sort((a, b) => b.length - a.length)) {
    const common = kept.find((each) => isNear(value, each));
    if (common === undefined) kept.push(value);
    merged.set(value, common ?? value);
  }
  return merged;
}

function mergeVelocities(notes: ScoredNote[], { decibels }: Strength, thinned: Thinned): void {
  for (const group of groupBy(notes, ({ drum, patch }) => drum ?? patch)) {
    const merged = merge(
      group.map(({ velocity }) => velocity),
      (a, b) => decibelsBetween(a, b) <= decibels,
    );
    for (const note of group) {
      const velocity = merged.get(note.velocity) ?? note.velocity;
      if (velocity === note.velocity) continue;
      thinned.velocities++;
      thinned.mostDecibels = Math.max(thinned.mostDecibels, decibelsBetween(velocity, note.velocity));
      note.velocity = velocity;
    }
  }
}

/** Notes that have the same time until their layer's next are the same step if their lengths agree too. */
function mergeLengths(layers: ScoredNote[][], { length: share }: Strength, thinned: Thinned): void {
  const spaced = layers.flatMap((layer) =>
    layer.slice(0, -1).map((note, index) => ({ note, room: layer[index + 1].start - note.start })),
  );
  const lengthOf = ({ start, end }: ScoredNote) => end - start;
  const plain = spaced.filter(({ note }) => !note.slurs && !note.drum);
  for (const group of groupBy(plain, ({ room }) => room)) {
    const merged = merge(
      group.map(({ note }) => lengthOf(note)),
      (a, b) => Math.abs(a - b) <= Math.max(1, share * a),
    );
    for (const { note } of group) {
      const moved = (merged.get(lengthOf(note)) ?? lengthOf(note)) - lengthOf(note);
      if (moved === 0) continue;
      thinned.lengths++;
      thinned.mostTicks = Math.max(thinned.mostTicks, Math.abs(moved));
      note.end += moved;
    }
  }
}

/** Of the changes of one level that fall in one stretch of `ticks`, the first and the value that it rests at stay. */
function thinChanges(changes: readonly Change[], { ticks }: Strength): Change[] {
  const kept = new Set<Change>();
  for (const group of groupBy(changes, ({ level }) => level)) {
    let last = -Infinity;
    group.forEach((change, index) => {
      const next = group[index + 1]?.tick ?? Infinity;
      if (next === change.tick || (change.tick - last < ticks && next - change.tick < ticks)) return;
      kept.add(change);
      last = change.tick;
    });
  }
  return changes.filter((change) => kept.has(change));
}

/** A copy of the tracks with less detail, so that more of them repeats exactly. No note moves or goes. */
export function thin(tracks: readonly Track[], strength: Strength): { tracks: Track[]; thinned: Thinned } {
  const thinned: Thinned = { velocities: 0, mostDecibels: 0, lengths: 0, mostTicks: 0, changes: 0 };
  const copies = tracks.map((track) => {
    const layers = track.layers.map((layer) => layer.map((note) => ({ ...note })));
    const notes = layers.flat().sort((a, b) => a.start - b.start);
    mergeVelocities(notes, strength, thinned);
    mergeLengths(layers, strength, thinned);
    const changes = thinChanges(track.changes, strength);
    thinned.changes += track.changes.length - changes.length;
    const hasCurve = ({ written, slurs }: ScoredNote): unknown =>
      written.pitches ?? written.volumes ?? slurs?.some(hasCurve);
    if (notes.some(hasCurve)) thinned.tolerance = strength.tolerance;
    return { ...track, layers, notes, changes };
  });
  return { tracks: copies, thinned };
}

export function describeThinning({
  velocities,
  mostDecibels,
  lengths,
  mostTicks,
  changes,
  tolerance,
}: Thinned): string {
  return [
    velocities > 0 &&
      `the velocity of ${plural(velocities, 'note')} moved by up to ${mostDecibels.toFixed(1)} dB`,
    lengths > 0 && `the end of ${plural(lengths, 'note')} moved by up to ${plural(mostTicks, 'tick')}`,
    changes > 0 && `${plural(changes, 'change')} of controllers left out`,
    tolerance &&
      `slides in steps of ${Math.round(100 * tolerance.semitones)} cents and ${decibelsBetween(1 + tolerance.velocity, 1).toFixed(1)} dB`,
  ]
    .filter(Boolean)
    .join('; ');
}
