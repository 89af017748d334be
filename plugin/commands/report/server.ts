import { constants } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Fault } from '../../support/diagnostics';
import { errorCode } from '../../build/files';
import { CHUNK_FOLDER, EVENTS_PATH, type LiveState } from '../../report/model';
import { asLive, pageHtml } from '../../report/page';
import { CHUNK_FILE, PAGE_NAME } from './report-folder';

const DEFAULT_PORT = 6464;
const HIGHEST_PORT = 65535;
const LOOPBACK = '127.0.0.1';
/** Any other name is a web site that has pointed itself at us. The port is free, so that tunnels work. */
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}

const readReportFile = (path: string) =>
  readFile(path, { flag: constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) }).catch(() => undefined);

/** Serves a report to this machine alone, and tells its pages of each build. */
export class PreviewServer {
  /** The report's folder, once there is a report. */
  folder?: string;
  private state: LiveState = { revision: '' };
  private readonly listeners = new Set<ServerResponse>();
  private readonly server = createServer((request, response) => void this.answer(request, response));

  /** Gives the page's address. Without a port it takes the usual one, or any free one. */
  async listen(port?: number): Promise<string> {
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= HIGHEST_PORT))
      throw new Fault('usage', `--port takes a whole number from 0 to ${HIGHEST_PORT}, not ${port}`);
    try {
      await this.bind(port ?? DEFAULT_PORT).catch((error) =>
        port === undefined ? this.bind(0) : Promise.reject(error),
      );
    } catch (error) {
      const cause =
        errorCode(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${errorCode(error)})`;
      throw new Fault('preview-port', `port ${port ?? DEFAULT_PORT} ${cause}`, undefined, {
        hint: '--port takes another, and --port 0 any free one',
      });
    }
    return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/`;
  }

  announce(change: Partial<LiveState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) this.tell(listener);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private bind(port: number): Promise<void> {
    return new Promise((resolve, reject) =>
      this.server.once('error', reject).listen(port, LOOPBACK, resolve),
    );
  }

  private tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.state)}\n\n`);
  }

  /** No part of a request is used as a path, other than a chunk's name once it is known to be a hash. */
  private async answer({ headers, method, url = '' }: IncomingMessage, response: ServerResponse) {
    if (!LOCAL_HOST.test(headers.host ?? ''))
      return send(response, 403, 'text/plain', 'The preview answers only to localhost.\n');
    if (method !== 'GET' && method !== 'HEAD')
      return send(response.setHeader('Allow', 'GET, HEAD'), 405, 'text/plain', 'The preview is read-only.\n');
    const { folder } = this;
    const [path] = url.split('?');

    if (path === `/${EVENTS_PATH}` && method === 'GET') {
      response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' });
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
      return this.tell(response);
    }
    if (path === '/' || path === `/${PAGE_NAME}`) {
      const page = folder && (await readReportFile(join(folder, PAGE_NAME)));
      return send(response, 200, 'text/html', asLive(page?.toString() ?? pageHtml()));
    }
    const name = path.slice(`/${CHUNK_FOLDER}/`.length);
    const isChunk = path === `/${CHUNK_FOLDER}/${name}` && CHUNK_FILE.test(name);
    const chunk = folder && isChunk && (await readReportFile(join(folder, CHUNK_FOLDER, name)));
    if (chunk) return send(response, 200, 'text/javascript', chunk);
    send(response, 404, 'text/plain', 'This is no part of the report.\n');
  }
}
