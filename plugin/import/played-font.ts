import { engineToMidi, MIDI_C4 } from '../audio/samples/notes';
import type { Source } from '../audio/synth/source';
import type { EnvelopeShape, KeyZone, PlayedFont, PlayedRecording } from './font';

/** The rate at which a tuning of 1 plays a sample, in every engine of the family. */
const TUNED_RATE = 32000;
/** The MIDI key of the engines' note 0, and of their first drum. */
const FIRST_KEY = engineToMidi(0);
const LAST_KEY = 127;
/** How far an envelope is followed. One that goes round in circles never comes to rest. */
const LONGEST_ENVELOPE_SECONDS = 20;

/** A sample, and the speed at which middle C or a drum's key plays it. */
export interface EngineSound {
  name: string;
  source: Source;
  tuning: number;
}

/** A built font in its engine's terms. Notes are the engine's numbers, and pans run from 0 to 127. */
export interface EngineFont extends Pick<PlayedFont, 'name' | 'path'> {
  instruments: {
    name: string;
    program: number;
    envelope: EnvelopeShape;
    /** The notes below A0 are negative here. */
    soundFor(note: number): EngineSound | undefined;
  }[];
  drums: {
    name: string;
    note: number;
    pan: number;
    envelope: EnvelopeShape;
    sound: EngineSound | undefined;
  }[];
}

/**
 * Describes an envelope by running an engine's own code. `next` gives the amplitude after each update, and
 * nothing once the note has ended.
 */
export function envelopeOf(
  next: () => number | undefined,
  updatesPerSecond: number,
  release: number,
): EnvelopeShape {
  const points: EnvelopeShape['points'] = [];
  while (points.length < LONGEST_ENVELOPE_SECONDS * updatesPerSecond) {
    const level = next();
    if (level === undefined) return { points, ends: true, release };
    points.push({ seconds: 1 / updatesPerSecond, level });
  }
  return { points, ends: false, release };
}

/** What a voice plays from a source, up to where it can get. */
function recordingOf({ name, source }: EngineSound): PlayedRecording {
  const { end, loopStart, released } = source;
  const samples = source.samples(false).subarray(0, Math.max(end, released?.end ?? 0));
  const loop = loopStart === undefined ? undefined : { start: loopStart, end, whileHeld: !!released };
  return { name, rate: TUNED_RATE, samples, loop };
}

/** Turns notes into MIDI keys and tunings into root keys, and lists each sample that can be heard. */
export function describeFont(font: EngineFont): PlayedFont {
  const recordings = new Map<Source, PlayedRecording>();
  /** `atTuning` is the key that plays the sound at the speed of its tuning. */
  const zoneOf = (sound: EngineSound | undefined, key: number, atTuning: number): KeyZone | undefined => {
    if (!sound || !(sound.tuning > 0 && sound.tuning < Infinity) || key > LAST_KEY) return undefined;
    const recording = recordings.get(sound.source) ?? recordingOf(sound);
    recordings.set(sound.source, recording);
    return { recording: recording.name, root: atTuning - 12 * Math.log2(sound.tuning), low: key, high: key };
  };

  const instruments = font.instruments.map(({ soundFor, ...instrument }) => {
    const zones: KeyZone[] = [];
    for (let key = 0; key <= LAST_KEY; key++) {
      const zone = zoneOf(soundFor(key - FIRST_KEY), key, MIDI_C4);
      const last = zones.at(-1);
      if (last?.high === key - 1 && last.recording === zone?.recording && last.root === zone.root)
        last.high++;
      else if (zone) zones.push(zone);
    }
    return { ...instrument, zones };
  });
  const drums = font.drums.flatMap(({ name, note, pan, envelope, sound }) => {
    const zone = zoneOf(sound, FIRST_KEY + note, FIRST_KEY + note);
    return zone ? { ...zone, name, envelope, pan: Math.min(1, (pan - 64) / (pan < 64 ? 64 : 63)) } : [];
  });
  return { name: font.name, path: font.path, recordings: [...recordings.values()], instruments, drums };
}
