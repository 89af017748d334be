import { clamp } from '../song/model';
import {
  FULL_VOLUME,
  MIDDLE_NOTE,
  type Ending,
  type Format,
  type Instrument,
  type Sample,
  type TrackerEnvelope,
} from './module';

/** One note, as it sounded at each of its ticks. */
export interface Take {
  channel: number;
  start: number;
  /** Its order and row. */
  where: string;
  sample: Sample;
  /** The frame that it starts at. */
  offset: number;
  pitches: number[];
  amplitudes: number[];
  pans: number[];
}

/** What a channel asks of its note at one tick. A note that the channel has left behind keeps the last. */
export interface Controls {
  pitch: number;
  /** From 0 to `FULL_VOLUME`. */
  volume: number;
  pan: number;
}

/** A note that the channel has left behind ends once it is this quiet. */
const INAUDIBLE = 1 / 512;

/** From -1 to 1, for a phase in cycles: a sine, a falling ramp, a square, and noise. */
export function waveAt(wave: number, phase: number): number {
  const turn = phase - Math.floor(phase);
  if ((wave & 3) === 0) return Math.sin(2 * Math.PI * turn);
  if ((wave & 3) === 1) return 1 - 2 * turn;
  // A sine that is far too fast for its steps serves as noise, and is the same at each import.
  return (wave & 3) === 2 ? (turn < 0.5 ? 1 : -1) : Math.sin(1e4 * phase * phase);
}

function valueAt({ points }: TrackerEnvelope, tick: number): number {
  const next = points.findIndex((point) => point.tick > tick);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1].value;
  const [from, to] = [points[next - 1], points[next]];
  return from.value + ((to.value - from.value) * (tick - from.tick)) / (to.tick - from.tick);
}

/** A note that sounds: its place in its sample and its envelopes, and its fade. */
export class Voice {
  isOver = false;
  positions = { volume: 0, pan: 0, pitch: 0 };
  private isReleased = false;
  private isFading = false;
  private fade = 1;
  private frame: number;

  constructor(
    readonly take: Take,
    readonly instrument: Instrument,
    readonly note: number,
    public controls: Controls,
    private readonly format: Format,
  ) {
    this.frame = take.offset;
  }

  /** A guess at how loud it is by now: a sample with no loop mostly dies away as it plays. */
  get level(): number {
    const { sample, amplitudes } = this.take;
    return (amplitudes.at(-1) ?? 1) * (sample.loop ? 1 : 1 - this.frame / sample.length);
  }

  restartEnvelopes(): void {
    this.positions = { volume: 0, pan: 0, pitch: 0 };
    this.isReleased = this.isFading = false;
    this.fade = 1;
  }

  end(ending: Ending): void {
    if (ending === 'cut') this.isOver = true;
    if (ending === 'fade') this.isFading = true;
    if (ending !== 'off') return;
    const envelope = this.instrument.envelopes?.volume;
    this.isReleased = true;
    this.isFading ||= this.format === 'xm' || !envelope || envelope.loop !== undefined;
  }

  /** Adds a tick to the take. `isLeft` says that the channel has gone on to another note. */
  play(seconds: number, isLeft: boolean): void {
    const { take, instrument, controls } = this;
    const { sample } = take;
    if (this.isFading) this.fade = Math.max(0, this.fade - (instrument.fade ?? 0));
    const steady = (controls.volume / FULL_VOLUME) * (sample.gain ?? 1) * (instrument.gain ?? 1) * this.fade;
    const level = clamp(this.follow('volume') ?? 1, 0, 1);
    const pitch = controls.pitch + (this.follow('pitch') ?? 0) + this.vibrato();
    const pan = controls.pan + (this.follow('pan') ?? 0) * (0.5 - Math.abs(controls.pan - 0.5));
    take.pitches.push(pitch);
    take.amplitudes.push(steady * level);
    take.pans.push(clamp(pan, 0, 1));

    const lastPoint = instrument.envelopes?.volume?.points.at(-1);
    const isPastEnvelope = lastPoint !== undefined && this.positions.volume > lastPoint.tick;
    if (isPastEnvelope && this.format === 'it') this.isFading = true;
    const isSpent = steady * (isPastEnvelope ? level : 1) < INAUDIBLE;
    this.frame += seconds * sample.rate * 2 ** ((pitch - MIDDLE_NOTE) / 12);
    this.isOver = (!sample.loop && this.frame >= sample.length) || (isLeft && isSpent);
  }

  private follow(name: keyof Voice['positions']): number | undefined {
    const envelope = this.instrument.envelopes?.[name];
    if (!envelope) return undefined;
    const tick = this.positions[name];
    const repeat = [this.isReleased ? undefined : envelope.sustain, envelope.loop].find(
      (span) => span?.end === tick + 1,
    );
    // While the key is down, Impulse Tracker heeds only the sustain loop.
    const isIgnored =
      this.format === 'it' && !this.isReleased && envelope.sustain && repeat !== envelope.sustain;
    this.positions[name] = repeat && !isIgnored ? repeat.start : tick + 1;
    return valueAt(envelope, tick);
  }

  private vibrato(): number {
    const { sample, pitches } = this.take;
    if (!sample.vibrato) return 0;
    const { wave, depth, speed, sweep } = sample.vibrato;
    const age = pitches.length + 1;
    return waveAt(wave, age * speed) * depth * Math.min(1, age / sweep);
  }
}
