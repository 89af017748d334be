/* What a generator concludes about a recording becomes a rule in audio.yml. The file is copied as it is. */
import { mixOf } from '../../../audio/samples/channels';
import { chooseLoop } from '../../../audio/samples/loops';
import { type Channel, LOOP_FOREVER, type Loop, type Recording } from '../../../audio/samples/model';
import { MIDI_C4 } from '../../../audio/samples/notes';
import { builtPitch, fractionGap, tuningRule } from '../../../audio/samples/readings';
import { meantEnd } from '../../../audio/samples/seam';
import type { SampleSettings } from '../../../config/project';
import { Log, type SourceFile } from '../../../support/diagnostics';
import type { Decomp, Report } from '../decomp';
import { concludePitch } from './pitch';

/** A recording that is ready to be stored, in any game. */
export interface Import {
  file: SourceFile;
  /** For its rule in `audio.yml`: all that a build would not take rightly from the file. */
  settings: SampleSettings;
  /** What it sounds, as a MIDI note with a fraction. A drum or an effect has none. */
  pitch?: number;
  /** Whether the built sample has a fine tuning, which a drum or an effect must not heed. */
  fineTuned: boolean;
}

export interface Wishes {
  /** False for a drum or an effect, which plays as it was recorded. */
  pitched: boolean;
  /** The note that the user gave. */
  note?: number;
  /** Replaces the file's loop. */
  loop?: SampleSettings['loop'];
  /** Tells how to state the note, should the measured one be wrong. */
  remedy: string;
}

/** The recording with each loop's end as its writer meant it. */
export function withMeantLoops<Held extends Channel>(recording: Recording<Held>): Recording<Held> {
  const [first, ...others] = recording.loops;
  if (!first) return recording;
  return { ...recording, loops: [{ ...first, end: meantEnd(mixOf(recording.channels), first) }, ...others] };
}

/** Building the sample reports whatever is wrong with its loop. */
function playedLoop(file: SourceFile, recording: Recording, rule: SampleSettings['loop']): Loop | undefined {
  const quiet = new Log();
  return quiet.attempt(() => chooseLoop(recording, rule, { file: file.path }, quiet));
}

/** A rule for the file's own loop, if a build would end it a sample early. */
function ownLoopRule(report: Report, file: SourceFile, recording: Recording): SampleSettings['loop'] {
  const meant = withMeantLoops(recording);
  if (meant.loops.at(0)?.end === recording.loops.at(0)?.end) return undefined;
  // With the rule in place, a build no longer looks at the file's loops, so their warnings come now.
  const loop = chooseLoop(meant, undefined, { file: file.path }, report.log);
  if (!loop) return undefined;
  const { start, end, count } = loop;
  return count === 0 || count === LOOP_FOREVER ? { start, end } : loop;
}

/** Reads a recording's loop and pitch as its format means them, and checks them against its sound. */
export function conclude(decomp: Decomp, file: SourceFile, recording: Recording, wishes: Wishes): Import {
  const { pitched, note, remedy } = wishes;
  const loop = wishes.loop ?? ownLoopRule(decomp, file, recording);
  const clues = { given: note, loop: playedLoop(file, recording, loop), remedy };
  const pitch = pitched ? concludePitch(decomp, file.path, recording, clues) : undefined;
  const inDoubt = fractionGap(recording) !== 0;
  const isIgnored = decomp.project.smplNotes === 'ignored' && recording.pitchFrom === 'smpl';
  const built = isIgnored ? undefined : builtPitch(recording);
  const wanted = pitch ?? note ?? (inDoubt ? MIDI_C4 : built);
  const isRight = !inDoubt && built !== undefined && Math.abs(built - (wanted ?? built)) < 0.005;
  if (wanted === undefined || (isRight && note === undefined))
    return { file, settings: { loop }, pitch, fineTuned: Boolean(recording.fineTune) };
  const tuning = tuningRule(wanted);
  return { file, settings: { loop, ...tuning }, pitch, fineTuned: tuning.fineTune !== undefined };
}
