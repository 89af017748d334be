import { CHANNELS } from '../../../audio/player/limits';
import type { SequenceChunk, SequenceItem } from '../../model';
import { loadChunk } from '../chunks';
import { fill, h, setText } from '../dom';
import { clock } from '../format';
import { eachFrame, Surface } from '../surface';
import { channelColor, type Lane, lanesOf, paintRoll, type RollState, windowStart } from './piano-roll';
import type { View, ViewContext } from './view';

const SKIP_SECONDS = 5;
const ZOOMS = [
  ['10 s', 10],
  ['30 s', 30],
  ['All', Infinity],
] as const;

/** It holds from song to song, and through a rebuild. */
let zoom: number = 30;

/** A song's controls and its piano roll. */
export function songStage(song: SequenceItem, { player, signal }: ViewContext): View {
  let lanes: Lane[] = [];
  const isCurrent = () => player.song?.id === song.id;
  const state = (): RollState => ({
    position: isCurrent() ? Math.min(song.seconds, player.position) : 0,
    playing: isCurrent() && player.playing,
    span: Math.min(zoom, song.seconds),
    isHeard: (channel) => !isCurrent() || player.heard.includes(channel),
  });
  const isSolo = (wanted: number) =>
    lanes.length > 1 && lanes.every(({ channel }) => state().isHeard(channel) === (channel === wanted));
  const skip = (seconds: number) => player.seek(song, state().position + seconds);

  const surface = new Surface(
    `The notes of ${song.name}, by channel`,
    (frame) => paintRoll(frame, song, lanes, state()),
    signal,
  );
  surface.canvas.addEventListener('click', ({ offsetX }) => {
    player.seek(song, windowStart(song, state()) + (offsetX / surface.canvas.clientWidth) * state().span);
  });

  const play = h('button', { class: 'play primary', onclick: () => player.toggle(song) });
  const time = h('span', { class: 'time', role: 'timer' });
  const slider = h('input', { type: 'range', max: song.seconds, step: 'any', 'aria-label': 'Position' });
  slider.addEventListener('input', () => player.seek(song, slider.valueAsNumber));
  const problem = h('p', { class: 'problem', role: 'alert' });
  const labels = h('div', { class: 'lanes' });

  const switches = new Map<HTMLElement, () => boolean>([[play, () => state().playing]]);
  const switchOf = (text: string, label: string, isOn: () => boolean, act: () => void) => {
    const button = h('button', { 'aria-label': label, title: label, onclick: act }, text);
    switches.set(button, isOn);
    return button;
  };
  const laneLabel = ({ channel }: Lane) => {
    const flipped = () =>
      [...Array(CHANNELS).keys()].filter((each) => state().isHeard(each) !== (each === channel));
    return h(
      'div',
      { '--tone': channelColor(channel) },
      h('span', { title: `Channel ${channel}` }, String(channel)),
      switchOf(
        'M',
        `Mute channel ${channel}`,
        () => !state().isHeard(channel),
        () => player.hear(song, flipped()),
      ),
      switchOf(
        'S',
        `Solo channel ${channel}`,
        () => isSolo(channel),
        () => player.hear(song, isSolo(channel) ? undefined : [channel]),
      ),
    );
  };
  const zooms = ZOOMS.map(([text, seconds]) =>
    switchOf(
      text,
      `Show ${text.toLowerCase()}`,
      () => zoom === seconds,
      () => {
        zoom = seconds;
        showState();
      },
    ),
  );

  function showPosition(): void {
    const { position } = state();
    setText(time, `${clock(position, 1)} / ${clock(song.seconds, 1)}`);
    slider.value = String(position);
    slider.ariaValueText = clock(position);
    surface.draw();
  }
  function showState(): void {
    for (const [button, isOn] of switches) button.setAttribute('aria-pressed', String(isOn()));
    setText(play, state().playing ? 'Pause' : 'Play');
    setText(problem, (isCurrent() && player.problem) || '');
    showPosition();
  }
  player.addEventListener('change', showState, { signal });
  eachFrame(() => state().playing && showPosition(), signal);
  showState();
  loadChunk<SequenceChunk>(song.chunk).then(
    ({ notes }) => {
      lanes = lanesOf(notes);
      fill(labels, lanes.map(laneLabel));
      showState();
    },
    (error: Error) => setText(problem, error.message),
  );

  return {
    content: h(
      'section',
      { class: 'stage', 'aria-label': 'Player' },
      h('div', { class: 'transport' }, play, time, slider, h('span', { class: 'segments' }, zooms)),
      problem,
      h('div', { class: 'roll', '--lanes': song.channelCount }, labels, h('div', {}, surface.canvas)),
    ),
    keys: {
      ' ': () => player.toggle(song),
      ArrowLeft: () => skip(-SKIP_SECONDS),
      ArrowRight: () => skip(SKIP_SECONDS),
      '0': () => player.seek(song, 0),
      l: () => song.loop && player.seek(song, song.loop.end - SKIP_SECONDS),
    },
  };
}
