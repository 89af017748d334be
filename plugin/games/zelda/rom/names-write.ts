import { toNode } from '../../../support/xml/definition';
import { formatXml, type XmlNode } from '../../../support/xml/format';
import type { AssetNames, BankNames, FontNames, Names } from './names';
import {
  bankNames,
  blobName,
  drumName,
  effectName,
  envelopeName,
  fontLists,
  fontNames,
  instrumentName,
  sampleName,
  sequenceName,
} from './names-definition';

const NOTICE = '<!-- Names for extraction. The sources that build are in assets/audio and extracted. -->\n';

function bankNode({ name, samples, blobs }: BankNames, index: number): XmlNode {
  const entries = [
    ...samples.map((sample) => toNode(sampleName, sample)),
    ...blobs.map((blob) => toNode(blobName, blob)),
  ];
  return toNode(bankNames, { name, index }, entries);
}

function fontNode(font: FontNames, index: number): XmlNode {
  const each = (kind: typeof drumName, names: string[]) => names.map((name) => toNode(kind, { name }));
  const instruments = [...font.instruments].map(([programNumber, name]) =>
    toNode(instrumentName, { programNumber, name }),
  );
  const lists = [
    toNode(fontLists.envelopes, {}, each(envelopeName, font.envelopes)),
    toNode(fontLists.instruments, {}, instruments),
    toNode(fontLists.drums, {}, each(drumName, font.drums)),
    toNode(fontLists.effects, {}, each(effectName, font.effects)),
  ];
  return toNode(
    fontNames,
    { name: font.name, index },
    lists.filter(({ children }) => children?.length),
  );
}

/** The XML for each asset that has only default names, by its path below `assets/xml/audio`. */
export function missingNameFiles({ banks, fonts, sequences }: Names): Map<string, string> {
  const files = new Map<string, string>();
  function add<T extends AssetNames>(
    folder: string,
    assets: Map<number, T>,
    node: (names: T, index: number) => XmlNode,
  ) {
    for (const [index, names] of assets) {
      if (!names.place) files.set(`${folder}/${names.fileName}.xml`, NOTICE + formatXml(node(names, index)));
    }
  }
  add('samplebanks', banks, bankNode);
  add('soundfonts', fonts, fontNode);
  add('sequences', sequences, ({ name }, index) => toNode(sequenceName, { name, index }));
  return files;
}
