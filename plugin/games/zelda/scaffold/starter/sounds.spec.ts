import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Log, sourceFile } from '../../../../support/diagnostics';
import { EXAMPLE } from '../../../../build/testing/folder';
import { writeWav } from '../../../../audio/samples/formats/wav-write';
import { detectPitch } from '../../../../audio/samples/pitch';
import { readSoundfont } from '../../fonts/read';
import { writeSoundfontXml } from '../../fonts/write';
import { effectSounds } from '../../../../commands/scaffold/testing/effect-sounds';
import { bandFont } from './font';
import { bandSounds } from '../../../scaffolding/starter/sounds';

const band = Object.entries(bandSounds());
const inFolder = (folder, sounds) => sounds.map(([name, sound]) => [`${folder}/${name}.wav`, sound]);

// UPDATE_GENERATED=1 remakes the example's WAV files.
it.each([...inFolder('BandBank', band), ...inFolder('SfxBank', Object.entries(effectSounds()))])(
  "the example's %s is what the synthesis gives",
  (name, sound) => {
    const path = join(EXAMPLE, 'assets/audio/samples', name);
    if (process.env.UPDATE_GENERATED) writeFileSync(path, writeWav(sound));
    expect(readFileSync(path).equals(writeWav(sound))).toBe(true);
  },
);

it("the example's Band is the starter font", () => {
  const xml = readFileSync(join(EXAMPLE, 'assets/audio/soundfonts/Band.xml'));
  const { font } = readSoundfont(sourceFile('Band.xml', xml), new Log());
  expect(writeSoundfontXml({ ...font, ...bandFont })).toBe(writeSoundfontXml(font));
});

describe.each(band.filter(([, sound]) => sound.loop))(
  '%s',
  (_, { channels: [wave], loop, rate, baseNote }) => {
    it('is in tune', () => {
      const found = detectPitch({ channels: [wave.subarray(loop.start)], rate });
      expect(found.baseNote).toBe(baseNote);
      expect(Math.abs(found.fineTune)).toBeLessThanOrEqual(4);
    });

    it('enters its loop from the end as it does from the attack', () => {
      for (let back = 1; back <= 16; back++) {
        expect(Math.abs(wave[loop.end - back] - wave[loop.start - back])).toBeLessThanOrEqual(1);
      }
    });
  },
);
