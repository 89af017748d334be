/** The calling conventions that a fork may compile for. The linker refuses to mix them, even in pure data. */
export type Abi = 'o32' | 'n32' | 'eabi';

/** An object's `e_flags`: MIPS III and the ABI, with no position-independent code. */
export const MACHINE_FLAGS: Record<Abi, number> = { o32: 0x20001000, n32: 0x20000020, eabi: 0x20003000 };

const FLAGS_AT = 36;

/** An object that `writeObject` wrote, marked for another ABI. Nothing else in it depends on the ABI. */
export function withAbi(object: Uint8Array, abi: Abi = 'o32'): Uint8Array {
  if (abi === 'o32') return object;
  const marked = new Uint8Array(object);
  new DataView(marked.buffer).setUint32(FLAGS_AT, MACHINE_FLAGS[abi]);
  return marked;
}
