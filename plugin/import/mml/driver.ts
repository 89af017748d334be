import { Fault, type Place } from '../../support/diagnostics';
import { MOST_EVENTS } from '../song/limits';
import type { Omission } from '../song/song';
import { Ramp } from './ramp';
import { bpmOf, VELOCITIES } from './snes';
import type { Voice } from './voice';

export const DEFAULT_MASTER = 192;

/** What all channels share while a song is played. */
export class Driver {
  readonly voices: Voice[] = [];
  readonly bpm = new Ramp(bpmOf(53));
  readonly master = new Ramp(DEFAULT_MASTER);
  readonly omissions = new Map<string, Omission>();
  transposition = 0;
  velocities = VELOCITIES.standard;
  /** The ticks between a note's end and the next note, at least. */
  gap = 2;
  /** A bit for each channel. */
  echoChannels = 0;
  echoVolume = 0;
  /** In the round that is being played. Arpeggios can make many from few commands. */
  noteCount = 0;

  /** Without `bendsTransposed`, a bend's target leaves out the channel's transposition. */
  constructor(
    readonly isPort: boolean,
    public bendsTransposed = !isPort,
  ) {}

  setEcho(tick: number, { channels = this.echoChannels, volume = this.echoVolume, over = 0 }): void {
    [this.echoChannels, this.echoVolume] = [channels, volume];
    for (const { index, reverb } of this.voices) reverb.set(tick, (channels >> index) & 1 ? volume : 0, over);
  }

  countNote(place: Place): void {
    if (++this.noteCount > MOST_EVENTS)
      throw new Fault('song-unsupported', `the song has more than ${MOST_EVENTS} notes`, place);
  }
}
