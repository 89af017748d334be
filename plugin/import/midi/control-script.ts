import type { CodeSection } from '../../games/zelda/dialect/instructions/types';
import type { CastNote } from './layers';
import { INITIAL_LEVELS, type Change, type Levels, type Loop } from './song';
import { step, waits, type Script, type Step } from './steps';

/** From `tick` on, what `key` stands for is set by this step. */
interface Setting {
  tick: number;
  key: string;
  step: Step;
}

/** How long the song is, and which part of it repeats. */
export interface Form {
  end: number;
  loop?: Loop;
}

const FULL = 127;
const MIDDLE = 64;
const FINE_BEND_RANGE = 2;
export const BEND_RANGE = 12;
/** The depth that makes a vibrato of 50 cents, which is General MIDI's for a wheel at full. */
const FULL_VIBRATO = 15;

function bendStep(semitones: number): Step {
  // The two bends set the same thing, and the fine one has steps of under 2 cents where the other's are 9.
  if (Math.abs(semitones) <= FINE_BEND_RANGE)
    return step('bendfine', [Math.round((semitones / FINE_BEND_RANGE) * FULL)]);
  if (semitones < -BEND_RANGE) return step('freqscale', [Math.round(0x8000 * 2 ** (semitones / 12))]);
  return step('bend', [Math.min(FULL, Math.round((semitones / BEND_RANGE) * FULL))]);
}

/** The engine squares volume, expression and velocity, just as General MIDI does, so they need no curve. */
function levelSteps(level: keyof Levels, value: number, isKit: boolean): Record<string, Step> {
  switch (level) {
    case 'volume':
      return { level: step('vol', [value]) };
    case 'expression':
      return { level: step('volexp', [Math.round((value * 128) / FULL)]) };
    case 'reverb':
      return { level: step('reverb', [value]) };
    case 'modulation':
      return { level: step('vibdepth', [Math.round((value * FULL_VIBRATO) / FULL)]) };
    case 'bend':
      return { level: bendStep(value) };
    case 'pan': {
      if (!isKit) return { level: step('pan', [value]) };
      // Drums have pans of their own. The channel pulls them all to one side, as far as it is from the middle.
      const weight = Math.min(FULL, 2 * Math.abs(value - MIDDLE));
      const side = value === MIDDLE ? MIDDLE : value < MIDDLE ? 0 : FULL;
      return { level: step('pan', [side]), weight: step('panweight', [weight]) };
    }
  }
}

const isSame = (a: Step | undefined, b: Step) => a?.name === b.name && a.operands[0] === b.operands[0];

/** The last setting of each key at each tick, where it changes something, with waits between. */
function settingsScript(section: CodeSection, settings: Setting[], defaults: Setting[], form: Form): Script {
  const { end, loop } = form;
  const byTick = new Map<number, Map<string, Step>>();
  const final = new Map<string, Step>();
  for (const { tick, key, step } of settings
    .filter(({ tick }) => tick < end)
    .sort((a, b) => a.tick - b.tick)) {
    byTick.set(tick, (byTick.get(tick) ?? new Map<string, Step>()).set(key, step));
    final.set(key, step);
  }

  const state = new Map(defaults.map(({ key, step }) => [key, step]));
  const script: Script = { intro: [] };
  let steps = script.intro;
  let now = 0;
  for (const tick of new Set([...byTick.keys(), loop?.start ?? 0].sort((a, b) => a - b))) {
    const isLoopStart = tick === loop?.start;
    const wanted = new Map([...(isLoopStart ? state : []), ...(byTick.get(tick) ?? [])]);
    // The loop's start is reached from its end too, and undoes what happened on the way there.
    const due = [...wanted].filter(
      ([key, step]) => !isSame(state.get(key), step) || (isLoopStart && !isSame(final.get(key), step)),
    );
    if (due.length === 0 && !isLoopStart) continue;
    steps.push(...waits(section, tick - now));
    now = tick;
    if (isLoopStart) steps = script.repeat = [];
    for (const [key, step] of due) {
      steps.push(step);
      state.set(key, step);
    }
  }
  steps.push(...waits(section, end - now));
  return script;
}

export function tempoScript(tempos: readonly { tick: number; bpm: number }[], form: Form): Script {
  const settings = tempos.map(({ tick, bpm }) => ({ tick, key: 'tempo', step: step('tempo', [bpm]) }));
  return settingsScript('sequence', settings, [], form);
}

/** `notes` are those of the channel's layers, in order of time. */
export function channelScript(notes: readonly CastNote[], changes: readonly Change[], form: Form): Script {
  const isKit = notes.every(({ drum }) => drum);
  const settingsOf = ({ tick, level, value }: Change, asKit = isKit): Setting[] =>
    Object.entries(levelSteps(level, value, asKit)).map(([part, step]) => ({
      tick,
      key: `${level} ${part}`,
      step,
    }));
  const initial = (Object.keys(INITIAL_LEVELS) as (keyof Levels)[]).map((level) => ({
    tick: 0,
    level,
    value: INITIAL_LEVELS[level],
  }));
  // A channel's script runs before its layers, so a note gets the instrument that is set on its own tick.
  const instruments = notes.flatMap(({ start, instrument }, index) =>
    instrument === notes[index - 1]?.instrument
      ? []
      : [{ tick: index === 0 ? 0 : start, key: 'instrument', step: step('instr', [instrument]) }],
  );
  const settings = [...instruments, ...[...initial, ...changes].flatMap((change) => settingsOf(change))];
  // The engine starts as MIDI does, but at full volume.
  const defaults = initial
    .filter(({ level }) => level !== 'volume')
    .flatMap((change) => settingsOf(change, false));
  return settingsScript('channel', settings, defaults, form);
}
