import { Log, memoryReader, sourceFile } from '../../../../support/diagnostics';
import { type AssembleOptions, assembleSequence } from '../assemble';

export function optionsFor(files: Record<string, string | Uint8Array> = {}): AssembleOptions {
  return {
    reader: memoryReader(files),
    game: 'oot',
    defines: {},
    includeDirs: ['include'],
    assemblerIncludeDirs: [],
    sourceMap: true,
  };
}

export function assembleText(
  text: string | Uint8Array,
  options: Partial<AssembleOptions> = {},
  allow: string[] = [],
) {
  const log = new Log(allow);
  const result = assembleSequence(sourceFile('song.seq', text), { ...optionsFor(), ...options }, log);
  return { result, messages: log.items };
}

/** A whole sequence around some lines. */
export function framed(body: string): string {
  return `#include "aseq.h"\n.startseq Song\n${body}\n.endseq Song\n`;
}

export function hexOf(bytes: Iterable<number>): string {
  return [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

/** The bytes of some lines, without the padding after them. Any error or warning fails the test. */
export function bytesOf(body: string, options: Partial<AssembleOptions> = {}): Uint8Array {
  const { result, messages } = assembleText(framed(`${body}\nlast_byte:`), options);
  if (!result || messages.some(({ severity }) => severity !== 'note'))
    throw new Error(messages.map(({ message }) => message).join('\n'));
  return result.data.slice(0, result.labels.get('last_byte'));
}
