import { analyze } from '../../../../audio/player/analyze';
import { Renderer } from '../../../../audio/player/renderer';
import { transcribe } from '../../../../audio/player/transcribe';
import { sineWav } from '../../../../commands/scaffold/testing/decomp';
import { buildTree, treeOf } from '../../../../commands/scaffold/testing/tree';
import { compileSong } from '../../../../import/song/compile';
import { Log, memoryReader } from '../../../../support/diagnostics';
import { driver } from '../../driver';
import { assembleText } from '../../sequences/testing/assemble';
import { songTarget } from '../target';

const voice = (envelope) => ({ release_rate: 255, envelope, sound: 'sine' });

/** `tone` is a steady sine, `swell` takes a second to rise, and each drum is over in 25 ms. */
const BANK = {
  sample_bank: 'tones',
  envelopes: { flat: [[1, 32700], 'hang'], slow: [[240, 32700], 'hang'], tap: [[1, 32700], [5, 0], 'hang'] },
  instruments: {
    tone: voice('flat'),
    swell: voice('slow'),
    percussion: new Array(64).fill({ ...voice('tap'), pan: 64 }),
  },
  instrument_list: ['tone', 'swell'],
};

/** Builds the bank, and gives a function that compiles a song for it and hands that to the player. */
export async function songPlayer() {
  const { project, assets, outputs } = await buildTree(
    treeOf({
      'sound/audio.yml': 'game: sm64\nsamples:\n  - { match: tones/sine.wav, rootNote: A4 }\n',
      'sound/samples/tones/sine.wav': sineWav(69, { loop: { start: 0, end: 3200, count: 0xffffffff } }),
      'sound/sound_banks/00.json': JSON.stringify(BANK),
      'sound/sequences/00.m64': [0xff],
      'sound/sequences.json': '{ "00": ["00"] }',
    }),
  );
  const reader = memoryReader(
    Object.fromEntries(Object.entries(outputs).map(([name, bytes]) => [`build/${name}`, bytes])),
  );
  const { player } = driver.open({ project, assets, reader });
  const target = songTarget(assets.sm64.banks[0].bank, 'us');

  return (song, options = {}) => {
    const log = new Log();
    const { text, size, losses } = compileSong(song, target, { name: 'Test', volume: 127, ...options }, log);
    const { result, messages } = assembleText(text);
    expect([messages, result.data.length]).toEqual([[], size]);
    const sequence = { path: 'song.s', data: result.data, fonts: [0] };
    return {
      losses,
      messages: log.items.map(({ message }) => message),
      transcript: () => transcribe(player, sequence),
      study: () => analyze(player, sequence),
      render(seconds) {
        const [left, right] = [0, 1].map(() => new Float32Array(32000 * seconds));
        new Renderer(player, sequence).read(left, right);
        return { left, right };
      },
    };
  };
}
