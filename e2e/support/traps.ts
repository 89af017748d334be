import fs from 'node:fs';
import { hostname } from 'node:os';
import {
  addClick,
  addSequence,
  BAND,
  CONFIG,
  EXTRACTED,
  KICK,
  MEADOW,
  removeSequence,
  setTempo,
} from '../../plugin/build/testing/edits';
import { differing, Folder, OUT } from '../../plugin/build/testing/folder';
import { Workspace } from './workspace';

const MEADOW_OBJECT = 'sequences/Meadow.o';
const STAGES_CACHED = /for 6 out of 7 tasks/;

/** The ways in which Nx's cache gives a stale result unless the plugin prevents it. */
export function describeTraps(daemon) {
  describe('and a build that goes through the cached stages', () => testTraps(daemon, true));
  describe('and a build that is a plain command', () => testTraps(daemon, false));
}

function testTraps(daemon, remoteCache) {
  let workspace;
  const buildAudio = (...args) => workspace.nx('build', 'audio', ...args);

  /** Makes an edit, builds, and gives the outputs that changed, which must be as a clean build has them. */
  function changedBy(edit, build = buildAudio) {
    const [hashes, mtimes] = [workspace.hashes(), workspace.mtimes()];
    edit();
    build();
    expect(workspace.hashes()).toEqual(workspace.cleanBuild());
    const changed = differing(hashes, workspace.hashes());
    expect(differing(mtimes, workspace.mtimes())).toEqual(changed);
    return changed;
  }

  beforeEach(() => {
    workspace = new Workspace({ daemon });
    workspace.configureNx({ plugins: [{ plugin: 'nx-n64-audio', options: { remoteCache } }] });
    workspace.env.NX_DEFAULT_OUTPUT_STYLE = 'static';
    buildAudio();
  });
  afterEach(() => workspace.dispose());

  test('with no change nothing is built and no output is touched', () => {
    const idle = () => expect(buildAudio()).toMatch(remoteCache ? STAGES_CACHED : /up to date/);
    expect(changedBy(idle)).toEqual([]);
    expect(workspace.tryNx('daemon').output.includes('is currently running')).toBe(daemon);
  });

  test('sources in the git-ignored extracted/ are inputs', () => {
    const path = `${EXTRACTED}/${MEADOW}`;
    expect(changedBy(() => workspace.move(MEADOW, path))).toEqual([]);
    expect(changedBy(() => setTempo(workspace, 60, path))).toEqual([MEADOW_OBJECT]);
    const added = `${EXTRACTED}/assets/audio/samples/New.wav`;
    expect(changedBy(() => workspace.write(added, workspace.read(KICK)))).toEqual(['samples/New.aifc']);
  });

  test('each configuration has its own sources and macros, and an unknown one is an error', () => {
    const pal = 'build/pal-1.1/assets/audio';
    const path = `extracted/pal-1.1/${MEADOW}`;
    workspace.write(
      path,
      workspace
        .read(MEADOW)
        .toString()
        .replace(/tempo +\d+/, 'tempo 100 + OOT_REVISION'),
    );
    workspace.move(MEADOW, `${EXTRACTED}/${MEADOW}`);
    buildAudio('-c', 'pal-1.1');
    const before = workspace.hashes(pal);
    workspace.replace(path, '100 + OOT_REVISION', '101');
    buildAudio('-c', 'pal-1.1');
    expect(workspace.hashes(pal)).toEqual(before);
    setTempo(workspace, 60, path);
    buildAudio('-c', 'pal-1.1');
    expect(differing(before, workspace.hashes(pal))).toEqual([MEADOW_OBJECT]);

    buildAudio();
    for (const command of ['build audio -c pal-1.2', 'run audio:sfc:pal-1.2', 'run audio:watch -c pal-1.2']) {
      expect(workspace.tryNx(...command.split(' '))).toEqual({
        status: 1,
        output: expect.stringContaining('unknown version "pal-1.2"'),
      });
    }
  });

  test('edits behind symbolic links are seen', () => {
    const outside = new Folder();
    try {
      outside.copyFrom(workspace.path('assets/audio/samples/BandBank'), 'band');
      outside.write('Meadow.seq', workspace.read(MEADOW));
      for (const [link, target] of [
        ['assets/audio/samples/BandBank', 'band'],
        [MEADOW, 'Meadow.seq'],
      ]) {
        workspace.remove(link);
        fs.symlinkSync(outside.path(target), workspace.path(link));
      }
      buildAudio();
      expect(changedBy(() => addClick(outside, 'band/Kick.wav', 30000))).toContain(
        'samples/BandBank/Kick.aifc',
      );
      expect(changedBy(() => setTempo(outside, 60, 'Meadow.seq'))).toEqual([MEADOW_OBJECT]);
      const oneStage = () => workspace.nx('run', 'audio:seq-assemble');
      expect(changedBy(() => setTempo(outside, 70, 'Meadow.seq'), oneStage)).toEqual([MEADOW_OBJECT]);
    } finally {
      outside.remove();
    }
  });

  test('an input edited while its task runs does not poison the cache', async () => {
    // Holding the lock stops the task after Nx has hashed the inputs, and before it reads them.
    const lock = 'build/ntsc-1.0/.n64-audio/lock';
    setTempo(workspace, 60);
    workspace.write(lock, `${process.pid} ${hostname()}\n`);
    const job = workspace.startNx('build', 'audio', '--output-style=stream');
    await job.expect(/waiting for another build/);
    setTempo(workspace, 70);
    workspace.remove(lock);
    expect(await job.ended).toBe(0);
    expect(changedBy(() => setTempo(workspace, 60))).toEqual([MEADOW_OBJECT]);
  });

  test.each([
    ['build', ['build', 'audio']],
    ['one stage', ['run', 'audio:seq-assemble']],
  ])('an output that %s restores from the cache gets a fresh mtime', (_, command) => {
    const source = workspace.read(MEADOW);
    workspace.nx(...command);
    const restored =
      remoteCache || command[0] === 'run' ? /audio:seq-assemble\S* +\[local cache\]/ : /restored/;
    changedBy(
      () => setTempo(workspace, 60),
      () => workspace.nx(...command),
    );
    const linkedAt = workspace.mtimes()[MEADOW_OBJECT];
    const restore = () => expect(workspace.nx(...command)).toMatch(restored);
    expect(changedBy(() => workspace.write(MEADOW, source), restore)).toEqual([MEADOW_OBJECT]);
    expect(workspace.mtimes()[MEADOW_OBJECT]).toBeGreaterThan(linkedAt);
  });

  test('a task that depends on a stage sees its outputs in place', () => {
    const command = `node -e "fs.copyFileSync('${OUT}/${MEADOW_OBJECT}', 'build/copy.o')"`;
    workspace.write(
      'rom/project.json',
      JSON.stringify({
        name: 'rom',
        targets: { link: { command, dependsOn: [{ projects: ['audio'], target: 'seq-assemble' }] } },
      }),
    );
    const [source, object] = [workspace.read(MEADOW), workspace.read(`${OUT}/${MEADOW_OBJECT}`)];
    workspace.nx('link', 'rom');
    setTempo(workspace, 60);
    workspace.nx('link', 'rom');
    workspace.write(MEADOW, source);
    workspace.nx('link', 'rom');
    expect(workspace.read('build/copy.o')).toEqual(object);
  });

  test('orphans go and strangers stay, on a miss and on a hit', () => {
    const strangers = ['sequence_order.in', 'sequences/Meadow.d', 'sequences/Theirs.o'];
    const ours = workspace.files();
    for (const name of strangers) workspace.write(`${OUT}/${name}`, 'made by make');
    for (const [cached, comment] of [
      [true, ''],
      [false, '// new\n'],
    ]) {
      addSequence(workspace, 'Brief');
      buildAudio();
      expect(workspace.files()).toContain('sequences/Brief.o');
      removeSequence(workspace, 'Brief');
      workspace.append(MEADOW, comment);
      expect(/audio:seq-assemble\S* +\[local cache\]/.test(buildAudio())).toBe(cached && remoteCache);
      expect(workspace.files()).toEqual([...ours, ...strangers].sort());
    }
  });

  test("a change to the plugin's code rebuilds", () => {
    const code = 'node_modules/nx-n64-audio/dist/plugin/games/zelda/tables/padding.js';
    const upgrade = () =>
      workspace.append(code, '\nmodule.exports.paddingObject = () => Uint8Array.of(1);\n');
    expect(changedBy(upgrade)).toEqual(['audiobank_padding.o']);
  });

  test('deleted and altered outputs come back', () => {
    const hashes = workspace.hashes();
    for (const damage of [
      () => workspace.write(`${OUT}/${MEADOW_OBJECT}`, 'altered'),
      () => workspace.remove('build'),
    ]) {
      damage();
      buildAudio();
      expect(workspace.hashes()).toEqual(hashes);
    }
  });

  test('a failed build reports every error and keeps the outputs, and its mending is seen', () => {
    const [hashes, band, config] = [workspace.hashes(), workspace.read(BAND), workspace.read(CONFIG)];
    addClick(workspace, KICK, 30000);
    workspace.replace(BAND, 'Release=', 'Relaese=');
    workspace.replace(MEADOW, 'tempo', 'tempi');
    const { status, output } = workspace.tryNx('build', 'audio');
    expect(status).not.toBe(0);
    expect(output).toMatch(
      /Meadow.seq:\d+:5: error: [^]*did you mean "tempo"[^]*Band.xml:\d+:\d+: error: [^]*did you mean "Release"/,
    );
    expect(output).not.toMatch(/^\s+at /m);
    expect(workspace.hashes()).toEqual(hashes);

    workspace.append(CONFIG, 'colour: blue\n');
    expect(workspace.tryNx('build', 'audio').output).toContain(
      'audio.yml:3:1: error: unknown setting "colour"',
    );
    workspace.write(CONFIG, config);
    workspace.write(BAND, band);
    expect(changedBy(() => workspace.replace(MEADOW, 'tempi', 'tempo'))).toContain(
      'samples/BandBank/Kick.aifc',
    );
  });
}
