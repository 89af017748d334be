import { PROJECT } from './common';
import { declare, type ValuesOf } from './declare';

export const RENDER = declare({
  description: 'Plays a sequence, a sound effect or one note from the built bytes into a stereo WAV.',
  options: {
    sequence: {
      type: 'word',
      value: 'NAME',
      description:
        'What to play: the name after .startseq, an id or number from the sequence table, or the file of a sequence or song. For sm64, a key of sequences.json, an id or a number; adding 0x80 plays the variation.',
    },
    out: {
      type: 'string',
      value: 'FILE',
      description: 'The WAV to write. Default: build/VERSION/audio-render/NAME.wav.',
    },
    force: {
      type: 'boolean',
      description: 'Replace the WAV and its stems even if they are no earlier render.',
    },
    seconds: {
      type: 'word',
      value: 'TIME',
      description:
        "The exact length, as 12.5 or 1:30. Default: to the sequence's end, or round its loop and then a fade.",
    },
    loops: { type: 'number', description: 'How many times to play the loop before the fade. Default: 1.' },
    fade: {
      type: 'number',
      value: 'SECONDS',
      description: 'The length of the closing fade, in seconds. Default: 5 after loops, else none.',
    },
    from: { type: 'word', value: 'TIME', description: 'Where to start, as 12.5 or 1:30.' },
    mute: {
      type: 'words',
      value: 'CHANNELS',
      description: 'Channels to leave out, as 0,9 or 2-5. They still take voices.',
    },
    solo: { type: 'words', value: 'CHANNELS', description: 'The only channels to hear, as 0,9 or 2-5.' },
    stems: {
      type: 'boolean',
      description: 'Also write each channel that plays, as NAME.ch00.wav and so on.',
    },
    io: {
      type: 'words',
      value: 'PORT=VALUE',
      description:
        'Values for IO ports, each PORT=VALUE for the sequence or CHANNEL:PORT=VALUE for a channel. Add @SECONDS to write one later.',
    },
    sfx: {
      type: 'word',
      value: 'ID',
      description:
        "A sound effect of the game's own sequence 0, as NA_SE_SY_GET_RUPY, SOUND_GENERAL_COIN or 0x4803. It sets the ports as the game does.",
    },
    instrument: {
      type: 'word',
      value: 'NAME',
      description:
        'Play one note in place of a sequence: the name of an instrument, drum or effect, a program number, or a wave such as sine.',
    },
    font: {
      type: 'word',
      value: 'NAME',
      description: 'The name or index of the font for --instrument, where more than one has it.',
    },
    note: {
      type: 'word',
      value: 'NOTE',
      description:
        "The note for --instrument, as C4, F#3 or a MIDI number. Default: C4, or a drum's middle note.",
    },
    hold: {
      type: 'number',
      value: 'SECONDS',
      description:
        "The seconds before the note of --instrument is released. Default: --seconds, else 2, or a drum's or effect's own length.",
    },
    spec: {
      type: 'number',
      description:
        "The audio spec whose voices, reverbs and rate to play with, from the project's own table or else the retail game's. For sm64, the session preset. Default: 1, or 0 for sm64.",
    },
    voices: {
      type: 'number',
      description: 'How many notes can sound at once. Default: as many as in the audio spec.',
    },
    seed: { type: 'number', description: 'Chooses the random numbers that scripts get. Default: 0.' },
    ...PROJECT,
  },
});

export type RenderOptions = ValuesOf<typeof RENDER>;
