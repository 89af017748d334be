import { Log } from '../support/diagnostics';
import { analyze } from '../audio/player/analyze';
import type { BuiltSequence } from '../audio/player/built-audio';
import type { Player } from '../audio/player/player';
import { base64 } from './chunks';
import { ROLL_SECONDS } from './limits';
import type { SequenceChunk, SequenceSummary } from './model';
import { rollOf } from './roll';

/** Plays a sequence in silence, for its notes and its length. */
export function sequenceDetails(
  player: Player,
  sequence: BuiltSequence,
): { summary: SequenceSummary; chunk: SequenceChunk } {
  const log = new Log();
  const analysis = log.attempt(() => analyze(player, sequence, { horizon: ROLL_SECONDS }));
  const { notes = [], seconds = 0, loop, endless = false, peakVoices = 0, messages = [] } = analysis ?? {};
  const roll = rollOf(notes);
  return {
    summary: {
      seconds,
      loop,
      endless,
      peakVoices,
      noteCount: notes.length,
      channelCount: new Set(roll.notes.map(([channel]) => channel)).size,
      droppedCount: notes.filter(({ dropped }) => dropped).length,
      messages: [...messages, ...log.items],
    },
    chunk: { data: base64(sequence.data), ...roll },
  };
}
