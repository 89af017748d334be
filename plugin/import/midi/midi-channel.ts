import { INITIAL_LEVELS, type Change, type Levels, type Note, type Origin } from '../song/song';

const DRUM_CHANNEL = 9;
const LEVEL_CONTROLLERS: Record<number, keyof Levels> = {
  7: 'volume',
  10: 'pan',
  11: 'expression',
  91: 'reverb',
};
/** In semitones: General MIDI's vibrato for a wheel at full. */
const FULL_VIBRATO = 0.5;
const Controller = {
  modulation: 1,
  dataHigh: 6,
  dataLow: 38,
  sustain: 64,
  unregisteredLow: 98,
  unregisteredHigh: 99,
  parameterLow: 100,
  parameterHigh: 101,
  soundOff: 120,
  reset: 121,
  notesOff: 123,
} as const;
const [BEND_RANGE, FINE_TUNING, COARSE_TUNING] = [0, 1, 2];
const NO_PARAMETER = 0x3fff;
/** The middle of a 14-bit value. */
export const CENTRE = 0x2000;

/** Tuning that applies to every channel, in semitones. */
export interface MasterTuning {
  coarse: number;
  fine: number;
}

/** One of a synthesiser's sixteen channels. It takes events in order and notes down what sounds. */
export class MidiChannel {
  readonly notes: Note[] = [];
  readonly changes: Change[] = [];
  program = 0;
  /** The track of the event that it is given. */
  origin: Origin | undefined;
  /** Either of these makes the next notes drums. */
  isRhythmPart: boolean;
  hasDrumBank = false;
  /** By key, oldest first. */
  private readonly held = new Map<number, Note[]>();
  /** By key. */
  private readonly pedalled = new Map<number, Note[]>();
  private pedal = false;
  private wheel = 0;
  private parameter = NO_PARAMETER;
  /** The 14-bit values of the registered parameters. */
  private readonly parameters = [2 << 7, CENTRE, CENTRE];

  constructor(
    readonly channel: number,
    private readonly master: MasterTuning,
  ) {
    this.isRhythmPart = channel === DRUM_CHANNEL;
  }

  private get drums(): boolean {
    return this.isRhythmPart || this.hasDrumBank;
  }

  noteOn(tick: number, key: number, velocity: number): void {
    // Striking a key again takes over from what the pedal kept of it.
    this.damp(key, tick);
    const shift = this.drums ? 0 : (this.parameters[COARSE_TUNING] >> 7) - 64 + this.master.coarse;
    const sound = this.drums ? { drum: key } : { program: this.program };
    const note = {
      start: tick,
      keyUp: tick,
      end: tick,
      key: key + shift,
      velocity,
      sound,
      origin: this.origin,
    };
    this.notes.push(note);
    listOf(this.held, key).push(note);
  }

  noteOff(tick: number, key: number): void {
    const note = this.held.get(key)?.shift();
    if (!note) return;
    note.keyUp = note.end = tick;
    if (this.pedal) listOf(this.pedalled, key).push(note);
  }

  bend(tick: number, wheel = this.wheel): void {
    this.wheel = wheel;
    const range = (this.parameters[BEND_RANGE] >> 7) + (this.parameters[BEND_RANGE] & 127) / 100;
    const tuning = (this.parameters[FINE_TUNING] - CENTRE) / CENTRE + (this.drums ? 0 : this.master.fine);
    this.change(tick, 'bend', (wheel / CENTRE) * range + tuning);
  }

  control(tick: number, controller: number, value: number): void {
    const level = LEVEL_CONTROLLERS[controller];
    if (level) this.change(tick, level, value);
    else if (controller === Controller.modulation)
      this.change(tick, 'vibratoDepth', (value / 127) * FULL_VIBRATO);
    else if (controller === Controller.sustain) this.setPedal(tick, value >= 64);
    else if (controller === Controller.parameterHigh) this.parameter = withHigh(this.parameter, value);
    else if (controller === Controller.parameterLow) this.parameter = withLow(this.parameter, value);
    else if (controller === Controller.dataHigh || controller === Controller.dataLow) {
      if (this.parameter >= this.parameters.length) return;
      const old = this.parameters[this.parameter];
      this.parameters[this.parameter] = controller === Controller.dataHigh ? value << 7 : withLow(old, value);
      this.bend(tick);
    } else if (controller === Controller.unregisteredLow || controller === Controller.unregisteredHigh) {
      this.parameter = NO_PARAMETER;
    } else if (controller === Controller.reset) this.reset(tick);
    else if (controller === Controller.soundOff) this.stop(tick);
    // The changes of mode, which follow it, release all keys too.
    else if (controller >= Controller.notesOff) this.releaseAll(tick);
  }

  stop(tick: number): void {
    this.releaseAll(tick);
    for (const key of this.pedalled.keys()) this.damp(key, tick);
  }

  private change(tick: number, level: keyof Levels, value: number): void {
    this.changes.push({ tick, level, value, origin: this.origin });
  }

  private releaseAll(tick: number): void {
    for (const [key, notes] of this.held) while (notes.length > 0) this.noteOff(tick, key);
  }

  private setPedal(tick: number, isDown: boolean): void {
    this.pedal = isDown;
    if (!isDown) for (const key of this.pedalled.keys()) this.damp(key, tick);
  }

  private reset(tick: number): void {
    this.setPedal(tick, false);
    this.parameter = NO_PARAMETER;
    this.bend(tick, 0);
    for (const level of ['expression', 'vibratoDepth'] as const)
      this.change(tick, level, INITIAL_LEVELS[level]);
  }

  private damp(key: number, tick: number): void {
    for (const note of this.pedalled.get(key) ?? []) note.end = Math.max(note.end, tick);
    this.pedalled.delete(key);
  }
}

const withHigh = (old: number, high: number) => (high << 7) | (old & 127);
const withLow = (old: number, low: number) => (old & ~127) | low;

function listOf(lists: Map<number, Note[]>, key: number): Note[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}
