import type { MixedVoice } from '../../../../audio/synth/mixer';
import { Resampler } from '../../../../audio/synth/resampler';
import type { Source } from '../../../../audio/synth/source';
import type { Stage } from '../scripts/stage';
import { Feed } from './feed';
import { VolumeRamp } from './ramp';

/** What a voice asks of the synth for one update. */
export class StripSetting {
  /** In 32768ths. With `doubled`, it plays twice as fast. */
  speed = 0;
  doubled = false;
  /** The volumes to reach, from 1 to 32767. With `instant`, a note starts at them. */
  left = 1;
  right = 1;
  instant = false;
  /** The reverb's share, in 128ths. From 128 on it is negative. */
  send = 0;
  invertsLeft = false;
  invertsRight = false;

  constructor(public source: Source) {}
}

/** A voice's way through the first microcode: decoder, resampler and a volume ramp for each side. */
export class Strip implements MixedVoice {
  readonly reverbIndex = 0;
  private readonly feed: Feed;
  private readonly resampler = new Resampler();
  private readonly left: VolumeRamp;
  private readonly right: VolumeRamp;
  private readonly volume: number;
  /** None before the first update. */
  private send: number | undefined = undefined;

  constructor(
    { staging, quirks, setup }: Stage,
    public setting: StripSetting,
  ) {
    this.feed = new Feed(setting.source, staging, !quirks.fork);
    this.left = new VolumeRamp(false, quirks);
    this.right = new VolumeRamp(true, quirks);
    this.volume = setup.volume;
  }

  skip(count: number): void {
    const { source, speed, doubled, send } = this.setting;
    this.feed.switchTo(source);
    this.feed.skip(this.resampler.advance(count, speed) * (doubled ? 2 : 1));
    this.reachTargets();
    this.send = send;
  }

  mixIn(count: number): void {
    const { setting, left, right, resampler } = this;
    const { speed, send } = setting;
    const needed = resampler.advance(count, speed);
    this.feed.switchTo(setting.source);
    this.feed.read(needed, setting.doubled);
    resampler.run(count, speed, needed);

    if (setting.instant && this.send === undefined) this.reachTargets();
    if (setting.left !== left.target || setting.right !== right.target || send !== this.send) {
      left.aim(setting.left, count);
      right.aim(setting.right, count);
      this.send = send;
    }
    left.mixIn(count, this.volume, send << 8, setting.invertsLeft);
    right.mixIn(count, this.volume, send << 8, setting.invertsRight);
  }

  private reachTargets(): void {
    this.left.jumpTo(this.setting.left);
    this.right.jumpTo(this.setting.right);
  }
}
