import type { Diagnostic } from '../../support/diagnostics';
import type { Report } from '../model';
import { SongPlayer } from './audio/song-player';
import { Catalog, KINDS } from './catalog';
import { keepChunks } from './chunks';
import { fill, h, keepingFocus } from './dom';
import { entriesOf, type Entry, search } from './entries';
import { counted } from './format';
import { List } from './list';
import { currentRoute } from './route';
import { TopBar } from './top-bar';
import { memoryView } from './views/memory';
import { messageList, note } from './views/parts';
import type { View } from './views/view';

/** Whether the focused control has a use of its own for a key. */
function claimsKey({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  return (
    target.matches('select, [type=search]') ||
    (key === ' ' && target.matches('button, summary, [type=checkbox]'))
  );
}

/** The page: which view is shown, and the keys that work everywhere. */
export class App {
  readonly player = new SongPlayer();
  readonly top = new TopBar(
    this.player,
    () => this.clearSearch(),
    () => this.catalog && this.present(this.catalog),
  );
  private readonly list = new List();
  private readonly failure = h('section', { class: 'failure', role: 'alert', tabindex: 0, hidden: true });
  private readonly main = h('main', { tabindex: -1 }, note('Waiting for the first report…'));
  private catalog?: Catalog;
  private entries: Entry[] = [];
  private shown?: { subject: unknown; view: View; life: AbortController };

  constructor() {
    const { top, list } = this;
    list.element.hidden = true;
    document.body.append(top.element, this.failure, h('div', { class: 'panes' }, list.element, this.main));
    top.search.addEventListener('input', () => this.draw());
    top.search.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      list.open(0);
    });
    addEventListener('keydown', (event) => this.onKey(event));
    addEventListener('hashchange', () => {
      const before = this.shown;
      this.draw();
      if (this.shown === before) return;
      this.main.scrollTop = 0;
      // A link in the view has just gone from the page, and the focus with it.
      if (document.activeElement === document.body) this.main.focus();
    });
  }

  /** Shows a report in place of the one before, leaving the song, the search and the scrolling as they are. */
  show(report: Report): void {
    const catalog = new Catalog(report);
    keepChunks(new Set(KINDS.flatMap((kind) => catalog[kind].map(({ chunk }) => chunk))));
    this.player.useCatalog(catalog);
    this.present(catalog);
  }

  /** Makes every part of the page anew. */
  private present(catalog: Catalog): void {
    this.catalog = catalog;
    this.entries = entriesOf(catalog);
    if (this.shown) this.shown.subject = undefined;
    const { scrollTop } = this.main;
    keepingFocus(this.main, () => this.draw());
    this.main.scrollTop = scrollTop;
  }

  showFailure(errors: Diagnostic[] = []): void {
    this.failure.hidden = errors.length === 0;
    const kept = this.catalog && note('The page still shows the last good build.');
    const title = h(
      'header',
      {},
      h('h2', {}, `The build failed with ${counted(errors.length, 'error')}`),
      kept,
    );
    fill(this.failure, errors.length > 0 && [title, messageList(errors)]);
  }

  private draw(): void {
    const { catalog, entries, player } = this;
    if (!catalog) return;
    const { kind, id } = currentRoute();
    const ofKind = entries.filter((entry) => entry.kind === kind);
    const song = player.song ?? catalog.sequences.find(({ noteCount }) => noteCount > 0);
    const wanted = id ?? (kind === 'sequences' ? song?.id : undefined);
    const entry = wanted === undefined ? ofKind.at(0) : ofKind.find(({ item }) => item.id === wanted);
    const query = this.top.search.value.trim();
    this.top.show(catalog, kind, entry?.item.id);
    this.list.element.hidden = !kind && !query;
    this.list.show(query ? search(entries, query) : ofKind, entry);

    const subject = kind ? (entry ?? location.hash) : catalog;
    if (this.shown?.subject === subject) return;
    this.shown?.life.abort();
    const life = new AbortController();
    const missing = (): View => ({
      content: note(id ? `This build has no "${id}".` : `This build has no ${kind}.`),
    });
    const view = (kind ? (entry?.view ?? missing) : memoryView)({ catalog, player, signal: life.signal });
    this.shown = { subject, view, life };
    fill(this.main, h('div', { class: 'view' }, view.content));
    document.title = [entry?.item.name, 'Audio report', catalog.report.version].filter(Boolean).join(' · ');
  }

  private clearSearch(): void {
    this.top.search.value = '';
    this.draw();
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Escape') return this.clearSearch();
    if (event.repeat && this.shown?.view.ignoresRepeats && key.length === 1) return;
    if (event.ctrlKey || event.metaKey || event.altKey || claimsKey(event)) return;
    const keys: View['keys'] = {
      '/': () => this.focusSearch(),
      j: () => this.list.step(1),
      k: () => this.list.step(-1),
      ...this.shown?.view.keys,
    };
    const action = keys[key.length === 1 ? key.toLowerCase() : key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  private focusSearch(): void {
    this.top.search.focus();
    this.top.search.select();
  }
}
