import { element, optional, required } from '../../../support/xml/definition';
import { boolean, constant, identifier, integer, path } from '../../../support/xml/types';
import { HIGHEST_BANK_INDEX } from './limits';

export const bankIndex = integer(0, HIGHEST_BANK_INDEX);

/** How the engine finds and keeps a bank or a font. */
export const storageAttributes = {
  medium: required(
    constant('medium', [
      'MEDIUM_CART',
      'MEDIUM_DISK_DRIVE',
      'MEDIUM_RAM',
      'MEDIUM_RAM_UNLOADED',
      'MEDIUM_UNK',
    ]),
    'Where the data is stored.',
  ),
  cachePolicy: required(
    constant('cachePolicy', [
      'CACHE_LOAD_TEMPORARY',
      'CACHE_LOAD_PERSISTENT',
      'CACHE_LOAD_PERMANENT',
      'CACHE_LOAD_EITHER',
      'CACHE_LOAD_EITHER_NOSYNC',
    ]),
    'Which cache the engine loads it into.',
  ),
};

const entryAttributes = {
  name: required(identifier, 'The name that fonts and symbols use.'),
  path: required(path, "The file, from the decomp's root. $(BUILD_DIR) is expanded."),
};

/** `<?padding 0xAB, 0xCD?>` follows an entry. It is no attribute, since the original tools would refuse that. */
export const PADDING_TARGET = 'padding';

export const entryElements = {
  sample: element({ name: 'Sample', doc: 'The sound data of a VADPCM .aifc.', attributes: entryAttributes }),
  blob: element({ name: 'Blob', doc: 'A file, copied whole.', attributes: entryAttributes }),
};

export const pointerElement = element({
  name: 'Pointer',
  doc: 'A further row of the samplebank table that leads to this bank.',
  attributes: { index: required(bankIndex, 'Its row in the samplebank table.') },
});

export const bankElement = element({
  name: 'SampleBank',
  doc: 'Sound data, laid end to end in the order given.',
  attributes: {
    name: required(identifier, "The prefix of the bank's symbols."),
    index: required(bankIndex, 'Its row in the samplebank table.'),
    ...storageAttributes,
    bufferBug: optional(boolean, 'Pads the last sample with leftovers, as the retail tool did.'),
  },
  children: [pointerElement, entryElements.sample, entryElements.blob],
});
