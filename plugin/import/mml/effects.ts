/* What a command does, where it has both a letter and a hex form. */
import { FALLING_GAIN } from './instruments';
import type { Parser } from './parser';
import { bpmOf, gainEnvelope, LEFTMOST, noise } from './snes';
import type { Arpeggio } from './voice';

export const signed = (byte: number): number => (byte << 24) >> 24;

export function volume(parser: Parser, value: number, over = 0): void {
  parser.emit((voice) => voice.volume.set(voice.now, value, over));
}

export function master(parser: Parser, value: number, over = 0): void {
  parser.emit(({ driver, now }) => driver.master.set(now, value, over));
}

export function bpm(parser: Parser, value: number, over = 0): void {
  parser.emit(({ driver, now }) => driver.bpm.set(now, value, over));
}

/** A divided tempo plays shorter notes more slowly, so all that shows of it is the rounding. */
export function tempo(parser: Parser, t: number, over = 0): void {
  const { tempoDivisor } = parser;
  bpm(parser, bpmOf(Math.floor(t / tempoDivisor)) * tempoDivisor, over);
}

export function pan(parser: Parser, y: number, over = 0): void {
  parser.within('the pan', y, 0, LEFTMOST);
  parser.emit((voice) => voice.pan.set(voice.now, y, over));
}

export const SURROUND = 'surround sound, which inverts one speaker';

export function vibrato(parser: Parser, delay: number, rate: number, depth: number): void {
  // From $F1 up, the depth counts whole semitones.
  const setting = {
    delay,
    rate: Math.min(rate, 256 - rate) / 256,
    depth: depth > 0xf0 ? depth & 15 : depth / 256,
  };
  parser.emit((voice) => (voice.vibrato = setting));
}

export function transpose(parser: Parser, semitones: number): void {
  parser.emit((voice) => (voice.transposition = semitones));
}

export function useNoise(parser: Parser, rate: number): void {
  const instrument = noise(rate);
  parser.emit((voice) => (voice.noise = instrument));
}

export function gain(parser: Parser, value: number): void {
  const envelope = gainEnvelope(value);
  if (envelope) parser.emit((voice) => (voice.envelope = envelope));
  else parser.omit(FALLING_GAIN);
}

export function toggleLegato(parser: Parser): void {
  parser.emit((voice) => voice.toggleLegato());
}

export function toggleGap(parser: Parser): void {
  parser.emit(({ driver }) => (driver.gap = 3 - driver.gap));
}

export function toggleEcho(parser: Parser): void {
  parser.emit(({ driver, now, index }) =>
    driver.setEcho(now, { channels: driver.echoChannels ^ (1 << index) }),
  );
}

export function echo(parser: Parser, setting: { channels?: number; volume?: number; over?: number }): void {
  parser.emit(({ driver, now }) => driver.setEcho(now, setting));
}

/** From the two speakers' signed volumes. */
export const echoVolume = (left: number, right: number): number => (Math.abs(left) + Math.abs(right)) / 2;
export const ECHO_SHAPE = "the echo's delay, feedback and filter, since the game sets its own reverb";

function useArpeggio(parser: Parser, arpeggio: Arpeggio): void {
  if (arpeggio.ticks < 1) throw parser.fault("an arpeggio's notes must last a tick or more");
  parser.emit((voice) => (voice.arpeggio = arpeggio));
}

/** After the last of `offsets` it goes back to the one at index `again`. With none, arpeggios end. */
export function arpeggio(parser: Parser, ticks: number, offsets: readonly number[], again = 0): void {
  const { length } = offsets;
  if (length === 0) return parser.emit((voice) => (voice.arpeggio = undefined));
  if (again >= length) throw parser.fault("nothing follows the arpeggio's loop point");
  const offsetAt = (step: number) =>
    offsets[step < length ? step : again + ((step - again) % (length - again))];
  useArpeggio(parser, { ticks, offsetAt });
}

export function glissando(parser: Parser, ticks: number, stride: number): void {
  useArpeggio(parser, { ticks, offsetAt: (step) => step * stride, once: true });
}

export const SAMPLE_LOAD = 'loading a SNES sample, so the instrument stays as it was';
