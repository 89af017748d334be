import type { MidiEvent } from 'midi-file';
import type { Controls } from '../../../audio/player/player';
import type { Transcript, WrittenNote } from '../../../audio/player/transcribe';
import { DRUM_CHANNEL, rhythmPartMessages } from './channels';
import type { Losses } from './losses';

type WithoutTime<Event> = Event extends unknown ? Omit<Event, 'deltaTime'> : never;

/** An event at one of the engine's ticks, which may have a fraction. */
export type Timed = { tick: number; event: WithoutTime<MidiEvent> };

export interface TrackSetting {
  /** The engine's channel, and the one that it has in the file. */
  from: number;
  channel: number;
  /** The font that needs no bank select. */
  font: number | undefined;
  waveTransposition: number;
}

type Levels = Required<Controls> & { masterVolume: number; tempo: number };

const Controller = { bank: 0, modulation: 1, volume: 7, pan: 10, expression: 11, reverb: 91 } as const;
const [FULL, MIDDLE] = [127, 64];
const SQUARE_LEAD = 80;
/** The vibrato, as a share of the frequency, that a modulation wheel at full is imported as. */
const FULL_VIBRATO = 15 / 512;
const WHEEL = 0x2000;
/** In semitones. Few players take a wider one than the last. */
const BEND_RANGES = [2, 12, 24];
/** A note that is released in the tick that began it still sounds. */
const SHORTEST_NOTE = 0.1;

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
const semitones = (ratio: number) => (ratio > 0 ? 12 * Math.log2(ratio) : 0);

/** A note's own bend and slide, in semitones from its key. A slide is straight in frequency. */
function ownBend({ bend, slide, key }: WrittenNote, seconds: number): number {
  if (!slide) return semitones(bend);
  const extent = 2 ** ((slide.to - slide.from) / 12) - 1;
  return slide.from - key + semitones(bend * (1 + extent * Math.min(1, seconds / slide.seconds)));
}

/** Writes one channel, a tick at a time. */
class TrackWriter {
  private readonly events: Timed[] = [];
  private readonly bends: { at: number; semitones: number }[] = [];
  private readonly sent = new Map<number | string, number>([
    [Controller.modulation, 0],
    [Controller.bank, 0],
  ]);
  private readonly levels: Levels = {
    ...{ volume: 1, expression: 1, masterVolume: 1, tempo: 120 },
    ...{ pan: MIDDLE, panShare: 1, reverb: 0, bend: 1, vibrato: 0 },
  };
  private held: { note: WrittenNote; key: number; end: number }[] = [];
  /** The note whose own bend and pan the channel has. It keeps them as it fades. */
  private leader: { note: WrittenNote; since: number } | undefined;
  private panOffset = 0;
  private tick = 0;
  private seconds = 0;

  constructor(
    private readonly setting: TrackSetting,
    private readonly losses: Losses,
  ) {
    this.sent.set('drums', Number(setting.channel === DRUM_CHANNEL)).set('bend', 0);
  }

  write({ notes, changes, ticks, ticksPerBeat, loop }: Transcript): Timed[] {
    const { from } = this.setting;
    const own = notes.filter(({ channel }) => channel === from);
    const moves = changes.filter(({ channel = from }) => channel === from);
    let [nextNote, nextMove] = [0, 0];
    for (; this.tick <= ticks; this.tick++) {
      const [firstNote, firstMove] = [nextNote, nextMove];
      for (; moves[nextMove]?.tick <= this.tick; nextMove++) {
        this.levels[moves[nextMove].control] = moves[nextMove].value;
      }
      while (own[nextNote]?.start <= this.tick) nextNote++;
      if (this.held.length > 0) this.release(({ end }) => end <= this.tick);
      if (this.tick > 0 && this.tick === loop?.start) this.restate(own);
      if (nextNote > firstNote) this.strike(own.slice(firstNote, nextNote));
      else if (nextMove > firstMove || this.tick === loop?.start || this.leader?.note.slide)
        this.sendLevels();
      this.seconds += 60 / (this.levels.tempo * ticksPerBeat);
    }
    this.release(() => true);
    return this.withBends();
  }

  /** A player that jumps back keeps the settings of the loop's end, so all are sent again. */
  private restate(notes: WrittenNote[]): void {
    const isMixed = new Set(notes.map(({ kind }) => kind === 'drum')).size > 1;
    for (const setting of this.sent.keys()) if (setting !== 'drums' || isMixed) this.sent.delete(setting);
  }

  private add(event: Timed['event'], tick = this.tick): void {
    this.events.push({ tick, event });
  }

  /** Whether a setting has another value than was last sent, which it then takes. */
  private changes(setting: number | string, value: number): boolean {
    const isNew = this.sent.get(setting) !== value;
    this.sent.set(setting, value);
    return isNew;
  }

  private control(controllerType: number, exact: number): void {
    const value = clamp(Math.round(exact), 0, FULL);
    if (!this.changes(controllerType, value)) return;
    this.add({ type: 'controller', channel: this.setting.channel, controllerType, value });
  }

  private get pan(): number {
    const { pan, panShare } = this.levels;
    return Math.min(FULL, MIDDLE + (pan === FULL ? MIDDLE : pan - MIDDLE) * panShare);
  }

  /** A drum's own pan is in the font. */
  private ownPan(note: WrittenNote): number {
    return note.kind === 'drum' || Math.abs(note.pan - this.pan) <= 1 ? 0 : note.pan - this.pan;
  }

  /** Many players ignore MIDI's master volume, so the sequence's volume goes into each channel's expression. */
  private get expression(): number {
    const { volume, expression, masterVolume } = this.levels;
    return FULL * expression * masterVolume * Math.max(1, volume);
  }

  private sendLevels(): void {
    const { levels, leader } = this;
    this.control(Controller.volume, FULL * levels.volume);
    this.control(Controller.expression, this.expression);
    this.control(Controller.pan, this.pan + this.panOffset);
    this.control(Controller.reverb, levels.reverb);
    this.control(Controller.modulation, (FULL * levels.vibrato) / FULL_VIBRATO);
    const bend = semitones(levels.bend) + (leader ? ownBend(leader.note, this.seconds - leader.since) : 0);
    if (!this.changes('bend', bend)) return;
    this.bends.push({ at: this.events.length, semitones: bend });
    this.add({ type: 'pitchBend', channel: this.setting.channel, value: 0 });
  }

  private release(isOver: (held: TrackWriter['held'][number]) => boolean, at?: number): void {
    const { channel } = this.setting;
    for (const { key, end } of this.held.filter(isOver)) {
      this.add({ type: 'noteOff', channel, noteNumber: key, velocity: 0 }, at ?? end);
    }
    this.held = this.held.filter((held) => !isOver(held));
  }

  private select(note: WrittenNote): void {
    const { channel, font } = this.setting;
    const isDrum = note.kind === 'drum';
    if (this.changes('drums', Number(isDrum))) {
      for (const data of rhythmPartMessages(channel, isDrum)) this.add({ type: 'sysEx', data });
      this.sent.delete('program');
    }
    const isForeign = note.kind !== 'wave' && note.font !== font;
    if (isForeign) this.losses.add('font', note);
    if (note.kind === 'wave') this.losses.add('wave', note);
    const bank = isForeign ? (note.font ?? 0) : 0;
    const programNumber = isDrum ? 0 : note.kind === 'wave' ? SQUARE_LEAD : note.program;
    this.control(Controller.bank, bank);
    if (this.changes('program', 128 * bank + programNumber)) {
      this.add({ type: 'programChange', channel, programNumber });
    }
  }

  private strike(notes: WrittenNote[]): void {
    const { channel, waveTransposition } = this.setting;
    if (this.held.length === 0) {
      this.leader = { note: notes[0], since: this.seconds };
      this.panOffset = this.ownPan(notes[0]);
    }
    this.sendLevels();
    // Of two notes on one key, a reader ends the earlier first.
    for (const note of notes.sort((a, b) => a.end - b.end)) {
      const key = note.pitch + (note.kind === 'wave' ? waveTransposition : 0);
      if (key < 0 || key > FULL) {
        this.losses.add('range', note);
        continue;
      }
      this.judge(note);
      // In many players the end of an earlier hit would stop this one too.
      if (note.kind === 'drum') {
        this.release((held) => held.key === key && held.note.start < this.tick, this.tick);
      }
      this.select(note);
      this.add({ type: 'noteOn', channel, noteNumber: key, velocity: Math.min(FULL, note.velocity) });
      this.held.push({ note, key, end: Math.max(note.end, note.start + SHORTEST_NOTE) });
    }
  }

  /** Notes what a note loses by sharing its channel. */
  private judge(note: WrittenNote): void {
    const { losses, seconds } = this;
    const leader = this.leader ?? { note, since: seconds };
    const differs = (later: number) =>
      Math.abs(ownBend(note, later) - ownBend(leader.note, seconds - leader.since + later)) > 0.05;
    if (differs(0) || differs(note.slide?.seconds ?? Infinity)) losses.add('bend', note);
    if (Math.abs(this.ownPan(note) - this.panOffset) > 1) losses.add('pan', note);
    if (note.slurred) losses.add('slur', note);
    if (this.expression > FULL + 2 || note.velocity > FULL) losses.add('loud', note);
  }

  /** The wheel's values depend on its range, which is the narrowest that holds every bend. */
  private withBends(): Timed[] {
    const { events, bends } = this;
    const { channel } = this.setting;
    const widest = bends.reduce((most, bend) => Math.max(most, Math.abs(bend.semitones)), 0);
    const range = BEND_RANGES.find((each) => widest <= each + 0.01) ?? Math.min(FULL, Math.ceil(widest));
    for (const { at, semitones } of bends) {
      const value = clamp(Math.round((WHEEL * semitones) / range), -WHEEL, WHEEL - 1);
      events[at].event = { type: 'pitchBend', channel, value };
    }
    if (bends.length === 0) return events;
    // Registered parameter 0, its value, and then no parameter.
    const values = [0, 0, range, 0, FULL, FULL];
    const setRange = [101, 100, 6, 38, 101, 100].map((controllerType, i): Timed => ({
      tick: 0,
      event: { type: 'controller', channel, controllerType, value: values[i] },
    }));
    return [...setRange, ...events];
  }
}

/** The events of one of the engine's channels. Those of one tick are in order, and the ticks nearly so. */
export function trackOf(transcript: Transcript, setting: TrackSetting, losses: Losses): Timed[] {
  return new TrackWriter(setting, losses).write(transcript);
}
