import { KINDS } from './catalog';
import { fill, h, keepingFocus } from './dom';
import { type Entry, TITLES } from './entries';
import { count } from './format';
import { hrefOf } from './route';
import { badge, note } from './views/parts';
import { size } from './size';

const ORDERS: Record<string, (a: Entry, b: Entry) => number> = {
  "Game's order": () => 0,
  'Largest first': (a, b) => b.item.size - a.item.size,
  'Noisiest first': (a, b) => (a.snr ?? Number.MAX_VALUE) - (b.snr ?? Number.MAX_VALUE),
};
const MOVES: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

function rowOf({ kind, item, about, flags }: Entry): HTMLAnchorElement {
  return h(
    'a',
    { class: 'row', href: hrefOf(kind, item.id), tabindex: -1 },
    h('span', { class: 'name' }, item.name),
    h('span', { class: 'number' }, size(item.size)),
    h('span', { class: 'note' }, about),
    h('span', {}, flags.map(badge)),
  );
}

/** The items beside the view. It is one stop for the Tab key, and the arrows move through it. */
export class List {
  readonly element: HTMLElement;
  private readonly order = h(
    'select',
    { 'aria-label': 'Order' },
    Object.keys(ORDERS).map((name) => h('option', {}, name)),
  );
  private readonly total = h('span', { role: 'status' });
  private readonly body = h('div', { class: 'rows' });
  private entries: Entry[] = [];
  private rows = new Map<Entry, HTMLAnchorElement>();
  private current?: Entry;

  constructor() {
    const head = h('div', { class: 'list-head' }, this.total, this.order);
    this.element = h('nav', { class: 'list', 'aria-label': 'Assets' }, head, this.body);
    this.order.addEventListener('change', () => {
      this.draw();
      this.body.scrollTop = 0;
    });
    this.body.addEventListener('keydown', (event) => {
      const move = MOVES[event.key];
      if (move === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.open([...this.rows.values()].indexOf(event.target as HTMLAnchorElement) + move);
    });
  }

  show(entries: Entry[], current?: Entry): void {
    const same =
      entries.length === this.entries.length && entries.every((entry, i) => entry === this.entries[i]);
    const moved = current?.item.id !== this.current?.item.id || entries.length !== this.entries.length;
    Object.assign(this, { entries, current });
    if (same && entries.length > 0) this.mark();
    else this.draw();
    if (!moved) return;
    const row = current && this.rows.get(current);
    if (row) row.scrollIntoView({ block: same ? 'nearest' : 'center' });
    else this.body.scrollTop = 0;
  }

  /** Focuses a row and shows its item. Walking through the list leaves no trail in the history. */
  open(index: number): void {
    const rows = [...this.rows.values()];
    const row = rows.at(Math.max(0, Math.min(rows.length - 1, index)));
    row?.focus();
    if (row) location.replace(row.hash);
  }

  /** Opens an item before or after the one that is shown. */
  step(by: number): void {
    this.open([...this.rows.keys()].findIndex((entry) => entry === this.current) + by);
  }

  private draw(): void {
    const { entries, order } = this;
    const noisiest = order.options[order.length - 1];
    noisiest.hidden = noisiest.disabled = !entries.some(({ snr }) => snr !== undefined);
    if (noisiest.hidden && noisiest.selected) order.selectedIndex = 0;

    const groups = KINDS.map((kind) =>
      entries.filter((entry) => entry.kind === kind).sort(ORDERS[order.value]),
    ).filter((group) => group.length > 0);
    this.rows = new Map(groups.flat().map((entry) => [entry, rowOf(entry)]));
    const blocks = groups.map((group) => [
      groups.length > 1 && h('h2', {}, TITLES[group[0].kind]),
      group.map((entry) => this.rows.get(entry)),
    ]);
    keepingFocus(this.body, () => fill(this.body, blocks, entries.length === 0 && note('Nothing here.')));
    this.total.textContent = `${count(entries.length)} ${groups.length === 1 && entries.length > 1 ? groups[0][0].kind : 'found'}`;
    this.mark();
  }

  private mark(): void {
    const [first] = this.rows.keys();
    const stop = this.current && this.rows.has(this.current) ? this.current : first;
    for (const [entry, row] of this.rows) {
      row.ariaCurrent = entry === this.current ? 'true' : null;
      row.tabIndex = entry === stop ? 0 : -1;
    }
  }
}
