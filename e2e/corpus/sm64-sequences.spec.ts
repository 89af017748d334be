import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { engineOf } from '../../plugin/games/sm64/dialect/types';
import { disassemble } from '../../plugin/games/sm64/sequences/disassemble/disassemble';
import { assembleText } from '../../plugin/games/sm64/sequences/testing/assemble';
import { songPlayer } from '../../plugin/games/sm64/songs/testing/hear';
import { hearFile } from '../../plugin/import/midi/testing/songs';
import { readSong } from '../../plugin/import/readers';
import { Log } from '../../plugin/support/diagnostics';
import { describeShared, describeWithFile, sharedPath } from '../support/shared';

describeShared("Super Mario 64's sequences", () => {
  it.each(['us', 'eu', 'sh'])('disassemble and assemble back, for %s', (version) => {
    const folders = [`game/workspace/sound/sequences/${version}`, `hack/expected-${version}/sequences`];
    const paths = folders.flatMap((folder) =>
      readdirSync(sharedPath(`sm64/${folder}`))
        .filter((name) => name.endsWith('.m64'))
        .map((name) => join(sharedPath(`sm64/${folder}`), name)),
    );
    expect(paths.length).toBe(37);
    for (const path of paths) {
      const bytes = readFileSync(path);
      const { result, messages } = assembleText(disassemble(bytes, engineOf(version)).text, { version });
      expect([path, messages, bytes.equals(result.data)]).toEqual([path, [], true]);
    }
  });
});

/** Debian's `openttd-openmsx`. */
const OPENMSX = '/usr/share/games/openttd/baseset/openmsx';
const DRUM_CHANNEL = 9;

describeWithFile(OPENMSX)('OpenMSX in Super Mario 64', () => {
  it("plays the notes that it plays in Zelda, which midi.spec.ts compares with the file's", async () => {
    const hear = await songPlayer();
    const names = readdirSync(OPENMSX).filter((name) => name.endsWith('.mid'));
    expect(names).toHaveLength(31);
    const lines = (notes, outline) =>
      notes
        .filter(({ channel }) => channel !== DRUM_CHANNEL)
        .map((note) => outline(note).join())
        .sort();
    // None of these goes below A0, which only Zelda can play. All 31 would take minutes under Jest.
    for (const name of names.sort().slice(0, 3)) {
      const bytes = readFileSync(join(OPENMSX, name));
      const { notes, messages } = hear(readSong({ path: name, bytes }, new Log())).transcript();
      const own = lines(notes, (n) => [n.channel, n.start, n.end - n.start, n.pitch, n.velocity]);
      const zelda = lines(hearFile(bytes).notes, (n) => [n.channel, n.tick, n.length, n.key, n.velocity]);
      const differing = own.filter((line, i) => line !== zelda[i]).slice(0, 3);
      expect([name, own.length, differing]).toEqual([name, zelda.length, []]);
      expect(messages.filter(({ severity }) => severity === 'error')).toEqual([]);
    }
  });
});
