import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Folder } from '../../plugin/build/testing/folder';
import { describeShared, repoRoot, sharedPath } from '../support/shared';

describeShared('playing the corpus', () => {
  let folder;
  afterEach(() => folder.remove());

  function listen(name, game, version, ...skipped) {
    folder = new Folder().copyFrom(sharedPath('corpus', name, 'workspace'));
    folder.write('assets/audio/audio.yml', `game: ${game}\nversion: ${version}\n`);
    const script = join(repoRoot, 'e2e/support/listen.mjs');
    return JSON.parse(
      execFileSync(process.execPath, [script, folder.root, ...skipped], { encoding: 'utf8' }),
    );
  }

  test.each([
    ['oot', 'gc-eu-mq-dbg', 109],
    ['mm', 'n64-us', 123],
  ])('every sequence of %s plays to its end or its loop, and its notes sound', (game, version, count) => {
    const heard = listen(game, game, version);
    expect(heard).toHaveLength(count);
    const isFaulty = ({ endless, warnings, peak }) => endless || warnings.length > 0 || peak < 0.02;
    expect(heard.filter(isFaulty)).toEqual([]);

    // With all voices taken, a note of a tick or two is over before it gets one, in the game as well.
    // And six notes are so low that they end within the silence that their sample starts with.
    const unheard = heard.flatMap((sequence) => sequence.unheard);
    expect(unheard.length / heard.reduce((sum, { notes }) => sum + notes, 0)).toBeLessThan(0.001);
    expect(unheard.filter(({ cause }) => cause === 'no signal').length).toBeLessThanOrEqual(6);
  });

  test.each([
    ['oot', 'ntsc-1.0'],
    ['mm', 'n64-us'],
  ])('the sequences of hack play as %s', (game, version) => {
    const [jingle, macros] = listen('hack', game, version, 'EveryInstruction');
    // Its `ldchan` points one byte early, at an `end`.
    expect(jingle).toMatchObject({ name: 'Jingle', notes: 0, endless: false, warnings: [] });
    // Its first channel overwrites its own volume with 1, which leaves the eight drum beats.
    expect(macros).toMatchObject({ name: 'Macros', notes: 18, endless: false, warnings: [] });
    expect(macros.unheard).toEqual(Array(10).fill({ cause: 'no volume', channel: 0 }));
    expect(macros.peak).toBeGreaterThan(0.1);
  });
});
