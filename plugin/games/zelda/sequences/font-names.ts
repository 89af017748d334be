import type { FontFacts, FontSlot } from '../fonts/facts';

/** The macros of a font's header, by slot, for writing sequence text. An empty slot has none. */
export interface FontNames {
  /** What a sequence includes, such as `Soundfont_3.h`. */
  header: string;
  instruments: (string | undefined)[];
  drums: (string | undefined)[];
  effects: (string | undefined)[];
}

function bySlot(slots: FontSlot[]): (string | undefined)[] {
  const macros: (string | undefined)[] = [];
  for (const { id, macro } of slots) macros[id] = macro;
  return macros;
}

export function fontNames(header: string, { instruments, drums, effects }: FontFacts): FontNames {
  return { header, instruments: bySlot(instruments), drums: bySlot(drums), effects: bySlot(effects) };
}
