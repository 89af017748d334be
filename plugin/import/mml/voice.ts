import type { Place } from '../../support/diagnostics';
import { FULL } from '../song/limits';
import type { Envelope, Note } from '../song/song';
import type { Driver } from './driver';
import { Ramp } from './ramp';
import type { Instrument, Setting, Timed } from './score';
import { GATES } from './snes';

export interface Arpeggio {
  /** Of each step. */
  ticks: number;
  /** In semitones. */
  offsetAt(step: number): number;
  /** A glissando serves one note only. */
  once?: boolean;
}

interface Sounding {
  note: Omit<Note, 'end'>;
  written: Timed;
  pitch: Ramp;
  arpeggio?: Arpeggio;
  /** The levels at its start, to tell whether two rounds sound alike. */
  levels: string;
  /** The last stretch of it, which is the one that `q` shortens and a bend starts in. */
  last: { start: number; ticks: number; sounds: number };
}

/** AddmusicK stores a note of this many ticks as ties of `PIECE`. */
const TOO_LONG = 128;
const PIECE = 96;
const PAN_CENTRE = 10;

/** One channel while it is played. */
export class Voice {
  readonly notes: Note[] = [];
  readonly levelsOf = new Map<Note, string>();
  readonly volume = new Ramp(255);
  readonly pan = new Ramp(PAN_CENTRE);
  readonly reverb = new Ramp(0);
  /** A factor for the amplitude. */
  readonly boost = new Ramp(1);
  readonly vibratoDepth = new Ramp(0);
  readonly vibratoRate = new Ramp(0);
  readonly vibratoDelay = new Ramp(0);

  now = 0;
  instrument: Instrument = { sound: { instrument: 0 } };
  envelope?: Envelope;
  noise?: Instrument;
  transposition = 0;
  /** `delay` is in ticks, `rate` in cycles a tick, and `depth` in semitones. */
  vibrato = { delay: 0, rate: 0, depth: 0 };
  /** A bend that each note makes, in semitones from its key. */
  sweep?: { delay: number; ticks: number; from: number; to: number };
  arpeggio?: Arpeggio;
  /** Runs as each note starts. */
  onAttack: readonly Setting[] = [];

  private detuning = 0;
  private isLegato = false;
  /** Whether the next note goes on from this one with no attack. */
  private slurs = false;
  private sounding?: Sounding;
  /** When a bend may start, as long as nothing but bends has followed the note. */
  private bendFrom?: number;

  constructor(
    readonly index: number,
    readonly driver: Driver,
    /** Of the command that is running. */
    private place: Place,
  ) {}

  run(op: Timed | Setting, tick: number): void {
    [this.now, this.place] = [tick, op.place];
    if (op.kind !== 'bend') this.bendFrom = undefined;
    if ('run' in op) op.run(this);
    else if (op.kind === 'note') this.attack(op);
    else if (op.kind === 'tie') this.tie(op);
    else this.stop(tick);
  }

  omit(what: string): void {
    const { omissions } = this.driver;
    if (!omissions.has(what)) omissions.set(what, { what, tick: this.now, origin: { place: this.place } });
  }

  choose(instrument: Instrument): void {
    this.instrument = instrument;
    this.envelope = instrument.envelope;
    this.noise = undefined;
  }

  toggleLegato(): void {
    this.isLegato = !this.isLegato;
    this.slurs = false;
  }

  /** Joins the note that sounds to the next one. */
  slur(): void {
    if (this.sounding) this.sounding.last.sounds = this.sounding.last.ticks;
    this.slurs = true;
  }

  detune(semitones: number): void {
    const pitch = this.sounding?.pitch;
    pitch?.set(this.now, pitch.valueAt(this.now) + semitones - this.detuning);
    this.detuning = semitones;
  }

  /** Without `ticks`, it takes as long as the last stretch of the note. */
  bend(key: number, delay: number, ticks?: number): void {
    const { sounding, driver, bendFrom } = this;
    if (!sounding) return;
    const start = Math.min(bendFrom ?? Infinity, this.now) + delay;
    const over = ticks ?? sounding.last.ticks;
    const target = this.keyOf(key) - (driver.bendsTransposed ? 0 : this.transposition);
    sounding.pitch.set(start, target - sounding.note.key, over);
    if (bendFrom !== undefined) this.bendFrom = start + over;
  }

  /** Ends the note that sounds, at `tick` if `q` has not ended it before. */
  stop(tick: number): void {
    const { sounding, driver } = this;
    this.sounding = undefined;
    this.slurs = false;
    if (!sounding) return;
    const { note, last, arpeggio, levels } = sounding;
    const end = Math.min(tick, last.start + last.sounds);
    const add = (each: Note) => {
      driver.countNote(sounding.written.place);
      this.notes.push(each);
      this.levelsOf.set(each, levels);
    };
    if (!arpeggio) return add({ ...note, end, pitches: this.curveOf(sounding, end) });
    const { ticks } = arpeggio;
    const sounds = this.isLegato || ticks <= driver.gap ? ticks : ticks - driver.gap;
    for (let step = 0, start = note.start; start < end; step++, start += ticks) {
      const key = note.key + arpeggio.offsetAt(step) + sounding.pitch.valueAt(start);
      add({
        ...note,
        start,
        end: Math.min(end, start + sounds),
        key,
        legato: step > 0 ? this.isLegato : note.legato,
      });
    }
  }

  private curveOf({ note, pitch: { points } }: Sounding, end: number): Note['pitches'] {
    // A setting that comes after the note's end belongs to the next note.
    const isLevel = points.every(({ value }, i) => value === 0 || points[i - 1]?.at >= end);
    if (isLevel) return undefined;
    // A slope that the gap before the next note cuts short takes far fewer bytes if it is finished in time.
    const isCutShort = (at: number, i: number) =>
      at > end && at <= end + this.driver.gap && points[i - 1].at < end;
    return points.map(({ at, value }, i) => ({ at: (isCutShort(at, i) ? end : at) - note.start, value }));
  }

  private keyOf(written: number): number {
    const { instrument, driver } = this;
    const sounded = written + (instrument.tuning ?? 0) + this.transposition + driver.transposition;
    return (this.noise?.key ?? instrument.key ?? sounded) + this.detuning;
  }

  private attack(op: Timed): void {
    const { now, driver, sweep, arpeggio, sounding } = this;
    const legato = this.slurs && sounding !== undefined;
    if (op.drum) this.choose(op.drum);
    for (const setting of this.onAttack) setting.run(this);
    const { sound } = this.noise ?? this.instrument;
    if ('drum' in sound && !op.drum && sounding?.note.sound === sound && sounding.written.key !== op.key)
      this.omit("the pitches of a drum's notes");
    this.stop(now);
    this.applyVibrato();

    const pitch = new Ramp(sweep?.from ?? 0, now);
    if (sweep) pitch.set(now + sweep.delay, sweep.to, sweep.ticks);
    const velocity = (FULL * driver.velocities[op.velocity]) / 255;
    const { envelope } = this;
    const origin = { place: op.place };
    // A glissando takes its first step as the note is struck.
    const key = this.keyOf(op.key) + (arpeggio?.once && op.kind === 'note' ? arpeggio.offsetAt(1) : 0);
    const note = { start: now, key, velocity, sound, envelope, legato, voice: 0, origin };
    const ramps = [this.volume, this.pan, this.reverb, this.boost, driver.master, driver.bpm];
    const levels = JSON.stringify([ramps.map((ramp) => Math.round(10 * ramp.valueAt(now))), this.vibrato]);
    this.sounding = { note, written: op, pitch, arpeggio, levels, last: this.lastStretch(op) };
    this.slurs = this.isLegato;
    if (arpeggio?.once) this.arpeggio = undefined;
  }

  private tie(op: Timed): void {
    const { sounding, arpeggio } = this;
    if (!sounding) return;
    if (arpeggio !== sounding.arpeggio && (arpeggio || !sounding.arpeggio?.once)) {
      // An arpeggio that starts or ends under a tie does so at once.
      this.slur();
      this.attack({ ...op, key: sounding.written.key });
      return;
    }
    if (
      this.envelope !== sounding.note.envelope ||
      (this.noise ?? this.instrument).sound !== sounding.note.sound
    )
      this.omit('a change of instrument or envelope in the middle of a note');
    this.applyVibrato();
    sounding.last = this.lastStretch(op);
  }

  private lastStretch({ ticks: whole, gate }: Timed): Sounding['last'] {
    const { gap, isPort } = this.driver;
    const ticks = isPort && whole >= TOO_LONG ? whole % PIECE || PIECE : whole;
    const start = this.now + whole - ticks;
    const gated = Math.min((ticks * GATES[gate]) >> 8, ticks > gap ? ticks - gap : ticks);
    this.bendFrom = start;
    return { start, ticks, sounds: this.isLegato ? ticks : Math.max(1, gated) };
  }

  /** The vibrato is written in ticks and played in seconds, so each note looks at the tempo. */
  private applyVibrato(): void {
    const { now, vibrato } = this;
    const ticksPerSecond = (this.driver.bpm.valueAt(now) * 48) / 60;
    this.vibratoDepth.set(now, vibrato.rate > 0 ? vibrato.depth : 0);
    if (vibrato.depth === 0) return;
    this.vibratoRate.set(now, vibrato.rate * ticksPerSecond);
    this.vibratoDelay.set(now, vibrato.delay / ticksPerSecond);
  }
}
