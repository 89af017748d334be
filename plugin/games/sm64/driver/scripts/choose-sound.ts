import { NOTE_SPEEDS } from '../../../../audio/player/note-speeds';
import type { NoteRecord } from '../../../../audio/player/player';
import { DRUMS } from '../../dialect/dialects';
import { GLIDE_STEPS } from '../voices/modulation';
import { isWave } from '../voices/waves';
import type { Layer } from './layer';
import { shareOf } from './shared-actions';

const { fround } = Math;

export interface Portamento {
  /** 1 and 3 glide from `key` to the note, 2 and 4 the other way, and 5 from each note to the next. */
  mode: number;
  key: number;
  time: number;
  /** Whether `time` is in 256ths of the note's length, and not in updates. */
  relative: boolean;
}

/** The modes that apply to one note only. */
export const SINGLE_GLIDES = [1, 2];
const OUTWARD_GLIDES = [2, 4];
export const CHAINED_GLIDE = 5;

const KEYS = 128;
/** The keys from this one on sound an octave too low. */
const FIRST_FOLDED = 117;

type Choice = Pick<NoteRecord, 'kind' | 'font' | 'program' | 'key' | 'slide'> &
  Pick<Layer, 'sound' | 'speed'>;

const speedOf = (key: number, tuning: number) =>
  fround(NOTE_SPEEDS[key < FIRST_FOLDED ? key : key - 12] * tuning);

/** None if it leaves the engine's range. */
export function transposed({ transposition, channel }: Layer, pitch: number): number | undefined {
  const key = (pitch + transposition + channel.transposition + channel.sequence.transposition) & 0xff;
  return key < KEYS ? key : undefined;
}

/** A drum leaves its envelope, release rate and pan in the layer. Beyond the last drum, the last one plays. */
function chooseDrum(layer: Layer, pitch: number): Choice | void {
  const { channel } = layer;
  const drums = channel.bank?.drums ?? [];
  const asked = (pitch + layer.transposition + channel.transposition) & 0xff;
  const key = Math.min(asked, drums.length - 1);
  const drum = drums[key];
  if (!drum?.sound) return layer.missing(`${channel.bankTitle} has no drum ${asked}`);
  if (key !== asked) layer.missing(`${channel.bankTitle} has no drum ${asked}, so drum ${key} plays`);
  layer.envelope = drum.envelope;
  layer.release = drum.release;
  if (!layer.keepsPan) layer.pan = shareOf(drum.pan, 128);
  const { sound } = drum;
  return {
    kind: 'drum',
    font: channel.bankIndex,
    program: DRUMS,
    key,
    slide: undefined,
    sound,
    speed: sound.tuning,
  };
}

/** Sets the layer's glide, and returns the way that it takes. */
function startGlide(layer: Layer, portamento: Portamento, key: number, tuning: number, length: number) {
  const { mode, time, relative } = portamento;
  const [from, to] = OUTWARD_GLIDES.includes(mode) ? [key, portamento.key] : [portamento.key, key];
  const { tempo, tickCost } = layer.channel.sequence;
  const speed = speedOf(from, tuning);
  const pace = relative
    ? layer.stage.quirks.round(GLIDE_STEPS * 256 * tempo) / fround(fround(length * tickCost) * time)
    : GLIDE_STEPS / time;
  if (pace === Infinity) {
    const message = `${layer.title} has a portamento that takes no time: the game divides by zero and may crash, and the render goes straight to the last pitch`;
    layer.report('warning', 'play-not-rendered', message);
  }
  layer.glide = { extent: fround(fround(speedOf(to, tuning) / speed) - 1), pace: fround(pace) };
  if (mode === CHAINED_GLIDE) portamento.key = key;
  return { from, to, updates: pace > 0 ? Math.ceil(GLIDE_STEPS / pace) : 0 };
}

/** What a layer's next note plays. One that is silent gets a warning. */
export function chooseSound(layer: Layer, pitch: number, length: number): Choice | void {
  const { channel, portamento } = layer;
  const { program } = channel;
  if (program === undefined)
    return layer.missing(`${channel.title} has no instrument, so its notes are silent`);
  if (program === DRUMS) return chooseDrum(layer, pitch);
  const key = transposed(layer, pitch);
  if (key === undefined) return layer.missing(`a note of ${channel.title} is transposed out of range`);

  const instrument = layer.instrument ?? channel.instrument;
  if (!instrument && !isWave(program)) return layer.missing(`there is no built-in wave ${program}`);
  const top = Math.max(key, portamento?.key ?? 0);
  const sound = instrument?.soundFor(top);
  if (instrument && !sound)
    return layer.missing(`instrument ${instrument.program} has no sample for pitch ${top}`);
  const tuning = sound?.tuning ?? 1;
  const slide = portamento && startGlide(layer, portamento, key, tuning, length);
  return {
    kind: instrument ? 'instrument' : 'wave',
    font: instrument?.font ?? channel.bankIndex,
    program: instrument?.program ?? program,
    key,
    slide,
    sound: sound ?? program,
    speed: speedOf(slide?.from ?? key, tuning),
  };
}
