import { writeAiff } from '../../../audio/samples/formats/aiff-write';
import { tone } from '../../../audio/samples/testing/files';
import { build } from '../../../build/build';
import { Folder } from '../../../build/testing/folder';

export const OUT = 'build/us/sound';

export const aiff = (length = 160, more = {}) =>
  writeAiff({ rate: 16000, channels: [tone(length, 40)], ...more }, 'AIFF');

export const bank = (more = {}) => ({
  sample_bank: 'custom',
  envelopes: { e: [[1, 32700], 'hang'] },
  instruments: { i: { release_rate: 10, envelope: 'e', sound: 'tone' } },
  instrument_list: ['i'],
  ...more,
});

/** The least that builds: one sample, one bank and one song. */
export class Sm64Folder extends Folder {
  constructor() {
    super();
    this.write('sound/audio.yml', 'game: sm64\n');
    this.write('sound/samples/custom/tone.aiff', aiff());
    this.bank('00');
    this.songs({ '00_a': ['00'] });
  }

  bank(name, more = {}) {
    this.write(`sound/sound_banks/${name}.json`, JSON.stringify(bank(more), null, 1));
  }

  /** Lists these songs, and gives each a file. */
  songs(list) {
    this.write('sound/sequences.json', JSON.stringify(list, null, 1));
    for (const name in list) this.write(`sound/sequences/${name}.m64`, Buffer.of(0xff));
  }

  async build(options = {}) {
    const result = await build(this.root, options);
    const codes = result.diagnostics.map(({ severity, code }) => `${severity} ${code}`);
    const built = result.changes
      .filter(({ kind }) => kind !== 'check')
      .map(({ name }) => name.replace(/.*\//, ''));
    return { ...result, codes, built };
  }

  hex(name, folder = OUT) {
    return this.read(`${folder}/${name}`).toString('hex');
  }
}
