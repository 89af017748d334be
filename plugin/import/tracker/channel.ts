import { clamp } from '../song/model';
import type { Effect } from './effects';
import {
  AMIGA_RATE,
  FULL_VOLUME,
  isScreamFamily,
  MIDDLE_NOTE,
  USUAL_RATE,
  type Cell,
  type Command,
  type Ending,
  type Instrument,
  type Module,
  type Sample,
} from './module';
import type { Playback } from './playback';
import { Voice, type Controls } from './voice';

/** Slides count quarters of an Amiga period, or with linear slides 64ths of a semitone. */
const MIDDLE_PERIOD = 4 * 428;
const STEPS_PER_SEMITONE = 64;
/** No tracker's slides go further. */
const WIDEST_RANGE = [-12, 156] as const;

export interface Oscillator {
  wave: number;
  speed: number;
  depth: number;
  /** In 64ths of a cycle. */
  phase: number;
}

/** One column of the patterns: what its effects act on, and how it starts and ends notes. */
export class Channel {
  readonly module: Module;
  voice?: Voice;
  pitch = MIDDLE_NOTE;
  volume = 0;
  pan: number;
  channelVolume: number;
  /** What effects add for this tick alone. */
  bend = 0;
  swell = 0;
  /** The pitch that portamento leads to. */
  target?: number;
  readonly vibrato: Oscillator = { wave: 0, speed: 0, depth: 0, phase: 0 };
  readonly tremolo: Oscillator = { wave: 0, speed: 0, depth: 0, phase: 0 };
  readonly memory = new Map<string, number>();
  readonly patternLoop = { row: 0, left: 0 };
  /** The ticks that tremor and retrigger have counted. */
  tremorTicks = 0;
  retriggerTicks = 0;
  /** In frames, for the note of this row, and what is added to any such offset. */
  offset = 0;
  highOffset = 0;
  /** The tick at which this row's note starts. */
  delay = 0;
  /** Whether this row's note is slid to. */
  glides = false;
  /** In place of the instrument's. */
  onNewNote?: Ending;
  cell?: Cell;
  private commands: Command[] = [];
  private instrument?: Instrument;
  private note?: number;
  /** In IT, the pan that an instrument or sample gives its own note. */
  private notePan?: number;

  constructor(
    readonly index: number,
    readonly song: Playback,
  ) {
    this.module = song.module;
    ({ pan: this.pan, volume: this.channelVolume } = this.module.channels[index]);
  }

  startRow(cell: Cell | undefined): void {
    this.cell = cell;
    [this.offset, this.delay, this.glides] = [0, 0, false];
    this.commands = cell?.commands.map((command) => this.recall(command)) ?? [];
    for (const { effect, value } of this.commands) {
      if (!effect.before && !effect.first && !effect.each) this.omit(effect.what);
      effect.before?.(this, value);
    }
  }

  /** `isRepeat` says that a pattern delay plays the row again, without its notes. */
  playTick(isRepeat: boolean): void {
    const { tick } = this.song;
    this.bend = this.swell = 0;
    if (this.cell && tick >= this.delay) {
      const starts = tick === this.delay && !isRepeat;
      if (starts) this.playCell(this.cell);
      for (const { effect, value } of this.commands) {
        if (starts) effect.first?.(this, value);
        effect.each?.(this, value);
      }
    }
    if (this.voice) this.voice.controls = this.controls();
  }

  omit(what: string): void {
    this.song.omit(what, this.index);
  }

  setVolume(volume: number): void {
    this.volume = clamp(volume, 0, FULL_VOLUME);
  }

  setPan(pan: number): void {
    this.pan = clamp(pan, 0, 1);
    this.notePan = undefined;
  }

  /** The pitch after a slide up by so many steps. */
  slid(steps: number): number {
    const { linearSlides, slideRange = WIDEST_RANGE, format } = this.module;
    if (steps === 0) return this.pitch;
    if (linearSlides) return clamp(this.pitch + steps / STEPS_PER_SEMITONE, ...slideRange);
    const usual = format === 'mod' ? AMIGA_RATE : USUAL_RATE;
    const middle = (MIDDLE_PERIOD * usual) / (this.voice?.take.sample.rate ?? usual);
    const period = Math.max(1, middle / 2 ** ((this.pitch - MIDDLE_NOTE) / 12) - steps);
    return clamp(MIDDLE_NOTE + 12 * Math.log2(middle / period), ...slideRange);
  }

  keyOff(): void {
    this.voice?.end('off');
    if (this.module.format === 'xm' && !this.voice?.instrument.envelopes?.volume) this.volume = 0;
  }

  /** Plays the sample again from its start. */
  retrigger(keepsEnvelopes: boolean): void {
    const { voice } = this;
    if (!voice || (voice.isOver && this.module.format === 'it')) return;
    voice.end('cut');
    this.voice = this.start(voice.instrument, voice.take.sample, voice.note, 0);
    if (keepsEnvelopes) this.voice.positions = voice.positions;
  }

  private controls(): Controls {
    const volume = (clamp(this.volume + this.swell, 0, FULL_VOLUME) * this.channelVolume) / FULL_VOLUME;
    return { pitch: this.pitch + this.bend, volume, pan: this.notePan ?? this.pan };
  }

  /** Where an effect has a memory, a value of 0 stands for its last other value. */
  private recall(command: Command): Command {
    const { effect, value, inColumn } = command;
    const slot = this.slotOf(effect, inColumn);
    if (slot === undefined) return command;
    if (value !== 0) this.memory.set(slot, value);
    return { effect, value: this.memory.get(slot) ?? 0 };
  }

  private slotOf({ memory }: Effect, inColumn = false): string | undefined {
    const { format, sharedPortamento } = this.module;
    if (memory === undefined) return undefined;
    if (memory === 'portamento') return sharedPortamento ? 'pitch' : memory;
    if (memory === 'offset') return memory;
    if (format === 'mod' || (format === 'xm' && inColumn)) return undefined;
    if (format === 's3m') return 'all';
    if (format === 'it' && memory.startsWith('pitch')) return 'pitch';
    return inColumn ? `${memory} in the column` : memory;
  }

  private playCell({ note: written, instrument: number }: Cell): void {
    const { format, instruments } = this.module;
    const before = this.instrument;
    if (number) this.instrument = instruments[number - 1];
    const isSounding = this.voice !== undefined && !this.voice.isOver;
    // In Impulse Tracker a lone instrument plays the last note again, unless it is playing that already.
    const replays = format === 'it' && number && (before !== this.instrument || !isSounding);
    const note = written ?? (replays ? this.note : undefined);
    if (typeof note === 'number') this.note = note;
    else if (note === 'cut') this.note = undefined;
    const key = this.instrument?.keyOf(this.note ?? MIDDLE_NOTE);
    const glides = this.glides && (isScreamFamily(this.module) ? isSounding : this.voice !== undefined);
    const starts = typeof note === 'number' && !glides;

    if (starts) this.leaveNote(note, key?.sample);
    if (number && key?.sample) this.takeDefaults(key.sample, starts);
    if (typeof note !== 'number') {
      if (note === 'off') this.keyOff();
      else if (note) this.voice?.end(note);
    } else if (glides) this.target = key?.note ?? note;
    else if (key?.sample && this.instrument) this.startNote(this.instrument, key.sample, note, key.note);
  }

  /** What naming an instrument does, with or without a note. */
  private takeDefaults(named: Sample, starts: boolean): void {
    const { voice, cell } = this;
    const isXm = this.module.format === 'xm';
    const playing = starts ? undefined : voice?.take.sample;
    const sample = isXm ? (playing ?? named) : named;
    this.volume = sample.volume;
    if (isXm) this.setPan(sample.pan ?? this.pan);
    if (isXm && !starts && cell?.note !== 'off') voice?.restartEnvelopes();
    if (playing && playing !== sample && !voice?.isOver && typeof cell?.note !== 'string') {
      this.omit('a change of sample in the middle of a note');
    }
  }

  private leaveNote(note: number, sample: Sample | undefined): void {
    const { voice, instrument } = this;
    voice?.end(this.onNewNote ?? voice.instrument.onNewNote ?? 'cut');
    this.voice = this.onNewNote = undefined;
    if (!instrument?.duplicates) return;
    const { same, ending } = instrument.duplicates;
    for (const other of this.song.voices) {
      if (other.take.channel !== this.index || other.instrument !== instrument) continue;
      if (same === 'instrument' || (same === 'note' ? other.note === note : other.take.sample === sample))
        other.end(ending);
    }
  }

  private startNote(instrument: Instrument, sample: Sample, note: number, pitch: number): void {
    const { format, oldEffects } = this.module;
    for (const what of [...(instrument.unsupported ?? []), ...(sample.unsupported ?? [])]) this.omit(what);
    this.pitch = pitch;
    if (isScreamFamily(this.module)) this.target = pitch;
    // Where a later row starts to retrigger this note, the formats differ in how soon it does.
    this.retriggerTicks = { it: Infinity, s3m: -1, xm: 0, mod: 0 }[format];
    // Waves from 4 up run on from note to note.
    for (const oscillator of [this.vibrato, this.tremolo]) if (oscillator.wave < 4) oscillator.phase = 0;
    if (format === 'it') {
      const { centre = 0, step = 0 } = instrument.panByPitch ?? {};
      const own = sample.pan ?? instrument.pan;
      this.notePan =
        own === undefined && !step ? undefined : clamp((own ?? this.pan) + (note - centre) * step, 0, 1);
    }
    let { offset } = this;
    if (offset >= (sample.loop?.end ?? sample.length)) {
      if (format === 'it' && !oldEffects) offset = 0;
      else offset = sample.loop && format !== 'xm' ? sample.loop.start : sample.length;
    }
    if (offset < sample.length) this.voice = this.start(instrument, sample, note, offset);
  }

  private start(instrument: Instrument, sample: Sample, note: number, offset: number): Voice {
    const { song } = this;
    const take = {
      channel: this.index,
      start: song.time,
      where: song.where,
      sample,
      offset,
      pitches: [],
      amplitudes: [],
      pans: [],
    };
    const voice = new Voice(take, instrument, note, this.controls(), this.module.format);
    song.add(voice);
    return voice;
  }
}
