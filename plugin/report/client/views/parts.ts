import { type Diagnostic, formatDiagnostic } from '../../../support/diagnostics';
import { ranges } from '../../fit';
import type { Item } from '../../model';
import type { Catalog, Fit, Flag, Kind } from '../catalog';
import { type Child, h, joined } from '../dom';
import { hrefOf } from '../route';
import { size } from '../size';

export const link = (kind: Kind, { id, name }: Item) => h('a', { href: hrefOf(kind, id) }, name);

export const badge = ({ text, tone }: Flag) => h('span', { class: `badge ${tone}` }, text);

export const note = (...children: Child[]) => h('p', { class: 'note' }, children);

export const card = (title: string, ...children: Child[]) =>
  h('section', { class: 'card' }, h('h2', {}, title), children);

export function chips(kind: Kind, items: Item[], otherwise: string): Child {
  if (items.length === 0) return note(otherwise);
  return h(
    'ul',
    { class: 'chips' },
    items.map((item) => h('li', {}, link(kind, item))),
  );
}

export function heading(catalog: Catalog, kind: Kind, item: Item, ...about: Child[]): Child {
  return h(
    'header',
    { class: 'heading' },
    h('div', {}, h('h1', {}, item.name), catalog.flagsOf(kind, item).map(badge)),
    note(joined([...about, item.source], ' · ')),
  );
}

export type Fact = [label: string, value: Child, remark?: Child];

export function facts(...all: Fact[]): Child {
  const fact = ([label, value, remark]: Fact) =>
    h('div', {}, h('dt', {}, label), h('dd', {}, value), remark && h('dd', { class: 'note' }, remark));
  return h('dl', { class: 'facts' }, all.map(fact));
}

export const sizeFact = (bytes: number): Fact => ['Size', size(bytes)];

export function messageList(messages: readonly Diagnostic[]): Child {
  const block = (item: Diagnostic) =>
    h('pre', { class: `message is-${item.severity}` }, formatDiagnostic(item));
  return messages.map(block);
}

/** A column whose title starts with ">" is set right, as numbers are. */
export function table(titles: string[], rows: Child[][]): Child {
  const align = (column: number) => ({ class: titles[column].startsWith('>') && 'number' });
  const head = titles.map((title, i) => h('th', { scope: 'col', ...align(i) }, title.replace(/^>/, '')));
  const body = rows.map((cells) =>
    h(
      'tr',
      {},
      cells.map((cell, i) => h('td', align(i), cell)),
    ),
  );
  return h(
    'div',
    { class: 'table' },
    h('table', {}, h('thead', {}, h('tr', {}, head)), h('tbody', {}, body)),
  );
}

/** A bar of `value` on a track of `scale`, with a mark at `limit`. */
export function bar(value: number, scale: number, tone = 'fits', limit?: number): Child {
  const share = (part: number) => `${(100 * part) / Math.max(1, scale)}%`;
  const mark = limit !== undefined && h('b', { '--at': share(limit) });
  return h(
    'span',
    { class: `bar ${tone}`, 'aria-hidden': 'true' },
    h('i', { '--share': share(value) }),
    mark,
  );
}

function verdictText({ home, verdict, misses, room = 0, size: bytes }: Fit, specCount: number): string {
  if (!home.rooms)
    return verdict === 'over'
      ? 'The permanent assets overflow their pool.'
      : 'It stays loaded in every scene.';
  const excess = `${size(bytes - room)} over`;
  if (verdict === 'over') return `${excess}. It fits no audio spec, so the game plays silence in its place.`;
  const silent = `spec${misses.length === 1 ? '' : 's'} ${ranges(misses)}`;
  if (verdict === 'tight') return `${excess} for most scenes. It is silent in ${silent}.`;
  const where = misses.length === 0 ? `It fits all ${specCount} audio specs.` : `It does not fit ${silent}.`;
  return `${size(room - bytes)} to spare in most scenes. ${where}`;
}

/** How a sequence or font sits in each cache that it is loaded into. */
export function fitCards(catalog: Catalog, kind: Kind, item: Item): Child {
  return catalog.fitsOf(kind, item).map((fit) => {
    const { room, verdict } = fit;
    const meter =
      room !== undefined &&
      h(
        'div',
        { class: 'meter' },
        bar(fit.size, Math.max(fit.size, room), verdict, fit.size > room ? room : undefined),
        `${size(fit.size)} of ${size(room)}`,
      );
    return card(fit.home.title, meter, note(verdictText(fit, catalog.report.memory.specs.length)));
  });
}

type Hint = [keys: string, action: string];
const EVERYWHERE: Hint[] = [
  ['J K', 'next, previous'],
  ['/', 'search'],
];

export function keyHints(...hints: Hint[]): Child {
  const hint = ([keys, action]: Hint) =>
    h(
      'span',
      {},
      keys.split(' ').map((key) => h('kbd', {}, key)),
      action,
    );
  return h('p', { class: 'hints' }, [...hints, ...EVERYWHERE].map(hint));
}
