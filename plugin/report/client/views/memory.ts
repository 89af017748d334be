import { ranges, totalSize, usualOf } from '../../fit';
import type { ReportCache, ReportHeap } from '../../model';
import type { Catalog, Kind } from '../catalog';
import { type Child, h } from '../dom';
import { count, counted } from '../format';
import { hrefOf } from '../route';
import { bar, card, facts, messageList, note, table } from './parts';
import type { View, ViewContext } from './view';
import { size } from '../size';

const ROWS_SHOWN = 6;

interface Row {
  kind: Kind;
  name: string;
  size: number;
  verdict?: string;
}

/** The largest few as bars, with the rest folded away. */
function chart(items: Row[], scale: number, limit?: number): Child {
  const row = ({ kind, name, size: bytes, verdict }: Row) =>
    h(
      'a',
      { class: 'chart-row', href: hrefOf(kind, name) },
      h('span', { title: name }, name),
      bar(bytes, scale, verdict, limit),
      h('span', { class: `number ${verdict ?? ''}` }, size(bytes)),
    );
  const rows = items.toSorted((a, b) => b.size - a.size).map(row);
  const rest = rows.slice(ROWS_SHOWN);
  return [
    rows.slice(0, ROWS_SHOWN),
    rest.length > 0 && h('details', {}, h('summary', {}, `${rest.length} more`), rest),
  ];
}

const largest = (items: { size: number }[]) => Math.max(0, ...items.map((item) => item.size));

function cacheCard({ fits }: Catalog, cache: ReportCache): Child {
  const tenants = fits.filter(({ home }) => home === cache);
  if (tenants.length === 0) return undefined;
  const { title, rooms, pool } = cache;
  if (!rooms) {
    const total = totalSize(tenants);
    const limit =
      pool === undefined ? " together; the pool's size is not known" : ` together, of ${size(pool)}`;
    return card(title, note(h('strong', {}, size(total)), limit), chart(tenants, Math.max(total, pool ?? 0)));
  }
  const [usual, least, most] = [usualOf(rooms), Math.min(...rooms), Math.max(...rooms)];
  const holds = least === most ? 'in every scene' : `in most scenes; from ${size(least)} to ${size(most)}`;
  return card(
    title,
    note(h('strong', {}, size(usual)), ` ${holds}`),
    chart(tenants, Math.max(most, largest(tenants)), usual),
  );
}

function heapCard(heap: ReportHeap): Child {
  const row = ({ name, size: bytes }: ReportHeap['parts'][number]) =>
    h(
      'div',
      { class: 'chart-row' },
      h('span', { title: name }, name),
      bar(bytes, largest(heap.parts), heap.trouble ? 'over' : 'fits'),
      h('span', { class: 'number' }, size(bytes)),
    );
  return card(
    'Audio heap',
    note(h('strong', {}, size(heap.size)), ` ${heap.text}`),
    heap.parts.toSorted((a, b) => b.size - a.size).map(row),
  );
}

function bankCard({ banks }: Catalog): Child {
  const rows = banks.map((bank): Row => ({ ...bank, kind: 'banks' }));
  const about = note('No limit: a bank that is not in memory plays from the cartridge');
  return rows.length > 0 && card('Samplebanks', about, chart(rows, largest(rows)));
}

function specsCard({ fits, report }: Catalog): Child {
  const { specs, source, adjusted, caches } = report.memory;
  const columns = caches.flatMap(({ title, rooms, derived }) =>
    rooms && !derived ? [{ title, rooms }] : [],
  );
  const sizesOf = (spec: number) => columns.map(({ rooms }) => size(rooms[spec]));
  const keys = specs.map((_, spec) => sizesOf(spec).join());
  const rows = [...new Set(keys)].map((key) => {
    const numbers = keys.flatMap((other, number) => (other === key ? [number] : []));
    const voices = numbers.map((number) => specs[number].voices);
    const voiceRange = [...new Set([Math.min(...voices), Math.max(...voices)])].join('–');
    const tooBig = fits.filter(({ misses }) => misses.includes(numbers[0])).length;
    return [ranges(numbers), voiceRange, ...sizesOf(numbers[0]), tooBig > 0 ? count(tooBig) : '–'];
  });
  const origin = source ? `They come from ${source}` : "These are the retail game's";
  const titles = columns.map(({ title }) => title);
  return card(
    'Audio specs',
    note(
      `Each scene picks a spec, which sizes the caches. ${origin}${adjusted ? ', with the budgets of audio.yml' : ''}.`,
    ),
    table(['Specs', ...['Voices', ...titles, 'Assets too big'].map((title) => `>${title}`)], rows),
  );
}

function verdict({ fits, report }: Catalog): Child {
  const trouble = report.memory.heap?.trouble;
  const [over, tight] = ['over', 'tight'].map(
    (wanted) => fits.filter((fit) => fit.verdict === wanted).length,
  );
  const parts = [
    over > 0 && `${counted(over, 'asset')} cannot be loaded in any scene.`,
    tight > 0 && `${counted(tight, 'asset')} cannot be loaded in most scenes.`,
  ].filter(Boolean);
  const text =
    parts.length > 0
      ? `${parts.join(' ')} What does not fit is silent in the game.`
      : 'Every sequence and font fits its cache in most scenes.';
  const tone = trouble || over > 0 ? 'over' : tight > 0 ? 'tight' : 'fits';
  return h('p', { class: `verdict ${tone}` }, trouble ? `${trouble} ${text}` : text);
}

export function memoryView({ catalog }: ViewContext): View {
  const { sequences, fonts, banks, samples, report } = catalog;
  const unused = samples.filter(catalog.isUnused);
  const wasted = totalSize(unused.filter((sample) => catalog.banksHolding(sample).length > 0));
  return {
    content: [
      h('header', { class: 'heading' }, h('h1', {}, 'Memory'), verdict(catalog)),
      facts(
        [
          'In the ROM',
          size(totalSize([...sequences, ...fonts, ...banks])),
          counted(samples.length, 'sample'),
        ],
        ['Samplebanks', size(totalSize(banks)), counted(banks.length, 'bank')],
        ['Soundfonts', size(totalSize(fonts)), counted(fonts.length, 'font')],
        ['Sequences', size(totalSize(sequences)), counted(sequences.length, 'sequence')],
        ['Unused', size(wasted), counted(unused.length, 'sample')],
      ),
      h(
        'div',
        { class: 'cards' },
        report.memory.caches.map((cache) => cacheCard(catalog, cache)),
        report.memory.heap && heapCard(report.memory.heap),
        bankCard(catalog),
      ),
      specsCard(catalog),
      report.messages.length > 0 && card('Messages of the build', messageList(report.messages)),
    ],
  };
}
