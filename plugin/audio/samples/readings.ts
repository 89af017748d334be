/*
 * The original tools and the WAV standard read two fields of a `smpl` chunk differently. A build follows the
 * original, and warns here where that can be heard.
 */
import type { SampleSettings } from '../../config/project';
import type { Log, Place } from '../../support/diagnostics';
import type { Channel, Recording, StatedLoop } from './model';
import { midiNoteName } from './notes';
import { meantEnd } from './seam';

/** The least difference of pitch that a listener notices between two instruments. */
const AUDIBLE_CENTS = 5;

type Tuned = Pick<Recording, 'baseNote' | 'fineTune' | 'samplerPitch' | 'pitchFrom'>;

/** The tools of older forks take no pitch from a `smpl` chunk. */
export function withoutIgnoredPitch(recording: Recording, { smplNotes }: SampleSettings): Recording {
  if (smplNotes !== 'ignored' || recording.pitchFrom !== 'smpl') return recording;
  return { ...recording, baseNote: undefined, fineTune: undefined, pitchFrom: undefined };
}

/** The pitch that a build takes the recording to have, as a MIDI note with a fraction. */
export function builtPitch({ baseNote, fineTune = 0 }: Tuned): number | undefined {
  return baseNote === undefined ? undefined : baseNote - fineTune / 100;
}

/** The pitch that the file states, as the standard of its format means it. */
export function statedPitch(recording: Tuned): number | undefined {
  return recording.pitchFrom === 'smpl' ? recording.samplerPitch : builtPitch(recording);
}

/** The settings that make a recording of this pitch play in tune. */
export function tuningRule(pitch: number): { rootNote: string; fineTune?: number } {
  const note = Math.max(0, Math.min(127, Math.round(pitch)));
  return { rootNote: midiNoteName(note), fineTune: Math.round((note - pitch) * 100) || undefined };
}

/** How many cents sharper than the standard would have it a build plays the recording. */
export function fractionGap(recording: Tuned): number {
  return Math.round(((statedPitch(recording) ?? 0) - (builtPitch(recording) ?? 0)) * 100);
}

export function checkFraction(recording: Tuned, place: Place, log: Log): void {
  const gap = fractionGap(recording);
  if (Math.abs(gap) < AUDIBLE_CENTS) return;
  const [standard, original] = [statedPitch(recording), builtPitch(recording)].map((pitch) => {
    const { rootNote, fineTune = 0 } = tuningRule(pitch ?? 0);
    return `"rootNote: ${rootNote}, fineTune: ${fineTune}"`;
  });
  const message =
    'the pitch fraction in the "smpl" chunk is read as the original tools read it, so the sample plays ' +
    `${Math.abs(gap)} cents ${gap > 0 ? 'sharper' : 'flatter'} than the WAV standard means`;
  const hint = `a rule in audio.yml with ${standard} follows the standard, and one with ${original} keeps this pitch`;
  log.warn('pitch-ambiguous', message, place, { hint });
}

/** A sample more or less changes the pitch of a short loop. */
export function checkLoopEnd(channel: Channel, loop: StatedLoop, log: Log): void {
  const { start, end, place } = loop;
  const cents = Math.round(1200 * Math.log2(1 + 1 / (end - start)));
  if (cents < AUDIBLE_CENTS || meantEnd(channel, loop) === end) return;
  const message =
    `the loop from sample ${start} to ${end} leaves out its last sample, as in the original tools, ` +
    `so it plays ${cents} cents sharper than the WAV standard means`;
  const hint = `a rule in audio.yml with "loop: { start: ${start}, end: ${end + 1} }" follows the standard, and one with "end: ${end}" keeps this loop`;
  log.warn('loop-ambiguous', message, place, { hint });
}
