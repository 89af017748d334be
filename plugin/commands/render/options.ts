import { CHANNELS, LONGEST_SECONDS, MOST_VOICES, PORTS } from '../../audio/player/limits';
import type { Length } from '../../audio/player/mixdown';
import type { PlayOptions, PortWrite } from '../../audio/player/player';
import type { Word, Words } from '../../config/options/declare';
import type { RenderOptions } from '../../config/options/render';
import { optionFault } from '../../games/naming';

export interface Settings {
  length: Length;
  play: PlayOptions & { io: PortWrite[] };
  /** The channels to hear. */
  channels: number[];
}

export function listOf(words: Words | undefined): string[] {
  const items = [words ?? []].flat().flatMap((word) => String(word).split(','));
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

function ranged(option: string, value: number | undefined, least: number, most: number): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return value;
  throw optionFault(`--${option} must be a whole number from ${least} to ${most}, not ${value}`);
}

/** Seconds, or minutes and seconds as in `1:02.5`. */
function timeOf(option: string, word: Word | undefined): number | undefined {
  if (word === undefined) return undefined;
  const match = /^(?:(\d+):)?(\d+\.?\d*|\.\d+)$/.exec(String(word));
  const seconds = match ? 60 * Number(match[1] ?? 0) + Number(match[2]) : NaN;
  if (seconds <= LONGEST_SECONDS) return seconds;
  throw optionFault(
    `--${option} takes a time of 0 to ${LONGEST_SECONDS} seconds, such as 12.5 or 1:30, not "${word}"`,
  );
}

function channelsOf(option: string, words: Words | undefined): number[] {
  return listOf(words).flatMap((item) => {
    const [, first, last = first] = (/^(\d+)(?:-(\d+))?$/.exec(item) ?? []).map((digits) =>
      digits === undefined ? undefined : Number(digits),
    );
    if (first === undefined || last === undefined || last < first || last >= CHANNELS) {
      throw optionFault(
        `--${option} takes channels from 0 to ${CHANNELS - 1}, such as 0,9 or 2-5, not "${item}"`,
      );
    }
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
}

function portWriteOf(item: string): PortWrite {
  const match = /^(?:(\d+):)?(\d+)=(-?)(\d+|0x[\da-f]+)(?:@(.+))?$/i.exec(item);
  if (!match) {
    const hint =
      'write PORT=VALUE for the sequence or CHANNEL:PORT=VALUE for a channel, then @SECONDS if it is to wait';
    throw optionFault(`--io cannot read "${item}"`, hint);
  }
  const [, channel, port, sign, digits, time] = match;
  const check = (part: string, value: number, least: number, most: number) => {
    if (value >= least && value <= most) return value;
    throw optionFault(`the ${part} in --io "${item}" must be from ${least} to ${most}`);
  };
  return {
    channel: channel === undefined ? undefined : check('channel', Number(channel), 0, CHANNELS - 1),
    port: check('port', Number(port), 0, PORTS - 1),
    value: check('value', Number(digits) * (sign ? -1 : 1), -128, 255),
    seconds: timeOf('io', time),
  };
}

function checkCombination(request: RenderOptions): void {
  const given = (name: keyof RenderOptions) => request[name] !== undefined;
  const clashes = [
    ['seconds', 'loops'],
    ['instrument', 'sequence'],
    ['instrument', 'sfx'],
    ['instrument', 'io'],
  ] as const;
  for (const [a, b] of clashes)
    if (given(a) && given(b)) throw optionFault(`give --${a} or --${b}, not both`);
  const stray = (['font', 'note', 'hold'] as const).find(given);
  if (stray && !given('instrument')) throw optionFault(`--${stray} needs --instrument`);
}

/** Checks all that can be checked before the build. */
export function settingsOf(request: RenderOptions): Settings {
  checkCombination(request);
  const length = {
    from: timeOf('from', request.from),
    seconds: timeOf('seconds', request.seconds),
    loops: ranged('loops', request.loops, 1, 10000),
    fade: timeOf('fade', request.fade),
  };
  if (length.seconds === 0) throw optionFault('--seconds must be more than 0');
  timeOf('hold', request.hold);

  const [muted, solo] = [channelsOf('mute', request.mute), channelsOf('solo', request.solo)];
  const channels = Array.from({ length: CHANNELS }, (_, i) => i).filter(
    (channel) => (solo.length === 0 || solo.includes(channel)) && !muted.includes(channel),
  );
  if (channels.length === 0) throw optionFault('--mute and --solo leave no channel to hear');

  const voices = ranged('voices', request.voices, 1, MOST_VOICES);
  const seed = ranged('seed', request.seed, 0, 0xffffffff);
  const spec = ranged('spec', request.spec, 0, 0xff);
  return { length, channels, play: { spec, voices, seed, io: listOf(request.io).map(portWriteOf) } };
}
