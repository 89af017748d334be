import { usualOf } from '../../fit';
import type { SequenceItem } from '../../model';
import { h } from '../dom';
import { clock, count, counted } from '../format';
import { card, chips, facts, fitCards, heading, keyHints, messageList, note, sizeFact } from './parts';
import { songStage } from './song-stage';
import type { View, ViewContext } from './view';

const WAITS_FOR_GAME =
  'It plays no note by itself. A sequence of sound effects waits for the game to write to its ports, which the render target does with --sfx or --io.';

export function sequenceView(song: SequenceItem, context: ViewContext): View {
  const { catalog } = context;
  const { seconds, loop, endless, peakVoices, noteCount, droppedCount, channelCount } = song;
  const stage = noteCount > 0 ? songStage(song, context) : undefined;
  const failed = song.messages.some(({ severity }) => severity === 'error');
  const voices = usualOf(catalog.report.memory.specs.map((spec) => spec.voices));
  const rows = song.rows.map(({ number, id }) => `${id} (${number})`);
  return {
    content: [
      heading(catalog, 'sequences', song, rows.join(', ') || 'Not in the sequence table'),
      stage ? stage.content : !failed && card('No notes', note(WAITS_FOR_GAME)),
      stage
        ? facts(
            sizeFact(song.size),
            [
              'Length',
              clock(seconds, 1),
              endless ? 'and it goes on' : loop ? 'to the end of the loop' : 'until it is silent',
            ],
            loop
              ? ['Loop point', clock(loop.start, 1), `a turn takes ${clock(loop.end - loop.start, 1)}`]
              : ['Loop point', 'none'],
            ['Peak voices', count(peakVoices), `most scenes have ${voices}`],
            [
              'Notes',
              count(noteCount),
              droppedCount > 0
                ? `${count(droppedCount)} got no voice`
                : `on ${counted(channelCount, 'channel')}`,
            ],
          )
        : facts(sizeFact(song.size)),
      messageList(catalog.messagesOf(song)),
      h(
        'div',
        { class: 'cards' },
        fitCards(catalog, 'sequences', song),
        card('Fonts', chips('fonts', catalog.fontsOf(song), 'It includes no font.')),
      ),
      stage && keyHints(['Space', 'play'], ['← →', 'skip'], ['0', 'start'], ['L', "the loop's seam"]),
    ],
    keys: stage?.keys,
  };
}
