import { midiToEngine } from '../../audio/samples/notes';
import { FULL } from './limits';
import { clamp, type Loop, type ScoredNote } from './model';
import type { Segment } from './segments';
import { INITIAL_LEVELS } from './song';
import { stepKey, waits, type Script, type Step } from './steps';
import type { SongTarget } from './target';

/** A note as a layer plays it. */
export interface Phrase {
  note: ScoredNote;
  segments: Segment[];
}

/** Which settings the layers of a track make for themselves. */
export interface LayerDuties {
  patch: boolean;
  /** The channel chooses too, since only it can go over to drums. */
  instrument: boolean;
  detune: boolean;
  pan: boolean;
}

/** A note's opcode has room for this many pitches, and `transpose` moves that window. */
const WINDOW = 64;
const OCTAVES = [0, 12, 24, 36, 48, 60, 72];

/** The transposition for each pitch, changing as seldom as it can. */
function transpositions(pitches: readonly number[]): number[] {
  const shifts: number[] = [];
  while (shifts.length < pitches.length) {
    const reaches = OCTAVES.map((shift) => {
      let end = shifts.length;
      while (end < pitches.length && pitches[end] >= shift && pitches[end] < shift + WINDOW) end++;
      return end;
    });
    const farthest = Math.max(...reaches);
    while (shifts.length < farthest) shifts.push(OCTAVES[reaches.indexOf(farthest)]);
  }
  return shifts;
}

/** One of a layer's settings, which holds until it is set again. */
interface Setting {
  /** What sets it for each segment. */
  steps: Step[][];
  /** What it is in a new layer. */
  initial: Step[];
}

const keyOf = (steps: Step[]) => steps.map(stepKey).join();

/** For each segment, the steps of the settings that change there. `first` is reached from the last segment too. */
function settingSteps(settings: Setting[], first: number): Step[][] {
  const due: Step[][] = [];
  for (const { steps, initial } of settings) {
    const keys = steps.map(keyOf);
    keys.forEach((key, index) => {
      const changes = key !== (keys[index - 1] ?? keyOf(initial)) || (index === first && key !== keys.at(-1));
      if (changes) (due[index] ??= []).push(...steps[index]);
    });
  }
  return due;
}

/**
 * A layer repeats from its own first note in the loop, not from the loop's start. So a note that is held
 * into the loop plays out, and is not heard again.
 */
export function layerScript(
  phrases: readonly Phrase[],
  duties: LayerDuties,
  loop: Loop | undefined,
  target: SongTarget,
): Script {
  const { spell } = target;
  const firstInLoop = loop && phrases.find(({ note }) => note.start >= loop.start)?.note;
  const end = firstInLoop ? firstInLoop.start + loop.end - loop.start : phrases[phrases.length - 1].note.end;
  // A drum rings on past the loop's end, but only until the layer's next round.
  const all: { note: ScoredNote; segment: Segment }[] = [];
  for (const { note, segments } of phrases) {
    for (const segment of segments) if (segment.start < end) all.push({ note, segment });
  }
  const pitches = all.map(({ note, segment }) => note.drum?.slot ?? midiToEngine(segment.key));
  const shifts = transpositions(pitches);
  const first = all.findIndex(({ note }) => note === firstInLoop);

  const settings: Setting[] = [];
  const { layerPatch, layerInstrument, detune } = spell;
  if (shifts.some((shift) => shift !== shifts[0])) {
    settings.push({
      steps: shifts.map((shift) => [spell.transpose(shift)]),
      initial: [spell.transpose(shifts[0])],
    });
  }
  if (duties.patch && layerPatch)
    settings.push({ steps: all.map(({ note }) => layerPatch(note.patch)), initial: [] });
  if (duties.instrument && layerInstrument) {
    const steps = all.map(({ note }) => (note.drum ? [] : [layerInstrument(note.patch.operand)]));
    settings.push({ steps, initial: [] });
  }
  if (duties.detune && detune) {
    settings.push({ steps: all.map(({ segment }) => [detune(segment.detune)]), initial: [detune(0)] });
  }
  if (duties.pan) {
    const panOf = ({ pan = INITIAL_LEVELS.pan }: Segment) => Math.round(clamp(pan, 0, FULL));
    settings.push({
      steps: all.map(({ note, segment }) => spell.layerPan(panOf(segment), !!note.drum)),
      initial: [],
    });
  }
  const due = settingSteps(settings, first);

  const script: Script = { intro: shifts[0] === 0 ? [] : [spell.transpose(shifts[0])] };
  let steps = script.intro;
  steps.push(...waits(target, 'layer', all[0].note.start));
  all.forEach(({ note, segment }, index) => {
    if (index === first) steps = script.repeat = [];
    const isFirst = index === 0 || all[index - 1].note !== note;
    const isLast = all[index + 1]?.note !== note;
    // Without legato, the engine lets a note go before it reads the step that would choke it.
    const choke = note.choked ? spell.choke?.() : undefined;
    const isLegato = !(isFirst && isLast) || choke !== undefined;
    const room = (all[index + 1]?.segment.start ?? end) - segment.start;
    const length = Math.min(note.end - segment.start, room);
    const { velocity, from } = segment;

    if (due[index]) steps.push(...due[index]);
    if (isLegato && isFirst) steps.push(spell.startLegato());
    if (from !== undefined) steps.push(spell.glideFrom(midiToEngine(from) - shifts[index]));
    // A glide is timed by the whole of its step, so that step can hold no rest.
    const held = choke || from !== undefined ? length : room;
    const played = spell.note({
      pitch: pitches[index] - shifts[index],
      drum: note.drum,
      velocity,
      length,
      room: held,
    });
    steps.push(played);
    if (choke && isLast) steps.push(choke);
    if (isLegato && isLast) steps.push(spell.endLegato());
    if (room > played.ticks) steps.push(...waits(target, 'layer', room - played.ticks));
  });
  return script;
}
