import { midiFile, note } from '../plugin/import/midi/testing/songs';
import { Workspace } from './support/workspace';

it('takes its options as Nx parses them, and leaves a project that builds', async () => {
  const workspace = new Workspace();
  try {
    workspace.write('song.mid', midiFile([[note(0, 48, 60), note(0, 1, 36, { channel: 9 })]]));
    const options = '--from song.mid --font 1 --programs 0=BELL,48=FLUTE --drums 36=SNARE --loop'.split(' ');
    expect(workspace.nx('g', 'nx-n64-audio:sequence', 'MySong', ...options)).toContain(
      'It repeats bars 1 to 1',
    );
    expect(workspace.read('assets/audio/sequences/MySong.seq').toString()).toMatch(/SF1_BELL[^]*SF1_SNARE/);

    workspace.nx('g', 'nx-n64-audio:sequence', 'MyTune');
    expect(workspace.cli('build')).toMatch(/5 sequences/);
  } finally {
    await workspace.dispose();
  }
});
