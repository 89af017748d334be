import { engineToMidi, midiNoteName } from '../../../audio/samples/notes';
import type { FontItem, FontVoice } from '../../model';
import { h, joined } from '../dom';
import { count, counted } from '../format';
import { card, chips, facts, fitCards, heading, keyHints, link, messageList, sizeFact, table } from './parts';
import type { View, ViewContext } from './view';
import { keyboardOf } from './keyboard';

const GROUPS = [
  ['instrument', 'Instruments', 'Program'],
  ['drum', 'Drums', 'Notes'],
  ['effect', 'Effects', 'Number'],
] as const;

function slotOf({ kind, first, last }: FontVoice): string {
  if (kind !== 'drum') return String(first);
  return [...new Set([first, last])].map((note) => midiNoteName(engineToMidi(note))).join('–');
}

export function fontView(font: FontItem, context: ViewContext): View {
  const { catalog } = context;
  const keyboard = font.voices.length > 0 ? keyboardOf(font, context) : undefined;
  const ofKind = (wanted: FontVoice['kind']) => font.voices.filter(({ kind }) => kind === wanted);
  const groups = GROUPS.filter(([kind]) => ofKind(kind).length > 0);
  const samples = new Set(font.voices.flatMap((voice) => voice.samples));
  const row = (voice: FontVoice) => [
    slotOf(voice),
    keyboard?.chooser(voice),
    joined(catalog.samplesOf(voice.samples).map((sample) => link('samples', sample))),
  ];
  const banks = joined(catalog.banksOf(font).map((bank) => link('banks', bank)));
  return {
    content: [
      heading(catalog, 'fonts', font, `Font ${font.index}`),
      messageList(catalog.messagesOf(font)),
      facts(
        sizeFact(font.size),
        ...groups.map(([kind, title]): [string, string] => [title, count(ofKind(kind).length)]),
        ['Samples', count(samples.size), banks.length > 0 ? ['in ', banks] : counted(0, 'bank')],
      ),
      h(
        'div',
        { class: 'cards' },
        fitCards(catalog, 'fonts', font),
        card('Sequences', chips('sequences', catalog.sequencesUsing([font]), 'No sequence includes it.')),
      ),
      keyboard?.content,
      groups.map(([kind, title, slot]) =>
        card(title, table([slot, 'Name', 'Samples'], ofKind(kind).map(row))),
      ),
      keyboard && keyHints(['Q 2 W … I', 'play an octave'], ['Z X', 'an octave down, up']),
    ],
    keys: keyboard?.keys,
    ignoresRepeats: true,
  };
}
