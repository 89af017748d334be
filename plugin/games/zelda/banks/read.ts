import { Log, type SourceFile } from '../../../support/diagnostics';
import type { XmlElement } from '../../../support/xml/parse';
import { XmlReader } from '../../../support/xml/reader';
import { Complaints, firstAt, type XmlSource } from '../../../support/xml/source';
import { byteList } from '../../../support/xml/types';
import { bankElement, entryElements, PADDING_TARGET, pointerElement } from './definition';
import type { BankEntry, Samplebank } from './model';

export interface ParsedBank {
  bank: Samplebank;
  source: XmlSource;
  /** Its samples by name, without the blobs. */
  samples: ReadonlyMap<string, BankEntry>;
}

function readPadding({ instruction }: XmlElement, { source, complaints }: XmlReader): number[] | undefined {
  if (instruction?.target !== PADDING_TARGET) return undefined;
  const bytes = byteList.parse(instruction.text);
  if (!bytes) {
    const place = source.document.placeAt(instruction.start + 2, PADDING_TARGET.length);
    complaints.error('xml-bad-value', `padding must be ${byteList.expected}`, place);
  }
  return bytes;
}

function parse(file: SourceFile, complaints: Complaints): ParsedBank {
  const reader = new XmlReader(file, bankElement.name, complaints);
  const { root, source } = reader;
  const bank: Samplebank = { ...reader.values(root, bankElement), pointers: [], entries: [] };
  const samples = new Map<string, BankEntry>();

  for (const [definition, child] of reader.children(root, bankElement)) {
    if (definition === pointerElement) {
      bank.pointers.push(reader.values(child, pointerElement));
      continue;
    }
    const kind = definition === entryElements.blob ? 'blob' : 'sample';
    const entry: BankEntry = Object.assign(reader.values(child, entryElements[kind]), { kind } as const);
    entry.padding = readPadding(child, reader);
    bank.entries.push(entry);
    if (kind === 'blob' || !entry.name) continue;
    const first = samples.get(entry.name);
    if (!first) samples.set(entry.name, entry);
    else {
      const message = `the bank already has a sample named ${entry.name}`;
      complaints.error('name-duplicate', message, source.place(entry, 'name'), () =>
        firstAt(source.place(first, 'name')),
      );
    }
  }
  return { bank, source, samples };
}

const cache = new WeakMap<SourceFile, { parsed?: ParsedBank; log: Log }>();

/**
 * As much of a bank as could be read, and the messages of reading it. Every font of a game reads the same
 * large bank, so the result is kept, and must not be changed.
 */
export function parseSamplebank(file: SourceFile): { parsed?: ParsedBank; log: Log } {
  let result = cache.get(file);
  if (!result) {
    const log = new Log();
    result = { parsed: log.attempt(() => parse(file, new Complaints(log))), log };
    cache.set(file, result);
  }
  return result;
}

/** A bank whose XML has no error. The files that it names are not looked at. */
export function readSamplebank(file: SourceFile, log: Log): ParsedBank | undefined {
  const result = parseSamplebank(file);
  for (const item of result.log.items) log.add(item);
  return result.log.failed ? undefined : result.parsed;
}
