import { MIDI_C4, midiNoteName } from '../../../audio/samples/notes';
import type { SampleItem } from '../../model';
import { loadTakes, SamplePlayer, type Side } from '../audio/sample-player';
import type { Catalog } from '../catalog';
import { type Child, h, joined } from '../dom';
import { count, counted, duration } from '../format';
import { eachFrame, Surface } from '../surface';
import { card, chips, type Fact, facts, heading, keyHints, link, messageList, note, table } from './parts';
import type { View, ViewContext } from './view';
import { Waveform } from './waveform';
import { size } from '../size';

/** It holds from sample to sample, for someone who is checking one loop after another. */
let looping = false;

function snrFact({ snr, origin }: SampleItem): Fact {
  if (origin === 'compressed') return ['SNR', '–', 'the source is VADPCM'];
  const remark = origin === 'extracted' ? 'against the extracted WAV' : 'against the recording';
  return ['SNR', snr === undefined ? 'lossless' : `${snr.toFixed(1)} dB`, remark];
}

function sampleFacts(sample: SampleItem): Child {
  const { rate, rootNote, fineTune = 0, length, loop, frameSize } = sample;
  const cents = fineTune !== 0 && `${fineTune > 0 ? '+' : '−'}${Math.abs(fineTune)} cents`;
  return facts(
    ['Size', size(sample.size), `${frameSize === 5 ? 2 : 4} bits a sample`],
    ['Length', duration(length / rate), counted(length, 'sample')],
    ['Rate', `${count(Math.round(rate))} Hz`],
    ['Root note', midiNoteName(rootNote ?? MIDI_C4), rootNote === undefined ? 'the file names none' : cents],
    loop
      ? ['Loop', duration((loop.end - loop.start) / rate), `${count(loop.start)} to ${count(loop.end)}`]
      : ['Loop', 'none'],
    snrFact(sample),
  );
}

function users(sample: SampleItem, catalog: Catalog): Child {
  const fonts = catalog.fontsUsing(sample);
  if (fonts.length === 0) {
    const inBank = catalog.banksHolding(sample).length > 0;
    const cost = inBank
      ? `It takes ${size(sample.size)} of the ROM all the same.`
      : 'No bank holds it, so it is not in the ROM.';
    return card('Played by', note(`No font plays this sample. ${cost}`));
  }
  const rows = fonts.map((font) => [
    link('fonts', font),
    joined(font.voices.filter(({ samples }) => samples.includes(sample.id)).map(({ name }) => name)),
  ]);
  const sequences = chips('sequences', catalog.sequencesUsing(fonts), 'No sequence includes these fonts.');
  return h(
    'div',
    { class: 'cards' },
    card('Played by', table(['Font', 'As'], rows)),
    card('Sequences with these fonts', sequences),
  );
}

export function sampleView(sample: SampleItem, { catalog, player: songs, signal }: ViewContext): View {
  const waveform = new Waveform(sample);
  const player = new SamplePlayer(sample, () => {
    for (const [side, button] of Object.entries(buttons))
      button.setAttribute('aria-pressed', String(side === player.side));
    surface.draw();
  });
  const surface = new Surface(
    `The waveform of ${sample.name}`,
    (frame) => waveform.paint(frame, player.position),
    signal,
  );
  eachFrame(() => player.side && surface.draw(), signal);
  signal.addEventListener('abort', () => player.stop());

  const problem = h('p', { class: 'problem', role: 'alert' });
  const loaded = loadTakes(sample).then(
    (takes) => {
      waveform.takes = takes;
      surface.draw();
    },
    (error: Error) => (problem.textContent = error.message),
  );
  const play = async (side: Side) => {
    await loaded;
    if (signal.aborted || !waveform.takes) return;
    if (songs.playing) songs.pause();
    player.play(waveform.takes, side, looping);
  };
  const toggle = (side: Side) => (player.side === side ? player.stop() : void play(side));
  const button = (side: Side, label: string, kind: string) =>
    h('button', { class: `play stops ${kind}`, 'aria-pressed': 'false', onclick: () => toggle(side) }, label);
  const buttons = { before: button('before', 'Before', ''), after: button('after', 'After', 'primary') };

  const repeat = h('input', { type: 'checkbox', checked: looping });
  repeat.addEventListener('change', () => {
    looping = repeat.checked;
    if (player.side) void play(player.side);
  });
  const legend = (tone: string, text: string) =>
    h('span', { class: 'legend', '--tone': `var(--${tone})` }, text);
  const banks = catalog.banksHolding(sample).map((bank) => link('banks', bank));
  return {
    content: [
      heading(catalog, 'samples', sample, ...banks),
      messageList(catalog.messagesOf(sample)),
      h(
        'section',
        { class: 'stage', 'aria-label': 'Listen before and after compression' },
        h(
          'div',
          { class: 'transport' },
          buttons.before,
          buttons.after,
          sample.loop && h('label', {}, repeat, 'Hold the loop'),
          h('span', { class: 'spacer' }),
          sample.loop && legend('loop', 'loop'),
          sample.snr !== undefined && legend('noise', 'added noise'),
        ),
        problem,
        h('div', { class: 'waveform' }, surface.canvas),
      ),
      sampleFacts(sample),
      users(sample, catalog),
      keyHints(['B', 'before compression'], ['A', 'after'], ['L', 'hold the loop']),
    ],
    keys: {
      ' ': () => toggle(player.side ?? 'after'),
      a: () => toggle('after'),
      b: () => toggle('before'),
      l: () => repeat.click(),
    },
  };
}
