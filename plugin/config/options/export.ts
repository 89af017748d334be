import { PROJECT } from './common';
import { declare, type ValuesOf } from './declare';
import { RENDER } from './render';

export const EXPORT = declare({
  description:
    'Writes a song as MIDI, as its binary or as an archive for the randomizers, or a font as an SF2.',
  options: {
    sequence: {
      type: 'word',
      value: 'NAME',
      description: 'The song: its name, its id or number in the sequence table, or its file.',
    },
    font: { type: 'word', value: 'NAME', description: 'The font to write as an SF2, by name or index.' },
    out: {
      type: 'string',
      value: 'FILE',
      description:
        'The file to write. Its extension picks the format: .mid, .zseq, .m64, .ootrs, .mmrs or .sf2. Default: NAME.mid or NAME.sf2 in build/VERSION/audio-export.',
    },
    force: { type: 'boolean', description: 'Replace the file even if it is no earlier export.' },
    io: { ...RENDER.options.io, description: 'MIDI: values for IO ports, as for render.' },
    seed: { type: 'number', description: 'MIDI: chooses the random numbers that scripts get. Default: 0.' },
    title: {
      type: 'string',
      value: 'TEXT',
      description: "The title in a MIDI file or an .ootrs. Default: the sequence's name.",
    },
    groups: {
      type: 'words',
      value: 'GROUPS',
      description:
        'Archives: where a randomizer may put the song, as groups such as Fields,Outdoors in an .ootrs, or categories such as 0,1 in an .mmrs.',
    },
    embed: {
      type: 'boolean',
      description:
        'Archives: include the font and all its samples, even those that were extracted. Use it if the ROM was not the retail game.',
    },
    ...PROJECT,
  },
});

export type ExportOptions = ValuesOf<typeof EXPORT>;
