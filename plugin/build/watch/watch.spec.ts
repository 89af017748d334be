import childProcess from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from '../build';
import { addSequence, setTempo } from '../testing/edits';
import { eventually, EXAMPLE, Folder, OUT } from '../testing/folder';
import { AfterCommand } from './after-command';
import { endProcessTree } from './process-tree';
import { watch } from './watcher';

let folder;
beforeEach(() => (folder = new Folder()));
afterEach(() => {
  jest.restoreAllMocks();
  folder.remove();
});

async function buildAsMake(defines) {
  process.env.MAKELEVEL = '1';
  try {
    return await build(folder.root, { defines, outputsOnly: true });
  } finally {
    delete process.env.MAKELEVEL;
  }
}

test("watch takes up make's macros, so that an edit is built once", async () => {
  addSequence(folder.copyFrom(EXAMPLE), 'Debug', '#if DEBUG_FEATURES\nvol 1\n#endif\nend');
  const stop = new AbortController();
  const [byWatch, byMake] = [[], []];
  const watching = watch(folder.root, {
    signal: stop.signal,
    async onBuild({ written }, edited) {
      if (edited) byMake.push((await buildAsMake({ DEBUG_FEATURES: '1' })).written);
      byWatch.push([edited, written.length]);
    },
  });
  try {
    await eventually(() => byWatch.length === 2);
    expect([byWatch[1], byMake[0]]).toEqual([
      [false, 0],
      expect.arrayContaining([`${OUT}/sequences/Debug.o`]),
    ]);
    setTempo(folder, 60);
    await eventually(() => byWatch.length === 3);
    await sleep(200);
    expect([byWatch.slice(2), byMake.slice(1)]).toEqual([[[true, 1]], [[]]]);
  } finally {
    stop.abort();
    await watching;
  }
});

test('stopping a command ends even a grandchild that ignores the request', async () => {
  const command = new AfterCommand(`sh -c 'trap "" TERM; echo $$ > pid; sleep 200'; true`, folder.root);
  command.request();
  await eventually(() => folder.exists('pid') && folder.read('pid').length > 0);
  const state = () =>
    childProcess
      .spawnSync('ps', ['-o', 'stat=', '-p', folder.read('pid').toString().trim()])
      .stdout.toString();
  expect(state()).toMatch(/^[^Z]/);
  await command.stop();
  await eventually(() => !/^[^Z]/.test(state()));
});

test('on Windows, which has no process groups, the tree is ended by taskkill', async () => {
  const spawnSync = jest.spyOn(childProcess, 'spawnSync').mockReturnValue({});
  const kill = jest.spyOn(process, 'kill').mockReturnValue(false);
  const platform = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value: 'win32', configurable: true });
  await endProcessTree(1234).finally(() => Object.defineProperty(process, 'platform', platform));
  expect(spawnSync.mock.calls.map((call) => call.slice(0, 2))).toEqual([
    ['taskkill', ['/pid', '1234', '/t', '/f']],
  ]);
  expect(kill).not.toHaveBeenCalled();
});
