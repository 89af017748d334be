import { mixDown, type Span, spanOf } from '../../../audio/player/mixdown';
import type { Renderer } from '../../../audio/player/renderer';
import type { SequenceItem } from '../../model';
import type { Task } from './task';

const SECONDS_AT_A_TIME = 2;

export interface Mix {
  channels: Int16Array[];
  rate: number;
}

/** As much of a song as `render` writes by default: to its end, or once round its loop and then a fade. */
export async function mixSong(song: SequenceItem, renderer: Renderer, task: Task): Promise<Mix> {
  const { rate, echoSeconds } = renderer.scene;
  const whole: Span = spanOf({ ...song, notes: [] }, {}, echoSeconds);
  const length = Math.round(whole.to * rate);
  const fadeStart = Math.max(0, length - Math.round(whole.fade * rate));
  const channels = [new Int16Array(length), new Int16Array(length)];
  for (let from = 0, to; from < length; from = to) {
    await task.advance('Mixing', from / length);
    const fading = from === fadeStart;
    to = fading ? length : Math.min(fadeStart, from + SECONDS_AT_A_TIME * rate);
    const part = mixDown(renderer, { from: from / rate, to: to / rate, fade: fading ? whole.fade : 0 });
    channels.forEach((channel, side) => channel.set(part.channels[side], from));
  }
  return { channels, rate };
}
