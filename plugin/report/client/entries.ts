import type { Item } from '../model';
import type { Catalog, Flag, Kind } from './catalog';
import { clock, count, counted, duration } from './format';
import { bankView } from './views/bank';
import { fontView } from './views/font';
import { sampleView } from './views/sample';
import { sequenceView } from './views/sequence';
import type { View, ViewContext } from './views/view';

/** An item of any kind, as the list and the search see it. */
export interface Entry {
  kind: Kind;
  item: Item;
  about: string;
  flags: Flag[];
  snr?: number;
  /** All that a search looks in, in lower case. */
  text: string;
  view(context: ViewContext): View;
}

export const TITLES: Record<Kind, string> = {
  sequences: 'Sequences',
  fonts: 'Fonts',
  banks: 'Banks',
  samples: 'Samples',
};

export function entriesOf(catalog: Catalog): Entry[] {
  const entry = <Own extends Item>(
    kind: Kind,
    item: Own,
    view: (item: Own, context: ViewContext) => View,
    about: (string | false | undefined)[],
    aliases: string[] = [],
  ): Entry => {
    const flags = catalog.flagsOf(kind, item);
    const words = [item.id, item.source.split('/').at(-1), ...aliases, ...flags.map(({ text }) => text)];
    const text = words.join('\n').toLowerCase();
    return {
      kind,
      item,
      flags,
      text,
      about: about.filter(Boolean).join(' · '),
      view: (context) => view(item, context),
    };
  };
  return [
    ...catalog.sequences.map((song) => {
      const ids = song.rows.map(({ id }) => id);
      return entry('sequences', song, sequenceView, [song.noteCount > 0 && clock(song.seconds), ids[0]], ids);
    }),
    ...catalog.fonts.map((font) => {
      const names = font.voices.map(({ name }) => name);
      return entry('fonts', font, fontView, [`Font ${font.index}`, counted(names.length, 'sound')], names);
    }),
    ...catalog.banks.map((bank) =>
      entry('banks', bank, bankView, [`Bank ${bank.index}`, counted(bank.samples.length, 'sample')]),
    ),
    ...catalog.samples.map((sample) => {
      const { length, rate, snr, loop } = sample;
      const about = [
        duration(length / rate),
        `${count(Math.round(rate))} Hz`,
        snr !== undefined && `${snr.toFixed(0)} dB`,
        loop && 'loop',
      ];
      return { ...entry('samples', sample, sampleView, about), snr };
    }),
  ];
}

/** The entries that have every word of the query. */
export function search(entries: Entry[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/);
  return entries.filter(({ text }) => words.every((word) => text.includes(word)));
}
