import type { FontSound } from '../../rom/font-reader';
import { NOTE_SPEEDS } from '../../fonts/tuning';
import { NOMINAL_UPDATES_PER_SECOND, SAMPLE_RATE, UPDATES_PER_FRAME, UPDATES_PER_MINUTE } from '../clock';
import { clamp } from '../curves';
import type { Font } from '../library';
import type { Source } from '../../../../audio/synth/source';
import { HISS, waveFor } from '../../../../audio/synth/waves';
import { type Glide, GLIDE_LENGTH, steady, type VibratoSettings } from '../voices/modulation';
import type { Note, Tone } from '../voices/note';
import type { Layer, Portamento } from './layer';
import { fontShape, type Patch } from './patch';
import { OnMute } from './shared-actions';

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
  /** At the start of the note, and at the end of its portamento. */
  speed: number;
  finalSpeed?: number;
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
  const [from, to] = keys.map((each) => NOTE_SPEEDS[each]);
  if (patch.kind === 'wave') {
    const wave = waveFor(patch.id, Math.max(from, to) * layer.bend);
    if (!wave) return layer.report('warning', 'play-missing', `there is no built-in wave ${patch.id}`);
    const source = layer.channel.sampleBook === 0 ? wave.source : HISS;
    return { key, source, speed: from * wave.tuning, finalSpeed: to * wave.tuning };
  }
  const { font, instrument } = patch;
  const top = Math.max(...keys);
  const sound =
    top < instrument.rangeLo ? instrument.low : top > instrument.rangeHi ? instrument.high : instrument.mid;
  if (!sound) return layer.report('warning', 'play-missing', `the instrument has no sample for pitch ${top}`);
  return { ...fromFont(font, sound, key), speed: from * sound.tuning, finalSpeed: to * sound.tuning };
}

function choose(layer: Layer, patch: Patch, pitch: number): Choice | void {
  if (patch.kind === 'instrument' || patch.kind === 'wave') return choosePitched(layer, patch, pitch);
  return patch.kind === 'drum' ? chooseDrum(layer, pitch) : chooseEffect(layer, pitch);
}

/** The ticks that a sample takes to reach its end. */
function naturalLength({ sound, speed }: Choice, bend: number, tempo: number): number {
  const seconds = sound ? sound.sample.loop.end / (SAMPLE_RATE * speed * bend) : 0;
  const ticks = (seconds * NOMINAL_UPDATES_PER_SECOND * tempo) / UPDATES_PER_MINUTE;
  return clamp(Math.floor(ticks || 0) + 1, 1, LONGEST_NOTE);
}

function glideOf(
  { portamento, channel }: Layer,
  { speed, finalSpeed }: Choice,
  length: number,
): Glide | undefined {
  if (!portamento || finalSpeed === undefined || finalSpeed === speed) return undefined;
  const eachTick = Math.floor((channel.sequence.tempo * GLIDE_LENGTH) / UPDATES_PER_MINUTE);
  const pace = portamento.relative
    ? (eachTick * 256) / (length * portamento.time)
    : (4 * GLIDE_LENGTH) / (portamento.time * UPDATES_PER_FRAME);
  return { ratio: finalSpeed / speed, pace: clamp(Math.floor(pace), 1, GLIDE_LENGTH - 1) };
}

function velocityOf({ velocity, channel, stage }: Layer): number {
  const squared = (velocity / 127) ** 2;
  if (channel.randomVelocity === 0) return squared;
  const dice = stage.random.current;
  const change = (dice % channel.randomVelocity) / 100;
  return clamp(squared * (dice & 0x8000 ? 1 - change : 1 + change), 0, 1);
}

function startOf({ sound, source }: Choice, sampleStart: number): number {
  const position = !sound ? 0 : sampleStart === AT_LOOP ? sound.sample.loop.start : sampleStart;
  return position < source.end ? position : 0;
}

function readLevels({ channel, pan }: Layer, tone: Tone): void {
  tone.cut = channel.whileMuted(OnMute.cutNotes);
  tone.bend = channel.bend;
  tone.volume = channel.whileMuted(OnMute.silence) ? 0 : channel.amplitude;
  tone.pan = ((channel.pan * channel.panWeight + pan * (128 - channel.panWeight)) >> 7) & 127;
}

function readEffects({ channel, detached, stereo, reverb, stage }: Layer, tone: Tone, held: boolean): void {
  // While a note is held, Majora's Mask goes by the layer's stereo type alone.
  const hasOwnStereo = (stage.game === 'mm' && held ? stereo >> 4 : stereo) !== 0;
  tone.stereo = hasOwnStereo ? stereo : channel.stereo;
  tone.reverb = detached & Detach.reverb ? reverb : channel.reverb;
  tone.gain = detached & Detach.gain ? 0 : channel.gain;
  tone.taps = channel.readTaps(tone.taps);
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

  const length = written || naturalLength(choice, layer.bend, channel.sequence.tempo);
  const note: Note = {
    kind: patch.kind,
    channel: channel.index,
    key: choice.key,
    velocity: velocityOf(layer),
    source: choice.source,
    position: startOf(choice, channel.sampleStart),
    speed: choice.speed * layer.bend,
    glide: glideOf(layer, choice, length),
    envelope: layer.release === 0 ? channel.envelope : layer.envelope,
    vibrato: layer.detached & Detach.vibrato ? NO_VIBRATO : channel.vibrato,
    reverbIndex: channel.reverbIndex & 3,
    wide: channel.wide,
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
