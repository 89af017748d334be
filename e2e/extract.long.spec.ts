import { EXAMPLE, Folder } from '../plugin/build/testing/folder';
import { bareDecomp, buildRows, digest } from '../plugin/commands/extract/testing/game';
import { Workspace } from './support/workspace';

const TREE = 'extracted/ntsc-1.0/assets/audio';

it('extracts a ROM of the example project under Nx, builds it back, and guards an edit', async () => {
  const example = new Folder().copyFrom(EXAMPLE);
  const rows = await buildRows(example.root);
  const bare = bareDecomp(rows);
  const workspace = new Workspace({ from: bare.root });
  try {
    workspace.move('baseroms/ntsc-1.0/baserom.z64', 'roms/my game.z64');
    const args = ['run', 'audio:rom-extract', '--rom', 'roms/my game.z64'];
    expect(workspace.nx(...args, '--write-xml')).toContain('everything builds back to the same bytes');
    expect(workspace.exists('assets/xml/audio/soundfonts/Soundfont_0.xml')).toBe(true);
    expect(digest(await buildRows(workspace.root))).toEqual(digest(rows));

    workspace.append(`${TREE}/sequences/seq_0.seq`, '// mine\n');
    expect(workspace.tryNx(...args)).toMatchObject({
      status: 1,
      output: expect.stringContaining('edits belong in assets/audio/'),
    });
    workspace.nx(...args, '--force');
    expect(String(workspace.read(`${TREE}/sequences/seq_0.seq`))).not.toContain('mine');

    workspace.write('tune.aseq', rows.sequences[1].bytes);
    workspace.nx(
      'run',
      'audio:rom-extract',
      '--sequence',
      'tune.aseq',
      '--font',
      String(rows.sequences[1].fonts[0]),
    );
    expect(String(workspace.read('tune.seq'))).toMatch(/instr\s+SF\d_INST_/);
  } finally {
    for (const folder of [example, bare]) folder.remove();
    await workspace.dispose();
  }
});
