import type { SampleItem } from '../../model';
import type { Takes } from '../audio/sample-player';
import { drawLoop, drawPlayhead, drawRuler, type Frame, RULER_HEIGHT } from '../surface';

const FULL_SCALE = 32768;
const MARGIN = 8;

/** The area between the middle line and the extremes under each column of pixels. */
function outline(length: number, valueAt: (index: number) => number, { width, height }: Frame): Path2D {
  const path = new Path2D();
  const middle = (height + RULER_HEIGHT) / 2;
  const scale = (middle - RULER_HEIGHT - MARGIN) / FULL_SCALE;
  const columns = Math.round(width * devicePixelRatio);
  const thinnest = 1 / devicePixelRatio;
  for (let column = 0; column < columns; column++) {
    const first = Math.floor((column * length) / columns);
    const last = Math.min(length - 1, Math.floor(((column + 1) * length) / columns));
    let [low, high] = [0, 0];
    for (let i = first; i <= last; i++) {
      low = Math.min(low, valueAt(i));
      high = Math.max(high, valueAt(i));
    }
    path.rect(column * thinnest, middle - high * scale, thinnest, Math.max(thinnest, (high - low) * scale));
  }
  return path;
}

/** Draws a sample with its loop, and over it the noise that compression added, at the same scale. */
export class Waveform {
  takes?: Takes;
  private shapes?: { width: number; sound: Path2D; noise: Path2D };

  constructor(private readonly sample: SampleItem) {}

  paint(frame: Frame, position?: number): void {
    const { pen, width, color } = frame;
    const { length, rate, loop, snr } = this.sample;
    if (length === 0) return;
    const x = (index: number) => (index / length) * width;
    drawRuler(frame, 0, length / rate, (time, step) =>
      step < 0.1 ? `${Math.round(time * 1000)} ms` : `${Number(time.toFixed(1))} s`,
    );
    if (loop) {
      const [left, right] = [x(loop.start), x(Math.min(length, loop.end))];
      pen.fillStyle = color('var(--loop-wash)');
      pen.fillRect(left, RULER_HEIGHT, right - left, frame.height);
      drawLoop(frame, left, right);
    }
    if (!this.takes) return;

    const { before, after } = this.takes;
    if (this.shapes?.width !== width) {
      const sound = outline(length, (i) => after[i], frame);
      this.shapes = { width, sound, noise: outline(length, (i) => after[i] - before[i], frame) };
    }
    pen.fillStyle = color('var(--wave)');
    pen.fill(this.shapes.sound);
    pen.fillStyle = color('var(--noise)');
    if (snr !== undefined) pen.fill(this.shapes.noise);
    if (position !== undefined) drawPlayhead(frame, x(position));
  }
}
