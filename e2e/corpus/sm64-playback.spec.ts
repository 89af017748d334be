import { readdirSync, readFileSync } from 'node:fs';
import { analyze } from '../../plugin/audio/player/analyze';
import { mixDown } from '../../plugin/audio/player/mixdown';
import { Renderer } from '../../plugin/audio/player/renderer';
import { readRecording } from '../../plugin/audio/samples/recording';
import { build } from '../../plugin/build/build';
import { Folder } from '../../plugin/build/testing/folder';
import { GAMES } from '../../plugin/games';
import { Log } from '../../plugin/support/diagnostics';
import { describeShared, sharedPath } from '../support/shared';

/** The engine's first two updates are silent, and a render leaves them out. */
const LEAD_IN = 264;
const SONG = 0x0e;

async function open(folder) {
  const built = await build(folder.root);
  expect(built.ok).toBe(true);
  return { ...GAMES.sm64.driver().open(built), songs: built.assets.sm64.sequences };
}

describeShared("what Super Mario 64's own engine plays", () => {
  let folder;
  afterEach(() => folder.remove());

  test('is equal in every sample', async () => {
    folder = new Folder().copyFrom(sharedPath('sm64/playback'));
    // This song's source has pitches over 63, which are an error here, so the original's bytes stand in for it.
    const linked = folder.read('built/sequences.bin');
    const [offset, size] = [4, 8].map((field) => linked.readUInt32BE(8 * SONG + field));
    folder.remove('sound/sequences/0E_song.s');
    folder.write('sound/sequences/0E_song.m64', linked.subarray(offset, offset + size));
    const { player, sequence } = await open(folder);

    const files = readdirSync(folder.path('expected')).filter((name) => name.endsWith('.flac'));
    expect(files.length).toBe(14);
    for (const file of files) {
      const path = folder.path(`expected/${file}`);
      const recording = await readRecording({ path, bytes: readFileSync(path) }, new Log());
      const expected = recording.channels.map((side) => side.subarray(LEAD_IN));
      const renderer = new Renderer(player, sequence(file.replace('.flac', '')).sequence);
      const { channels, peak } = mixDown(renderer, { from: 0, to: expected[0].length / 32000, fade: 0 });
      expect(peak).toBeGreaterThan(0.01);
      const firstDifferences = expected.map((side, i) =>
        side.findIndex((value, at) => value !== channels[i][at]),
      );
      expect([file, firstDifferences]).toEqual([file, [-1, -1]]);
    }
  });

  test.each([
    ['us', 34],
    ['jp', 33],
    ['eu', 34],
    ['sh', 34],
  ])('every song of the corpus renders for %s', async (version, count) => {
    folder = new Folder().copyFrom(sharedPath('sm64/game/workspace'));
    folder.write('sound/audio.yml', `game: sm64\nversion: ${version}\n`);
    const { player, sequence, songs } = await open(folder);
    expect(songs.length).toBe(1 + count);
    for (const { name } of songs.slice(1)) {
      const song = sequence(name).sequence;
      const { notes, endless, messages } = analyze(player, song, version === 'us' ? {} : { horizon: 20 });
      const warnings = messages.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
      expect([name, warnings]).toEqual([name, ['eu', 'sh'].includes(version) ? ['play-not-rendered'] : []]);
      if (version === 'us') expect([name, endless]).toEqual([name, false]);
      const from = notes[0].start;
      const { peak } = mixDown(new Renderer(player, song), { from, to: from + 2, fade: 0 });
      expect([name, peak > 0.005]).toEqual([name, true]);
    }
  });
});
