import { Log } from '../support/diagnostics';
import { analyze } from '../audio/player/analyze';
import type { BuiltSequence } from '../audio/player/built-audio';
import type { Player } from '../audio/player/player';
import { base64 } from './chunks';
import { MOST_ROLL_NOTES, ROLL_SECONDS } from './limits';
import type { RollNote, SequenceChunk, SequenceSummary } from './model';

const milliseconds = (seconds: number) => Math.round(seconds * 1000);

/** Plays a sequence in silence, for its notes and its length. */
export function sequenceDetails(
  player: Player,
  sequence: BuiltSequence,
): { summary: SequenceSummary; chunk: SequenceChunk } {
  const log = new Log();
  const analysis = log.attempt(() => analyze(player, sequence, { horizon: ROLL_SECONDS }));
  const { notes = [], seconds = 0, loop, endless = false, peakVoices = 0, messages = [] } = analysis ?? {};
  const roll = notes
    .slice(0, MOST_ROLL_NOTES)
    .map(({ channel, start, end, pitch, velocity, dropped }): RollNote => {
      return [channel, milliseconds(start), milliseconds(end), pitch, velocity, dropped ? 1 : 0];
    });
  return {
    summary: {
      seconds,
      loop,
      endless,
      peakVoices,
      noteCount: notes.length,
      channelCount: new Set(roll.map(([channel]) => channel)).size,
      droppedCount: notes.filter(({ dropped }) => dropped).length,
      messages: [...messages, ...log.items],
    },
    chunk: { data: base64(sequence.data), notes: roll },
  };
}
