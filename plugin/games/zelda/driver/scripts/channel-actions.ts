import { bendRatio } from '../../../../audio/player/curves';
import { storedShape } from '../../../../audio/player/envelope-shape';
import { CHANNELS } from '../../../../audio/player/limits';
import { signed16, signed8 } from '../../../../audio/player/memory';
import type { Actions } from '../../../../audio/player/script';
import { steady } from '../../../../audio/player/sweep';
import { filterTaps } from '../filter-taps';
import type { Channel } from './channel';
import { builtInPatch, fontShape } from './patch';
import { LAYERS, NO_SIGNAL, sharedActions } from './shared-actions';

type Action = Actions<Channel>[string];

/** The scales from an operand to the vibrato's units. */
const [RATE, DEPTH, TIME] = [32, 8, 16];

/** The opcodes have room for eight layers, and the game takes the upper four as the first. */
const layerOf = (index: number) => (index < LAYERS ? index : 0);

function tableOf(channel: Channel): number {
  if (channel.table !== undefined) return channel.table;
  throw channel.fault('play-outside', `${channel.title} uses its dynamic table before any \`dyntbl\``);
}

const entryOf = (channel: Channel, table = tableOf(channel)) =>
  channel.memory.u16(table + 2 * channel.value, channel.at);

function siblingOf(channel: Channel, index: number): Channel {
  if (index < CHANNELS) return channel.sequence.channels[index];
  throw channel.fault('play-outside', `there is no channel ${index}; they are 0 to ${CHANNELS - 1}`);
}

function selectFont(channel: Channel, number: number): void {
  const { fonts } = channel.sequence.built;
  const index = fonts.length === 0 ? number : fonts[fonts.length - 1 - number];
  if (index !== undefined && channel.stage.library.font(index)) channel.fontIndex = index;
  else channel.report('warning', 'play-missing', `the sequence includes no font ${number}`);
}

function selectInstrument(channel: Channel, id: number): void {
  channel.patch = builtInPatch(id);
  const found = channel.patch ? undefined : channel.findInstrument(id, channel);
  if (!found) return;
  channel.patch = { kind: 'instrument', id, ...found };
  channel.envelope = fontShape(found.font, found.instrument.envelope);
  channel.release = found.instrument.release;
}

const setPriorities: Action = (channel, [released, playing]) => {
  channel.releasedPriority = released || channel.releasedPriority;
  channel.priority = playing || channel.priority;
};

const setParameters: Action = (channel, [muteFlags, voicePolicy, priorities, semitones, ...rest]) => {
  const [pan, panWeight, reverb, reverbIndex] = rest;
  const transposition = signed8(semitones);
  Object.assign(channel, { muteFlags, voicePolicy, transposition, pan, panWeight, reverb, reverbIndex });
  setPriorities(channel, [priorities >> 4, priorities & 15]);
};

const startLayer: Action = (channel, [index, address]) => channel.startLayer(layerOf(index), address);

/** Packs the fields of `effects` and `stereo` back into their byte. */
export function stereoBits([type, ...flags]: number[]): number {
  return flags.reduce((bits, flag) => (bits << 1) | flag, type);
}

const layerControl: Actions<Channel> = {
  ldlayer: startLayer,
  rldlayer: startLayer,
  dynldlayer: (channel, [index]) =>
    channel.value !== NO_SIGNAL && startLayer(channel, [index, entryOf(channel)]),
  dellayer: (channel, [index]) => channel.closeLayer(layerOf(index)),
  testlayer: (channel, [index]) => {
    const layer = channel.layers[layerOf(index)];
    channel.value = layer ? Number(!layer.running) : NO_SIGNAL;
  },
  short: (channel) => (channel.readsLargeNotes = false),
  noshort: (channel) => (channel.readsLargeNotes = true),
  ldchan: (channel, [index, address]) => siblingOf(channel, index).start(channel.checkedAddress(address)),
  stopchan: (channel, [index]) => siblingOf(channel, index).close(),
  cdelay: (channel, [ticks]) => (ticks > 0 || channel.stage.quirks.emptyWaitTakesTick) && channel.wait(ticks),
};

const data: Actions<Channel> = {
  stcio: (channel, [index, port]) => channel.writePort(siblingOf(channel, index).ports, port, channel.value),
  ldcio: (channel, [index, port]) =>
    (channel.value = channel.readPort(siblingOf(channel, index).ports, port)),
  ldsample: (channel, [, port]) => (channel.ports[port] = 1),
  ldseq: (channel, [address]) => (channel.value = channel.memory.u8(address + channel.value, channel.at)),
  ldptr: (channel, [address]) => (channel.pointer = address),
  ptradd: (channel, [address]) => (channel.pointer = (channel.pointer + address) & 0xffff),
  ldseqtoptr: (channel, [table]) => (channel.pointer = entryOf(channel, table)),
  stptrtoseq: (channel, [address]) => channel.memory.setU16(address, channel.pointer, channel.at),

  dyntbl: (channel, [address]) => (channel.table = address),
  ptrtodyntbl: (channel) => (channel.table = channel.pointer),
  dyntbltoptr: (channel) => (channel.pointer = entryOf(channel)),
  dyntblv: (channel) => (channel.value = channel.memory.u8(tableOf(channel) + channel.value, channel.at)),
  dyncall: (channel) => channel.value !== NO_SIGNAL && channel.call(entryOf(channel)),
  dyntbllookup: (channel) => {
    if (channel.value === NO_SIGNAL) return;
    if (channel.stage.quirks.lookupJumps) channel.jump(entryOf(channel));
    else channel.table = entryOf(channel);
  },

  rand: (channel, [limit]) => (channel.value = channel.stage.random.use() % (limit || 256)),
  randtoptr: (channel, [limit]) => (channel.pointer = channel.stage.random.use() % (limit || 0x10000)),
  randptr: (channel, [range, offset]) => {
    channel.pointer = (0x8000 + offset + (channel.stage.random.useFresh() % (range || 0x10000))) & 0xffff;
  },
};

const sound: Actions<Channel> = {
  font: (channel, [number]) => selectFont(channel, number),
  instr: (channel, [id]) => selectInstrument(channel, id),
  fontinstr: (channel, [number, id]) => {
    selectFont(channel, number);
    selectInstrument(channel, id);
  },
  env: (channel, [address]) => (channel.envelope = storedShape(channel.memory, address, channel.at)),
  releaserate: (channel, [rate]) => (channel.release = rate),
  sustain: (channel, [level]) => (channel.sustain = level / 256),
  notepri: setPriorities,
  params: setParameters,
  ldparams: (channel, [address]) =>
    setParameters(
      channel,
      Array.from({ length: 8 }, (_, i) => channel.memory.u8(address + i, channel.at)),
    ),
  randvel: (channel, [percent]) => (channel.randomVelocity = percent),
  randgate: (channel, [percent]) => (channel.randomGate = percent),

  vol: (channel, [volume]) => (channel.volume = Math.fround(volume / 127)),
  volexp: (channel, [scale]) => (channel.volumeScale = scale / 128),
  gain: (channel, [gain]) => (channel.gain = gain),
  pan: (channel, [pan]) => (channel.pan = pan),
  panweight: (channel, [weight]) => (channel.panWeight = weight),
  reverb: (channel, [amount]) => (channel.reverb = amount),
  reverbidx: (channel, [index]) => (channel.reverbIndex = index),
  effects: (channel, [wide, ...fields]) => {
    channel.wide = wide === 1;
    channel.stereo = stereoBits(fields);
  },

  transpose: (channel, [semitones]) => (channel.transposition = semitones),
  bend: (channel, [amount]) => channel.setBend(bendRatio(amount, 12)),
  bendfine: (channel, [amount]) => channel.setBend(bendRatio(amount, 2)),
  freqscale: (channel, [ratio]) => channel.setBend((ratio & 0xffff) / 0x8000),
  vibfreq: ({ vibrato }, [rate]) => (vibrato.rate = steady(rate * RATE)),
  vibdepth: ({ vibrato }, [depth]) => (vibrato.depth = steady(depth * DEPTH)),
  vibdelay: ({ vibrato }, [time]) => (vibrato.delay = time * TIME),
  vibfreqgrad: ({ vibrato }, [from, to, time]) =>
    (vibrato.rate = { from: from * RATE, to: to * RATE, updates: time * TIME }),
  vibdepthgrad: ({ vibrato }, [from, to, time]) =>
    (vibrato.depth = { from: from * DEPTH, to: to * DEPTH, updates: time * TIME }),
  vibreset: (channel) => {
    channel.vibrato.rate = channel.vibrato.depth = steady(0);
    channel.filter = undefined;
    // Only later notes hear of this, so one that is held stays bent.
    channel.bend = 1;
    channel.gain = channel.sustain = channel.combSize = channel.combGain = 0;
    channel.randomVelocity = channel.randomGate = channel.sampleBook = channel.sampleStart = 0;
  },

  ldfilter: (channel, [address]) => channel.loadFilter(address),
  freefilter: (channel) => (channel.filter = undefined),
  filter: ({ filter, memory, at, stage }, [low, high]) => {
    if (!filter) return;
    const taps = filterTaps(low, high, stage.quirks.bandFilters);
    taps?.forEach((tap, i) => memory.setU16(filter.address + 2 * i, tap, at));
  },
  combfilter: (channel, [size, gain]) => {
    channel.combSize = size;
    channel.combGain = signed16(gain);
  },
  samplebook: (channel, [mode]) => (channel.sampleBook = mode & 3),
};

function readSfxState(channel: Channel, offset: number): void {
  channel.value = channel.sfxState.at(offset & 0xffff) ?? channel.value;
}

const majorasMask: Actions<Channel> = {
  samplestart: (channel, [high]) => (channel.sampleStart = (high << 8) | channel.takeByte()),
  unk_A0: (channel, [offset]) => readSfxState(channel, offset),
  unk_A1: (channel) => readSfxState(channel, channel.pointer),
  unk_A2: (channel, [offset]) => (channel.sfxState[offset] = channel.value),
  unk_A3: (channel) => (channel.sfxState[channel.pointer] = channel.value),
  // The surround effect does nothing in stereo.
  unk_A4: () => undefined,
  unk_A5: (channel) => (channel.value += channel.index),
  unk_A6: (channel, [addend, address]) =>
    channel.memory.setU8((address & 0xffff) + channel.index, channel.value + addend, channel.at),
  unk_A7: (channel, [shift]) => {
    const { value } = channel;
    const shifted = shift & 0x80 ? value >> (shift & 15) : value << (shift & 15);
    channel.value = shift & 0x40 ? (shifted & 0x7f) | (value & 0x80) : shifted;
  },
  // Function 0 gives a sound effect the pitch and phase of its place in the scene, which here is neutral.
  unk_BE: (channel, [index]) => {
    if (index === 0) Object.assign(channel, { bend: 1, bends: channel.bends + 1, stereo: 0 });
    else channel.report('note', 'play-not-rendered', `the game's function ${index} is left out`);
  },
};

export const channelActions: Actions<Channel> = {
  ...sharedActions,
  ...layerControl,
  ...data,
  ...sound,
  ...majorasMask,
};
