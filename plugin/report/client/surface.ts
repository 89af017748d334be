import { h } from './dom';
import { onThemeChange } from './theme';

export interface Frame {
  pen: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
  /** In CSS pixels, as the pen counts. */
  width: number;
  height: number;
  /** A CSS colour, such as `var(--accent)`, as the theme has it now. */
  color(css: string): string;
}

/** A canvas that the style sheet sizes, and that is drawn again when its size or the theme changes. */
export class Surface {
  readonly canvas: HTMLCanvasElement;
  private readonly colors = new Map<string, string>();

  constructor(
    label: string,
    private readonly paint: (frame: Frame) => void,
    signal: AbortSignal,
  ) {
    this.canvas = h('canvas', { role: 'img', 'aria-label': label });
    const observer = new ResizeObserver(() => this.draw());
    observer.observe(this.canvas);
    signal.addEventListener('abort', () => observer.disconnect());
    onThemeChange(() => {
      this.colors.clear();
      this.draw();
    }, signal);
  }

  draw(): void {
    const { canvas } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    const pen = canvas.getContext('2d');
    if (!pen || width === 0) return;
    const [columns, rows] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows)
      Object.assign(canvas, { width: columns, height: rows });
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    this.paint({ pen, width, height, color: this.color });
  }

  readonly color = (css: string): string => {
    let color = this.colors.get(css);
    if (color === undefined) {
      this.canvas.style.color = css;
      this.colors.set(css, (color = getComputedStyle(this.canvas).color));
    }
    return color;
  };
}

/** Calls `step` for each frame of the screen, until `signal` aborts. */
export function eachFrame(step: () => void, signal: AbortSignal): void {
  requestAnimationFrame(() => {
    if (signal.aborted) return;
    step();
    eachFrame(step, signal);
  });
}

export const RULER_HEIGHT = 24;
const STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300];
const LABEL_WIDTH = 64;

/** A time scale along the top, with its lines down the whole height. */
export function drawRuler(
  frame: Frame,
  from: number,
  span: number,
  label: (time: number, step: number) => string,
) {
  const { pen, width, height, color } = frame;
  const step = STEPS.find((each) => (each / span) * width >= LABEL_WIDTH) ?? span;
  for (let i = Math.floor(from / step); i * step < from + span; i++) {
    const x = Math.round(((i * step - from) / span) * width);
    pen.fillStyle = color('var(--grid)');
    if (i > 0) pen.fillRect(x, 6, 1, height);
    pen.fillStyle = color('var(--muted)');
    if (x < width - LABEL_WIDTH / 2) pen.fillText(label(i * step, step), x + 5, 16);
  }
}

/** Marks a loop: a bar under the ruler, and a line at each end. */
export function drawLoop({ pen, height, color }: Frame, left: number, right: number): void {
  pen.fillStyle = color('var(--loop)');
  pen.fillRect(left, RULER_HEIGHT - 3, right - left, 3);
  for (const x of [left, right - 1]) pen.fillRect(Math.round(x), RULER_HEIGHT, 1, height);
}

export function drawPlayhead({ pen, height, color }: Frame, x: number): void {
  pen.fillStyle = color('var(--text)');
  pen.fillRect(x - 0.75, RULER_HEIGHT - 3, 1.5, height);
}
