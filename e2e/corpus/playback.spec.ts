import { readFileSync } from 'node:fs';
import { readRecording } from '../../plugin/audio/samples/recording';
import { build } from '../../plugin/build/build';
import { Folder } from '../../plugin/build/testing/folder';
import { mixDown } from '../../plugin/audio/player/mixdown';
import { Renderer } from '../../plugin/audio/player/renderer';
import { GAMES } from '../../plugin/games';
import { Log } from '../../plugin/support/diagnostics';
import { describeShared, sharedPath } from '../support/shared';

/** The engine's first update is silent, and a render leaves it out. */
const LEAD_IN = 176;
const CASES =
  'Plain Pitch HighPitch Loop Envelope Vibrato Portamento Bend PanVolume Reverb Filter CombGain Waves Drums LegatoTempo Steal SongA SongB';

describeShared("what the games' own engine plays", () => {
  describe.each([
    ['oot', 'ntsc-1.2', []],
    // The recordings are of Ocarina of Time, whose second reverb and band filters are others.
    ['mm', 'n64-us', ['Reverb', 'Filter']],
  ])('in %s', (game, version, others) => {
    let folder, repertoire;
    beforeAll(async () => {
      folder = new Folder().copyFrom(sharedPath('playback'));
      folder.write('assets/audio/audio.yml', `game: ${game}\nversion: ${version}\n`);
      repertoire = GAMES[game].driver().open(await build(folder.root));
    });
    afterAll(() => folder.remove());

    test.each(CASES.split(' ').filter((name) => !others.includes(name)))(
      '%s is equal in every sample',
      async (name) => {
        const path = sharedPath('playback', 'expected', `${name}.flac`);
        const recording = await readRecording({ path, bytes: readFileSync(path) }, new Log());
        const expected = recording.channels.map((side) => side.subarray(LEAD_IN));
        const renderer = new Renderer(repertoire.player, repertoire.sequence(name).sequence, { spec: 0 });
        const { channels, peak } = mixDown(renderer, { from: 0, to: expected[0].length / 32000, fade: 0 });
        expect(peak).toBeGreaterThan(0.01);
        const firstDifferences = expected.map((side, i) =>
          side.findIndex((value, at) => value !== channels[i][at]),
        );
        expect(firstDifferences).toEqual([-1, -1]);
      },
    );
  });
});
