import { bendRatio } from '../../../../audio/player/curves';
import { storedShape } from '../../../../audio/player/envelope-shape';
import { signed8 } from '../../../../audio/player/memory';
import { NOTE_SPEEDS } from '../../../../audio/player/note-speeds';
import type { Actions } from '../../../../audio/player/script';
import { steady } from '../../../../audio/player/sweep';
import { LOWEST_PRIORITY } from '../voices/pool';
import type { Channel } from './channel';
import { NOTHING, shareOf, sharedActions } from './shared-actions';

/** Reading these empties them, so that a script sees each of the game's signals once. */
const SIGNAL_PORTS = 4;
/** What one unit of each of a vibrato's operands stands for. */
const Unit = { depth: 8, rate: 32, time: 16 } as const;
/** In HackerSM64, this depth means that there is no vibrato. */
const NO_VIBRATO = 255;
const PARAMETERS = 8;

function setBank(channel: Channel, number: number): void {
  const index = channel.sequence.built.fonts[number];
  if (index !== undefined) channel.bankIndex = index;
  else channel.missing(`sequences.json gives the song no bank ${number}`);
}

function setDepth(channel: Channel, from: number, to: number, time: number): void {
  const { fork } = channel.stage.quirks;
  const off = fork && to === NO_VIBRATO;
  channel.vibrato.depth = {
    from: from * Unit.depth,
    to: off ? 0 : to * Unit.depth,
    updates: time * Unit.time,
  };
  channel.awaitsVibrato = fork && !off;
}

function setPriority(channel: Channel, operand: number): void {
  const priority = channel.stage.quirks.language === 'sh' ? operand & 15 || channel.priority : operand;
  channel.priority = Math.max(LOWEST_PRIORITY, priority);
  if (priority >= LOWEST_PRIORITY) return;
  const message = `${channel.title} has the priority ${priority}, at which the game takes its notes for ended ones and plays them wrongly or not at all; the render uses ${LOWEST_PRIORITY}`;
  channel.report('warning', 'play-not-rendered', message);
}

function setParameters(channel: Channel, values: number[]): void {
  const [muteFlags, voicePolicy, priority, semitones, pan, panShare, reverb] = values;
  Object.assign(channel, { muteFlags, voicePolicy, reverb, transposition: signed8(semitones) });
  channel.pan = shareOf(pan, 128);
  channel.panShare = shareOf(panShare, 128);
  setPriority(channel, priority);
}

export const channelActions: Actions<Channel> = {
  ...sharedActions,
  delayshort: sharedActions.delay,
  largenoteson: (channel) => (channel.readsLargeNotes = true),
  largenotesoff: (channel) => (channel.readsLargeNotes = false),

  setlayer: (channel, [index, address]) => channel.startLayer(index, address),
  // In HackerSM64, these two apply to all layers.
  freelayer: (channel, [index]) =>
    channel.stage.quirks.fork ? channel.freeLayers() : channel.freeLayer(index),
  testlayerfinished: (channel, [index]) => {
    const { layers } = channel;
    if (channel.stage.quirks.fork) channel.value = Number(!layers.some((layer) => layer?.running));
    else if (layers[index]) channel.value = Number(!layers[index].running);
  },
  startchannel: (channel, [index, address]) =>
    channel.sequence.channel(index, channel)?.start(channel.checkedAddress(address)),
  disablechannel: (channel, [index]) => channel.sequence.channel(index, channel)?.close(),

  setdyntable: (channel, [address]) => (channel.table = address),
  dynsetdyntable: (channel) => (channel.table = channel.entry() ?? channel.table),
  dyncall: (channel) => {
    const address = channel.entry();
    if (address !== undefined) channel.call(address);
  },
  dynsetlayer: (channel, [index]) => {
    const address = channel.entry();
    if (address !== undefined) channel.startLayer(index, address);
  },
  readseq: (channel, [address]) => (channel.value = channel.memory.u8(address + channel.value, channel.at)),

  iowriteval: (channel, [port]) => channel.writePort(channel.ports, port, channel.value),
  ioreadvalsub: (channel, [port]) => (channel.value -= channel.readPort(channel.ports, port)),
  ioreadval: (channel, [port]) => {
    channel.value = channel.readPort(channel.ports, port);
    if (port < SIGNAL_PORTS) channel.ports[port] = NOTHING;
  },
  iowriteval2: (channel, [index, port]) => {
    const other = channel.sequence.channel(index, channel);
    if (other) channel.writePort(other.ports, port, channel.value);
  },
  ioreadval2: (channel, [index, port]) => {
    const other = channel.sequence.channel(index, channel);
    channel.value = other ? channel.readPort(other.ports, port) : 0;
  },

  setbank: (channel, [number]) => setBank(channel, number),
  setinstr: (channel, [program]) => channel.setProgram(program),
  setbankandinstr: (channel, [number, program]) => {
    setBank(channel, number);
    channel.setProgram(program);
  },
  setenvelope: (channel, [address]) => (channel.envelope = storedShape(channel.memory, address, channel.at)),
  setdecayrelease: (channel, [rate]) => (channel.release = rate),
  setsustain: (channel, [level]) => (channel.sustain = level),
  setnotepriority: (channel, [priority]) => setPriority(channel, priority),

  transpose: (channel, [semitones]) => (channel.transposition = semitones),
  freqscale: (channel, [scale]) => (channel.bend = shareOf(scale, 0x8000)),
  // The game's table lacks -128, and is followed by that of the notes.
  pitchbend: (channel, [amount]) =>
    (channel.bend = amount === -128 && !channel.stage.quirks.fork ? NOTE_SPEEDS[0] : bendRatio(amount, 12)),
  pitchbendfine: (channel, [amount]) => (channel.bend = bendRatio(amount, 2)),
  setvibratoextent: (channel, [depth]) => setDepth(channel, 0, depth, 0),
  setvibratoextentlinear: (channel, [from, to, time]) => setDepth(channel, from, to, time),
  setvibratorate: ({ vibrato }, [rate]) => (vibrato.rate = steady(rate * Unit.rate)),
  setvibratoratelinear: ({ vibrato }, [from, to, time]) =>
    (vibrato.rate = { from: from * Unit.rate, to: to * Unit.rate, updates: time * Unit.time }),
  setvibratodelay: ({ vibrato }, [time]) => (vibrato.delay = time * Unit.time),
  resetvibrato: (channel) => {
    channel.vibrato.depth = channel.vibrato.rate = steady(0);
    channel.bend = 1;
  },

  setvol: (channel, [volume]) => (channel.volume = shareOf(volume, 127)),
  setvolscale: (channel, [scale]) => (channel.volumeScale = shareOf(scale, 128)),
  setpan: (channel, [pan]) => (channel.pan = shareOf(pan, 128)),
  setpanmix: (channel, [share]) => (channel.panShare = shareOf(share, 128)),
  setreverb: (channel, [amount]) => (channel.reverb = amount),
  stereoheadseteffects: (channel, [on]) =>
    (channel.wide = channel.stage.quirks.stereoEffects && (on & 1) === 1),
  setparams: setParameters,
  loadparams: (channel, [address]) =>
    setParameters(
      channel,
      Array.from({ length: PARAMETERS }, (_, i) => channel.memory.u8(address + i, channel.at)),
    ),

  setupdatesperframe_unimplemented: () => undefined,
  skip: () => undefined,
};
