import { CHUNK_CALLBACK, CHUNK_FOLDER } from '../model';

const requests = new Map<string, Promise<void>>();
const arrived = new Map<string, unknown>();

Object.assign(window, {
  [CHUNK_CALLBACK]: (chunk: unknown) => arrived.set(document.currentScript?.dataset.chunk ?? '', chunk),
});

function request(name: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.dataset.chunk = name;
    script.src = `${CHUNK_FOLDER}/${name}.js`;
    script.onload = script.onerror = () => {
      script.remove();
      if (arrived.has(name)) return resolve();
      requests.delete(name);
      reject(
        new Error(`The page needs its "${CHUNK_FOLDER}" folder beside it. If the report is newer, reload.`),
      );
    };
    document.head.append(script);
  });
}

export async function loadChunk<Chunk>(name: string): Promise<Chunk> {
  if (!requests.has(name)) requests.set(name, request(name));
  await requests.get(name);
  return arrived.get(name) as Chunk;
}

/** Frees the chunks of earlier builds. */
export function keepChunks(names: ReadonlySet<string>): void {
  for (const name of arrived.keys()) {
    if (names.has(name)) continue;
    arrived.delete(name);
    requests.delete(name);
  }
}

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
