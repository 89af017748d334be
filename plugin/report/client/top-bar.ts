import type { SongPlayer } from './audio/song-player';
import { type Catalog, type Kind, KINDS } from './catalog';
import { h, setText } from './dom';
import { TITLES } from './entries';
import { hrefOf } from './route';
import { themeButton } from './theme';
import { unitButton } from './size';

/** The title, the tabs and the search box. */
export class TopBar {
  readonly element: HTMLElement;
  readonly search = h('input', {
    type: 'search',
    placeholder: 'Search',
    'aria-label': 'Search',
    spellcheck: 'false',
  });
  private readonly version = h('span', { class: 'note' });
  private readonly connection = h('span', { class: 'connection', role: 'status' });
  private readonly pause: HTMLElement;
  private readonly tabs = new Map<Kind | undefined, HTMLElement>([
    [undefined, h('a', { href: '#memory' }, 'Memory')],
    ...KINDS.map((kind) => [kind, h('a', { href: hrefOf(kind) }, TITLES[kind])] as const),
  ]);
  private shownId?: string;

  constructor(
    private readonly player: SongPlayer,
    onTab: () => void,
    onUnit: () => void,
  ) {
    this.pause = h('button', {
      class: 'play',
      'aria-pressed': 'true',
      hidden: true,
      onclick: () => player.pause(),
    });
    player.addEventListener('change', () => this.showSong());
    this.element = h(
      'header',
      { class: 'top' },
      h('div', { class: 'brand' }, h('strong', {}, 'Audio report'), this.version),
      h('nav', { class: 'tabs', 'aria-label': 'Sections', onclick: onTab }, [...this.tabs.values()]),
      h('span', { class: 'spacer' }),
      this.pause,
      this.connection,
      h('div', { class: 'search', role: 'search' }, this.search, h('kbd', { 'aria-hidden': 'true' }, '/')),
      unitButton(onUnit),
      themeButton(),
    );
  }

  show({ report }: Catalog, kind: Kind | undefined, id: string | undefined): void {
    setText(this.version, report.version);
    this.version.title = report.title;
    for (const [own, tab] of this.tabs) tab.ariaCurrent = own === kind ? 'page' : null;
    this.shownId = kind === 'sequences' ? id : undefined;
    this.showSong();
  }

  showConnection(connected: boolean): void {
    setText(this.connection, connected ? 'Live' : 'Watch has stopped');
    this.connection.classList.toggle('on', connected);
  }

  /** A song goes on while other things are looked at, so it can be paused from here. */
  private showSong(): void {
    const { song, playing } = this.player;
    this.pause.hidden = !playing || song?.id === this.shownId;
    setText(this.pause, song?.name ?? '');
    this.pause.title = 'Pause';
  }
}
