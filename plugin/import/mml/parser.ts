import type { Fault, Log, Place, TextFile } from '../../support/diagnostics';
import { MOST_WARNINGS } from './limits';
import { Scanner } from './scanner';
import { TICKS_PER_WHOLE, type Channel, type Instrument, type Op, type Setting } from './score';
import type { Voice } from './voice';

/** A row of the table of commands, from which the reference page is made too. */
export interface Command {
  /** Examples, with two spaces between them. */
  syntax: string;
  meaning: string;
  /** Sticky. Its match has been taken when `read` is called. */
  start: RegExp;
  read(parser: Parser, match: RegExpExecArray): void;
}

/** What the next note is written under. */
export interface Pen {
  octave: number;
  /** From `h`. */
  transposition?: number;
  gate: number;
  velocity: number;
  /** What `u+` and `u-` count from. */
  baseVelocity: number;
}

export const PLAIN_PEN: Readonly<Pen> = {
  octave: 4,
  transposition: undefined,
  gate: 7,
  velocity: 15,
  baseVelocity: 15,
};

export interface OpenLoop {
  kind: '[' | '[[' | 'remote';
  place: Place;
  body: Op[];
  label?: string;
  /** The instrument's number where it starts. */
  program?: number;
}

const NUMERIC = /^\s*[\d-]/;

/** The state of reading a file, and the ways to read an argument. The commands themselves are in tables. */
export class Parser {
  readonly scan: Scanner;
  readonly isRamekin: boolean;
  /** Of AddmusicK, if the file names one. */
  readonly version?: number;

  readonly channels = new Map<number, Channel>();
  /** What stands before the first channel. The lowest channel plays it. */
  readonly preamble: Pick<Channel, 'ops' | 'intro'> = { ops: [] };
  channel?: Channel;
  loops = true;

  pen: Pen = { ...PLAIN_PEN };
  /** What each channel had when another one took over. */
  readonly left = new Map<number, { pen: Pen; program?: number }>();
  defaultTicks = TICKS_PER_WHOLE / 8;
  /** What `v+` and `v-` count from. */
  baseVolume = 255;
  tempoDivisor = 1;
  /** Where the triplet that is open starts. */
  triplet?: Place;
  /** The ticks that grace notes take from the next note. */
  borrowed?: { ticks: number; place: Place };

  /** The number of the last `@`. */
  program?: number;
  readonly customs: Instrument[] = [];
  readonly named = new Map<string, { instrument: Instrument; pen: Pen }>();
  /** From `tuning[N]`. */
  readonly tunings = new Map<number, number>();

  readonly open: OpenLoop[] = [];
  readonly labels = new Map<string, Op[]>();
  lastLoop?: Op[];

  readonly defines = new Map<string, number>();
  readonly openConditions: Place[] = [];
  private readonly warned = new Set<string>();

  constructor(
    source: TextFile,
    private readonly log: Log,
  ) {
    this.scan = new Scanner(source);
    this.isRamekin = /\.rmk$/i.test(source.path);
    const version = /^[^;\n]*?#amk[ \t=]*(\d+)/im.exec(source.text)?.[1];
    if (version && !this.isRamekin) this.version = Number(version);
  }

  get isPort(): boolean {
    return this.version !== undefined;
  }

  /** Where commands go now. */
  get ops(): Op[] {
    return this.open.at(-1)?.body ?? (this.channel ?? this.preamble).ops;
  }

  emit(run: (voice: Voice) => void, kind: Setting['kind'] = 'setting'): void {
    this.ops.push({ kind, place: this.scan.place, run });
  }

  /** Tells the user that a command is left out, if the song gets to it. */
  omit(what: string): void {
    this.emit((voice) => voice.omit(what));
  }

  fault(message: string, hint?: string): Fault {
    return this.scan.fault(message, hint);
  }

  /** Equal words are said once. */
  warn(message: string, hint?: string): void {
    if (this.warned.has(message) || this.warned.size >= MOST_WARNINGS) return;
    this.warned.add(message);
    this.log.warn('song-doubtful', message, this.scan.place, { hint });
  }

  /** AddmusicK lets a macro stand for a number. In Ramekin it stands for whole commands. */
  expandNumber(): void {
    while (!this.isRamekin && this.scan.expand(NUMERIC));
  }

  optionalNumber(): number | undefined {
    while (!this.isRamekin && this.scan.expand());
    const digits = this.scan.take(/\d+/y);
    return digits && Number(digits[0]);
  }

  /** `what` starts the message for a wrong one, as in "the volume". */
  number(what: string, least: number, most: number): number {
    const sign = least < 0 && this.scan.take(/[-+]/y)?.[0] === '-' ? -1 : 1;
    const value = this.optionalNumber();
    return this.within(what, value === undefined ? undefined : sign * value, least, most);
  }

  within(what: string, value: number | undefined, least: number, most: number): number {
    if (value !== undefined && value >= least && value <= most) return value;
    const found = value === undefined ? 'is missing' : `is ${value}`;
    throw this.fault(`${what} ${found}, and must be a number from ${least} to ${most}`);
  }

  /** Takes a comma, if one comes next on the line. */
  comma(): boolean {
    return this.scan.take(/[ \t]*,\s*/y) !== undefined;
  }

  hex(what: string, most = 0xff): number {
    // In AddmusicK a macro named F even takes the start of $FA.
    const isPlain = () => this.isRamekin || (!this.isPort && this.scan.sees(/[\da-f]{2}/iy));
    while (!isPlain() && this.scan.expand(/^[\da-f]/i));
    const value = parseInt(this.scan.take(/[\da-f]{1,2}/iy)?.[0] ?? '', 16);
    if (value <= most) return value;
    throw this.fault(`${what} must be a hex number from 0 to ${most.toString(16).toUpperCase()}`);
  }

  /** The next `$XX`. */
  byte(command: string): number {
    this.scan.advance();
    if (this.scan.take(/\$/y)) return this.hex('a byte');
    throw this.fault(`${command} needs more bytes`);
  }

  quoted(what: string): string {
    this.scan.skipBlanks();
    const text = this.scan.take(/"([^"]*)"/y)?.[1];
    if (text === undefined) throw this.fault(`${what} needs a text between two " marks`);
    return text;
  }

  expect(pattern: RegExp, message: string): RegExpExecArray {
    const match = this.scan.take(pattern);
    if (!match) throw this.fault(message);
    return match;
  }
}
