import { CHUNK_CALLBACK } from './model';

export function base64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}

/** The script that hands a chunk to the page. It holds only numbers and base64, never a user's text. */
export function chunkScript(chunk: object): string {
  return `${CHUNK_CALLBACK}(${JSON.stringify(chunk)});\n`;
}
