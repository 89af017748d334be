// The codec's inner loops, in AssemblyScript. scripts/build-wasm.mjs compiles them, and ../kernels.ts
// describes them.
export { loadBook } from './book';
export { decodeFrames } from './decode';
export { setFrameSize, setState, takeLoopState } from './frame';
export { invertFrames, startInverting } from './invert';
export { encodeFrames } from './original';

// Every kernel is exported under its own name too, which keeps it out of its caller's loop: V8 swaps in
// optimised code only between calls.
export { analyze } from './analyze';
export { encodeWith } from './original';

export function firstFreeAddress(): usize {
  return __heap_base;
}
