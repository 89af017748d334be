import { bendRatio, SHORT_GATES, SHORT_VELOCITIES } from '../../../../audio/player/curves';
import { storedShape } from '../../../../audio/player/envelope-shape';
import type { Actions } from '../../../../audio/player/script';
import { stereoBits } from './channel-actions';
import type { Layer } from './layer';
import { transposed } from './make-note';
import { builtInPatch, fontShape } from './patch';

/** The instrument number that returns a layer to its channel's instrument. */
const CHANNEL_PATCH = 255;
const RELATIVE_GLIDE = 0x80;

function playLarge(layer: Layer, key: number, length: number, velocity: number, gate: number): void {
  layer.velocity = Math.min(velocity, 127);
  layer.gate = gate;
  layer.play(key, (layer.lastLength = length));
}

function setLegato(layer: Layer, legato: boolean): void {
  layer.legato = legato;
  layer.endLegato();
}

export const layerActions: Actions<Layer> = {
  notedvg: (layer, [key, length, velocity, gate]) => playLarge(layer, key, length, velocity, gate),
  notedv: (layer, [key, length, velocity]) => playLarge(layer, key, length, velocity, 0),
  notevg: (layer, [key, velocity, gate]) => playLarge(layer, key, layer.lastLength, velocity, gate),
  shortdvg: (layer, [key, length]) => layer.play(key, (layer.lastLength = length)),
  shortdv: (layer, [key]) => layer.play(key, layer.shortLength),
  shortvg: (layer, [key]) => layer.play(key, layer.lastLength),
  ldelay: (layer, [ticks]) => {
    layer.endLegato();
    if (ticks > 0 || layer.stage.quirks.emptyWaitTakesTick) layer.wait(ticks);
  },

  shortvel: (layer, [velocity]) => (layer.velocity = velocity),
  shortgate: (layer, [gate]) => (layer.gate = gate),
  shortdelay: (layer, [ticks]) => (layer.shortLength = ticks),
  ldshortvel: (layer, [index]) => {
    const table = layer.channel.sequence.velocityTable;
    layer.velocity = table === undefined ? SHORT_VELOCITIES[index] : layer.memory.u8(table + index, layer.at);
  },
  ldshortgate: (layer, [index]) => {
    const table = layer.channel.sequence.gateTable;
    layer.gate = table === undefined ? SHORT_GATES[index] : layer.memory.u8(table + index, layer.at);
  },

  instr: (layer, [id]) => {
    layer.patch = id === CHANNEL_PATCH ? undefined : builtInPatch(id);
    if (id === CHANNEL_PATCH) layer.release = 0;
    const found = layer.patch || id === CHANNEL_PATCH ? undefined : layer.channel.findInstrument(id, layer);
    if (!found) return;
    layer.patch = { kind: 'instrument', id, ...found };
    layer.envelope = fontShape(found.font, found.instrument.envelope);
    layer.release = found.instrument.release;
  },
  env: (layer, [address, release]) => {
    layer.envelope = storedShape(layer.memory, address, layer.at);
    layer.release = release;
  },
  releaserate: (layer, [rate]) => (layer.release = rate),

  transpose: (layer, [semitones]) => (layer.transposition = semitones),
  bendfine: (layer, [amount]) => (layer.bend = bendRatio(amount, 2)),
  legato: (layer) => setLegato(layer, true),
  nolegato: (layer) => setLegato(layer, false),
  portamento: (layer, [flags, pitch, time]) => {
    const mode = flags & ~RELATIVE_GLIDE;
    const key = transposed(layer, pitch) ?? 0;
    layer.portamento = mode === 0 ? undefined : { mode, key, time, relative: flags !== mode };
  },
  noportamento: (layer) => (layer.portamento = undefined),

  notepan: (layer, [pan]) => (layer.pan = pan),
  nodrumpan: (layer) => (layer.keepsPan = true),
  stereo: (layer, fields) => (layer.stereo = stereoBits(fields)),
  unk_F0: (layer, [flags]) => (layer.detached |= flags),
  // The surround effect does nothing in stereo.
  surroundeffect: () => undefined,
};
