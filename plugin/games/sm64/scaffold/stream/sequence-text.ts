import type { Track } from '../../../scaffolding/recordings/stream';
import { streamTiming } from '../../../scaffolding/recordings/stream-timing';
import { sequenceText } from '../../sequences/text';

export interface Playback {
  tracks: Track[];
  /** Undefined for a song that loops. */
  seconds?: number;
  volume: number;
  muteScale: number;
}

/** At a pan of 127 this engine still sends a little to the left. */
const panOf = ({ pan }: Track) => (pan === 127 ? 128 : pan);
const labelOf = ({ name }: Track) => `channel_${name.toLowerCase()}`;

export function streamSequence({ tracks, seconds, volume, muteScale }: Playback): string {
  const { tempo, ticks } = streamTiming(seconds);
  const looped = seconds === undefined;
  const hold = (script: string, label: string, line = `${script}_delay LENGTH`) =>
    looped ? `${label}:\n    ${line}\n    ${script}_jump ${label}` : `    ${line}\n    ${script}_end`;
  const channel = (track: Track, index: number) => `${labelOf(track)}:
    chan_largenoteson
    chan_setinstr ${index}
    chan_setpan ${panOf(track)}
    chan_setnotepriority 15         // A voice that is taken away cannot resume.
    chan_setlayer 0, layer_play
${hold('chan', `${labelOf(track)}_wait`)}
`;
  const legato =
    '    layer_somethingon               // The samples loop by themselves. Each note only prolongs the last.\n';

  return sequenceText(`
.set LENGTH, ${ticks} // ${looped ? 'The longest delay there is.' : 'In ticks, a little more than the recording.'}

// Recorded music. Each channel holds one note, and all start on the same tick, so they stay in step.
song:
    seq_setmutebhv 0x20             // Soften while the game is paused. Stopping would lose the note.
    seq_setmutescale ${muteScale}
    seq_setvol ${volume}
    seq_settempo ${tempo}
    seq_initchannels 0b${'1'.repeat(tracks.length)}
${tracks.map((track, index) => `    seq_startchannel ${index}, ${labelOf(track)}`).join('\n')}
${hold('seq', 'song_wait')}

${tracks.map(channel).join('\n')}
layer_play:
${looped ? legato : ''}${hold('layer', 'layer_hold', 'layer_note1 39, LENGTH, 127')}`);
}
