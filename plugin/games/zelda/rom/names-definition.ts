import { sampleElement } from '../fonts/definition';
import {
  type Attributes,
  element,
  type ElementDefinition,
  optional,
  required,
  type ValueType,
} from '../../../support/xml/definition';
import { identifier, integer, path } from '../../../support/xml/types';

const PLAIN_NAME = /^[\p{L}\p{N}_]([\p{L}\p{N}_ .+()-]{0,118}[\p{L}\p{N}_+()-])?$/u;
/** Windows' devices, and the mark of a sample with small frames. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.half$/i;

/** One step of a path, so that no name can lead out of its folder or act in an `#include`. */
export const fileName: ValueType<string> = {
  ...path,
  expected: 'a plain file name of letters, digits, "_", "-" and ".", with no folder',
  parse: (text) => (PLAIN_NAME.test(text) && !RESERVED.test(text) ? text : undefined),
};

const versions: ValueType<string> = { ...path, parse: (text) => text };

function named<A extends Attributes>(name: string, attributes: A, children?: ElementDefinition[]) {
  return element({
    name,
    doc: 'A name for extraction.',
    attributes: {
      name: required(identifier, 'The name in the extracted sources.'),
      ...attributes,
      versionInclude: optional(versions, 'The only versions that have it, with commas between.'),
      versionExclude: optional(versions, 'The versions that lack it.'),
    },
    children,
  });
}

const indexed = { index: required(integer(0, 0xffff), 'Its row in its table.') };
const list = (name: string, item: ElementDefinition) =>
  element({ name, doc: name, attributes: {}, children: [item] });

export const sampleName = named('Sample', {
  fileName: required(fileName, 'The name of its WAV, with no extension.'),
  sampleRate: optional(integer(1, 1_000_000), 'The rate of its WAV.'),
  baseNote: sampleElement.attributes.baseNote,
});
export const blobName = named('Blob', { size: optional(integer(0, 0xffffffff), 'Has no effect.') });
export const bankNames = named('SampleBank', indexed, [sampleName, blobName]);

export const envelopeName = named('Envelope', {});
export const instrumentName = named('Instrument', { programNumber: required(integer(0, 255), 'Its slot.') });
export const drumName = named('Drum', {});
export const effectName = named('Effect', {});
export const fontLists = {
  envelopes: list('Envelopes', envelopeName),
  instruments: list('Instruments', instrumentName),
  drums: list('Drums', drumName),
  effects: list('Effects', effectName),
};
export const fontNames = named('SoundFont', indexed, Object.values(fontLists));

export const sequenceName = named('Sequence', indexed);
