import { either, FRESH_CHANNEL, keyOfChannel, NO_TABLES, type ChannelState } from './channel-state';
import { newContext, type ChannelRun, type Context, type LayerStart, type Load } from './context';
import type { Paths } from './paths';

/** Starts the channels and layers that a script has loaded, each in the state that the engine gives it. */
export class Starts {
  /** By a layer's address and its channel's state. */
  readonly layers = new Map<string, LayerStart>();
  /** By a channel's address and state, how the script leaves it. */
  private readonly outcomes = new Map<string, ChannelState>();
  private runs = 0;

  /** `walk` follows the paths of a list, and those that are added to it meanwhile. */
  constructor(
    private readonly paths: Paths,
    private readonly walk: (list: ChannelRun['paths']) => void,
  ) {}

  /** Lets the scripts below have their turn, as the one in `context` waits at `offset`. */
  settle(context: Context, offset: number): void {
    if (context.isSettled) return;
    if (context.section === 'sequence') this.startChannels(context);
    if (context.section === 'channel') this.startLayers(context, offset);
    context.loads = [];
    context.isSettled = true;
  }

  /** The context of a channel that `from` loads. */
  channelContext(from: Context, number: number): Context {
    const { channels, run } = from;
    if (run) run.loadsChannels = true;
    const state = number === from.number ? from.channel : (run?.left.get(number) ?? channels[number]);
    return { ...newContext('channel', state ?? FRESH_CHANNEL), number, channels, run };
  }

  private startChannels(sequence: Context): void {
    const after = [...sequence.channels];
    // Of two scripts for one channel only the later runs, so both start from the state before.
    for (const load of sequence.loads) {
      for (const [number, state] of this.runChannel(sequence, load)) after[number] = state;
    }
    sequence.channels = after;
  }

  private runChannel(sequence: Context, { number, address }: Load): ChannelRun['left'] {
    const context = this.channelContext(sequence, number);
    const key = `${address} ${keyOfChannel(context.channel)}`;
    const known = this.outcomes.get(key);
    if (known) return new Map([[number, known]]);
    const run: ChannelRun = { id: this.runs++, paths: [], left: new Map(), loadsChannels: false };
    this.paths.fork(address, { ...context, run });
    this.walk(run.paths);
    // A script that loads channels depends on their states too, which the key does not hold.
    if (!run.loadsChannels) this.outcomes.set(key, run.left.get(number) ?? context.channel);
    return run.left;
  }

  private startLayers(context: Context, offset: number): void {
    const { channel, number, run, loads } = context;
    run?.left.set(number, either(run.left.get(number), channel));
    const layers = [...context.layers];
    for (const load of loads) layers[load.number] = this.startLayer(channel, load);
    for (const start of layers) if (start) noteChanges(start, channel, offset);
    context.layers = layers;
  }

  private startLayer(state: ChannelState, { address, through }: Load): LayerStart {
    const channel = { ...state, ...NO_TABLES };
    const key = `${address} ${through} ${keyOfChannel(channel)}`;
    let start = this.layers.get(key);
    if (start) return start;
    this.layers.set(key, (start = { id: this.layers.size, channel, isSoundChanged: false }));
    const context = { ...newContext('layer', channel), start };
    if (through) this.paths.addTable(address, 'layer', context, through === 'tables');
    else this.paths.fork(address, context);
    return start;
  }
}

function noteChanges(start: LayerStart, now: ChannelState, offset: number): void {
  const { largeNotes, font, sound, transpose } = start.channel;
  if (largeNotes !== now.largeNotes) start.notesChangedAt ??= offset;
  if (sound !== 'wave' && now.sound === 'wave') start.waveAt ??= offset;
  if (sound !== now.sound || !Object.is(font, now.font) || !Object.is(transpose, now.transpose)) {
    start.isSoundChanged = true;
  }
}
