import { writeObject } from '../../../support/elf';

const PADDING_SIZE = 0x20;

/** `audiobank_padding.o`: the zeros that follow the last font in Ocarina of Time and belong to none. */
export function paddingObject(): Uint8Array {
  return writeObject({
    sections: [{ name: '.rodata', kind: 'rodata', alignment: 1, bytes: new Uint8Array(PADDING_SIZE) }],
    symbols: [],
  });
}
