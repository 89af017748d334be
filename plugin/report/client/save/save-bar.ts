import { writeWav } from '../../../audio/samples/formats/wav-write';
import type { SequenceItem } from '../../model';
import { folded } from '../audio/song-player';
import { type Child, h, setText } from '../dom';
import type { Frame } from '../surface';
import type { Lane } from '../views/lanes';
import type { ViewContext } from '../views/view';
import { mixSong } from './mix';
import { type Task, taskOf } from './task';
import { makeVideo } from './video';
import { paintVideoFrame } from './video-frame';

const VIDEO_SPAN_SECONDS = 10;
/** A browser reads the file some time after the click. */
const DOWNLOAD_MS = 60_000;

function download(name: string, file: Blob): void {
  const href = URL.createObjectURL(file);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Buttons that save a song as it is heard, with the scene and the muted channels. Leaving the view cancels. */
export function saveBar(
  song: SequenceItem,
  { player, signal }: ViewContext,
  lanes: () => Lane[],
  color: Frame['color'],
): Child {
  const stage = h('span', { class: 'note', role: 'status' });
  const progress = h('progress', { hidden: true, 'aria-label': 'Progress' });
  const cancel = h('button', { hidden: true }, 'Cancel');

  async function save(extension: string, make: (task: Task) => Promise<Blob>): Promise<void> {
    const stop = new AbortController();
    const showBusy = (busy: boolean) => {
      for (const button of buttons) button.hidden = busy;
      progress.hidden = cancel.hidden = !busy;
    };
    cancel.onclick = () => stop.abort();
    showBusy(true);
    const task = taskOf(AbortSignal.any([signal, stop.signal]), (name, share) => {
      setText(stage, `${name}…`);
      progress.value = share;
    });
    try {
      download(`${song.name}.${extension}`, await make(task));
      setText(stage, '');
    } catch (error) {
      setText(stage, stop.signal.aborted ? '' : (error as Error).message);
    }
    showBusy(false);
  }

  const mix = (task: Task) => player.withRenderer(song, (renderer) => mixSong(song, renderer, task));
  const wav = async (task: Task) => new Blob([writeWav(await mix(task)) as BlobPart], { type: 'audio/wav' });
  async function video(task: Task): Promise<Blob> {
    const [heard, shown] = [player.heardIn(song), lanes()];
    const state = {
      playing: true,
      span: Math.min(VIDEO_SPAN_SECONDS, song.seconds),
      isHeard: (channel: number) => heard.includes(channel),
    };
    const paint = (frame: Omit<Frame, 'color'>, seconds: number) =>
      paintVideoFrame({ ...frame, color }, song, shown, {
        ...state,
        position: Math.min(song.seconds, folded(song, seconds)),
      });
    return new Blob([await makeVideo(await mix(task), paint, task)], { type: 'video/webm' });
  }
  const buttons = [
    h('button', { onclick: () => void save('wav', wav) }, 'Save WAV'),
    h('button', { onclick: () => void save('webm', video) }, 'Save video'),
  ];
  return h('span', { class: 'save' }, stage, progress, cancel, buttons);
}
