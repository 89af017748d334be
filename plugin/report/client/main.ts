import { DATA_ELEMENT, EVENTS_PATH, type LiveState, type PageData } from '../model';
import { App } from './app';

const dataOf = (page: Document) =>
  JSON.parse(page.getElementById(DATA_ELEMENT)?.textContent ?? '{}') as PageData;

const app = new App();
const opened = dataOf(document);
if (opened.report) app.show(opened.report);

/** Takes the data from the new page and stays on this one, since leaving it would stop the sound. */
function followRebuilds(): void {
  let latest = '';
  const events = new EventSource(EVENTS_PATH);
  events.onopen = () => app.top.showConnection(true);
  events.onerror = () => app.top.showConnection(false);
  events.onmessage = async ({ data }: MessageEvent<string>) => {
    const { revision, failure, early = [] } = JSON.parse(data) as LiveState;
    app.player.useEarly(early);
    app.showFailure(failure);
    if (revision === latest) return;
    latest = revision;
    const html = await fetch('.')
      .then((response) => response.text())
      .catch(() => undefined);
    if (revision !== latest) return;
    // The connection is lost, and the event that follows its return tries again.
    if (html === undefined) return void (latest = '');
    const next = dataOf(new DOMParser().parseFromString(html, 'text/html'));
    if (next.app !== opened.app) location.reload();
    else if (next.report && JSON.stringify(next.report) !== JSON.stringify(opened.report))
      app.show((opened.report = next.report));
  };
}

if ('live' in document.documentElement.dataset) followRebuilds();
