import { UPDATES_PER_FRAME } from '../clock';
import { PLAIN_PAN, WIDE_PAN } from '../curves';
import { REVERBS } from '../limits';
import { Playhead } from '../../../../audio/synth/playhead';
import { Envelope } from './envelope';
import { glideRatio, Vibrato } from './modulation';
import type { Note, Tone } from './note';

/** A negative gain inverts the phase. */
export class Gains {
  left = 0;
  right = 0;
  reverbLeft = 0;
  reverbRight = 0;
}

const Invert = { left: 8, right: 4, reverbLeft: 2, reverbRight: 1 } as const;
const SWAP_REVERB = 0x80;
/** The console's volumes have 12 bits, so a very quiet note is no note at all. */
const VOLUME_STEPS = 4096;
/** A note this much over the fastest speed is a quarter tone flat. */
const AUDIBLY_TOO_FAST = 4 * 2 ** (1 / 24);

/** Which dry sides are inverted when `effects` is on: the far one of a hard pan, as the stereo type allows. */
function wideInversion(pan: number, stereo: number): number {
  const byPan = pan < 32 ? Invert.right : pan > 96 ? Invert.left : 0;
  return [byPan, stereo, byPan | stereo, byPan ^ stereo][(stereo >> 4) & 3];
}

/** A sounding note. Under `legato` it goes on to further notes without a new attack. */
export class Voice {
  held = true;
  readonly playhead: Playhead;
  readonly reverbIndex: number;
  readonly tone: Tone = {
    cut: false,
    bend: 1,
    volume: 0,
    pan: 64,
    reverb: 0,
    stereo: 0,
    gain: 0,
    taps: undefined,
    combSize: 0,
    combGain: 0,
  };
  /** At the start and at the end of the current block. */
  gainsBefore = new Gains();
  gains = new Gains();
  private readonly envelope: Envelope;
  private readonly vibrato: Vibrato;
  private readonly wide: boolean;
  /** Whether its reverb is one that the games do not set up. It then counts as the first, and sends nothing. */
  private readonly dry: boolean;
  /** Updates since `note` began. */
  private age = 0;

  /** A `late` voice had to wait for its slot, and the game then misses the volume of its first update. */
  constructor(
    public note: Note,
    private late = false,
  ) {
    this.playhead = new Playhead(note.source, note.position);
    this.envelope = new Envelope(note.envelope);
    this.vibrato = new Vibrato(note.vibrato);
    this.dry = note.reverbIndex >= REVERBS;
    this.reverbIndex = this.dry ? 0 : note.reverbIndex;
    this.wide = note.wide;
    note.voiced = true;
  }

  get finished(): boolean {
    return this.envelope.done || this.playhead.ended;
  }

  /** Whether it falls silent with no further help from a script. */
  get dying(): boolean {
    return this.envelope.falling || this.playhead.finite;
  }

  slurTo(note: Note): void {
    if (note.kind === 'wave' && this.note.kind === 'wave') this.playhead.changeWave(note.source);
    this.note = note;
    this.age = 0;
    note.voiced = true;
  }

  release(fall: number, sustain: number): void {
    if (this.held) this.note.readEffects(this.tone, false);
    this.held = false;
    this.envelope.release(fall, sustain);
    this.playhead.source = this.playhead.source.released ?? this.playhead.source;
  }

  /** Fades out within a video frame. */
  cut(): void {
    this.release(1 / UPDATES_PER_FRAME, 0);
  }

  update(): void {
    const { note, tone } = this;
    if (this.held) {
      note.readLevels(tone);
      note.readEffects(tone, true);
      if (tone.cut) this.cut();
    }
    if (this.late) tone.volume = 0;
    this.late = false;
    this.age++;
    const speed = note.speed * tone.bend * (note.glide ? glideRatio(note.glide, this.age) : 1);
    if (this.age === 1 && speed > AUDIBLY_TOO_FAST) note.onTooHigh();
    this.playhead.setSpeed(speed * this.vibrato.update());
    this.setGains(Math.min(1, note.velocity * tone.volume * this.envelope.update()));
  }

  private setGains(level: number): void {
    const { pan, stereo, reverb } = this.tone;
    const law = this.wide ? WIDE_PAN : PLAIN_PAN;
    const inverted = this.wide ? wideInversion(pan, stereo) : stereo;
    const steps = level * (VOLUME_STEPS - 0.001);
    const gains = this.gainsBefore;
    this.gainsBefore = this.gains;
    this.gains = gains;
    gains.left = Math.floor(steps * law[pan]) / (inverted & Invert.left ? -VOLUME_STEPS : VOLUME_STEPS);
    gains.right =
      Math.floor(steps * law[127 - pan]) / (inverted & Invert.right ? -VOLUME_STEPS : VOLUME_STEPS);
    const send = this.dry ? 0 : (reverb & ~SWAP_REVERB) / 128;
    const wetLeft = gains.left * (stereo & Invert.reverbLeft ? -send : send);
    const wetRight = gains.right * (stereo & Invert.reverbRight ? -send : send);
    gains.reverbLeft = reverb & SWAP_REVERB ? wetRight : wetLeft;
    gains.reverbRight = reverb & SWAP_REVERB ? wetLeft : wetRight;
  }
}
