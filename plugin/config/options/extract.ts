import { PROJECT, ROM } from './common';
import { declare, type ValuesOf } from './declare';

export const EXTRACT = declare({
  description: 'Writes editable sources from a ROM, and checks that they build back to the same bytes.',
  options: {
    ...ROM,
    force: { type: 'boolean', description: 'Overwrite extracted files that were edited.' },
    missing: {
      type: 'boolean',
      description: 'For sm64: write only the files that do not exist. If there are none, no ROM is needed.',
    },
    writeXml: {
      type: 'boolean',
      description: 'Write the default names to assets/xml/audio, for each asset that has no file there.',
    },
    sequence: {
      type: 'string',
      value: 'FILE',
      description: 'Disassemble this one binary sequence in place of a ROM.',
    },
    out: {
      type: 'string',
      value: 'FILE',
      description:
        'Where the text of --sequence goes. Default: beside the binary, as NAME.seq, or NAME.s in Super Mario 64.',
    },
    font: {
      type: 'words',
      value: 'NAME',
      description: 'The names or indices of the soundfonts that --sequence plays.',
    },
    ...PROJECT,
  },
});

export type ExtractOptions = ValuesOf<typeof EXTRACT>;
