import { DRUM_FAMILIES, familyOf } from './general-midi';
import { TICKS_PER_BEAT } from './limits';
import type { ScoredNote } from './model';

export interface Arrangement {
  /** Each in order of time, with no overlaps. */
  layers: ScoredNote[][];
  dropped: ScoredNote[];
  /** The notes that end early. */
  cut: ScoredNote[];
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
const LAYER_OF_KEY = Array.from({ length: 128 }, (_, key) => DRUM_LAYERS[familyOf(DRUM_FAMILIES, key) ?? '']);

/** Orders notes that start together by how much they would be missed: the outer voices, then the loudest. */
function byImportance(chord: ScoredNote[]): ScoredNote[] {
  const loudest = chord.toSorted((a, b) => b.velocity - a.velocity);
  const firsts = new Map<number, ScoredNote>();
  for (const note of loudest) if (!firsts.has(note.key)) firsts.set(note.key, note);
  const keys = [...firsts.keys()];
  const outer = [Math.max(...keys), Math.min(...keys)].flatMap((key) => firsts.get(key) ?? []);
  return [...new Set([...outer, ...firsts.values(), ...loudest])];
}

/** Of layers that all sound, the one that loses least: its key is up, or comes up first. The pedal's bass stays. */
function leastMissed(busy: ScoredNote[][], tick: number): ScoredNote[] {
  const last = (layer: ScoredNote[]) => layer[layer.length - 1];
  const [first, second] = busy.toSorted((a, b) => last(a).keyUp - last(b).keyUp);
  const isBass = busy.every((layer) => last(layer).key >= last(first).key);
  return isBass && second && last(second).keyUp <= tick ? second : first;
}

/** The layer that a note keeps to, if it has one. */
function homeOf({ written, drum, key }: ScoredNote): number | undefined {
  return written.voice ?? (drum && (LAYER_OF_KEY[key] ?? CYMBAL_LAYER));
}

function place(chord: ScoredNote[], { layers, cut }: Arrangement): void {
  const tick = chord[0].start;
  const open = new Set(layers);
  const isFree = (layer: ScoredNote[], last = layer.at(-1)) =>
    !last || last.drum !== undefined || last.end <= tick;
  const put = (note: ScoredNote, layer: ScoredNote[]) => {
    const last = layer.at(-1);
    // One tick is within the error of rounding.
    if (last && !last.drum && last.end > tick + 1) cut.push(last);
    if (last) last.end = Math.min(last.end, tick);
    layer.push(note);
    open.delete(layer);
  };

  const homeless = chord.filter((note) => {
    const home = layers[homeOf(note) ?? layers.length];
    if (!home || !open.has(home) || !isFree(home)) return true;
    put(note, home);
    return false;
  });
  for (const note of homeless) {
    const free = [...open].filter((layer) => isFree(layer));
    // A drum that waits to be choked would stop dead if it lost its layer.
    const unhurt = free.find((layer) => !layer.at(-1)?.choked || layer[layer.length - 1].end <= tick);
    put(note, unhurt ?? free[0] ?? leastMissed([...open], tick));
  }
}

/** Spreads a channel's notes over layers, which play one note at a time. No note sounds past `end`. */
export function arrange(
  notes: readonly ScoredNote[],
  layerCount: number,
  end: number,
  longest: number,
): Arrangement {
  const layers = Array.from({ length: layerCount }, (): ScoredNote[] => []);
  const arrangement: Arrangement = { layers, dropped: [], cut: [] };
  for (let from = 0, to = 0; from < notes.length; from = to) {
    while (to < notes.length && notes[to].start === notes[from].start) to++;
    const chord = notes.slice(from, to).map((note) => {
      if (note.choked) return { ...note };
      const ends = note.drum ? Math.max(note.end, note.start + DRUM_RING) : Math.min(note.end, end);
      return { ...note, end: ends };
    });
    const ranked = chord.length > layerCount ? byImportance(chord) : chord;
    for (const note of ranked.splice(layerCount)) arrangement.dropped.push(note);
    for (const note of ranked.filter(({ start, end, slurs }) => !slurs && end - start > longest)) {
      note.end = note.start + longest;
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
