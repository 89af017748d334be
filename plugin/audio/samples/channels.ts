import type { Channel, Samples } from './model';

/** A channel whose samples are worked out when they are asked for. `read` gets a range within the channel. */
export function lazyChannel(length: number, read: (from: number, to: number) => Samples): Channel {
  const inside = (index: number) => Math.max(0, Math.min(index, length));
  return { length, subarray: (from, to) => read(inside(from), inside(Math.max(from, to))) };
}

export function wholeOf(channel: Channel): Samples {
  return channel.subarray(0, channel.length);
}

/** The start of a channel. */
export function cutAt(channel: Channel, end = channel.length): Channel {
  return lazyChannel(Math.min(end, channel.length), (from, to) => channel.subarray(from, to));
}

/** Averages the channels into one. */
export function mixDown(channels: Samples[]): Samples {
  if (channels.length === 1) return channels[0];
  const mix = new Float32Array(channels[0].length);
  for (const channel of channels) for (let i = 0; i < mix.length; i++) mix[i] += channel[i];
  for (let i = 0; i < mix.length; i++) mix[i] /= channels.length;
  return mix;
}

/** Like `mixDown`, for channels that are not held in memory. */
export function mixOf(channels: Channel[]): Channel {
  return lazyChannel(channels[0].length, (from, to) =>
    mixDown(channels.map((channel) => channel.subarray(from, to))),
  );
}

/** Fills `out` with the samples from `first` on, as a loop plays them. Before the loop is the loop too. */
export function fillFromLoop(
  channel: Channel,
  { start, end }: { start: number; end: number },
  first: number,
  out: Float32Array,
): void {
  const period = end - start;
  for (let done = 0; done < out.length;) {
    const from = start + ((((first + done - start) % period) + period) % period);
    const count = Math.min(end - from, out.length - done);
    out.set(channel.subarray(from, from + count), done);
    done += count;
  }
}
