import type { PlayedNote } from '../audio/player/analyze';
import { midiToEngine } from '../audio/samples/notes';
import { MOST_ROLL_NOTES } from './limits';
import type { Roll, RollNote, RollSound } from './model';

const milliseconds = (seconds: number) => Math.round(seconds * 1000);

function soundsOf(notes: readonly PlayedNote[]): RollSound[] {
  const uses = new Map<string, { sound: RollSound; count: number }>();
  for (const { channel, kind, font = null, program, pitch } of notes) {
    const number = kind === 'drum' || kind === 'effect' ? midiToEngine(pitch) : program;
    const key = `${channel} ${kind} ${font} ${number}`;
    const use = uses.get(key) ?? { sound: [channel, kind, font, number], count: 0 };
    uses.set(key, use);
    use.count++;
  }
  return [...uses.values()].sort((a, b) => b.count - a.count).map(({ sound }) => sound);
}

/** What a piano roll shows of the notes that were played. */
export function rollOf(played: readonly PlayedNote[]): Roll {
  const shown = played.slice(0, MOST_ROLL_NOTES);
  const notes = shown.map(({ channel, start, end, pitch, velocity, dropped }): RollNote => {
    return [channel, milliseconds(start), milliseconds(end), pitch, velocity, dropped ? 1 : 0];
  });
  return { notes, sounds: soundsOf(shown) };
}
