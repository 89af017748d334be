import { chmodSync } from 'node:fs';
import { MAKEFILE, TOOLS_MAKEFILE } from '../plugin/games/zelda/scaffold/init/testing/makefile';
import { midiFile, note } from '../plugin/import/midi/testing/songs';
import { describeWithTools } from './support/shared';
import { Workspace } from './support/workspace';

const MEADOW = 'assets/audio/sequences/Meadow.seq';

describeWithTools('make')('a Makefile that init has hooked', () => {
  let workspace;
  const make = (...args) => workspace.run('make', ['-j4', ...args]);
  const linked = (...args) => (make(...args).match(/(?<=linking )\w+/g) ?? []).sort();

  beforeAll(() => {
    workspace = new Workspace();
    workspace.remove('assets/audio/audio.yml');
    workspace.write('Makefile', MAKEFILE);
    workspace.write('tools/Makefile', TOOLS_MAKEFILE);
    workspace.nx('g', 'nx-n64-audio:init');
    // npm would have done this on installing.
    chmodSync(workspace.path('node_modules/.bin/n64-audio'), 0o755);
  });

  afterAll(() => workspace.dispose());

  it('builds the audio once for all jobs, and then does nothing', () => {
    const first = make('--trace');
    expect(first.match(/n64-audio build/g)).toHaveLength(1);
    expect(first.match(/^linking/gm)).toHaveLength(3);
    expect(make()).toBe('');
  });

  it('relinks just what changed, in the same run', () => {
    make();
    workspace.replace(MEADOW, 'tempo       108', 'tempo       100');
    expect(linked()).toEqual(['songs']);
    workspace.replace(MEADOW, 'tempo       100', 'tempo       108');
    expect(linked()).toEqual(['songs']);
    workspace.append(MEADOW, '// no change to the bytes\n');
    expect(linked()).toEqual([]);
    workspace.replace(MEADOW, '.endseq', '#ifdef LONGER\n.fill 32\n#endif\n.endseq');
    expect(linked('EXTRA=-DLONGER')).toEqual(['sizes', 'songs']);
  });

  it('relinks when a song file is saved', () => {
    const save = (key) => workspace.write('assets/audio/sequences/Saved.mid', midiFile([[note(0, 48, key)]]));
    save(60);
    workspace.append('assets/audio/audio.yml', 'songs: [{ match: Saved.mid, font: Band }]\n');
    make();
    make();
    save(62);
    expect(linked()).toEqual(['songs']);
  });

  it("takes only the macros from a compiler's flags", () => {
    const flags = 'EXTRA=-std=gnu11 -DWHO="\\"two words\\"" -Wall -DLONGER';
    make(flags);
    expect(linked(`${flags} -ULONGER`)).toEqual(['sizes', 'songs']);
  });

  it('stops at an error, before it links', () => {
    const good = workspace.read(MEADOW);
    workspace.replace(MEADOW, 'tempo ', 'tmepo ');
    const { status, output } = workspace.attempt('make', ['-j4']);
    workspace.write(MEADOW, good);
    expect(status).not.toBe(0);
    expect(output).toMatch(/Meadow\.seq:\d+/);
    expect(output).not.toContain('linking');
  });

  it('ignores the dependency files that the old rules left', () => {
    make();
    const object = 'build/ntsc-1.0/assets/audio/sequences/Meadow';
    workspace.write(`${object}.d`, `${object}.o: a/file/that/is/gone.h\n`);
    expect(make()).toBe('');
    workspace.remove(`${object}.d`);
  });

  it('extracts through n64-audio, and keeps out of tools/audio', () => {
    expect(make('-n', 'setup')).toBe('echo setting up\nnode_modules/.bin/n64-audio extract -c ntsc-1.0\n');
    expect(make('-s', '-C', 'tools')).toBe('other tools\n');
    expect(make('greet')).toBe('hello\n');
  });

  it('has the old rules behind a switch', () => {
    const commands = make('-n', '-B', 'USE_TOOLS_AUDIO=1', 'setup', 'all');
    expect(commands).toMatch(/extract_audio\.py[^]*old-sequence-tool --old/);
    expect(commands).not.toContain('n64-audio');
  });
});

describeWithTools('make')('watch --command make', () => {
  let workspace;
  afterAll(() => workspace.dispose());

  it("builds once for an edit, with make's macros", async () => {
    workspace = new Workspace();
    workspace.write('Makefile', MAKEFILE);
    workspace.nx('g', 'nx-n64-audio:init');
    chmodSync(workspace.path('node_modules/.bin/n64-audio'), 0o755);
    workspace.replace(MEADOW, /tempo +108/, '\n#ifdef FAST\ntempo 200\n#else\ntempo 108\n#endif');

    const watch = workspace.startCli('watch', '--command', 'make EXTRA=-DFAST && echo made');
    await watch.expect(/^made/m);
    const before = watch.output.length;
    workspace.replace(MEADOW, 'tempo 200', 'tempo 201');
    await watch.expect(/built 1 sequence[^]*^made/m);
    // Watch looks at the disk each second, so a fight over the output would have begun by now.
    await new Promise((resolve) => setTimeout(resolve, 2500));
    expect(watch.output.slice(before).match(/built \d|^made/gm)).toEqual(['built 1', 'made']);
    expect(workspace.hashes()).toEqual(workspace.cleanBuild(['-DFAST']));
  });
});
