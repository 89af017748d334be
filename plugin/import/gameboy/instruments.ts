import { writeWav } from '../../audio/samples/formats/wav-write';
import { MIDI_C4 } from '../../audio/samples/notes';
import { Fault, type Place } from '../../support/diagnostics';
import { chipFont, type ChipVoice } from '../chip/instrument';
import { GAIN, type ChipWave } from '../chip/wave';
import type { FontDescription, FontRecording } from '../font';
import { GATE } from '../song/outline';
import { DUTIES, fadeOf, FRAMES_PER_SECOND, LOUDEST, Noise, volumeAt } from './hardware';
import { LONGEST_DRUM_SECONDS } from './limits';
import type { Burst, Tables } from './tables';

const DRUM_RATE = 32000;
/** In the font of every game. */
const MOST_PROGRAMS = 126;

function drumFrames(bursts: Burst[]): Int16Array {
  const frames = new Int16Array(LONGEST_DRUM_SECONDS * DRUM_RATE);
  let at = 0;
  bursts.forEach(([length, volume, written, setting], index) => {
    const [noise, fade, start] = [new Noise(setting), fadeOf(written), at];
    const end = index === bursts.length - 1 ? Infinity : start + (length * DRUM_RATE) / FRAMES_PER_SECOND;
    for (; at < Math.min(end, frames.length); at++) {
      const level = volumeAt(volume, fade, (at - start) / DRUM_RATE);
      if (level > 0) frames[at] = (GAIN * level * noise.next(1 / DRUM_RATE)) / LOUDEST;
    }
  });
  return frames.subarray(0, frames.findLastIndex((value) => value !== 0) + 1);
}

/** Collects the instruments that a song's notes ask for, and gives each one's name. */
export class Instruments {
  private readonly voices = new Map<string, Required<Pick<ChipVoice, 'name' | 'wave' | 'keys'>>>();
  private readonly drums = new Map<string, Int16Array>();

  constructor(private readonly tables: Tables) {}

  pulse(duty: number, key: number): string {
    return this.voice(`Pulse${Math.floor(100 * DUTIES[duty])}`, key, () => ({
      shape: 'square',
      duty: DUTIES[duty],
    }));
  }

  wave(number: number, key: number, place: Place): string {
    const steps = () => this.tables.wave(number, place).map((level) => (2 * level) / LOUDEST - 1);
    return this.voice(`Wave${number}`, key, () => ({ shape: 'cycle', steps: steps() }));
  }

  /** A drum is a recording of the noise channel, which middle C plays. A silent one lasts no time. */
  drum(kit: number, number: number, place: Place): { name: string; seconds: number } {
    const name = `Kit${kit}Drum${number}`;
    const frames = this.drums.get(name) ?? drumFrames(this.tables.drum(kit, number, place));
    if (this.drums.set(name, frames).size + this.voices.size > MOST_PROGRAMS) {
      throw new Fault(
        'song-unsupported',
        `the song needs more than the ${MOST_PROGRAMS} instruments of a font`,
        place,
      );
    }
    return { name, seconds: frames.length / DRUM_RATE };
  }

  font(): FontDescription {
    const font = chipFont(
      [...this.voices.values()].map((voice, program) => ({ ...voice, program, envelope: GATE })),
    );
    for (const [name, frames] of this.drums) {
      if (frames.length === 0) continue;
      const bytes = writeWav({ rate: DRUM_RATE, channels: [frames], baseNote: MIDI_C4 });
      const recording: FontRecording = { name, bytes, rate: DRUM_RATE, statedRoot: MIDI_C4 };
      const zones = [{ recording: name, root: MIDI_C4, low: 0, high: 127 }];
      font.recordings.push(recording);
      font.instruments.push({ name, program: font.instruments.length, envelope: GATE, zones });
    }
    return font;
  }

  private voice(name: string, key: number, wave: () => ChipWave): string {
    const voice = this.voices.get(name) ?? { name, wave: wave(), keys: { low: key, high: key } };
    voice.keys = { low: Math.min(key, voice.keys.low), high: Math.max(key, voice.keys.high) };
    this.voices.set(name, voice);
    return name;
  }
}
