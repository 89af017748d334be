// The codec's inner loops, in AssemblyScript. scripts/build-wasm.mjs compiles them, and ../kernels.ts
// gives their types.
export { searchFrames } from './best';
export { loadBook } from './book';
export { decodeFrames } from './decode';
export { designBook } from './design';
export { setFrameSize, setState, takeLoopState } from './frame';
export { gatherFrames } from './gather';
export { invertFrames, startInverting } from './invert';
export { encodeFrames } from './original';

// Exporting a frame's worth of work keeps it from being inlined into its caller's loop. V8 swaps in
// optimised code only between calls, so that loop would run unoptimised to its end.
export { analyze } from './analyze';
export { extendBeam } from './beam';
export { searchFrame } from './best';
export { joinNearest, measureFrame } from './design';
export { gatherFrame } from './gather';
export { encodeWith } from './original';

export function firstFreeAddress(): usize {
  return __heap_base;
}
