import { INITIAL_LEVELS, type Levels } from '../../../import/song/song';
import type { Section, Step } from '../../../import/song/steps';
import type { SpelledNote, Spelling } from '../../../import/song/target';
import { hex } from '../../../support/diagnostics';
import { signaturesOf } from '../dialect/macros/signatures';
import { PREFIXES } from '../dialect/table';
import type { Engine } from '../dialect/types';
import { releaseFor, UPDATES_PER_SECOND } from './envelope';

const FULL = 127;
const MIDDLE = 64;
const GATE_STEPS = 256;
export const BEND_RANGE = 12;
/** How far from the wanted pitch, in semitones, a bend may be for the sake of a byte. */
const BEND_TOLERANCE = 0.025;
/** A glide that takes a share of its note's length, and the share that is all of it. */
const GLIDE_TO_NOTE = '0x81';
const WHOLE_NOTE = 255;
/** What one step of the vibrato's rate is in hertz, and one of its delay in seconds. */
const VIBRATO_RATE_STEP = (32 * UPDATES_PER_SECOND) / 65536;
const VIBRATO_DELAY_STEP = 16 / UPDATES_PER_SECOND;
/** The shares of its frequency by which a vibrato of 512 steps takes a note up and down. */
const VIBRATO_UP = 2 ** (120 / 127) - 1;
const VIBRATO_DOWN = 1 - 2 ** (-120 / 127);

/** The macros that songs use have the same size in every version. */
function step(name: string, operands: Step['operands'] = [], ticks = 0): Step {
  let size = 1;
  signaturesOf('us')
    .get(name)
    ?.forEach(({ type, bits }, index) => {
      if (type === 'var') size += Number(operands[index]) < 0x80 ? 1 : 2;
      else if (type !== 'inline') size += type === 'time' ? 1 : bits / 8;
    });
  return { name, operands, size, ticks, isNote: name.startsWith('layer_note') };
}

const rounded = (name: string, value: number) => step(name, [Math.round(value) || 0]);
const flow = (section: Section, name: string, ...operands: Step['operands']) =>
  step(`${PREFIXES[section]}_${name}`, operands);

function bend(semitones: number): Step {
  const steps = Math.round((semitones / BEND_RANGE) * FULL);
  const error = Math.abs((steps / FULL) * BEND_RANGE - semitones);
  if (Math.abs(steps) <= FULL && error <= BEND_TOLERANCE) return rounded('chan_pitchbend', steps);
  return rounded('chan_freqscale', Math.min(0xffff, 0x8000 * 2 ** (semitones / 12)));
}

/**
 * A note that starts while the depth is 0 never gets a vibrato, unless the depth that ramps start from is not.
 * A ramp that takes no time keeps it so.
 */
const NO_VIBRATO = step('chan_setvibratoextentlinear', [1, 0, 0]);

/** The engine's vibrato reaches further up than down. This depth spans twice `semitones` in all. */
function vibratoDepth(semitones: number): Step {
  const span = 2 ** (semitones / 6);
  const steps = Math.round((512 * (span - 1)) / (VIBRATO_UP + VIBRATO_DOWN * span));
  return steps === 0 ? NO_VIBRATO : step('chan_setvibratoextent', [steps]);
}

const vibratoRate = (hertz: number) => rounded('chan_setvibratorate', hertz / VIBRATO_RATE_STEP);

/** Drums have pans of their own. The channel pulls them all to one side, as far as it is from the middle. */
function kitPan(pan: number): Step[] {
  const side = pan === MIDDLE ? MIDDLE : pan < MIDDLE ? 0 : FULL;
  return [step('chan_setpan', [side]), step('chan_setpanmix', [Math.min(FULL, 2 * Math.abs(pan - MIDDLE))])];
}

function note({ pitch, velocity, length, room }: SpelledNote): Step {
  // Up to this length, every rest has a gate that gives it to the tick.
  if (room > length && room <= GATE_STEPS)
    return step(
      'layer_note0',
      [pitch, room, velocity, Math.ceil(((room - length) * GATE_STEPS) / room)],
      room,
    );
  return step('layer_note1', [pitch, length, velocity], length);
}

/** How a song's operations are written, with only the macros that both decomps have for every version. */
export function spellingOf(engine: Engine): Spelling {
  // A song's volumes count squared. Of the engines only sh does that itself.
  const power = engine === 'sh' ? 1 : 2;
  const volume = (name: string, value: number, full = FULL) =>
    rounded(name, value > 0 ? Math.max(1, full * (value / FULL) ** power) : 0);
  const levels: Record<keyof Levels, (value: number) => Step> = {
    volume: (value) => volume('chan_setvol', value),
    expression: (value) => volume('chan_setvolscale', value, 128),
    pan: (value) => rounded('chan_setpan', value),
    reverb: (value) => rounded('chan_setreverb', value),
    bend,
    vibratoDepth,
    vibratoRate,
    vibratoDelay: (value) => rounded('chan_setvibratodelay', value / VIBRATO_DELAY_STEP),
  };
  return {
    wait: (section, ticks) =>
      ticks === 1 && section !== 'layer'
        ? step(`${PREFIXES[section]}_delay1`, [], ticks)
        : step(`${PREFIXES[section]}_delay`, [ticks], ticks),
    end: (section) => flow(section, 'end'),
    jump: (section, label) => flow(section, 'jump', label),
    call: (section, label) => flow(section, 'call', label),
    loop: (section, count) => flow(section, 'loop', count),
    loopEnd: (section) => flow(section, 'loopend'),

    startSong: (songVolume, channels) => [
      // While the game is paused, the music plays on, more quietly.
      step('seq_setmutebhv', ['0x20']),
      step('seq_setmutescale', [50]),
      volume('seq_setvol', songVolume),
      step('seq_initchannels', [hex(channels.reduce((bits, { channel }) => bits | (1 << channel), 0))]),
      ...channels.map(({ channel, label }) => step('seq_startchannel', [channel, label])),
    ],
    tempo: (bpm) => step('seq_settempo', [bpm]),
    songVolume: (value) => volume('seq_setvol', value),

    startChannel: (labels, layersPan, hasVibrato) => [
      step('chan_largenoteson'),
      ...(layersPan ? [step('chan_setpanmix', [0])] : []),
      // The engine starts with a faster vibrato than a song does.
      ...(hasVibrato ? [NO_VIBRATO, vibratoRate(INITIAL_LEVELS.vibratoRate)] : []),
      ...labels.map((label, layer) => step('chan_setlayer', [layer, label])),
    ],
    level: (level, value, isKit) =>
      level === 'pan' && isKit ? kitPan(Math.round(value)) : [levels[level](value)],
    channelPatch: ({ operand, envelope }) => [
      step('chan_setinstr', [operand]),
      ...(envelope
        ? [
            step('chan_setenvelope', [envelope.label]),
            step('chan_setdecayrelease', [releaseFor(envelope.release)]),
          ]
        : []),
    ],

    layerInstrument: (operand) => step('layer_setinstr', [operand]),
    layerPan: (pan, isDrum) => (isDrum ? [] : [step('layer_setpan', [pan])]),
    transpose: (semitones) => step('layer_transpose', [semitones]),
    note,
    shorten: (played, previous) =>
      played.name === 'layer_note0' && played.ticks === previous.ticks
        ? step('layer_note2', played.operands.toSpliced(1, 1), played.ticks)
        : played,
    // The engine adds the transposition in eight bits.
    glideFrom: (pitch) => step('layer_portamento', [GLIDE_TO_NOTE, pitch & 0xff, WHOLE_NOTE]),
    startLegato: () => step('layer_somethingon'),
    endLegato: () => step('layer_somethingoff'),
  };
}
