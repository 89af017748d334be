import { clamp, PLAIN_PAN, WIDE_PAN } from '../../../../audio/player/curves';
import type { Filter } from '../../../../audio/synth/filters';
import { Playhead, UNIT_SPEED } from '../../../../audio/synth/playhead';
import { Invert, Strip, StripSetting } from '../../../../audio/synth/strip';
import type { Clock } from '../clock';
import { Envelope } from './envelope';
import { glideRatio, Vibrato } from './modulation';
import { type Attack, type Note, Tone } from './note';

const { fround } = Math;

/** The console's volumes have 12 bits, so a very quiet note is no note at all. */
const FULL_VOLUME = fround(4095.999);
/** From this speed on, every other sample is dropped first. */
const DOUBLED_FROM = 2;
const FASTEST = 2 * UNIT_SPEED - 1;
/** A note this much over the fastest speed is a quarter tone flat. */
const AUDIBLY_TOO_FAST = 4 * 2 ** (1 / 24);
const DRY_SIDES = Invert.left | Invert.right;
const WET_SIDES = Invert.wetLeft | Invert.wetRight;

/** Which dry sides are inverted when `effects` is on: the far one of a hard pan, as the stereo type allows. */
function wideInversion(pan: number, stereo: number): number {
  const byPan = pan < 32 ? Invert.right : pan > 96 ? Invert.left : 0;
  return [byPan, stereo, byPan | stereo, byPan ^ stereo][(stereo >> 4) & 3];
}

/**
 * A sounding note. Under `legato` it goes on to further notes without a new attack. Its sums are rounded to
 * 32-bit floats one by one and in the games' order, since a last bit can decide a step of speed or volume.
 */
export class Voice {
  held = true;
  readonly attack: Attack;
  /** What it asks of the synth in each update of the frame. */
  readonly settings: StripSetting[];
  private readonly strip: Strip;
  private readonly tone = new Tone();
  private readonly envelope: Envelope;
  private readonly vibrato: Vibrato;
  /** Updates since `note` began. */
  private age = 0;
  private source: Note['source'];
  private moving = false;

  /**
   * A `late` voice had to wait for its slot. In its first update the game then has no volume for it, and has
   * not yet tuned it if it is a wave.
   */
  constructor(
    public note: Note,
    private readonly clock: Clock,
    filter: Filter,
    private late: boolean,
  ) {
    this.source = note.source;
    this.attack = note.readAttack();
    this.settings = Array.from({ length: clock.updatesPerFrame }, () => new StripSetting(note.source));
    const playhead = new Playhead(note.source, note.position);
    this.strip = new Strip(playhead, this.attack.reverbIndex, filter, this.settings[0]);
    this.envelope = new Envelope(this.attack.envelope, clock.updatesPerFrame);
    this.vibrato = new Vibrato(this.attack.vibrato);
    note.voiced = true;
  }

  get channel(): number {
    return this.note.channel;
  }

  get finished(): boolean {
    return this.envelope.done || this.strip.playhead.ended;
  }

  /** Whether it falls silent with no further help from a script. */
  get dying(): boolean {
    return this.envelope.falling || (this.moving && this.playing(this.source).loopStart === undefined);
  }

  slurTo(note: Note): void {
    if (note.kind === 'wave' && this.source.period) this.source = note.source;
    this.note = note;
    this.age = 0;
    this.tone.bendsSeen = -1;
    note.voiced = note.slurred = true;
  }

  release(fall: number, sustain: number): void {
    this.letGo();
    this.envelope.release(fall, sustain);
  }

  /** Fades out within a video frame. */
  cut(): void {
    this.letGo();
    this.envelope.cut(fround(1 / this.clock.updatesPerFrame));
  }

  /** Returns whether muting has just cut it. `part` counts the updates of the frame. */
  update(part: number): boolean {
    const { note, tone, held } = this;
    if (held) {
      note.readLevels(tone);
      note.readEffects(tone, true);
      if (tone.cut) this.cut();
    }
    this.age++;
    const setting = this.settings[part];
    setting.source = this.source;
    this.setSpeed(setting);
    if (this.late) tone.volume = 0;
    this.setVolumes(setting, fround(fround(note.velocity * tone.volume) * this.envelope.update()));
    setting.gain = tone.gain;
    setting.taps = tone.taps;
    setting.combDelay = tone.combSize >> 1;
    setting.combGain = tone.combGain;
    if (this.late) tone.bendsSeen = -1;
    this.late = false;
    return held && !this.held;
  }

  /** Its strip, made ready for an update of the frame that is over, unless its sample has ended by then. */
  stripFor(part: number): Strip | undefined {
    const { strip } = this;
    const { playhead } = strip;
    if (playhead.ended) return undefined;
    strip.setting = this.settings[part];
    const source = this.playing(strip.setting.source);
    if (source !== playhead.source) playhead.switchTo(source);
    return strip;
  }

  private playing(source: Note['source']): Note['source'] {
    return this.held ? source : (source.released ?? source);
  }

  private letGo(): void {
    if (this.held) this.note.readEffects(this.tone, false);
    this.held = false;
  }

  private setSpeed(setting: StripSetting): void {
    const { note, tone, age } = this;
    const tuned = this.late ? note.speed : fround(note.speed * note.waveTuning);
    const bent = tone.paused && this.held ? 0 : fround(tuned * tone.bend);
    const glide = note.glide ? glideRatio(note.glide, age) : 1;
    const { speedScale } = this.clock;
    if (age === 1 && !this.source.period && bent * glide * speedScale > AUDIBLY_TOO_FAST) note.onTooHigh();
    const speed = fround(fround(bent * fround(this.vibrato.update() * glide)) * speedScale);
    const halved = speed >= DOUBLED_FROM;
    setting.speed = speed > 0 ? Math.min(FASTEST, speed * (halved ? UNIT_SPEED / 2 : UNIT_SPEED)) | 0 : 0;
    // No samples of a wave are dropped, so one that is bent this far falls an octave.
    setting.doubled = halved && !this.source.period;
    this.moving = setting.speed > 0;
  }

  private setVolumes(setting: StripSetting, level: number): void {
    const { pan, stereo, reverb } = this.tone;
    const { wide } = this.attack;
    const law = wide ? WIDE_PAN : PLAIN_PAN;
    const limited = clamp(level, 0, 1);
    setting.left = fround(fround(limited * law[pan]) * FULL_VOLUME) | 0;
    setting.right = fround(fround(limited * law[127 - pan]) * FULL_VOLUME) | 0;
    setting.send = reverb;
    setting.inverted = ((wide ? wideInversion(pan, stereo) : stereo) & DRY_SIDES) | (stereo & WET_SIDES);
  }
}
