import type { Levels } from '../../../import/song/song';
import type { Step } from '../../../import/song/steps';
import type { SpelledNote, Spelling } from '../../../import/song/target';
import { instructions } from '../dialect/instructions/table';
import type { Instruction } from '../dialect/instructions/types';
import { pitchName, slotOperand } from '../sequences/text';
import { releaseFor, UPDATES_PER_SECOND } from './envelope';

const FULL = 127;
const MIDDLE = 64;
const LONGEST_CDELAY = 15;
const GATE_STEPS = 256;
const FINE_BEND_RANGE = 2;
export const BEND_RANGE = 12;
/** A glide that takes a share of its note's length, and the share that is all of it. */
const GLIDE_TO_NOTE = '0x81';
const WHOLE_NOTE = 255;
/** A choked drum fades in this many seconds, which is too quick to hear and too slow to click. */
const CHOKE_SECONDS = 1 / 60;
/** What one step of `vibfreq` is in hertz, and one of `vibdelay` in seconds. */
const VIBRATO_RATE_STEP = (32 * UPDATES_PER_SECOND) / 65536;
const VIBRATO_DELAY_STEP = 16 / UPDATES_PER_SECOND;

const rows = new Map<string, Instruction>();

export function step(name: string, operands: Step['operands'] = [], ticks = 0): Step {
  if (rows.size === 0) for (const row of instructions) rows.set(row.name, row);
  let size = 1;
  rows.get(name)?.operands.forEach(({ type, bits }, index) => {
    if (type === 'var') size += Number(operands[index]) < 0x80 ? 1 : 2;
    else if (type !== 'inline') size += Math.ceil(bits / 8);
  });
  return { name, operands, size, ticks, isNote: ticks > 0 && name.startsWith('note') };
}

/** For the forms whose size the table's last row of that name does not give. */
const sized = (size: number, name: string, operands: Step['operands']): Step => ({
  ...step(name, operands),
  size,
});
const rounded = (name: string, value: number) => step(name, [Math.round(value) || 0]);
const fineBend = (semitones: number) => rounded('bendfine', (semitones / FINE_BEND_RANGE) * FULL);

function bend(semitones: number): Step {
  // The two bends set the same thing, and the fine one has steps of under 2 cents where the other's are 9.
  if (Math.abs(semitones) <= FINE_BEND_RANGE) return fineBend(semitones);
  if (semitones < -BEND_RANGE) return rounded('freqscale', 0x8000 * 2 ** (semitones / 12));
  return rounded('bend', (semitones / BEND_RANGE) * FULL);
}

/** Drums have pans of their own. The channel pulls them all to one side, as far as it is from the middle. */
function kitPan(pan: number): Step[] {
  const side = pan === MIDDLE ? MIDDLE : pan < MIDDLE ? 0 : FULL;
  return [step('pan', [side]), step('panweight', [Math.min(FULL, 2 * Math.abs(pan - MIDDLE))])];
}

/** The engine squares volume, expression and velocity, just as a song does, so they need no curve. */
const LEVELS: Record<keyof Levels, (value: number) => Step> = {
  volume: (value) => rounded('vol', value),
  expression: (value) => rounded('volexp', (value * 128) / FULL),
  pan: (value) => rounded('pan', value),
  reverb: (value) => rounded('reverb', value),
  bend,
  // A step is a 512th of the frequency, which up to half a semitone is as good as a 30th of one.
  vibratoDepth: (value) => rounded('vibdepth', value <= 0.5 ? 30 * value : 512 * (2 ** (value / 12) - 1)),
  vibratoRate: (value) => rounded('vibfreq', value / VIBRATO_RATE_STEP),
  vibratoDelay: (value) => rounded('vibdelay', value / VIBRATO_DELAY_STEP),
};

function note({ pitch, drum, velocity, length, room }: SpelledNote): Step {
  const operand = drum ? slotOperand(drum.operand, drum.slot, pitch) : pitchName(pitch);
  // Up to this length, every rest has a gate that gives it to the tick.
  if (room > length && room <= GATE_STEPS) {
    return step('notedvg', [operand, room, velocity, Math.ceil(((room - length) * GATE_STEPS) / room)], room);
  }
  return step('notedv', [operand, length, velocity], length);
}

/** How both Zelda games write a song's operations. */
export const spelling: Spelling = {
  wait(section, ticks) {
    const isShort = section === 'channel' && ticks <= LONGEST_CDELAY;
    return step(section === 'layer' ? 'ldelay' : isShort ? 'cdelay' : 'delay', [ticks], ticks);
  },
  end: () => step('end'),
  jump: (_, label) => step('jump', [label]),
  call: (_, label) => step('call', [label]),
  loop: (_, count) => step('loop', [count]),
  loopEnd: () => step('loopend'),

  startSong(volume, channels) {
    const mask = channels.reduce((bits, { channel }) => bits | (1 << channel), 0);
    return [
      // While the game is paused, the music plays on, more quietly.
      step('mutebhv', ['0x20']),
      step('mutescale', [70]),
      step('vol', [volume]),
      step('initchan', [`0b${mask.toString(2).padStart(16, '0')}`]),
      ...channels.map(({ channel, label }) => step('ldchan', [channel, label])),
    ];
  },
  tempo: (bpm) => step('tempo', [bpm]),
  songVolume: (volume) => step('vol', [volume]),

  startChannel: (labels, layersPan) => [
    step('noshort'),
    ...(layersPan ? [step('panweight', [0])] : []),
    ...labels.map((label, layer) => step('ldlayer', [layer, label])),
  ],
  level: (level, value, isKit) =>
    level === 'pan' && isKit ? kitPan(Math.round(value)) : [LEVELS[level](value)],
  channelPatch: ({ operand, envelope }) => [
    step('instr', [operand]),
    ...(envelope
      ? [sized(3, 'env', [envelope.label]), step('releaserate', [releaseFor(envelope.release)])]
      : []),
  ],

  layerPatch: ({ operand, envelope }) => [
    step('instr', [operand]),
    ...(envelope ? [sized(4, 'env', [envelope.label, releaseFor(envelope.release)])] : []),
  ],
  detune: fineBend,
  layerPan: (pan, isDrum) => [...(isDrum ? [step('nodrumpan')] : []), step('notepan', [pan])],
  transpose: (semitones) => step('transpose', [semitones]),
  note,
  shorten: (played, previous) =>
    played.name === 'notedvg' && played.ticks === previous.ticks
      ? step('notevg', played.operands.toSpliced(1, 1), played.ticks)
      : played,
  // The engine adds the transposition in eight bits.
  glideFrom: (pitch) =>
    sized(4, 'portamento', [GLIDE_TO_NOTE, pitch < 0 ? pitch & 0xff : pitchName(pitch), WHOLE_NOTE]),
  startLegato: () => step('legato'),
  endLegato: () => step('nolegato'),
  choke: () => step('releaserate', [releaseFor(CHOKE_SECONDS)]),
};
