import { midiNoteName } from '../../audio/samples/notes';
import { peakVoices } from './mix';
import { groupBy, type Track } from './model';
import type { Palette } from './palette';
import type { Remarks } from './remarks';
import type { Levels, Song } from './song';
import type { TargetLimits } from './target';

/** What is said of a level that goes beyond the engine's most. The others stop at a bound that songs share. */
const TOO_MUCH: Partial<Record<keyof Levels, (most: number) => string>> = {
  bend: (most) => `bends go up by more than the engine's ${most} semitones, and stop there`,
  vibratoDepth: (most) => `the vibrato is deeper than the engine's ${most} semitones, and stops there`,
  vibratoRate: (most) => `the vibrato is faster than the engine's ${most} Hz, and stops there`,
  vibratoDelay: (most) => `the vibrato waits longer than the engine's ${most} seconds, and starts then`,
  volume: (most) => `the volume goes above ${most}, and stops there`,
  expression: (most) => `the expression goes above ${most}, and stops there`,
};

export function reportStandIns({ instruments, drums }: Palette, remarks: Remarks): void {
  for (const [map, option, pair] of [
    [instruments, '--programs', 'PROGRAM=NAME'],
    [drums, '--drums', 'KEY=NAME'],
  ] as const) {
    // Numbers of fewer digits come first. A collator would do that too, but takes long to load.
    const pairs = [...map.standIns]
      .sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1))
      .map(([wanted, { operand }]) => `${wanted} plays ${operand}`);
    if (pairs.length > 0)
      remarks.add('note', 'sound-replaced', pairs.join(', '), `choose others with ${option} ${pair}`);
    for (const name of map.unusedNames) {
      remarks.add(
        'warning',
        'option',
        `${option} chooses a sound for "${name}", and the song has none of that name`,
      );
    }
  }
}

export function reportOmissions({ omissions = [] }: Song, remarks: Remarks): void {
  const { clock } = remarks;
  for (const [{ what, tick, origin }] of groupBy(omissions, ({ what }) => what)) {
    const where = [origin?.track, tick ? `from bar ${clock.barAt(clock.tickAt(tick))}` : ''].filter(Boolean);
    const message = `ignored: ${what}${where.length > 0 ? ` (${where.join(', ')})` : ''}`;
    remarks.add('note', 'approximated', message, undefined, origin);
  }
}

export function reportApproximations(tracks: Track[], limits: TargetLimits, remarks: Remarks): void {
  for (const track of tracks) {
    for (const change of track.changes) {
      const [, most] = limits.levels[change.level];
      const what = change.value > most && TOO_MUCH[change.level]?.(most);
      if (what) remarks.approximate(track.part, change, what);
    }
    for (const note of track.notes.flatMap((each) => (each.slurs ? [each, ...each.slurs] : each))) {
      const { instrument, drum, key, written } = note;
      if (drum && written.envelope) remarks.approximateNote(track, note, 'a drum keeps its own envelope');
      // The engine plays a sample at no more than four times its output rate.
      if (instrument?.highestKey === undefined) continue;
      const top = key + (written.pitches?.reduce((most, { value }) => Math.max(most, value), -Infinity) ?? 0);
      if (Math.round(top) <= instrument.highestKey) continue;
      const limit = `${midiNoteName(instrument.highestKey)}, the highest note that its sample reaches`;
      const hint = 'choose another with --programs, or give it a higher sample';
      remarks.approximateNote(track, note, `${instrument.operand} plays flat above ${limit}`, hint);
    }
  }
}

export function reportCrowding(tracks: Track[], limits: TargetLimits, remarks: Remarks): void {
  const voices = peakVoices(tracks);
  const layers = tracks.reduce((sum, track) => sum + track.layers.length, 0);
  if (voices > limits.voices) {
    remarks.add(
      'warning',
      'crowded',
      `${voices} notes sound at once, and most scenes have ${limits.voices} voices`,
    );
  }
  if (layers > limits.spareLayers) {
    const message = `the song takes ${layers} layers, and sound effects need some of the game's ${limits.layers}`;
    remarks.add('warning', 'crowded', message);
  }
}
