/* What the effects do that takes more than a line. */
import type { Channel, Oscillator } from './channel';
import { FULL_VOLUME, isScreamFamily, type Module } from './module';
import { waveAt } from './voice';

export const digitsOf = (value: number): [number, number] => [value >> 4, value & 15];

/** The change at this tick of a slide `xy`, which goes up by x or down by y. S3M and IT have fine forms, xF and Fy. */
export function slideOf({ module, song }: Channel, value: number): number {
  const [up, down] = digitsOf(value);
  const isFirst = song.tick === 0;
  if (!isScreamFamily(module)) return isFirst ? 0 : up || -down;
  if (up && down === 15) return isFirst ? up : 0;
  if (up === 15 && down) return isFirst ? -down : 0;
  if (isFirst && !module.fastSlides && up !== 15 && down !== 15) return 0;
  return up && down && module.format === 'it' ? 0 : -down || up;
}

export function slideVolume(channel: Channel, value: number): void {
  channel.setVolume(channel.volume + slideOf(channel, value));
}

/** In S3M and IT, Fx is a fine slide and Ex an extra fine one. */
export function slidePitch(channel: Channel, value: number, direction: 1 | -1): void {
  const [kind, amount] = digitsOf(value);
  const isFine = isScreamFamily(channel.module) && kind >= 14;
  if (isFine !== (channel.song.tick === 0)) return;
  channel.pitch = channel.slid(direction * (isFine ? amount * (kind === 15 ? 4 : 1) : 4 * value));
}

export function glide(channel: Channel): void {
  const { target, pitch, module, memory } = channel;
  if (channel.song.tick === 0 || target === undefined) return;
  const steps = 4 * (memory.get(module.sharedPortamento ? 'pitch' : 'portamento') ?? 0);
  channel.pitch =
    target > pitch ? Math.min(target, channel.slid(steps)) : Math.max(target, channel.slid(-steps));
  if (channel.pitch === target && module.format === 'mod') channel.target = undefined;
}

export function arpeggiate(channel: Channel, value: number): void {
  const { tick, speed } = channel.song;
  // FastTracker counts a row's ticks down.
  const step = channel.module.format === 'xm' && tick > 0 ? speed - tick : tick;
  channel.bend = [0, ...digitsOf(value)][step % 3] ?? 0;
}

/** A digit of 0 keeps the last speed or depth. */
export function tune(oscillator: Oscillator, value: number, scale = 1): void {
  const [speed, depth] = digitsOf(value);
  oscillator.speed = speed || oscillator.speed;
  oscillator.depth = depth * scale || oscillator.depth;
}

/** Impulse Tracker's square stays on one side, and the others' ramps start in the middle. */
function shapeOf({ format }: Module, { wave, phase }: Oscillator): number {
  const [kind, cycles] = [wave & 3, phase / 64];
  if (format === 'it') return kind === 2 ? Math.max(0, waveAt(kind, cycles)) : waveAt(kind, cycles);
  return kind === 1 ? waveAt(kind, cycles + 0.5) * (format === 's3m' ? 1 : -1) : waveAt(kind, cycles);
}

/** Only Impulse Tracker moves a wave on at the first tick of a row. */
function advance({ module, song }: Channel, oscillator: Oscillator): void {
  if (song.tick > 0 || (module.format === 'it' && !module.oldEffects)) oscillator.phase += oscillator.speed;
}

const swing = ({ module, song }: Channel, oscillator: Oscillator) =>
  song.tick === 0 && module.format === 'mod' ? 0 : shapeOf(module, oscillator) * oscillator.depth;

export function vibrate(channel: Channel): void {
  const { module, vibrato } = channel;
  const isImpulse = module.format === 'it';
  if (isImpulse) advance(channel, vibrato);
  const steps = swing(channel, vibrato) * (isImpulse && !module.oldEffects ? 4 : -8);
  channel.bend = channel.slid(steps) - channel.pitch;
  if (!isImpulse) advance(channel, vibrato);
}

export function tremble(channel: Channel): void {
  channel.swell = swing(channel, channel.tremolo) * (isScreamFamily(channel.module) ? 2 : 4);
  advance(channel, channel.tremolo);
}

/** On for x ticks, then off for y. */
export function stutter(channel: Channel, value: number): void {
  const { format, oldEffects } = channel.module;
  const [on, off] = digitsOf(value).map((ticks) =>
    format === 'it' && !oldEffects ? Math.max(1, ticks) : ticks + 1,
  );
  // FastTracker does not count the first tick of a row.
  if (format !== 'xm' || channel.song.tick > 0) channel.tremorTicks++;
  if ((channel.tremorTicks - 1) % (on + off) >= on) channel.swell = -FULL_VOLUME;
}

const RETRIGGER_STEPS = [0, -1, -2, -4, -8, -16, 0, 0, 0, 1, 2, 4, 8, 16, 0, 0];
const RETRIGGER_FACTORS: Partial<Record<number, number>> = { 6: 2 / 3, 7: 1 / 2, 14: 3 / 2, 15: 2 };

/** Each y ticks, with the change of volume that x names. */
export function retriggerWithVolume(channel: Channel, value: number): void {
  const [change, ticks] = digitsOf(value);
  const isNew = channel.voice?.take.start === channel.song.time;
  if (!isNew && (++channel.retriggerTicks < ticks || ticks === 0)) return;
  channel.retriggerTicks = 0;
  if (isNew) return;
  channel.setVolume(Math.floor(channel.volume * (RETRIGGER_FACTORS[change] ?? 1)) + RETRIGGER_STEPS[change]);
  channel.retrigger(true);
}

/** 0 marks the start, and any other count goes back there so many times. */
export function loopPattern({ patternLoop: loop, song, module }: Channel, count: number): void {
  if (count === 0) loop.row = song.row;
  else if ((loop.left = loop.left === 0 ? count : loop.left - 1) > 0) song.next.loopRow = loop.row;
  else if (isScreamFamily(module)) loop.row = song.row + 1;
}

/** T0x slides down and T1x up. */
export function setOrSlideTempo({ song }: Channel, value: number): void {
  const [kind, amount] = digitsOf(value);
  if (kind > 1) song.setTempo(value);
  else if (song.tick > 0) song.setTempo(Math.min(255, song.tempo + (kind === 1 ? amount : -amount)));
}

/** 0 to 2 end the notes that the channel has left behind, and 3 to 6 say what becomes of the present one. */
export function controlNotes(channel: Channel, value: number): void {
  if (value > 6) return channel.omit('turning envelopes on and off');
  const ending = (['cut', 'off', 'fade', 'cut', 'continue', 'off', 'fade'] as const)[value];
  if (value > 2) channel.onNewNote = ending;
  else {
    for (const voice of channel.song.voices) {
      if (voice.take.channel === channel.index && voice !== channel.voice) voice.end(ending);
    }
  }
}
