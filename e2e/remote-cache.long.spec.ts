import { createServer } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { setTempo } from '../plugin/build/testing/edits';
import { Workspace } from './support/workspace';

const stored = new Map();
const server = createServer(async (request, response) => {
  if (request.method === 'PUT') stored.set(request.url, Buffer.concat(await request.toArray()));
  response.writeHead(stored.has(request.url) ? 200 : 404, { 'content-type': 'application/octet-stream' });
  response.end(request.method === 'GET' ? stored.get(request.url) : undefined);
});
const checkouts = [];

function checkout() {
  const workspace = new Workspace();
  workspace.env.NX_SELF_HOSTED_REMOTE_CACHE_SERVER = `http://127.0.0.1:${server.address().port}`;
  workspace.env.NO_PROXY = '127.0.0.1';
  checkouts.push(workspace);
  return workspace;
}

async function buildIn(workspace) {
  const job = workspace.startNx('build', 'audio', '--output-style=static');
  expect({ status: await job.ended, output: job.output }).toMatchObject({ status: 0 });
  return job.output;
}

beforeAll(() => new Promise((listening) => server.listen(0, '127.0.0.1', listening)));
afterAll(async () => {
  server.close();
  for (const workspace of checkouts) await workspace.dispose();
});

test('a second checkout takes every stage from the remote cache, and goes on incrementally', async () => {
  const [first, second] = [checkout(), checkout()];
  await buildIn(first);
  const output = await buildIn(second);
  expect(output.match(/\[remote cache\]/g)).toHaveLength(6);
  expect(output).toMatch(/ntsc-1.0: restored 13 samples/);
  expect(second.hashes()).toEqual(first.hashes());
  for (const archive of stored.values()) expect(gunzipSync(archive).includes(first.root)).toBe(false);

  setTempo(second, 60);
  expect(await buildIn(second)).toMatch(/built 1 sequence \(Meadow.seq\); 1 output changed/);
});
