import type { Track } from '../../../scaffolding/recordings/stream';
import { streamTiming } from '../../../scaffolding/recordings/stream-timing';
import { slotMacro } from '../../fonts/header';
import type { Soundfont } from '../../fonts/model';

export interface Playback {
  tracks: Track[];
  /** Undefined for a song that loops. */
  seconds?: number;
  volume: number;
  muteScale: number;
}

export function instrumentName(track: Track): string {
  return track.name.toUpperCase();
}

export function streamSequence(
  name: string,
  font: Soundfont,
  { tracks, seconds, volume, muteScale }: Playback,
): string {
  const { tempo, ticks } = streamTiming(seconds);
  const looped = seconds === undefined;
  const wait = (label: string) =>
    looped
      ? `${label}:\n    delay       LENGTH\n    jump        ${label}`
      : '    delay       LENGTH\n    end';
  const label = (track: Track) => `channel_${track.name.toLowerCase()}`;
  const channel = (track: Track) => `.channel ${label(track)}
    noshort
    instr       ${slotMacro(font.index, instrumentName(track))}
    pan         ${track.pan}
    notepri     15, 15                  // a voice that is taken away cannot resume
    ldlayer     0, layer_play
${wait(`${label(track)}_wait`)}
`;
  const layer = looped
    ? `/* The samples loop by themselves. With legato, each note only prolongs the one before. */
.layer layer_play
    legato
layer_hold:
    notedv      PITCH_C4, LENGTH, 127
    jump        layer_hold`
    : `.layer layer_play
    notedv      PITCH_C4, LENGTH, 127
    end`;

  return `/* Recorded music. Each channel holds one note, and all start on the same tick, so they stay in step. */
#include "aseq.h"
#include "${font.name}.h"

#define LENGTH ${ticks} // ${looped ? 'the longest delay there is' : 'in ticks, a little more than the recording'}

.startseq ${name}

.sequence sequence_start
    mutebhv     0x20                    // soften while the game is paused; stopping would lose the note
    mutescale   ${muteScale}
    initchan    0b${'1'.repeat(tracks.length)}
    vol         ${volume}
    tempo       ${tempo}
${tracks.map((track, index) => `    ldchan      ${index}, ${label(track)}`).join('\n')}
${wait('sequence_wait')}

${tracks.map(channel).join('\n')}
${layer}

.endseq ${name}
`;
}
