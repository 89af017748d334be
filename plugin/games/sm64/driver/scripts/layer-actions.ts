import { SHORT_GATES, SHORT_VELOCITIES } from '../../../../audio/player/curves';
import { storedShape } from '../../../../audio/player/envelope-shape';
import type { Actions } from '../../../../audio/player/script';
import { DRUMS } from '../../dialect/dialects';
import { CHAINED_GLIDE, transposed } from './choose-sound';
import type { Layer } from './layer';
import { shareOf } from './shared-actions';

const RELATIVE_GLIDE = 0x80;

function playLarge(layer: Layer, pitch: number, length: number, velocity: number, gate: number): void {
  layer.velocity = velocity;
  layer.gate = gate;
  layer.play(pitch, (layer.lastLength = length));
}

function setLegato(layer: Layer, legato: boolean): void {
  layer.legato = legato;
  layer.letGo();
}

function lookUp(layer: Layer, table: number | undefined, builtIn: number[], index: number): number {
  return table === undefined ? builtIn[index] : layer.memory.u8(table + index, layer.at);
}

function setInstrument(layer: Layer, program: number): void {
  if (program >= DRUMS) {
    const onlyLater = `the render leaves out \`layer_setinstr ${program}\`, which only eu and sh obey`;
    if (layer.stage.quirks.language !== 'us') layer.report('warning', 'play-not-rendered', onlyLater);
    return;
  }
  layer.instrument = layer.channel.findInstrument(program, layer);
  if (!layer.instrument) return;
  layer.envelope = layer.instrument.envelope;
  layer.release = layer.instrument.release;
}

export const layerActions: Actions<Layer> = {
  note0: (layer, [pitch, length, velocity, gate]) => playLarge(layer, pitch, length, velocity, gate),
  note1: (layer, [pitch, length, velocity]) => playLarge(layer, pitch, length, velocity, 0),
  note2: (layer, [pitch, velocity, gate]) => playLarge(layer, pitch, layer.lastLength, velocity, gate),
  smallnote0: (layer, [pitch, length]) => layer.play(pitch, (layer.lastLength = length)),
  smallnote1: (layer, [pitch]) => layer.play(pitch, layer.shortLength),
  smallnote2: (layer, [pitch]) => layer.play(pitch, layer.lastLength),
  delay: (layer, [ticks]) => layer.rest(ticks),

  setshortnotevelocity: (layer, [velocity]) => (layer.velocity = velocity),
  setshortnoteduration: (layer, [gate]) => (layer.gate = gate),
  setshortnotedefaultplaypercentage: (layer, [ticks]) => (layer.shortLength = ticks),
  setshortnotevelocityfromtable: (layer, [index]) =>
    (layer.velocity = lookUp(layer, layer.channel.sequence.velocityTable, SHORT_VELOCITIES, index)),
  setshortnotedurationfromtable: (layer, [index]) =>
    (layer.gate = lookUp(layer, layer.channel.sequence.gateTable, SHORT_GATES, index)),

  setinstr: (layer, [program]) => setInstrument(layer, program),
  setenvelope: (layer, [address, rate]) => {
    layer.release = rate;
    layer.envelope = storedShape(layer.memory, address, layer.at);
  },
  setpan: (layer, [pan]) => (layer.pan = shareOf(pan, 128)),
  ignoredrumpan: (layer) => (layer.keepsPan = true),

  transpose: (layer, [semitones]) => (layer.transposition = semitones),
  somethingon: (layer) => setLegato(layer, true),
  somethingoff: (layer) => setLegato(layer, false),
  disableportamento: (layer) => (layer.portamento = undefined),
  portamento: (layer, [flags, pitch, time]) => {
    const mode = flags & ~RELATIVE_GLIDE;
    const exists = mode >= 1 && mode <= CHAINED_GLIDE;
    layer.portamento = exists
      ? { mode, key: transposed(layer, pitch) ?? 0, time, relative: flags !== mode }
      : undefined;
    if (exists || flags === 0) return;
    const message = `there is no portamento mode ${mode}: the game plays any pitch, and the render does not glide`;
    layer.report('warning', 'play-not-rendered', message);
  },
};
