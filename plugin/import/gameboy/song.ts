import { MIDI_C4 } from '../../audio/samples/notes';
import type { Log, SourceFile } from '../../support/diagnostics';
import { envelopeThrough } from '../song/outline';
import type { Neighbours } from '../song/reader';
import { levelOf, stepped, type Change, type Levels, type Note, type Part, type Song } from '../song/song';
import {
  FADE_STEPS_PER_SECOND,
  fadeOf,
  FRAMES_PER_SECOND,
  keyOf,
  LOUDEST,
  slideRegisters,
  WAVE_LEVELS,
} from './hardware';
import { Instruments } from './instruments';
import { LONGEST_DRUM_SECONDS } from './limits';
import { Program } from './program';
import { Runner, WAVE_CHANNEL, type Tone } from './runner';
import { Tables } from './tables';
import { TICKS_PER_BEAT, timelineOf, type Timed } from './timeline';

const FULL = 127;
const MIDDLE = 64;
/** A pitch that the hardware has within so many semitones of true is played true, which saves bytes. */
const NEARLY_TRUE = 0.05;
/** The chip plays a channel at full level on each side that it is on. The engines keep the power instead. */
const ONE_SIDE = Math.SQRT1_2;

/** The chip's steps become a line that reaches each level when the chip is halfway through it. */
function loudnessOf({ volume, fade: written }: Tone): Pick<Note, 'velocity' | 'envelope'> {
  const fade = fadeOf(written);
  const peak = fade < 0 ? LOUDEST : volume;
  const velocity = levelOf(peak / LOUDEST);
  const steps = fade < 0 ? LOUDEST - volume : volume;
  if (fade === 0 || steps === 0) return { velocity };
  const points = Array.from({ length: steps + 1 }, (_, step) => ({
    at: step && (Math.abs(fade) * (step + 0.5)) / FADE_STEPS_PER_SECOND,
    value: (volume - Math.sign(fade) * step) / peak,
  }));
  return { velocity, envelope: envelopeThrough(points) };
}

function pitchOf(
  { register, offset, slide }: Tone,
  { start, end, frames }: Timed,
): Pick<Note, 'key' | 'pitches'> {
  const exact = keyOf(register + offset);
  const key = offset === 0 && Math.abs(exact - Math.round(exact)) < NEARLY_TRUE ? Math.round(exact) : exact;
  if (!slide) return { key };
  const registers = slideRegisters(
    register,
    slide.register,
    Math.max(1, Math.round(frames) - slide.duration + 1),
  );
  const points = registers.map((each, frame) => ({
    at: (frame * (end - start)) / frames,
    value: keyOf(each + offset) - key,
  }));
  return { key, pitches: stepped(points) };
}

/** The chip jumps between two pitches, a number of register steps apart. */
function vibratoOf(
  { register, offset, vibrato: [delay, extent, rate] }: Tone,
  frames: number,
): Partial<Levels> {
  if (extent === 0 || frames <= delay + rate) return { vibratoDepth: 0 };
  // It changes only the register's low byte, and stops at either end of that.
  const centre = register + offset;
  const high = Math.min(centre | 0xff, centre + Math.ceil(extent / 2));
  const low = Math.max(centre & ~0xff, centre - Math.floor(extent / 2));
  return {
    vibratoDepth: (keyOf(high) - keyOf(low)) / 2,
    vibratoRate: FRAMES_PER_SECOND / (2 * (rate + 1)),
    vibratoDelay: (delay + rate) / FRAMES_PER_SECOND,
  };
}

function partOf(number: number, sounds: Timed[], instruments: Instruments, program: Program): Part {
  const notes: Note[] = [];
  const changes: Change[] = [];
  const levels: Partial<Levels> = {};
  const set = ({ start: tick, place }: Timed, wanted: Partial<Levels>) => {
    for (const [level, value] of Object.entries(wanted) as [keyof Levels, number][]) {
      if (levels[level] !== value) changes.push({ tick, level, value, origin: { place } });
      levels[level] = value;
    }
  };
  /** The seconds that the last drum has left to ring. */
  let ringing = 0;
  for (const sound of sounds) {
    const { start, end, frames, tone, drum, left, right, place } = sound;
    const common = { start, end, voice: 0, origin: { place } };
    if (drum) {
      const { name, seconds } = instruments.drum(drum.kit, drum.number, place);
      if (seconds > 0.99 * LONGEST_DRUM_SECONDS)
        program.omit(`a drum's sound after ${LONGEST_DRUM_SECONDS} seconds`, sound);
      if (seconds > 0) notes.push({ ...common, key: MIDI_C4, velocity: FULL, sound: { name } });
      ringing = seconds || ringing;
    }
    if (tone) {
      const isWave = number === WAVE_CHANNEL;
      const { key: pulseKey, pitches } = pitchOf(tone, sound);
      const key = pulseKey - (isWave ? 12 : 0);
      const loudness = isWave ? { velocity: levelOf(WAVE_LEVELS[tone.volume & 3]) } : loudnessOf(tone);
      if (loudness.velocity === 0) continue;
      const name = isWave
        ? instruments.wave(tone.fade < 0 ? 8 - tone.fade : tone.fade, key, place)
        : instruments.pulse(tone.duty, key);
      notes.push({ ...common, key, pitches, ...loudness, sound: { name } });
      // A note that ends before the vibrato would start needs no change of it.
      if (frames / FRAMES_PER_SECOND > (levels.vibratoDelay ?? 0) || vibratoOf(tone, frames).vibratoDepth)
        set(sound, vibratoOf(tone, frames));
    } else if (ringing > 0) {
      notes[notes.length - 1].end = end;
      ringing -= frames / FRAMES_PER_SECOND;
    } else continue;
    const pan = left === right ? MIDDLE : left ? 0 : FULL;
    set(sound, { pan, volume: levelOf(left && right ? 1 : left || right ? ONE_SIDE : 0) });
  }
  return { channel: number - 1, notes, changes };
}

export function readGameBoySong(file: SourceFile, log: Log, neighbours: Neighbours): Song {
  const program = new Program(file, neighbours);
  const lines = program.channels().map(({ number, start }) => new Runner(program, number, start).run());
  const { channels, volumes, ...timing } = timelineOf(lines, log);
  const instruments = new Instruments(new Tables(neighbours, log));
  const parts = channels.map(({ number, sounds }) => partOf(number, sounds, instruments, program));
  return {
    file: file.path,
    ticksPerBeat: TICKS_PER_BEAT,
    ...timing,
    volumes: volumes.map(({ tick, value }) => ({ tick, value: levelOf(value) })),
    parts,
    omissions: [...program.omissions.values()],
    font: instruments.font(),
  };
}
