import type { Loop } from '../../../audio/samples/codec/loop';
import type { Recording } from '../../../audio/samples/model';
import { MIDI_C4, midiNoteName, midiToFrequency, frequencyToMidi } from '../../../audio/samples/notes';
import { type DetectedPitch, detectPitch } from '../../../audio/samples/pitch';
import { statedPitch } from '../../../audio/samples/readings';
import type { Report } from '../decomp';

/** Below this confidence, a measured pitch does not overrule a stated one, and alone it gets a warning. */
const SURE = 0.8;
/** A measured pitch this many semitones from a stated one, or fewer, is that note out of tune. */
const SAME_NOTE = 0.65;
/** A stated pitch stands when the measured one is no more cents from it than this, or than its own doubt. */
const NEAR_ENOUGH = 1.5;
/** No recording has a root below this note, which is 16 Hz. Such a number means that none was set. */
const LOWEST_ROOT = 12;

export interface PitchClues {
  /** The note that the user gave, in an option or in the file's name. */
  given?: number;
  /** The loop that will play. */
  loop?: Loop;
  /** Tells how to state the note, should the result be wrong. */
  remedy: string;
}

/** `D3 + 30 cents (149.4 Hz)` */
function describe(pitch: number): string {
  const note = Math.round(pitch);
  const cents = Math.round((pitch - note) * 100);
  const offset = cents === 0 ? '' : ` ${cents > 0 ? '+' : '-'} ${Math.abs(cents)} cents`;
  return `${midiNoteName(note)}${offset} (${midiToFrequency(pitch).toFixed(1)} Hz)`;
}

const pitchOf = ({ frequency }: DetectedPitch) => frequencyToMidi(frequency);

/**
 * The pitch that a recording sounds, as a MIDI note with a fraction: what is stated of it, checked against
 * what is measured. Undefined when neither tells.
 */
export function concludePitch(
  report: Report,
  file: string,
  recording: Recording,
  { given, loop, remedy }: PitchClues,
): number | undefined {
  const found = detectPitch({ ...recording, loops: loop ? [loop] : [] });
  const inFile = statedPitch(recording);
  const own = inFile !== undefined && inFile >= LOWEST_ROOT ? inFile : undefined;
  // The file may know the cents of the note that the user named.
  const stated = given === undefined || (own !== undefined && Math.abs(own - given) <= 0.5) ? own : given;
  if (!found) return stated;

  const measured = pitchOf(found);
  const sure = found.confidence >= SURE;
  const result = `${describe(measured)}, ${Math.floor(found.confidence * 100)}% sure`;
  const warn = (code: 'pitch-unsure' | 'pitch-disagrees', message: string) =>
    report.log.warn(code, message, { file }, { hint: remedy });
  if (stated === undefined) {
    if (sure) report.say(`${file} names no root note. Its pitch is ${result}.`);
    else warn('pitch-unsure', `the pitch seems to be ${result}`);
    return measured;
  }

  // Octaves are numbered in more than one way, and measuring can miss by one, so they are set aside.
  const octaves = Math.round((measured - stated) / 12);
  const off = measured - 12 * octaves - stated;
  // Many editors write middle C into every file.
  const isDefault = given === undefined && stated === MIDI_C4;
  const isSameNote = Math.abs(off) <= SAME_NOTE;
  const isOtherNote = !isSameNote || (octaves !== 0 && (isDefault || Math.abs(octaves) > 1));
  if (given === undefined && isOtherNote && (sure || isDefault)) {
    const message = `the file states ${describe(stated)}, but its pitch is ${result}, which is used`;
    warn('pitch-disagrees', message);
    return measured;
  }
  const isOutOfTune = isSameNote && Math.abs(off) * 100 > Math.max(NEAR_ENOUGH, found.doubt);
  const pitch = sure && isOutOfTune ? stated + off : stated;
  if (!isSameNote || octaves !== 0) {
    if (sure) warn('pitch-disagrees', `it is taken for ${describe(pitch)}, but its pitch is ${result}`);
  } else if (pitch !== stated) {
    report.say(`${file} is stated to be ${describe(stated)}. Its pitch is ${result}, which is used.`);
  } else if (isOutOfTune) {
    warn('pitch-unsure', `it is taken for ${describe(pitch)}, but its pitch seems to be ${result}`);
  }
  return pitch;
}
