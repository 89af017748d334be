import { posix } from 'node:path';
import type { FileReader, Log, Place, SourceFile } from '../../../support/diagnostics';
import type { ElementDefinition } from '../../../support/xml/definition';
import type { XmlElement } from '../../../support/xml/parse';
import { XmlReader } from '../../../support/xml/reader';
import { Complaints, firstAt } from '../../../support/xml/source';
import {
  bankNames,
  blobName,
  drumName,
  effectName,
  envelopeName,
  fileName,
  fontNames,
  instrumentName,
  sampleName,
  sequenceName,
} from './names-definition';

/** Deep enough for any sorting of the files, and an end to a link that leads to its own folder. */
const DEEPEST_FOLDER = 8;

export interface AssetNames {
  name: string;
  /** Of the extracted file, with no extension. */
  fileName: string;
  /** Absent for default names. */
  place?: Place;
}

export interface SampleNames extends AssetNames {
  sampleRate?: number;
  baseNote?: number;
}

export interface BankNames extends AssetNames {
  samples: SampleNames[];
  blobs: AssetNames[];
}

export interface FontNames extends AssetNames {
  envelopes: string[];
  /** By program number. */
  instruments: Map<number, string>;
  drums: string[];
  effects: string[];
}

/** What `assets/xml/audio` says for one version, by table index. */
export interface Names {
  banks: Map<number, BankNames>;
  fonts: Map<number, FontNames>;
  sequences: Map<number, AssetNames>;
}

interface Versioned {
  versionInclude?: string;
  versionExclude?: string;
}

export function readNames(reader: FileReader, xmlDir: string, version: string, log: Log): Names {
  const lists = (versions = '') => versions.split(',').some((listed) => listed.trim() === version);
  const applies = ({ versionInclude, versionExclude }: Versioned) =>
    (!versionInclude || versionInclude === 'All' || lists(versionInclude)) && !lists(versionExclude);

  function readFolder<T>(folder: string, root: typeof sequenceName, readBody: (xml: XmlReader) => T) {
    const found = new Map<number, AssetNames & T & { place: Place }>();
    for (const file of filesBelow(reader, posix.join(xmlDir, folder), /\.xml$/i)) {
      log.attempt(() => {
        const xml = new XmlReader(file, root.name, new Complaints(log));
        const head = xml.values(xml.root, root);
        const place = xml.source.place(head, 'index');
        const own = posix.basename(file.path).slice(0, -'.xml'.length);
        const names = { name: head.name, fileName: own, place, ...readBody(xml) };
        if (!applies(head) || Number.isNaN(head.index)) return;
        const first = found.get(head.index);
        if (!fileName.parse(own)) {
          log.error('names-invalid', `the file's own name must be ${fileName.expected}`, { file: file.path });
        } else if (first) {
          log.error('names-invalid', `index ${head.index} is named twice`, place, firstAt(first.place));
        } else found.set(head.index, names);
      });
    }
    return found;
  }

  const banks = readFolder('samplebanks', bankNames, (xml) => {
    const body: Pick<BankNames, 'samples' | 'blobs'> = { samples: [], blobs: [] };
    for (const [kind, element] of xml.children(xml.root, bankNames)) {
      const values = kind === blobName ? xml.values(element, blobName) : xml.values(element, sampleName);
      const names = { fileName: values.name, ...values, place: xml.source.place(values, 'fileName', 'name') };
      if (applies(values)) (kind === blobName ? body.blobs : body.samples).push(names);
    }
    return body;
  });

  const fonts = readFolder('soundfonts', fontNames, (xml) => {
    const items: [ElementDefinition, XmlElement][] = xml
      .children(xml.root, fontNames)
      .flatMap(([list, element]) => xml.children(element, list));
    const of = (wanted: ElementDefinition) =>
      items.filter(([kind]) => kind === wanted).map(([, item]) => item);
    const plain = (kind: typeof drumName) =>
      of(kind)
        .map((item) => xml.values(item, kind))
        .filter(applies)
        .map(({ name }) => name);
    const instruments = of(instrumentName).map((item) => xml.values(item, instrumentName));
    return {
      envelopes: plain(envelopeName),
      instruments: new Map(
        instruments.filter(applies).map(({ programNumber, name }) => [programNumber, name]),
      ),
      drums: plain(drumName),
      effects: plain(effectName),
    };
  });

  return { banks, fonts, sequences: readFolder('sequences', sequenceName, () => ({})) };
}

/** The files below a folder whose names match, in a fixed order. */
export function filesBelow(reader: FileReader, folder: string, pattern: RegExp, depth = 0): SourceFile[] {
  return reader
    .list(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .flatMap((name) => {
      const path = posix.join(folder, name);
      const file = pattern.test(name) ? reader.read(path) : undefined;
      return file ?? (depth < DEEPEST_FOLDER ? filesBelow(reader, path, pattern, depth + 1) : []);
    });
}
