import { hex, type Log, type Place } from '../../support/diagnostics';
import { engineToMidi, midiNoteName } from '../../audio/samples/notes';
import type { Casting } from './casting';
import type { Clock } from './clock';
import { BEND_RANGE } from './control-script';
import { SPARE_LAYERS, USUAL_MEMORY, USUAL_VOICES } from './limits';
import { peakVoices, type Track } from './mix';
import type { Song } from './song';

export function reportStandIns(instruments: Casting, drums: Casting, place: Place, log: Log): void {
  for (const [casting, noun, option] of [
    [instruments, 'program', '--programs PROGRAM=NAME'],
    [drums, 'drum key', '--drums KEY=NAME'],
  ] as const) {
    const pairs = [...casting.roles]
      .sort(([a], [b]) => a - b)
      .flatMap(([member, role]) => (role?.isStandIn ? [`${noun} ${member} plays ${role.macro}`] : []));
    if (pairs.length > 0)
      log.note('midi-sound-replaced', pairs.join(', '), place, { hint: `choose others with ${option}` });
  }
}

export function reportApproximations(
  song: Song,
  tracks: Track[],
  clock: Clock,
  place: Place,
  log: Log,
): void {
  if (song.ignored.size > 0) log.note('midi-approximated', `ignored: ${[...song.ignored].join(', ')}`, place);
  for (const { source, notes, changes } of tracks) {
    const warn = (tick: number, message: string) =>
      log.warn(
        'midi-approximated',
        `channel ${source + 1}, from bar ${clock.barAt(tick)}: ${message}`,
        place,
      );
    const wide = changes.find(({ level, value }) => level === 'bend' && value > BEND_RANGE);
    if (wide)
      warn(wide.tick, `bends go up by more than the engine's ${BEND_RANGE} semitones, and stop there`);
    const clash = notes.find(
      (note, i) => note.start === notes[i + 1]?.start && note.instrument !== notes[i + 1].instrument,
    );
    if (clash)
      warn(clash.start, 'notes of different programs fall on one tick, and all play the same instrument');
  }
}

/** The engine plays a sample at no more than four times its output rate. */
export function reportFlatNotes(
  tracks: Track[],
  highestNotes: readonly (number | undefined)[],
  clock: Clock,
  place: Place,
  log: Log,
): void {
  const reported = new Set<string>();
  for (const { channel, start, key, slot, instrument } of tracks.flatMap(({ notes }) => notes)) {
    const highest = slot === undefined ? undefined : highestNotes[slot];
    if (highest === undefined || key <= engineToMidi(0) + highest || reported.has(`${channel} ${slot}`))
      continue;
    reported.add(`${channel} ${slot}`);
    const limit = `${midiNoteName(engineToMidi(0) + highest)}, the highest note that its sample reaches`;
    const message = `channel ${channel + 1}, from bar ${clock.barAt(start)}: ${instrument} plays flat above ${limit}`;
    log.warn('midi-approximated', message, place, {
      hint: 'choose another with --programs, or give it a higher sample',
    });
  }
}

export function reportCosts(size: number, tracks: Track[], place: Place, log: Log): void {
  if (size > USUAL_MEMORY) {
    const message = `the sequence takes ${hex(size)} bytes and most scenes hold ${hex(USUAL_MEMORY)}, so it would be silent there`;
    const hint =
      'shorten the song with loop markers, or quantise its timing and velocities so that its repeats fold';
    log.warn('midi-too-big', message, place, { hint });
  }
  const voices = peakVoices(tracks);
  const layers = tracks.reduce((sum, track) => sum + track.layers.length, 0);
  if (voices > USUAL_VOICES) {
    log.warn(
      'midi-crowded',
      `${voices} notes sound at once, and most scenes have ${USUAL_VOICES} voices`,
      place,
    );
  }
  if (layers > SPARE_LAYERS) {
    log.warn(
      'midi-crowded',
      `the song takes ${layers} layers, and sound effects need some of the game's 64`,
      place,
    );
  }
}
