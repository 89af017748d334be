import { clamp } from '../song/model';
import type { Channel } from './channel';
import { FULL_VOLUME, isScreamFamily } from './module';
import * as move from './moves';

type Action = (channel: Channel, value: number) => unknown;

/** One that has no action is not played, and the user gets a note. */
export interface Effect {
  what: string;
  /** Its letter in XM, and in MOD up to F. A second character is the first digit of its value. */
  xm?: string;
  /** The same in IT and S3M. */
  it?: string;
  /** The effects of one name share the value that 0 stands for. `Channel` knows how the formats differ. */
  memory?: string;
  /** Before the row's note, at the tick that the note starts, and at each tick from then on. */
  before?: Action;
  first?: Action;
  each?: Action;
}

const fineSlide =
  (steps: number): Action =>
  (c, value) =>
    (c.pitch = c.slid(steps * value));
const toNote: Action = (c) => (c.glides = true);
const globalSteps = ({ module }: Channel) => (module.format === 'it' ? 128 : 64);
/** S3M's pans end at 80, and A4 is surround sound. */
const panOf = ({ module }: Channel, value: number) =>
  module.format !== 's3m' ? value / 255 : value > 128 ? 0.5 : value / 128;

// prettier-ignore
export const EFFECTS = {
  speedOrTempo: { what: 'speed, or from 20 up the tempo', xm: 'F', before: ({ song }, value) => (value < 32 ? song.setSpeed(value) : song.setTempo(value)) },
  speed: { what: 'speed', it: 'A', before: ({ song }, value) => song.setSpeed(value) },
  tempo: { what: 'tempo and its slides', it: 'T', memory: 'tempo', each: move.setOrSlideTempo },
  jump: { what: 'jump to an order', xm: 'B', it: 'B', before: ({ song }, value) => (song.next.order = value) },
  break: { what: 'break to a row of the next order', xm: 'D', it: 'C', before: ({ song, module }, value) => (song.next.row = module.format === 'it' ? value : 10 * (value >> 4) + (value & 15)) },
  patternLoop: { what: 'pattern loop', xm: 'E6', it: 'SB', before: move.loopPattern },
  rowDelay: { what: 'pattern delay in rows', xm: 'EE', it: 'SE', before: ({ song }, value) => (song.repeats = value) },
  tickDelay: { what: 'pattern delay in ticks', it: 'S6', before: ({ song }, value) => (song.extraTicks += value) },

  volume: { what: 'volume', xm: 'C', first: (c, value) => c.setVolume(value) },
  volumeSlide: { what: 'volume slide', xm: 'A', it: 'D', memory: 'volume', each: move.slideVolume },
  fineVolumeUp: { what: 'fine volume slide up', xm: 'EA', memory: 'volume up', first: (c, value) => c.setVolume(c.volume + value) },
  fineVolumeDown: { what: 'fine volume slide down', xm: 'EB', memory: 'volume down', first: (c, value) => c.setVolume(c.volume - value) },
  channelVolume: { what: 'channel volume', it: 'M', first: (c, value) => (c.channelVolume = Math.min(FULL_VOLUME, value)) },
  channelVolumeSlide: { what: 'channel volume slide', it: 'N', memory: 'channel volume', each: (c, value) => (c.channelVolume = clamp(c.channelVolume + move.slideOf(c, value), 0, FULL_VOLUME)) },
  globalVolume: { what: 'global volume', xm: 'G', it: 'V', first: (c, value) => c.song.setVolume(value / globalSteps(c)) },
  globalVolumeSlide: { what: 'global volume slide', xm: 'H', it: 'W', memory: 'global volume', each: (c, value) => c.song.setVolume(c.song.volume + move.slideOf(c, value) / globalSteps(c)) },
  tremolo: { what: 'tremolo', xm: '7', it: 'R', first: (c, value) => move.tune(c.tremolo, value), each: move.tremble },
  tremoloWave: { what: "the tremolo's wave", xm: 'E7', it: 'S4', first: (c, value) => (c.tremolo.wave = value) },
  tremor: { what: 'tremor', xm: 'T', it: 'I', memory: 'tremor', each: move.stutter },

  pitchUp: { what: 'pitch slide up', xm: '1', it: 'F', memory: 'pitch up', each: (c, value) => move.slidePitch(c, value, 1) },
  pitchDown: { what: 'pitch slide down', xm: '2', it: 'E', memory: 'pitch down', each: (c, value) => move.slidePitch(c, value, -1) },
  fineUp: { what: 'fine pitch slide up', xm: 'E1', memory: 'fine up', first: fineSlide(4) },
  fineDown: { what: 'fine pitch slide down', xm: 'E2', memory: 'fine down', first: fineSlide(-4) },
  extraFineUp: { what: 'extra fine pitch slide up', xm: 'X1', memory: 'extra fine up', first: fineSlide(1) },
  extraFineDown: { what: 'extra fine pitch slide down', xm: 'X2', memory: 'extra fine down', first: fineSlide(-1) },
  portamento: { what: 'portamento to a note', xm: '3', it: 'G', memory: 'portamento', before: toNote, each: move.glide },
  portamentoAndVolume: { what: 'portamento with a volume slide', xm: '5', it: 'L', memory: 'volume', before: toNote, each: (c, value) => [move.glide(c), move.slideVolume(c, value)] },
  vibrato: { what: 'vibrato', xm: '4', it: 'H', first: (c, value) => move.tune(c.vibrato, value), each: move.vibrate },
  fineVibrato: { what: 'fine vibrato', it: 'U', first: (c, value) => move.tune(c.vibrato, value, 1 / 4), each: move.vibrate },
  vibratoAndVolume: { what: 'vibrato with a volume slide', xm: '6', it: 'K', memory: 'volume', each: (c, value) => [move.vibrate(c), move.slideVolume(c, value)] },
  vibratoSpeed: { what: "the vibrato's speed, in XM's volume column", first: (c, value) => move.tune(c.vibrato, value << 4) },
  vibratoWave: { what: "the vibrato's wave", xm: 'E4', it: 'S3', first: (c, value) => (c.vibrato.wave = value) },
  arpeggio: { what: 'arpeggio', xm: '0', it: 'J', memory: 'arpeggio', each: move.arpeggiate },

  pan: { what: 'pan', xm: '8', it: 'X', first: (c, value) => c.setPan(panOf(c, value)) },
  coarsePan: { what: 'coarse pan', xm: 'E8', it: 'S8', first: (c, value) => c.setPan(value / 15) },
  panSlide: { what: 'pan slide', xm: 'P', it: 'P', memory: 'pan', each: (c, value) => c.setPan(c.pan + move.slideOf(c, value) / (isScreamFamily(c.module) ? -64 : 256)) },

  offset: { what: 'sample offset', xm: '9', it: 'O', memory: 'offset', before: (c, value) => (c.offset = c.highOffset + 256 * value) },
  highOffset: { what: 'high sample offset', it: 'SA', before: (c, value) => (c.highOffset = 65536 * value) },
  retrigger: { what: 'retrigger', xm: 'E9', each: (c, value) => c.song.tick % value === 0 && c.voice?.take.start !== c.song.time && c.retrigger(false) },
  retriggerAndVolume: { what: 'retrigger with a change of volume', xm: 'R', it: 'Q', memory: 'retrigger', each: move.retriggerWithVolume },
  cut: { what: 'note cut', xm: 'EC', it: 'SC', each: (c, value) => (!isScreamFamily(c.module) ? c.song.tick === value && c.setVolume(0) : c.song.tick === (value || 1) && c.voice?.end('cut')) },
  delay: { what: 'note delay', xm: 'ED', it: 'SD', before: (c, value) => (c.delay = value) },
  keyOff: { what: 'key off', xm: 'K', each: (c, value) => c.song.tick === value && c.keyOff() },
  envelopePosition: { what: "the volume envelope's position", xm: 'L', first: ({ voice }, value) => voice && (voice.positions.volume = value) },
  newNoteAction: { what: 'what becomes of earlier notes, up to S76', it: 'S7', first: move.controlNotes },

  amigaFilter: { what: "the Amiga's filter", xm: 'E0' },
  glissando: { what: 'portamento in whole semitones', xm: 'E3', it: 'S1' },
  finetune: { what: 'a change of finetune', xm: 'E5', it: 'S2' },
  invertLoop: { what: "inverting a sample's loop", xm: 'EF' },
  panbrello: { what: 'panbrello', xm: 'Y', it: 'Y' },
  panbrelloWave: { what: "the panbrello's wave", it: 'S5' },
  soundControl: { what: 'surround sound and playing backwards', xm: 'X9', it: 'S9' },
  macro: { what: 'filters and MIDI macros', xm: 'Z', it: 'Z' },
  chooseMacro: { what: 'choosing a MIDI macro', it: 'SF' },
} satisfies Record<string, Effect>;

export type EffectName = keyof typeof EFFECTS;
