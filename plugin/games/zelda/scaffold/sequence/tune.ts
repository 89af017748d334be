import type { FontNames } from '../../sequences/font-names';
import { tuneSounds } from '../../../scaffolding/tune-sounds';
import { songTarget } from '../../songs/target';
import { sequenceText } from '../../sequences/text';

const sequence = (channels: string[]) => `
.set BEAT, 48
.set BAR, 4 * BEAT

// The sequence starts up to 16 channels, and keeps time.
.sequence song
    mutebhv     0x20                // While the game is paused, play on
    mutescale   70                  // at this volume.
    vol         110
    tempo       112
    initchan    0b${'1'.repeat(channels.length).padEnd(18)}// One bit for each channel.
song_loop:
${channels.map((label, index) => `    ldchan      ${index}, ${label}`).join('\n')}
    delay       (4 * BAR)
    jump        song_loop           // "end" here would play the tune once.`;

const melody = (instrument: string) => `
// A channel chooses an instrument, and starts up to 4 layers.
.channel melody
    noshort                         // Its notes state their own length and velocity.
    instr       ${instrument}
    vol         110
    pan         56                  // 0 is left, and 127 is right.
    reverb      40
    ldlayer     0, melody_notes
    delay       (4 * BAR)           // A channel's layers end with it.
    end

// A layer plays one note at a time, so a chord takes several.
.layer melody_notes
    call        opening             // Calls and loops save memory. They nest four deep.
    notedv      PITCH_A4, BEAT, 96  // Pitch, length, velocity.
    notedv      PITCH_F4, BEAT, 88
    notedv      PITCH_G4, (2 * BEAT), 92
    call        opening
    notedv      PITCH_F4, BEAT, 92
    notedv      PITCH_D4, BEAT, 84
    notedv      PITCH_C4, BEAT, 92
    ldelay      BEAT                // A rest.
    end

.layer opening
    notedvg     PITCH_C4, (BEAT / 2), 96, 64 // The last 64/256 of the length is silent.
    notevg      PITCH_E4, 84, 64    // As long as the note before.
    notedv      PITCH_G4, BEAT, 100
    notedv      PITCH_C5, (BEAT * 3 / 2), 104
    notedv      PITCH_G4, (BEAT / 2), 84
    end`;

const bass = (instrument: string) => `
.channel bass
    noshort
    instr       ${instrument}
    vol         100
    pan         72
    ldlayer     0, bass_notes
    delay       (4 * BAR)
    end

.layer bass_notes
    notedvg     PITCH_C3, (2 * BEAT), 100, 32
    notevg      PITCH_E3, 88, 32
    notevg      PITCH_F2, 96, 32
    notevg      PITCH_G2, 92, 32
    notevg      PITCH_C3, 100, 32
    notevg      PITCH_A2, 88, 32
    notevg      PITCH_G2, 96, 32
    notevg      PITCH_C3, 92, 32
    end`;

const drums = (kick: string, snare: string) => `
// With FONTANY_INSTR_DRUM, a note names one of the font's drums.
.channel drums
    noshort
    instr       FONTANY_INSTR_DRUM
    vol         96
    panweight   0                   // Each drum keeps its own pan.
    ldlayer     0, drum_notes
    delay       (4 * BAR)
    end

.layer drum_notes
    loop        8
        notedv      ${kick}, BEAT, 104
        notedv      ${snare}, BEAT, 80
    loopend
    end`;

/** Four bars that show the three kinds of script, on whatever the font has. */
export function starterTune(name: string, font: FontNames): string {
  const target = songTarget(font);
  const { lead, low, kick, snare } = tuneSounds(target);
  const parts = {
    melody: melody(lead),
    bass: bass(low),
    ...(kick && snare ? { drums: drums(kick.operand, snare.operand) } : {}),
  };
  return sequenceText(name, [font], [sequence(Object.keys(parts)), ...Object.values(parts)].join('\n'));
}
