import { CHANNELS } from '../../../audio/player/limits';
import type { Roll, SequenceChunk, SequenceItem } from '../../model';
import { loadChunk } from '../chunks';
import { fill, h, setText } from '../dom';
import { clock } from '../format';
import { eachFrame, Surface } from '../surface';
import { channelColor, type Lane, lanesOf } from './lanes';
import { AXIS_WIDTH, paintRoll, type RollState, windowStart } from './piano-roll';
import { sceneChoice } from './scene';
import type { View, ViewContext } from './view';
import { analyze } from '../../../audio/player/analyze';
import { ROLL_SECONDS } from '../../limits';
import { rollOf } from '../../roll';
import { saveBar } from '../save/save-bar';

const SKIP_SECONDS = 5;
const ZOOMS = [
  ['10 s', 10],
  ['30 s', 30],
  ['All', Infinity],
] as const;

/** It holds from song to song, and through a rebuild. */
let zoom: number = 30;

/** The report holds the roll of the usual scene. In another, other notes may lack a voice. */
function rollIn(
  spec: number | undefined,
  song: SequenceItem,
  { catalog, player }: ViewContext,
): Promise<Roll> {
  if (spec === undefined) return loadChunk<SequenceChunk>(song.chunk);
  return player.withEngine(catalog.fontsOf(song), (engine, audio) =>
    rollOf(analyze(engine, audio.sequenceOf(song), { spec, horizon: ROLL_SECONDS }).notes),
  );
}

/** A song's controls and its piano roll. */
export function songStage(song: SequenceItem, context: ViewContext): View {
  const { catalog, player, signal } = context;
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
    const share = Math.max(0, offsetX - AXIS_WIDTH) / (surface.canvas.clientWidth - AXIS_WIDTH);
    player.seek(song, windowStart(song, state()) + share * state().span);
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
  const laneLabel = ({ channel, names }: Lane) => {
    const flipped = () =>
      [...Array(CHANNELS).keys()].filter((each) => state().isHeard(each) !== (each === channel));
    return h(
      'div',
      { '--tone': channelColor(channel) },
      h(
        'span',
        { title: `Channel ${channel}: ${names.join(', ')}` },
        h('b', {}, String(channel)),
        names.join(', '),
      ),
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
  const scene = sceneChoice(song, context, () => void loadLanes());
  async function loadLanes(): Promise<void> {
    const { spec } = player;
    try {
      const roll = await rollIn(spec, song, context);
      if (spec !== player.spec) return;
      lanes = lanesOf(roll, catalog);
      fill(labels, lanes.map(laneLabel));
      scene.describe(roll.notes.filter(([, , , , , dropped]) => dropped).length);
      showState();
    } catch (error) {
      setText(problem, (error as Error).message);
    }
  }
  void loadLanes();

  return {
    content: h(
      'section',
      { class: 'stage', 'aria-label': 'Player' },
      h('div', { class: 'transport' }, play, time, slider, h('span', { class: 'segments' }, zooms)),
      problem,
      h('div', { class: 'roll', '--lanes': song.channelCount }, labels, h('div', {}, surface.canvas)),
      h(
        'div',
        { class: 'transport below' },
        scene.content,
        saveBar(song, context, () => lanes, surface.color),
      ),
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
