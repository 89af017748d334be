/** The part of the global that is used here. TypeScript has its types only among the browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

export const PAGE_BYTES = 0x10000;

export interface WasmMemory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** The exports of a module as scripts/build-wasm.mjs stores it, with one character for each byte. */
export function instantiate<Exports>(text: string): Exports {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
}
