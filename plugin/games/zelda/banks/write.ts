import { toNode } from '../../../support/xml/definition';
import { formatXml, type XmlNode } from '../../../support/xml/format';
import { byteList } from '../../../support/xml/types';
import { bankElement, entryElements, PADDING_TARGET, pointerElement } from './definition';
import type { BankEntry, Samplebank } from './model';

export function entryNode(entry: BankEntry): XmlNode {
  const instruction = entry.padding && `${PADDING_TARGET} ${byteList.format(entry.padding)}`;
  return { ...toNode(entryElements[entry.kind], entry), instruction };
}

export function writeSamplebankXml(bank: Samplebank): string {
  const pointers = bank.pointers.map((pointer) => toNode(pointerElement, pointer));
  const head = { ...bank, bufferBug: bank.bufferBug || undefined };
  return formatXml(toNode(bankElement, head, [...pointers, ...bank.entries.map(entryNode)]));
}
