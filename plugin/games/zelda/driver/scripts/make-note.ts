import { clamp } from '../../../../audio/player/curves';
import { steady, type VibratoSettings } from '../../../../audio/player/sweep';
import type { Source } from '../../../../audio/synth/source';
import { NOTE_SPEEDS } from '../../fonts/tuning';
import type { FontSound } from '../../rom/font-reader';
import type { Font } from '../library';
import { type Glide, GLIDE_LENGTH } from '../voices/modulation';
import type { Attack, Note, Tone } from '../voices/note';
import { HISS, waveFor } from '../waves';
import type { Layer, Portamento } from './layer';
import { fontShape, type Patch } from './patch';
import { OnMute } from './shared-actions';

const { fround } = Math;

/** The channel's settings that `unk_F0` can take a layer off. */
const Detach = { reverb: 0x2000, vibrato: 0x1000, gain: 0x40 } as const;
const NO_VIBRATO: VibratoSettings = { rate: steady(0), depth: steady(0), delay: 0 };
/** The `samplestart` that means the start of the loop. */
const AT_LOOP = 1;
const LONGEST_NOTE = 0x7fff;

/** What a key comes to on a patch. */
interface Choice {
  key: number;
  source: Source;
  sound?: FontSound;
  /** At the start of the note, without the layer's bend. */
  speed: number;
  waveTuning?: number;
  /** The keys that its portamento leads from and to, and the `extent` of that glide. */
  slide?: { from: number; to: number; extent: number };
}

/** A pitch after all three transpositions, unless that takes it out of the engine's range. */
export function transposed({ channel, transposition }: Layer, pitch: number): number | undefined {
  const key = (pitch + transposition + channel.transposition + channel.sequence.transposition) & 0xff;
  return key < NOTE_SPEEDS.length ? key : undefined;
}

function fromFont(font: Font, sound: FontSound, key: number): Choice {
  return { key, sound, source: font.sourceOf(sound.sample), speed: sound.tuning };
}

function chooseDrum(layer: Layer, pitch: number): Choice | void {
  const { channel } = layer;
  const { font } = channel;
  const key = (pitch + layer.transposition + channel.transposition) & 0xff;
  const drum = font?.drums[key];
  if (!font || !drum?.sound) return channel.reportMissing(`drum ${key}`, layer);
  layer.envelope = fontShape(font, drum.envelope);
  layer.release = drum.release;
  if (!layer.keepsPan) layer.pan = drum.pan;
  return fromFont(font, drum.sound, key);
}

function chooseEffect(layer: Layer, pitch: number): Choice | void {
  const { font } = layer.channel;
  const key = (layer.transposition & 0xff) * 64 + pitch;
  const sound = font?.effects[key];
  return font && sound ? fromFont(font, sound, key) : layer.channel.reportMissing(`effect ${key}`, layer);
}

/** The keys that a note glides from and to. */
function glideKeys(portamento: Portamento | undefined, key: number): [number, number] {
  if (!portamento || portamento.mode > 5) return [key, key];
  const other = portamento.key;
  if (portamento.mode === 5) portamento.key = key;
  return portamento.mode % 2 === 1 ? [other, key] : [key, other];
}

function choosePitched(
  layer: Layer,
  patch: Patch & { kind: 'instrument' | 'wave' },
  pitch: number,
): Choice | void {
  const key = transposed(layer, pitch);
  if (key === undefined) {
    return layer.report(
      'warning',
      'play-missing',
      `a note of ${layer.channel.title} is transposed out of range`,
    );
  }
  const keys = glideKeys(layer.portamento, key);
  const tuned = (tuning: number) => {
    const [speed, last] = keys.map((each) => fround(NOTE_SPEEDS[each] * tuning));
    const extent = fround(fround(last / speed) - 1);
    return { speed, slide: extent ? { from: keys[0], to: keys[1], extent } : undefined };
  };
  if (patch.kind === 'wave') {
    const { speed, slide } = tuned(1);
    const rise = fround(1 + Math.max(0, slide?.extent ?? 0));
    const wave = waveFor(patch.id, fround(fround(speed * layer.bend) * rise));
    if (!wave) return layer.report('warning', 'play-missing', `there is no built-in wave ${patch.id}`);
    const source = layer.channel.sampleBook === 0 ? wave.source : HISS;
    return { key, source, speed, slide, waveTuning: wave.tuning };
  }
  const { font, instrument } = patch;
  const top = Math.max(...keys);
  const sound =
    top < instrument.rangeLo ? instrument.low : top > instrument.rangeHi ? instrument.high : instrument.mid;
  if (!sound) return layer.report('warning', 'play-missing', `the instrument has no sample for pitch ${top}`);
  return { ...fromFont(font, sound, key), ...tuned(sound.tuning) };
}

function choose(layer: Layer, patch: Patch, pitch: number): Choice | void {
  if (patch.kind === 'instrument' || patch.kind === 'wave') return choosePitched(layer, patch, pitch);
  return patch.kind === 'drum' ? chooseDrum(layer, pitch) : chooseEffect(layer, pitch);
}

/** The ticks that a sample takes to reach its end. */
function naturalLength({ channel, stage }: Layer, sound: FontSound | undefined, speed: number): number {
  const samples = fround(sound?.sample.loop.end ?? 0);
  const ticks = fround(fround(fround(samples * channel.sequence.tempo) * stage.clock.ticksPerSample) / speed);
  return clamp(Math.floor(ticks || 0) + 1, 1, LONGEST_NOTE);
}

function glideOf(
  { portamento, channel, stage }: Layer,
  { slide }: Choice,
  length: number,
): Glide | undefined {
  if (!portamento || !slide) return undefined;
  const { updatesPerMinute, updatesPerFrame } = stage.clock;
  const eachTick = Math.floor((channel.sequence.tempo * GLIDE_LENGTH) / updatesPerMinute);
  const pace = portamento.relative
    ? (eachTick * 256) / (length * portamento.time)
    : (4 * GLIDE_LENGTH) / (portamento.time * updatesPerFrame);
  return { extent: slide.extent, pace: clamp(Math.floor(pace) || 1, 1, GLIDE_LENGTH - 1) };
}

function velocityOf({ velocity, channel, stage }: Layer): number {
  const squared = fround(velocity ** 2 / 127 ** 2);
  if (channel.randomVelocity === 0) return squared;
  const dice = stage.random.current;
  const change = fround(fround(squared * (dice % channel.randomVelocity)) / 100);
  return clamp(fround(dice & 0x8000 ? squared - change : squared + change), 0, 1);
}

function startOf({ sound, source }: Choice, sampleStart: number): number {
  const position = !sound ? 0 : sampleStart === AT_LOOP ? sound.sample.loop.start : sampleStart;
  return position < source.end ? position : 0;
}

function panOf({ channel, pan }: Layer): number {
  return ((channel.pan * channel.panWeight + pan * (128 - channel.panWeight)) >> 7) & 127;
}

function readAttack({ channel, release, envelope, detached }: Layer): Attack {
  return {
    priority: channel.priority,
    envelope: release === 0 ? channel.envelope : envelope,
    vibrato: detached & Detach.vibrato ? NO_VIBRATO : channel.vibrato,
    reverbIndex: channel.reverbIndex & 3,
    wide: channel.wide,
  };
}

function readLevels(layer: Layer, tone: Tone): void {
  const { channel } = layer;
  tone.cut = channel.whileMuted(OnMute.cutNotes);
  tone.paused = channel.whileMuted(OnMute.silence);
  if (tone.bendsSeen !== channel.bends) tone.bend = channel.bend;
  tone.bendsSeen = channel.bends;
  tone.volume = tone.paused ? 0 : channel.amplitude;
  tone.pan = panOf(layer);
}

/** A released note keeps the filter as it was. */
function frozen(taps: Int16Array): () => Int16Array {
  const copy = taps.slice();
  return () => copy;
}

function readEffects({ channel, detached, stereo, reverb, stage }: Layer, tone: Tone, held: boolean): void {
  const hasOwnStereo = (stage.quirks.heldStereoGoesByType && held ? stereo >> 4 : stereo) !== 0;
  tone.stereo = hasOwnStereo ? stereo : channel.stereo;
  tone.reverb = detached & Detach.reverb ? reverb : channel.reverb;
  tone.gain = detached & Detach.gain ? 0 : channel.gain;
  tone.taps = held || !channel.filter ? channel.filter?.taps : frozen(channel.filter.taps());
  tone.combSize = channel.combSize;
  tone.combGain = channel.combGain;
}

/** The note that a layer's instruction stands for and its length in ticks, unless it makes no sound. */
export function makeNote(
  layer: Layer,
  pitch: number,
  written: number,
): { note: Note; sound: FontSound | undefined; length: number } | undefined {
  const { channel, at } = layer;
  const patch = layer.patch ?? channel.patch;
  if (!patch)
    layer.report('warning', 'play-missing', `${channel.title} has no instrument, so its notes are silent`);
  const choice = patch && choose(layer, patch, pitch);
  if (!patch || !choice) return undefined;
  if (choice.sound && channel.sampleBook !== 0) {
    layer.report(
      'note',
      'play-not-rendered',
      `the \`samplebook\` distortion of ${channel.title} is left out`,
    );
  }

  const speed = fround(choice.speed * layer.bend);
  const length = written || naturalLength(layer, choice.sound, speed);
  const { slide } = choice;
  const glide = glideOf(layer, choice, length);
  const note: Note = {
    kind: patch.kind,
    channel: channel.index,
    layer: layer.index,
    font: patch.kind === 'instrument' ? patch.font.index : channel.fontIndex,
    program: patch.id,
    key: choice.key,
    slide: slide &&
      glide && { from: slide.from, to: slide.to, updates: Math.ceil(GLIDE_LENGTH / glide.pace) },
    bend: layer.bend,
    velocity: velocityOf(layer),
    pan: panOf(layer),
    slurred: false,
    source: choice.source,
    position: startOf(choice, channel.sampleStart),
    speed,
    waveTuning: choice.waveTuning ?? 1,
    glide,
    readAttack: () => readAttack(layer),
    readLevels: (tone) => readLevels(layer, tone),
    readEffects: (tone, held) => readEffects(layer, tone, held),
    onTooHigh: () =>
      layer.report(
        'note',
        'play-too-high',
        `notes of ${channel.title} are too high for their sample, and play flat`,
        at,
      ),
    start: layer.stage.update,
    end: undefined,
    voiced: false,
    spent: false,
  };
  return { note, sound: choice.sound, length };
}
