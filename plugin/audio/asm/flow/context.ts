import type { Kit, Sound } from '../instructions/dialect';
import type { CodeSection } from '../instructions/types';
import { FRESH_CHANNEL, keyOfChannel, UNKNOWN, type ChannelState } from './channel-state';
import { CHANNELS } from './limits';

const EFFECTS_PER_GROUP = 64;
const FIRST_GATE = 0x80;

/** A channel or a layer that was loaded, and that first runs when the script above it next waits. */
export interface Load {
  number: number;
  address: number;
  /** The address is that of a table of layers, or of a table of such tables. */
  through?: 'table' | 'tables';
}

/** One way in which a layer starts, and what its channel may do while it runs. */
export interface LayerStart {
  id: number;
  channel: ChannelState;
  /** The layer may play with another font, sound or transposition too. */
  isSoundChanged: boolean;
  /** Where the channel waits after it has changed between short and large notes. */
  notesChangedAt?: number;
  /** Where the channel waits after it has gone over to a built-in wave. */
  waveAt?: number;
}

/** A channel's script, with those that it loads, as the sequence's walk waits for them to be walked. */
export interface ChannelRun {
  id: number;
  paths: [number, Context][];
  /** By number, how channels may be left. The sequence may replace a script at any of its waits. */
  left: Map<number, ChannelState>;
  loadsChannels: boolean;
}

/** What a layer keeps for itself. Loading a layer resets all of it. */
export interface LayerState {
  readonly sound: Sound | 'channel';
  readonly transpose: number;
  /** That of short notes. */
  readonly gate: number;
  readonly legato: boolean;
  /** Under legato, what the last note plays, if it still does when the next one starts. */
  readonly held: Sound | 'channel' | undefined;
  /** What was held when the last note started. */
  readonly carried: Sound | 'channel' | undefined;
}

/** What is known of a script's state on one path through it. Its parts are replaced, and never changed. */
export interface Context {
  section: CodeSection;
  /** The script's own channel, and its number. */
  channel: ChannelState;
  number: number;
  /** Every channel, as the sequence has left it. */
  channels: readonly ChannelState[];
  layer: LayerState;
  /** Return addresses. A loop is the complement of its body's address, or `UNKNOWN` if it runs once. */
  stack: readonly number[];
  loads: readonly Load[];
  /** A channel's layers, by number. */
  layers: readonly (LayerStart | undefined)[];
  /** Nothing has changed since the last wait, so the next one does not matter. */
  isSettled: boolean;
  /** For a layer. */
  start?: LayerStart;
  run?: ChannelRun;
  /** For code that is called through a table: where its caller goes on, and in what state. */
  caller?: [number, Context];
}

const FRESH_CHANNELS = new Array<ChannelState>(CHANNELS).fill(FRESH_CHANNEL);
const FRESH_LAYER: LayerState = {
  sound: 'channel',
  transpose: 0,
  gate: FIRST_GATE,
  legato: false,
  held: undefined,
  carried: undefined,
};

export function newContext(section: CodeSection, channel = FRESH_CHANNEL): Context {
  return {
    section,
    channel,
    number: UNKNOWN,
    channels: FRESH_CHANNELS,
    layer: FRESH_LAYER,
    stack: [],
    loads: [],
    layers: [],
    isSettled: section !== 'channel',
    start: undefined,
    run: undefined,
    caller: undefined,
  };
}

/** Contexts with the same key walk alike, but for the scripts that they have loaded. */
export function keyOf(c: Context): string {
  if (c.section === 'layer') {
    const { sound, transpose, gate, legato, held } = c.layer;
    return `L ${c.stack} ${keyOfChannel(c.channel)} ${sound} ${transpose} ${gate} ${legato} ${held}`;
  }
  if (c.section === 'sequence') return `S ${c.stack} ${c.channels.map(keyOfChannel)}`;
  return `C ${c.stack} ${keyOfChannel(c.channel)} ${c.run && `${c.run.id} ${c.number}`}`;
}

/** A context for code that `from` calls, and whose return is not followed. */
export function detached(from: Context): Context {
  return { ...from, stack: [], loads: [], layers: [], run: undefined };
}

/** What a layer's `sound` comes to. */
export function resolveSound(sound: Sound | 'channel', { channel }: Context): Sound {
  return sound === 'channel' ? channel.sound : sound;
}

/** What notes index, if they are not pitches. */
export function kitOf(context: Context): Kit | undefined {
  const sound = resolveSound(context.layer.sound, context);
  return sound === 'drums' || sound === 'effects' ? sound : undefined;
}

/** The slot of the context's kit that a note plays. */
export function kitSlot(context: Context, pitch: number): number {
  const { channel, layer } = context;
  const isDrum = kitOf(context) === 'drums';
  return pitch + (isDrum ? channel.transpose + layer.transpose : layer.transpose * EFFECTS_PER_GROUP);
}
