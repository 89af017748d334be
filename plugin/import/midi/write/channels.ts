import { CHANNELS } from '../../../audio/player/limits';
import type { WrittenNote } from '../../../audio/player/transcribe';

export const DRUM_CHANNEL = 9;
/** The usual number of a GS device, and the one for all devices. Some players heed only one of them. */
const DEVICES = [0x10, 0x7f];

/**
 * The MIDI channel of each of the engine's. It is the same, but for one swap: every player takes channel 10
 * for drums, and only some can be told otherwise.
 */
export function assignChannels(notes: readonly WrittenNote[]): number[] {
  const channels = Array.from({ length: CHANNELS }, (_, channel) => channel);
  const drums = channels.map(() => 0);
  const others = channels.map(() => 0);
  for (const { kind, channel } of notes) (kind === 'drum' ? drums : others)[channel]++;
  if (drums[DRUM_CHANNEL] > 0) return channels;

  const [kit] = channels.filter((each) => drums[each] > others[each]).sort((a, b) => drums[b] - drums[a]);
  const free = channels.findLast((each) => drums[each] + others[each] === 0);
  const partner = kit ?? (others[DRUM_CHANNEL] > 0 ? free : undefined);
  if (partner !== undefined) [channels[partner], channels[DRUM_CHANNEL]] = [DRUM_CHANNEL, partner];
  return channels;
}

/** Roland's GS message that makes a channel play drums, or stop playing them. It lacks the opening 0xF0. */
export function rhythmPartMessages(channel: number, isOn: boolean): number[][] {
  const part = channel === DRUM_CHANNEL ? 0 : channel < DRUM_CHANNEL ? channel + 1 : channel;
  const body = [0x40, 0x10 + part, 0x15, Number(isOn)];
  const checksum = -body.reduce((sum, byte) => sum + byte) & 127;
  return DEVICES.map((device) => [0x41, device, 0x42, 0x12, ...body, checksum, 0xf7]);
}
