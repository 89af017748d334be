import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { Folder } from '../../build/testing/folder';
import { PreviewServer } from './server';

const CHUNK = `data/${'a'.repeat(32)}.js`;

let folder, server, url;
beforeEach(async () => {
  folder = new Folder();
  folder.write('report/index.html', '<html lang="en">the page');
  folder.write(`report/${CHUNK}`, 'the chunk');
  folder.write('report/data/notes.js', 'private');
  folder.write('outside.txt', 'private');
  server = new PreviewServer();
  url = new URL(await server.listen(0));
  server.folder = folder.path('report');
});
afterEach(() => {
  server.close();
  folder.remove();
});

/** Not `fetch`, which tidies the path and sets the host by itself. */
const open = (path, options = {}) =>
  new Promise((resolve, reject) =>
    request(url, { path, agent: false, ...options }, resolve)
      .on('error', reject)
      .end(),
  );

async function get(path, options = {}) {
  const response = await open(path, options);
  return [response.statusCode, (await response.toArray()).join('')];
}

test('listens on loopback, and serves the page and its chunks', async () => {
  expect(server.server.address().address).toBe('127.0.0.1');
  expect(await get('/?x')).toEqual([200, '<html data-live lang="en">the page']);
  expect(await get(`/${CHUNK}`, { headers: { host: 'localhost:8000' } })).toEqual([200, 'the chunk']);
});

test('serves nothing else', async () => {
  const linked = `data/${'b'.repeat(32)}.js`;
  symlinkSync(folder.path('outside.txt'), folder.path(`report/${linked}`));
  const paths = [
    '/../outside.txt',
    '/data/../../outside.txt',
    '/data/..%2F..%2Foutside.txt',
    '/data/notes.js',
    '/data/',
    '/%',
    `/${linked}`,
  ];
  for (const path of paths) expect([path, (await get(path))[0]]).toEqual([path, 404]);
  expect((await get('/', { method: 'POST' }))[0]).toBe(405);
});

test.each(['example.test', 'localhost.example.test', '127.0.0.1.example.test:80'])(
  'refuses the host %s',
  async (host) => {
    for (const path of ['/', '/events', `/${CHUNK}`])
      expect((await get(path, { headers: { host } }))[0]).toBe(403);
  },
);

test('tells a page how things stand, then of each change', async () => {
  server.announce({ revision: 'one' });
  const events = (await open('/events'))[Symbol.asyncIterator]();
  const next = async () => JSON.parse(String((await events.next()).value).slice('data:'.length));
  expect(await next()).toEqual({ revision: 'one' });
  server.announce({ failure: [{ message: 'two\n\nlines' }] });
  expect(await next()).toEqual({ revision: 'one', failure: [{ message: 'two\n\nlines' }] });
  await events.return();
});

test('says why it cannot have a port', async () => {
  await expect(new PreviewServer().listen(Number(url.port))).rejects.toThrow(`port ${url.port} is in use`);
  await expect(new PreviewServer().listen(70000)).rejects.toThrow('--port takes a whole number');
});
