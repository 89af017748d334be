import { clamp, type Form, type ScoredNote } from './model';
import { INITIAL_LEVELS, type Change, type Fade, type Levels, type Tempo } from './song';
import { stepKey, waits, type Script, type Section, type Step } from './steps';
import type { SongTarget } from './target';

/** From `tick` on, what `key` stands for is set by these steps. */
interface Setting {
  tick: number;
  key: string;
  steps: Step[];
}

const isSame = (a: Step[] | undefined, b: Step[]) =>
  a?.length === b.length && a.every((step, index) => stepKey(step) === stepKey(b[index]));

/** The last setting of each key at each tick, where it changes something, with waits between. */
function settingsScript(
  section: Section,
  settings: Setting[],
  defaults: Setting[],
  { end, loop }: Form,
  target: SongTarget,
): Script {
  const byTick = new Map<number, Map<string, Step[]>>([[loop?.start ?? 0, new Map()]]);
  const state = new Map(defaults.map(({ key, steps }) => [key, steps]));
  const final = new Map(state);
  for (const { tick, key, steps } of settings
    .filter(({ tick }) => tick < end)
    .sort((a, b) => a.tick - b.tick)) {
    byTick.set(tick, (byTick.get(tick) ?? new Map<string, Step[]>()).set(key, steps));
    final.set(key, steps);
  }

  const script: Script = { intro: [] };
  let written = script.intro;
  let now = 0;
  for (const [tick, own] of [...byTick].sort((a, b) => a[0] - b[0])) {
    const isLoopStart = tick === loop?.start;
    // The loop's start is reached from its end too, and undoes what happened on the way there.
    const due = [...(isLoopStart ? new Map([...state, ...own]) : own)].filter(
      ([key, steps]) => !isSame(state.get(key), steps) || (isLoopStart && !isSame(final.get(key), steps)),
    );
    if (due.length === 0 && !isLoopStart) continue;
    written.push(...waits(target, section, tick - now));
    now = tick;
    if (isLoopStart) written = script.repeat = [];
    for (const [key, steps] of due) {
      written.push(...steps);
      state.set(key, steps);
    }
  }
  written.push(...waits(target, section, end - now));
  return script;
}

/** `volume` is the one that the song starts with. All values are whole. */
export function sequenceScript(
  { tempos, volumes, volume }: { tempos: readonly Tempo[]; volumes: readonly Fade[]; volume: number },
  form: Form,
  target: SongTarget,
): Script {
  const { spell } = target;
  const volumeSetting = ({ tick, value }: Fade) => ({
    tick,
    key: 'volume',
    steps: [spell.songVolume(value)],
  });
  const settings = [
    ...tempos.map(({ tick, bpm }) => ({ tick, key: 'tempo', steps: [spell.tempo(bpm)] })),
    ...volumes.map(volumeSetting),
  ];
  return settingsScript('sequence', settings, [volumeSetting({ tick: 0, value: volume })], form, target);
}

/** `notes` are those that the channel chooses the sound for, in order of time. */
export function channelScript(
  { notes, changes, isKit }: { notes: readonly ScoredNote[]; changes: readonly Change[]; isKit: boolean },
  form: Form,
  target: SongTarget,
): Script {
  const { spell, limits } = target;
  const settingsOf = ({ tick, level, value }: Change, asKit = isKit): Setting[] =>
    spell
      .level(level, clamp(value, ...limits.levels[level]), asKit)
      .map((step, index) => ({ tick, key: `${level} ${index}`, steps: [step] }));
  const initial = (Object.keys(INITIAL_LEVELS) as (keyof Levels)[]).map((level) => ({
    tick: 0,
    level,
    value: INITIAL_LEVELS[level],
  }));
  // A channel's script runs before its layers, so a note gets the instrument that is set on its own tick.
  const patches = notes.flatMap(({ start, patch }, index) =>
    patch === notes[index - 1]?.patch
      ? []
      : [{ tick: index === 0 ? 0 : start, key: 'patch', steps: spell.channelPatch(patch) }],
  );
  const settings = [...patches, ...[...initial, ...changes].flatMap((change) => settingsOf(change))];
  // The engine starts as a song does, but at full volume.
  const defaults = initial
    .filter(({ level }) => level !== 'volume')
    .flatMap((change) => settingsOf(change, false));
  return settingsScript('channel', settings, defaults, form, target);
}
