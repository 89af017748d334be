import { Fault } from '../../support/diagnostics';
import { clamp } from '../song/model';
import type { Omission } from '../song/song';
import { Channel } from './channel';
import { MOST_NOTE_TICKS, MOST_NOTES, MOST_TICKS, MOST_VOICES } from './limits';
import { END, type Module, type Pattern } from './module';
import type { Take, Voice } from './voice';

/** A tick lasts this many seconds, divided by the tempo. */
export const TICK_SECONDS = 2.5;
const SLOWEST_TEMPO = 32;
const FASTEST_TEMPO = 1000;
const ROWS_PER_BAR = 16;
const EMPTY_PATTERN: Pattern = Array.from({ length: 64 }, () => []);

/** Plays a module's patterns tick by tick, until it comes to a row that it has played, and keeps what sounded. */
export class Playback {
  /** In ticks from the start of the song, and of the row. */
  time = 0;
  tick = 0;
  order = 0;
  row = 0;
  speed = 6;
  tempo = 125;
  volume = 1;
  /** What this row's effects ask for. */
  next: { order?: number; row?: number; loopRow?: number } = {};
  repeats = 0;
  extraTicks = 0;
  voices: Voice[] = [];

  readonly takes: Take[] = [];
  /** At each tick. */
  readonly tempos: number[] = [];
  readonly volumes: number[] = [];
  readonly bars: number[] = [];
  readonly omissions = new Map<string, Omission>();
  readonly loopStart: number;
  private readonly channels: Channel[];
  private noteTicks = 0;

  constructor(
    readonly module: Module,
    private readonly file: string,
  ) {
    this.channels = module.channels.map((_, index) => new Channel(index, this));
    this.setSpeed(module.speed);
    if (module.tempo >= SLOWEST_TEMPO) this.setTempo(module.tempo);
    this.volume = module.globalVolume;
    this.loopStart = this.play();
  }

  get where(): string {
    return `order ${this.order}, row ${this.row}`;
  }

  setSpeed(speed: number): void {
    this.speed = speed || this.speed;
  }

  setTempo(tempo: number): void {
    this.tempo = clamp(tempo, SLOWEST_TEMPO, FASTEST_TEMPO);
  }

  setVolume(volume: number): void {
    this.volume = clamp(volume, 0, 1);
  }

  omit(what: string, channel?: number, where = this.where): void {
    const track = channel === undefined ? where : `${where}, channel ${channel + 1}`;
    if (!this.omissions.has(what)) this.omissions.set(what, { what, origin: { track } });
  }

  add(voice: Voice): void {
    if (this.module.channels[voice.take.channel].muted)
      return this.omit('the notes of a muted channel', voice.take.channel);
    if (this.takes.push(voice.take) > MOST_NOTES) throw this.tooLong(`has more than ${MOST_NOTES} notes`);
    this.voices.push(voice);
  }

  private tooLong(what: string): Fault {
    return new Fault('song-unsupported', `the song ${what}, which is the limit (${this.where})`, {
      file: this.file,
    });
  }

  private get pattern(): Pattern {
    return this.module.patterns[this.module.orders[this.order] ?? END] ?? EMPTY_PATTERN;
  }

  /** Gives the time at which the loop starts. */
  private play(): number {
    const played = new Map<string, number>();
    const reached = new Set<number>();
    this.enter(0, 0);
    for (;;) {
      const state = `${this.where} ${this.channels.map(({ patternLoop }) => patternLoop.left).join()}`;
      const before = played.get(state);
      if (before !== undefined) {
        this.reportEnd(reached);
        return before;
      }
      played.set(state, this.time);
      if (this.row % ROWS_PER_BAR === 0 || !reached.has(this.order)) this.bars.push(this.time);
      reached.add(this.order);
      this.playRow();
      const { order, row, loopRow } = this.next;
      if (loopRow !== undefined && loopRow < this.pattern.length) this.row = loopRow;
      else if (order === undefined && row === undefined && this.row + 1 < this.pattern.length) this.row++;
      else this.enter(order ?? this.order + 1, row ?? 0);
    }
  }

  private enter(order: number, row: number): void {
    const { orders, restart } = this.module;
    const playableFrom = (first: number) => {
      const found = orders.findIndex((pattern, index) => index >= first && pattern !== undefined);
      return found < 0 || orders[found] === END ? undefined : found;
    };
    const found = playableFrom(order) ?? playableFrom(restart);
    if (found === undefined) throw new Fault('song-invalid', 'the order list is empty', { file: this.file });
    this.order = found;
    this.row = row < this.pattern.length ? row : 0;
    for (const { patternLoop } of this.channels) patternLoop.row = 0;
  }

  private playRow(): void {
    const cells = this.pattern[this.row];
    [this.next, this.repeats, this.extraTicks] = [{}, 0, 0];
    for (const channel of this.channels)
      channel.startRow(cells.find((cell) => cell.channel === channel.index));
    for (let round = 0; round <= this.repeats; round++) {
      for (this.tick = 0; this.tick < this.speed + this.extraTicks; this.tick++) this.playTick(round > 0);
    }
  }

  private playTick(isRepeat: boolean): void {
    for (const channel of this.channels) channel.playTick(isRepeat);
    this.voices = this.voices.filter(({ isOver }) => !isOver);
    if (this.voices.length > MOST_VOICES) this.makeRoom();
    for (const voice of this.voices) voice.play(TICK_SECONDS / this.tempo, this.isLeft(voice));
    this.tempos.push(this.tempo);
    this.volumes.push(this.volume);
    this.noteTicks += this.voices.length;
    if (this.noteTicks > MOST_NOTE_TICKS)
      throw this.tooLong(`has notes of more than ${MOST_NOTE_TICKS} ticks in all`);
    if (++this.time > MOST_TICKS) throw this.tooLong(`is longer than ${MOST_TICKS} ticks`);
  }

  private isLeft(voice: Voice): boolean {
    return voice !== this.channels[voice.take.channel].voice;
  }

  /** An engine that is out of voices would drop new notes, which are missed more than the ends of old ones. */
  private makeRoom(): void {
    const heard = this.voices.filter((voice) => voice.level > 0);
    const left = heard.filter((voice) => this.isLeft(voice)).sort((a, b) => a.level - b.level);
    for (const voice of left.slice(0, Math.max(0, heard.length - MOST_VOICES))) {
      const { channel, where } = voice.take;
      this.omit(`the rest of the quietest note, where more than ${MOST_VOICES} ring at once`, channel, where);
      voice.end('cut');
    }
    this.voices = this.voices.filter(({ isOver }) => !isOver);
  }

  /** The song is at the first row of its second round. */
  private reportEnd(reached: Set<number>): void {
    const { orders, patterns } = this.module;
    const hasNotes = (pattern = END) =>
      patterns[pattern]?.some((row) => row.some(({ note }) => typeof note === 'number'));
    const missed = orders.findIndex((pattern, order) => !reached.has(order) && hasNotes(pattern));
    if (missed >= 0) this.omit('orders that the song never reaches', undefined, `order ${missed}`);
    const ringing = this.voices.find(
      ({ take, isOver }) =>
        !isOver &&
        take.amplitudes.at(-1) &&
        !this.pattern[this.row].some((cell) => cell.channel === take.channel && cell.note !== undefined),
    );
    if (ringing)
      this.omit(
        "the rest of a note that sounds past the loop's end",
        ringing.take.channel,
        ringing.take.where,
      );
  }
}
