import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { EXAMPLE, Folder, OUT } from '../plugin/build/testing/folder';
import { bareDecomp, buildRows } from '../plugin/commands/extract/testing/game';
import { needing, sharedPath } from './support/shared';
import { Workspace } from './support/workspace';

const NODE = process.env.N64_AUDIO_WINDOWS_NODE ?? '';
const CLI = `node_modules/nx-n64-audio/${require('../package.json').bin['n64-audio']}`;
const hack = sharedPath('corpus/hack/workspace');
const hasWine = existsSync(NODE) && !spawnSync('wine', ['--version']).error;

needing('wine, and a node.exe named by N64_AUDIO_WINDOWS_NODE', hasWine)("Windows' Node under Wine", () => {
  const folders = [];
  const track = (folder) => folders[folders.push(folder) - 1];
  let prefix;

  /** Node's pipes fail under Wine, so its streams go to a file. */
  function run(cwd, command, ...args) {
    // Without the overrides, Wine would offer to download Mono and Gecko.
    const wine = { WINEPREFIX: prefix.path('wine'), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
    const log = openSync(prefix.path('log'), 'w');
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...wine };
    const { status } = spawnSync(command, args, { cwd, env, stdio: ['ignore', log, log], timeout: 600_000 });
    closeSync(log);
    return { status, output: String(prefix.read('log')) };
  }

  function onWindows(workspace, ...args) {
    const result = run(workspace.root, 'wine', NODE, ...args);
    expect(result).toMatchObject({ status: 0 });
    return result.output;
  }

  beforeAll(() => {
    prefix = track(new Folder());
    expect(run(prefix.root, 'wine', 'winecfg', '-v', 'win10')).toMatchObject({ status: 0 });
    expect(onWindows(prefix, '-p', 'process.platform')).toContain('win32');
  }, 600_000);

  afterAll(() => {
    run(prefix.root, 'wineserver', '--wait');
    for (const folder of folders) folder.remove();
  });

  it('builds the same bytes, and then only what changed', () => {
    const workspace = track(new Workspace({ from: existsSync(hack) ? hack : EXAMPLE }));
    expect(onWindows(workspace, CLI, 'build')).toMatch(/built \d+ samples/);
    expect(workspace.hashes()).toEqual(workspace.cleanBuild());
    expect(onWindows(workspace, CLI, 'build')).toContain('up to date');

    const font = workspace.files('assets/audio/soundfonts')[0];
    workspace.replace(`assets/audio/soundfonts/${font}`, /Arg="\d+"/, 'Arg="12345"');
    expect(onWindows(workspace, CLI, 'build')).toMatch(/built 1 soundfont/);
    expect(workspace.hashes()).toEqual(workspace.cleanBuild());
  });

  it('extracts the same files, which build back to the ROM', async () => {
    const rows = await buildRows(track(new Folder().copyFrom(EXAMPLE)).root);
    const decomp = track(bareDecomp(rows));
    const [windows, linux] = [0, 1].map(() => track(new Workspace({ from: decomp.root })));
    onWindows(windows, CLI, 'extract');
    linux.cli('extract');
    expect(windows.hashes('extracted')).toEqual(linux.hashes('extracted'));

    expect(onWindows(windows, CLI, 'verify')).toContain('the audio matches');
    expect(windows.hashes(OUT)).toEqual(linux.cleanBuild());
  });
});
