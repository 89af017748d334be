import { type Analysis, analyze } from '../../audio/player/analyze';
import type { BuiltSequence } from '../../audio/player/built-audio';
import { LONGEST_SECONDS } from '../../audio/player/limits';
import { ENDLESS_SECONDS, mixDown, type Mixdown, type Span, spanOf } from '../../audio/player/mixdown';
import type { Player, Scene } from '../../audio/player/player';
import { Renderer } from '../../audio/player/renderer';
import { optionFault } from '../../games/naming';
import { type Diagnostic, Log, plural } from '../../support/diagnostics';
import type { Settings } from './options';

/** Rounding in the mixer can leave this much where there is no sound. */
const SILENT_PEAK = 2 / 32768;

/** A sequence with its length settled, ready to be mixed as a whole or channel by channel. */
export class Take {
  readonly analysis: Analysis;
  readonly span: Span;
  private readonly scene: Scene;

  constructor(
    private readonly player: Player,
    private readonly sequence: BuiltSequence,
    private readonly settings: Settings,
  ) {
    this.scene = player.scene(settings.play);
    const { from = 0, seconds } = settings.length;
    // With a fixed length, whatever happens later is of no concern, an error included.
    const horizon = Math.min(LONGEST_SECONDS, seconds === undefined ? Infinity : from + seconds);
    this.analysis = analyze(player, sequence, { ...settings.play, horizon });
    this.span = spanOf(this.analysis, settings.length, this.scene.echoSeconds);
    if (this.span.to <= from) {
      throw optionFault(
        `--from is ${clockTime(from)}, but the render ends at ${clockTime(this.span.to)}`,
        'add --seconds',
      );
    }
    if (this.span.to > LONGEST_SECONDS) {
      const message = `the render would run to ${clockTime(this.span.to)}, past the limit of ${clockTime(LONGEST_SECONDS)}`;
      throw optionFault(message, 'ask for less with --seconds or --loops');
    }
  }

  /** All channels together, and the numbers of those that have a part in it. */
  mix(): { mixdown: Mixdown; channels: number[]; messages: Diagnostic[] } {
    const renderer = this.renderer(this.settings.channels);
    const mixdown = mixDown(renderer, this.span);
    const messages = [...renderer.messages, ...this.review(mixdown)];
    return { mixdown, channels: [...renderer.heardChannels], messages };
  }

  stem(channel: number): Mixdown {
    return mixDown(this.renderer([channel]), this.span);
  }

  private renderer(channels: number[]): Renderer {
    return new Renderer(this.player, this.sequence, { ...this.settings.play, channels });
  }

  private review({ peak, clipped }: Mixdown): Diagnostic[] {
    const { analysis, settings } = this;
    const log = new Log();
    const place = { file: this.sequence.path };
    const dropped = analysis.notes.filter((note) => note.dropped);
    if (dropped.length > 0) {
      const [{ channel, start }] = dropped;
      const { voices } = this.scene;
      const first = `the first on channel ${channel} at ${clockTime(start)}`;
      log.note(
        'play-voices',
        `${plural(dropped.length, 'note')} got none of the ${plural(voices, 'voice')}, ${first}`,
        place,
      );
    }
    if (clipped > 0) {
      const over = (20 * Math.log10(peak)).toFixed(1);
      log.note(
        'play-clipped',
        `the mix peaks ${over} dB over full scale, which clips ${plural(clipped, 'sample')}`,
        place,
      );
    }
    if (analysis.endless && settings.length.seconds === undefined) {
      const message = `the sound neither ends nor repeats, so the render fades after ${ENDLESS_SECONDS} seconds`;
      log.note('play-endless', message, place, { hint: '--seconds sets another length' });
    }
    if (peak <= SILENT_PEAK) {
      const used = [...new Set(analysis.notes.map(({ channel }) => channel))].sort((a, b) => a - b);
      const hint =
        used.length === 0
          ? 'it plays no note; if it waits for the game, write to its ports with --io or --sfx'
          : `the channels with notes are ${used.join(', ')}; check their volumes, and --from, --mute and --solo`;
      log.warn('play-silent', 'the render is silent', place, { hint });
    }
    return log.items;
  }
}

/** As in `1:02.50`. */
export function clockTime(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, '0')}`;
}
