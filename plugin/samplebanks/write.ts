import { toNode } from '../xml/definition';
import { formatXml, type XmlNode } from '../xml/format';
import { bankElement, entryElements, pointerElement } from './definition';
import type { BankEntry, Samplebank } from './model';

export function entryNode(entry: BankEntry): XmlNode {
  return toNode(entryElements[entry.kind], entry);
}

export function writeSamplebankXml(bank: Samplebank): string {
  const pointers = bank.pointers.map((pointer) => toNode(pointerElement, pointer));
  const head = { ...bank, bufferBug: bank.bufferBug || undefined };
  return formatXml(toNode(bankElement, head, [...pointers, ...bank.entries.map(entryNode)]));
}
