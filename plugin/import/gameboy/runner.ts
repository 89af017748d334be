import { Fault, type Place } from '../../support/diagnostics';
import { registerOf } from './hardware';
import { MOST_COMMANDS } from './limits';
import { invalid, type Statement } from './listing';
import { valuesOf, type Program } from './program';

export const WAVE_CHANNEL = 3;
export const NOISE_CHANNEL = 4;

const INITIAL = {
  octave: 8,
  /** Of `transpose`. */
  octaves: 0,
  semitones: 0,
  speed: 1,
  volume: 0,
  fade: 0,
  duty: 0,
  offset: 0,
  /** The delay, the extent and the rate. */
  vibrato: [0, 0, 0],
  left: true,
  right: true,
  kit: undefined as number | undefined,
  condition: 0,
};

type Settings = typeof INITIAL;

export interface Tone extends Pick<Settings, 'volume' | 'fade' | 'duty' | 'offset' | 'vibrato'> {
  register: number;
  slide?: { register: number; duration: number };
}

/** A note, a drum or a rest. At the usual speed, a beat has 48 `units`. */
export interface Sounding extends Pick<Settings, 'left' | 'right'> {
  kind: 'sound';
  units: number;
  tone?: Tone;
  drum?: { kit: number; number: number };
}

type Happening = Sounding | { kind: 'tempo' | 'tempoChange' | 'volume'; value: number };
export type Event = Happening & { place: Place };

/** What a channel plays, with its loops and calls written out. It goes back to `repeatFrom` after the last. */
export interface Line {
  number: number;
  events: Event[];
  repeatFrom?: number;
}

const isSame = (a: Event, b: Event) =>
  JSON.stringify({ ...a, place: 0 }) === JSON.stringify({ ...b, place: 0 });

/** Runs one channel's commands. As in the game, it has room for one call and one counted loop at a time. */
export class Runner {
  settings = INITIAL;
  private readonly events: Event[] = [];
  private next: Statement | undefined;
  private caller?: Statement;
  private turnsLeft?: number;
  private slide?: Tone['slide'];
  private isOver = false;
  private repeatFrom?: number;
  /** How many events there were at each state after a jump. */
  private readonly states = new Map<string, number>();

  constructor(
    private readonly program: Program,
    private readonly number: number,
    private statement: Statement,
  ) {}

  run(): Line {
    const { program, number, events } = this;
    for (let count = 0; ; count++) {
      const { statement } = this;
      if (count > MOST_COMMANDS) {
        const message = `channel ${number} runs more than ${MOST_COMMANDS} commands before it ends or repeats`;
        throw new Fault('song-unsupported', message, statement.place);
      }
      this.next = statement.next;
      const command = program.command(statement);
      const values = valuesOf(statement, command);
      if (command.run) command.run(this, values);
      else this.omit(statement.name);
      if (this.isOver) return { number, events, repeatFrom: this.repeatFrom };
      if (!this.next) {
        const hint = 'end it with sound_ret, or with sound_loop 0 and a label';
        throw invalid(`channel ${number} runs past the end of the file`, statement.place, hint);
      }
      this.statement = this.next;
    }
  }

  set(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  add(happening: Happening): void {
    this.events.push({ ...happening, place: this.statement.place });
  }

  omit(what: string): void {
    this.program.omit(what, this.statement);
  }

  refuse(why: string): never {
    throw invalid(`${this.statement.name} ${why}`, this.statement.place);
  }

  play(pitch: number, length: number): void {
    const { octave, speed, volume, fade, duty, offset, vibrato, left, right, kit } = this.settings;
    // The game multiplies these in one byte.
    const sound: Sounding = { kind: 'sound', units: (length * speed) & 0xff, left, right };
    if (pitch > 0 && kit !== undefined) sound.drum = { kit, number: pitch };
    else if (pitch > 0 && this.number === NOISE_CHANNEL) this.omit('notes on channel 4 without toggle_noise');
    else if (pitch > 0) {
      sound.tone = {
        register: this.register(pitch, octave),
        slide: this.slide,
        volume,
        fade,
        duty,
        offset,
        vibrato,
      };
    }
    this.slide = undefined;
    this.add(sound);
  }

  setNoteType([speed, volume, fade]: number[]): void {
    const isNoise = this.number === NOISE_CHANNEL;
    if (isNoise !== (volume === undefined)) {
      this.refuse(
        isNoise ? 'takes only a speed on channel 4' : 'gives no volume and fade, which channels 1 to 3 need',
      );
    }
    this.set(isNoise ? { speed } : { speed, volume, fade });
  }

  toggleNoise(kit: number | undefined): void {
    if (this.number !== NOISE_CHANNEL) this.refuse('is for channel 4');
    const isOn = this.settings.kit !== undefined;
    if (isOn === (kit !== undefined))
      this.refuse(isOn ? 'turns the drums off here, and so takes no kit' : 'needs a kit here');
    this.set({ kit });
  }

  slideTo(duration: number, octave: number, pitch: number): void {
    if (this.number !== 1) this.omit('pitch_slide, which the game plays only on channel 1');
    // The macro turns B_ into no note at all, so such a slide heads for the lowest register.
    else this.slide = { duration, register: this.register(pitch % 12, octave) };
  }

  setSongVolume([left, right]: number[]): void {
    if ((left & 7) !== (right & 7)) this.omit('a volume that differs between left and right');
    this.add({ kind: 'volume', value: (Math.max(left & 7, right & 7) + 1) / 8 });
  }

  call(): void {
    this.caller = this.statement;
    this.next = this.target();
  }

  return(): void {
    this.isOver = !this.caller;
    this.next = this.caller?.next;
    this.caller = undefined;
  }

  loop(count: number): void {
    if (count === 0 && this.turnsLeft === undefined) return this.jump();
    this.turnsLeft = (this.turnsLeft ?? count) - 1;
    if (this.turnsLeft > 0) this.jump();
    else this.turnsLeft = undefined;
  }

  /** A jump that leaves the channel as an earlier one did closes its endless loop. */
  jump(): void {
    const { events, settings, turnsLeft, slide } = this;
    const target = (this.next = this.target());
    const lines = [target, this.caller].map((each) => `${each?.place.file}:${each?.place.line}`);
    const state = JSON.stringify([lines, settings, turnsLeft, slide]);
    let from = this.states.get(state);
    if (from === undefined) return void this.states.set(state, events.length);
    if (!events.slice(from).some(({ kind }) => kind === 'sound'))
      this.refuse('repeats for ever with no note or rest');
    // The first round may have begun with other settings, and yet sounded the same.
    for (; from > 0 && isSame(events[from - 1], events[events.length - 1]); from--) events.pop();
    [this.repeatFrom, this.isOver] = [from, true];
  }

  private register(pitch: number, octave: number): number {
    return registerOf(pitch + this.settings.semitones, octave - this.settings.octaves);
  }

  private target(): Statement {
    return this.program.find(this.statement.operands[this.statement.operands.length - 1]);
  }
}
