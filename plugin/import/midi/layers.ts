import { DRUM_FAMILIES, familyOf } from './general-midi';
import { LONGEST_DELAY, TICKS_PER_BEAT } from './limits';
import type { Note } from './song';

/** A note with the sound that the font has for it. */
export interface CastNote extends Note {
  /** The operand of `instr`. */
  instrument: string;
  /** The instrument's slot. A drum has none. */
  slot?: number;
  /** The engine's note, or a drum's slot. */
  pitch: number;
  /** A drum's macro. */
  drum?: string;
}

export interface Arrangement {
  /** Each in order of time, with no overlaps. */
  layers: CastNote[][];
  dropped: CastNote[];
  /** The notes that end early. */
  cut: CastNote[];
}

/** General MIDI's drums ignore the key's release, and files give them any length, so they ring this long. */
const DRUM_RING = 4 * TICKS_PER_BEAT;
/** A drum keeps to one layer, so that bars repeat exactly, a closed hat damps an open one, and cymbals ring. */
const DRUM_LAYERS: Record<string, number> = {
  kick: 0,
  snare: 1,
  tom: 1,
  stick: 1,
  hat: 2,
  openHat: 2,
  shaker: 0,
};
const CYMBAL_LAYER = 3;

/** Orders notes that start together by how much they would be missed: the outer voices, then the loudest. */
function byImportance(chord: CastNote[]): CastNote[] {
  const loudest = chord.toSorted((a, b) => b.velocity - a.velocity);
  const firsts = new Map<number, CastNote>();
  for (const note of loudest) if (!firsts.has(note.key)) firsts.set(note.key, note);
  const keys = [...firsts.keys()];
  const outer = [Math.max(...keys), Math.min(...keys)].flatMap((key) => firsts.get(key) ?? []);
  return [...new Set([...outer, ...firsts.values(), ...loudest])];
}

/** Of layers that all sound, the one that loses least: its key is up, or comes up first. The pedal's bass stays. */
function leastMissed(busy: CastNote[][], tick: number): CastNote[] {
  const last = (layer: CastNote[]) => layer[layer.length - 1];
  const [first, second] = busy.toSorted((a, b) => last(a).release - last(b).release);
  const isBass = busy.every((layer) => last(layer).key >= last(first).key);
  return isBass && second && last(second).release <= tick ? second : first;
}

function place(chord: CastNote[], { layers, cut }: Arrangement): void {
  const tick = chord[0].start;
  const open = new Set(layers);
  const isFree = (layer: CastNote[], last = layer.at(-1)) =>
    !last || last.drum !== undefined || last.end <= tick;
  const put = (note: CastNote, layer: CastNote[]) => {
    const last = layer.at(-1);
    // One tick is within the error of rounding.
    if (last && !last.drum && last.end > tick + 1) cut.push(last);
    if (last) last.end = Math.min(last.end, tick);
    layer.push(note);
    open.delete(layer);
  };

  const homeless = chord.filter((note) => {
    const home = note.drum && layers[DRUM_LAYERS[familyOf(DRUM_FAMILIES, note.key) ?? ''] ?? CYMBAL_LAYER];
    if (!home || !open.has(home) || !isFree(home)) return true;
    put(note, home);
    return false;
  });
  for (const note of homeless)
    put(note, [...open].find((layer) => isFree(layer)) ?? leastMissed([...open], tick));
}

/** Spreads a channel's notes over layers, which play one note at a time. No note sounds past `end`. */
export function arrange(notes: readonly CastNote[], layerCount: number, end: number): Arrangement {
  const layers = Array.from({ length: layerCount }, (): CastNote[] => []);
  const arrangement: Arrangement = { layers, dropped: [], cut: [] };
  for (let from = 0, to = 0; from < notes.length; from = to) {
    while (to < notes.length && notes[to].start === notes[from].start) to++;
    const chord = notes.slice(from, to).map((note) => {
      const ends = note.drum ? Math.max(note.end, note.start + DRUM_RING) : Math.min(note.end, end);
      return { ...note, end: ends };
    });
    const ranked = chord.length > layerCount ? byImportance(chord) : chord;
    for (const note of ranked.splice(layerCount)) arrangement.dropped.push(note);
    for (const note of ranked.filter(({ start, end }) => end - start > LONGEST_DELAY)) {
      note.end = note.start + LONGEST_DELAY;
      arrangement.cut.push(note);
    }
    place(
      ranked.sort((a, b) => b.key - a.key),
      arrangement,
    );
  }
  arrangement.layers = layers.filter((layer) => layer.length > 0);
  return arrangement;
}
