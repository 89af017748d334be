import { PLAIN_PAN, WIDE_PAN } from '../../../../audio/player/curves';
import type { FramedVoice } from '../../../../audio/player/framed';
import { UNIT_SPEED } from '../../../../audio/synth/playhead';
import type { Source } from '../../../../audio/synth/source';
import type { Layer } from '../scripts/layer';
import type { Stage } from '../scripts/stage';
import { Strip, StripSetting } from '../synth/strip';
import { Envelope } from './envelope';
import { Modulation } from './modulation';
import { waveFor } from './waves';

const { fround, trunc } = Math;

/** An envelope's level is scaled by this, and then squared. */
const LEVEL_SCALE = fround(4.3498e-5);
/** From this speed on, the source is halved first. */
const DOUBLED_FROM = 2;
const FASTEST = 2 * UNIT_SPEED - 2;
/** A note this much over the fastest speed is a quarter tone flat. */
const AUDIBLY_TOO_FAST = 4 * 2 ** (1 / 24);
/** A volume has 15 bits. */
const VOLUME_LIMIT = 0x8000;

/** What a note has from its layer and channel. It keeps the last of it once it is released. */
export class Tone {
  speed = 0;
  /** The square of the velocity, times the volumes. */
  volume = 0;
  pan = 0;
  reverb = 0;

  copy({ speed, volume, pan }: Tone, reverb: number): void {
    this.speed = speed;
    this.volume = volume;
    this.pan = pan;
    this.reverb = reverb;
  }
}

/** The updates in which a looped sample first reaches its loop's start and end; `Infinity` until then. */
export interface Lap {
  start: number;
  end: number;
  samples: number;
}

/** A sounding note. Its sums are rounded to 32-bit floats one by one and in the game's order. */
export class Voice implements FramedVoice {
  readonly channel: number;
  readonly envelope: Envelope;
  readonly lap: Lap | undefined;
  /** Whether its sample has run out. */
  ended = false;
  private readonly stage: Stage;
  private readonly wide: boolean;
  private readonly strip: Strip;
  /** What it asks of the synth in each update of the frame. */
  private readonly settings: StripSetting[];
  private source: Source;
  private modulation: Modulation;
  private moving = false;
  /** How far it has come in its source, in samples and 65536ths of one. The strip follows only later. */
  private travelled = 0;
  private fraction = 0;

  /** `level` is where the envelope of the slot's last note stood. */
  constructor(layer: Layer, level: number) {
    const { channel, stage } = layer;
    const source = (this.source = sourceOf(layer));
    this.stage = stage;
    this.channel = channel.index;
    this.wide = channel.wide;
    this.envelope = new Envelope((layer.release === 0 ? channel : layer).envelope, level, stage.quirks.fork);
    this.modulation = modulationOf(layer);
    this.settings = [];
    while (this.settings.length < stage.setup.clock.updatesPerFrame)
      this.settings.push(new StripSetting(source));
    this.strip = new Strip(stage, this.settings[0]);
    const { loopStart, end, period } = source;
    if (loopStart !== undefined && !period)
      this.lap = { start: Infinity, end: Infinity, samples: end - loopStart };
  }

  get dying(): boolean {
    return this.envelope.ending || (this.moving && this.source.loopStart === undefined);
  }

  /** Goes on to the layer's next note with no new attack. */
  slur(layer: Layer): void {
    const source = sourceOf(layer);
    if (source.period && this.source.period) this.source = source;
    this.modulation = modulationOf(layer);
  }

  /** `holder` is the layer that has not released it yet. The update has `count` samples. */
  update(part: number, count: number, tone: Tone, holder: Layer | undefined): void {
    const setting = this.settings[part];
    const scale = fround(this.envelope.update() * LEVEL_SCALE);
    const modulated = fround(tone.speed * this.modulation.update(holder !== undefined));
    const speed = fround(modulated * this.stage.setup.speedScale);
    const halved = speed >= DOUBLED_FROM;
    setting.source = this.source;
    setting.speed = speed > 0 ? Math.min(FASTEST, speed * (halved ? UNIT_SPEED / 2 : UNIT_SPEED)) | 0 : 0;
    // A wave is not halved, so one that is bent this far falls an octave.
    setting.doubled = halved && !this.source.period;
    setting.instant = this.envelope.instant;
    const tooLoud = this.setVolumes(setting, Math.max(0, fround(fround(tone.volume * scale) * scale)), tone);
    if (tooLoud) {
      const message = `notes of channel ${this.channel} are louder than the engine's volumes hold, and wrap round to quiet`;
      holder?.report('warning', 'play-too-loud', message);
    }
    if (this.travelled === 0 && speed > AUDIBLY_TOO_FAST && !this.source.period) {
      holder?.report(
        'note',
        'play-too-high',
        `notes of channel ${this.channel} are too high for their sample, and play flat`,
      );
    }
    this.travel(setting, count);
  }

  stripFor(part: number): Strip {
    this.strip.setting = this.settings[part];
    return this.strip;
  }

  /** Returns whether a volume has overflowed. */
  private setVolumes(setting: StripSetting, level: number, tone: Tone): boolean {
    const { round, limitsPan, volumeBits } = this.stage.quirks;
    const position = trunc(round(tone.pan * 127.5));
    const pan = limitsPan ? Math.min(127, position) : position & 127;
    const law = this.wide ? WIDE_PAN : PLAIN_PAN;
    const left = fround(level * law[pan]);
    const right = fround(level * law[127 - pan]);
    const mask = VOLUME_LIMIT - (VOLUME_LIMIT >> volumeBits);
    setting.left = left & mask || 1;
    setting.right = right & mask || 1;
    setting.send = tone.reverb;
    // With stereo effects, the far side of a hard pan is in opposite phase.
    setting.invertsLeft = this.wide && pan > 96;
    setting.invertsRight = this.wide && pan < 32;
    return Math.max(left, right) >= VOLUME_LIMIT;
  }

  private travel({ speed, doubled }: StripSetting, count: number): void {
    const { lap, source } = this;
    const distance = 2 * speed * count + this.fraction;
    this.fraction = distance & 0xffff;
    this.travelled += (distance >> 16) * (doubled ? 2 : 1);
    this.moving = speed > 0;
    if (source.loopStart === undefined) this.ended = this.travelled >= source.end;
    if (!lap || lap.end < Infinity) return;
    const { update } = this.stage;
    if (this.travelled >= source.end - lap.samples) lap.start = Math.min(lap.start, update);
    if (this.travelled >= source.end) lap.end = Math.max(update, lap.start + 1);
  }
}

/** Choosing a wave's period also retunes the layer. */
function sourceOf(layer: Layer): Source {
  if (typeof layer.sound !== 'number') return layer.sound.source;
  const { source, tuning } = waveFor(layer.sound, layer.speed);
  layer.speed = fround(layer.speed * layer.stage.quirks.round(tuning));
  return source;
}

/** A note that starts with neither a vibrato nor a portamento gets no vibrato later. */
function modulationOf({ channel, portamento, glide, stage }: Layer): Modulation {
  const { from, to } = channel.vibrato.depth;
  const later = stage.quirks.fork ? channel.awaitsVibrato : portamento !== undefined;
  return new Modulation(
    channel.vibrato,
    from > 0 || to > 0 || later,
    portamento && glide,
    stage.quirks.round,
  );
}
