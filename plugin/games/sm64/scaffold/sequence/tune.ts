import { tuneSounds } from '../../../scaffolding/tune-sounds';
import type { Bank } from '../../banks/model';
import { songTarget } from '../../songs/target';

const sequence = (channels: string[]) => `
.set BEAT, 48
.set BAR, 4 * BEAT

// The sequence starts up to 16 channels, and keeps time.
song:
    seq_setmutebhv 0x20             // While the game is paused, play on
    seq_setmutescale 50             // at this volume.
    seq_setvol 90
    seq_settempo 120
    seq_initchannels 0b${'1'.repeat(channels.length).padEnd(13)}// One bit for each channel.
song_loop:
${channels.map((label, index) => `    seq_startchannel ${index}, ${label}`).join('\n')}
    seq_delay (4 * BAR)
    seq_jump song_loop              // seq_end here would play the tune once.`;

const melody = (instrument: string) => `
// A channel chooses an instrument, and starts up to 4 layers.
melody:
    chan_largenoteson               // Its notes state their own length and velocity.
    chan_setinstr ${instrument}
    chan_setvol 100
    chan_setpan 56                  // 0 is left, and 127 is right.
    chan_setreverb 30
    chan_setlayer 0, melody_notes
    chan_delay (4 * BAR)            // A channel's layers end with it.
    chan_end

// A layer plays one note at a time, so a chord takes several. Pitch 39 is middle C.
melody_notes:
    layer_call skip                 // Calls and loops save memory. They nest four deep.
    layer_note1 48, BEAT, 96        // Pitch, length, velocity.
    layer_note1 44, BEAT, 88
    layer_note1 41, (2 * BEAT), 92
    layer_call skip
    layer_note1 41, BEAT, 92
    layer_note1 38, BEAT, 84
    layer_note1 39, BEAT, 92
    layer_delay BEAT                // A rest.
    layer_end

skip:
    layer_note0 39, (BEAT / 2), 96, 64 // The last 64/256 of the length is silent.
    layer_note2 41, 84, 64          // As long as the note before.
    layer_note1 43, BEAT, 100
    layer_note1 51, BEAT, 104
    layer_note1 46, BEAT, 88
    layer_end`;

const bass = (instrument: string) => `
bass:
    chan_largenoteson
    chan_setinstr ${instrument}
    chan_setvol 85
    chan_setpan 72
    chan_setlayer 0, bass_notes
    chan_delay (4 * BAR)
    chan_end

bass_notes:
    layer_note0 27, (2 * BEAT), 100, 32
    layer_note2 22, 88, 32
    layer_note2 20, 96, 32
    layer_note2 22, 92, 32
    layer_note2 27, 100, 32
    layer_note2 19, 88, 32
    layer_note2 22, 96, 32
    layer_note2 15, 92, 32
    layer_end`;

const drums = (kit: string, kick: number, snare: number) => `
// On the drum kit, a note's pitch is the number of one of the bank's drums.
drums:
    chan_largenoteson
    chan_setinstr ${kit}
    chan_setvol 75
    chan_setpanmix 0                // Each drum keeps its own pan.
    chan_setlayer 0, drum_notes
    chan_delay (4 * BAR)
    chan_end

drum_notes:
    layer_loop 8
        layer_note1 ${kick}, BEAT, 104
        layer_note1 ${snare}, BEAT, 80
    layer_loopend
    layer_end`;

/** Four bars that show the three kinds of script, on whatever the bank has. It suits every version. */
export function starterTune(bank: Bank): string {
  const target = songTarget(bank, 'us');
  const { lead, low, kick, snare } = tuneSounds(target);
  const parts = {
    melody: melody(lead),
    bass: bass(low),
    ...(kick && snare ? { drums: drums(target.drumKit, kick.slot, snare.slot) } : {}),
  };
  return target.text.file('', [sequence(Object.keys(parts)), ...Object.values(parts)].join('\n'));
}
