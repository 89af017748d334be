import { engineToMidi, MIDI_C4, midiToEngine } from '../../../../audio/samples/notes';
import type { Project } from '../../../../config/project';
import type {
  EnvelopeShape,
  FontDescription,
  FontInstrument,
  FontLimits,
  FontRecording,
  TunedRecording,
} from '../../../../import/font';
import { DRUM_SLOTS, PROGRAM_COUNT } from '../../fonts/limits';
import { type Envelope, EnvelopeCommand, type Instrument, type TunedSample, ZONES } from '../../fonts/model';
import { releaseSeconds } from '../../fonts/release';
import { HIGHEST_SPEED, OUTPUT_RATE } from '../../fonts/tuning';
import type { FontContent } from '../fonts';

const DELAYS_PER_SECOND = 240;
/** The engine rounds each delay down to its own ticks, of which four delays make three. */
const WHOLE_DELAY = 4;
const MOST_IN_POINT = 0x7fff;
const FULL_RIGHT = 127;
/** Above this MIDI note, a base note wraps round the engine's table of speeds. */
const HIGHEST_BASE_NOTE = 110;

/** How the project's tools arrive at a tuning. */
type Tuning = Pick<Project, 'baseNotes' | 'smplNotes' | 'fineTuning'>;

export const FONT_LIMITS: FontLimits = {
  programs: PROGRAM_COUNT,
  zones: ZONES.length,
  lowestKey: engineToMidi(0),
  drumKeys: { low: engineToMidi(0), high: engineToMidi(DRUM_SLOTS - 1) },
  rate: OUTPUT_RATE,
  fastest: HIGHEST_SPEED * OUTPUT_RATE,
  shortestStep: WHOLE_DELAY / DELAYS_PER_SECOND,
};

function nearestRelease(seconds: number): number {
  const error = (release: number) => Math.abs(Math.log(releaseSeconds(release) / seconds));
  let best = 1;
  for (let release = 2; release <= 255; release++) if (error(release) < error(best)) best = release;
  return best;
}

export function envelopeOf({ points, ends, release }: EnvelopeShape): Omit<Envelope, 'name'> {
  const steps = points.map(({ seconds, level }) => ({
    delay: Math.min(MOST_IN_POINT, Math.max(1, Math.round(seconds * DELAYS_PER_SECOND))),
    // The engine squares a point's level.
    arg: Math.round(MOST_IN_POINT * Math.sqrt(level)),
  }));
  if (ends) steps.push({ delay: EnvelopeCommand.disable, arg: 0 });
  return { points: steps, release: nearestRelease(release) };
}

class Translation {
  readonly envelopes: Envelope[] = [];
  private readonly recordings: Map<string, FontRecording>;

  constructor(
    { recordings }: FontDescription,
    private readonly tuning: Tuning,
  ) {
    this.recordings = new Map(recordings.map((recording) => [recording.name, recording]));
  }

  /** Equal envelopes are stored once. */
  envelope(shape: EnvelopeShape): string {
    const envelope = envelopeOf(shape);
    const text = (item: typeof envelope) => JSON.stringify([item.release, item.points]);
    const same = this.envelopes.find((other) => text(other) === text(envelope));
    if (same) return same.name;
    const name = `Env${this.envelopes.length}`;
    this.envelopes.push({ name, ...envelope });
    return name;
  }

  /** `key` is the one that the engine plays at the tuning itself: middle C, or the first of a drum's run. */
  tuned({ recording, root }: TunedRecording, key = MIDI_C4): TunedSample {
    const { rate = OUTPUT_RATE, statedRoot } = this.recordings.get(recording) ?? {};
    const exact = root + MIDI_C4 - key;
    const note = Math.max(0, Math.min(HIGHEST_BASE_NOTE, Math.round(exact)));
    const cents = Math.round(100 * (note - exact));
    const tuned: TunedSample = { sample: recording };
    const { baseNotes, smplNotes, fineTuning } = this.tuning;
    if (baseNotes === 'mirrored') tuned.baseNote = midiToEngine(2 * MIDI_C4 - note);
    else if (note !== statedRoot || smplNotes === 'ignored') tuned.baseNote = midiToEngine(note);
    // Where fine tuning cannot carry the cents, a rate that is a little off does.
    const byRate = Math.abs(cents) > 100 || (fineTuning === 'ignored' && cents !== 0);
    if (byRate) tuned.sampleRate = Number((rate * 2 ** (cents / 1200)).toPrecision(6));
    const fineTune = byRate ? 0 : cents;
    // A file that states no whole root note may state a fraction, which must not count twice.
    if (fineTuning !== 'ignored' && (fineTune !== 0 || statedRoot === undefined)) tuned.fineTune = fineTune;
    return tuned;
  }

  instrument({ name, program, envelope, zones }: FontInstrument): Instrument {
    const [low, mid, high] = zones.length === 1 ? [undefined, zones[0]] : zones;
    return {
      program,
      name,
      envelope: this.envelope(envelope),
      mid: this.tuned(mid),
      ...(low && { low: this.tuned(low), rangeLo: midiToEngine(mid.low) }),
      ...(high && { high: this.tuned(high), rangeHi: midiToEngine(mid.high) }),
    };
  }
}

/** An importer's font as the parts of a soundfont's XML. A drum's MIDI key K becomes slot K - 21. */
export function fontContentOf(
  font: FontDescription,
  tuning: Tuning,
): Required<Omit<FontContent, 'medium' | 'cachePolicy'>> {
  const translation = new Translation(font, tuning);
  return {
    recordings: font.recordings.map(({ name, bytes, extension }) => ({ name, bytes, extension })),
    samples: font.recordings.map(({ name }) => ({ name })),
    instruments: font.instruments.map((instrument) => translation.instrument(instrument)),
    drums: font.drums.map((drum) => ({
      name: drum.name,
      noteStart: midiToEngine(drum.low),
      noteEnd: midiToEngine(drum.high),
      pan: Math.round((FULL_RIGHT * (drum.pan + 1)) / 2),
      envelope: translation.envelope(drum.envelope),
      ...translation.tuned(drum, drum.low),
    })),
    effects: font.effects.map((effect) => ({ name: effect.name, ...translation.tuned(effect) })),
    envelopes: translation.envelopes,
  };
}
