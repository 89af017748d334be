import { memoryReader } from '../../plugin/support/diagnostics';
import { ProjectAudio } from '../../plugin/games/zelda/driver/project/load';
import { analyze } from '../../plugin/audio/player/analyze';
import { Library } from '../../plugin/games/zelda/driver/library';
import { Renderer } from '../../plugin/audio/player/renderer';
import { writeWav } from '../../plugin/audio/samples/formats/wav-write';
import { LOOP_FOREVER } from '../../plugin/audio/samples/model';
import { fixture, read, tone, wav } from '../../plugin/audio/samples/testing/files';
import { buildTree, exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import streamGenerator from './generator';

const stereo = { rate: 48000, channels: [tone(48000, 120), tone(48000, 80)] };

async function generate(sound, options = {}) {
  const tree = exampleTree();
  tree.write('song.wav', Buffer.from(sound.channels ? writeWav(sound) : sound));
  const printed = await printedBy(() =>
    streamGenerator(tree, { name: 'Song', from: `${tree.root}/song.wav`, ...options }),
  );
  const sample = async (name) =>
    (await read(tree.read(`assets/audio/samples/SongBank/${name}.wav`))).recording;
  return { tree, printed, sample, text: tree.read('assets/audio/sequences/Song.seq', 'utf8') };
}

/** Builds with the quick encoder, which the sequence does not notice. */
async function built(tree) {
  const config = 'assets/audio/audio.yml';
  tree.write(config, tree.read(config, 'utf8').replaceAll('encoder: best', 'encoder: original'));
  const result = await buildTree(tree);
  expect(result.diagnostics).toEqual([]);
  const files = Object.entries(result.outputs).map(([name, bytes]) => [`build/${name}`, bytes]);
  const audio = new ProjectAudio({ ...result, reader: memoryReader(Object.fromEntries(files)) });
  const sequence = audio.sequenceOf(result.assets.sequences.find(({ facts }) => facts.name === 'Song'));
  const library = new Library(audio);
  const listen = (from, length) => {
    const renderer = new Renderer(library, sequence);
    const sides = [new Float32Array(length), new Float32Array(length)];
    renderer.seek(from);
    renderer.read(...sides);
    return sides;
  };
  return { listen, analysis: () => analyze(library, sequence) };
}

/** The amplitude of one frequency, and of the worst sample of all the rest. */
function measure(samples, hertz) {
  const angle = (i) => (2 * Math.PI * hertz * i) / 32000;
  const part = (wave) =>
    (2 * samples.reduce((sum, value, i) => sum + value * wave(angle(i)), 0)) / samples.length;
  const [sine, cosine] = [part(Math.sin), part(Math.cos)];
  const rest = samples.map((value, i) =>
    Math.abs(value - sine * Math.sin(angle(i)) - cosine * Math.cos(angle(i))),
  );
  return { level: Math.hypot(sine, cosine), rest: Math.max(...rest) };
}

test('plays each channel on its side, without a break at the seam or where one delay gives way to the next', async () => {
  const { tree, printed } = await generate(stereo, { loopStart: '0.25s', loopEnd: 36000 });
  expect(printed).toContain('It plays 0:00.750, then loops from 0:00.250: 2 channels at 32000 Hz, 27 KiB');
  expect(tree.read('assets/audio/audio.yml', 'utf8')).toContain('SongBank/*');
  const { listen } = await built(tree);
  for (const from of [0.5, 339.5]) {
    const [left, right] = listen(from, 64000);
    for (const { level, rest } of [measure(left, 400), measure(right, 600)]) {
      expect(level).toBeGreaterThan(0.15);
      expect(rest).toBeLessThan(level / 30);
    }
  }
});

test('keeps the channels in step', async () => {
  const { tree } = await generate({ rate: 22050, channels: [tone(22050, 50), tone(22050, 50)] });
  const [left, right] = (await built(tree)).listen(400, 3200);
  expect(Math.max(...left)).toBeGreaterThan(0.15);
  expect(Math.max(...left.map((value, i) => Math.abs(value - right[i])))).toBeLessThan(0.001);
});

test('a song longer than one delay at the usual tempo plays once, to its end', async () => {
  const { tree } = await generate({ rate: 4000, channels: [tone(4000 * 400, 20)] }, { loop: false });
  const { listen, analysis } = await built(tree);
  const { notes, seconds, loop } = analysis();
  expect({ notes: notes.length, loop }).toEqual({ notes: 1, loop: undefined });
  expect(seconds).toBeLessThan(412);
  expect(measure(listen(399.5, 3200)[0], 200).level).toBeGreaterThan(0.1);
  expect(Math.max(...listen(402, 3200)[0])).toBeLessThan(0.001);
});

test.each([
  [{}, undefined, [0, 32000]],
  [{}, { start: 2400, end: 26400, count: LOOP_FOREVER }, [1600, 17600]],
  [{ loopStart: 4800 }, { start: 2400, end: 26400, count: LOOP_FOREVER }, [3200, 17600]],
  [{ loopStart: '0:00.5', loopEnd: '1.0005s', rate: 16000 }, undefined, [8000, 16000]],
])('%j and the loop %j give a loop of %j, with nothing after it', async (options, loop, [start, end]) => {
  const { sample } = await generate({ ...stereo, loop }, options);
  for (const { loops, channels } of [await sample('Left'), await sample('Right')])
    expect({ ...loops[0], length: channels[0].length }).toMatchObject({ start, end, length: end });
});

test('takes a loop from tags, and the options for level and size', async () => {
  const { sample, text } = await generate(fixture('tone.flac'), {
    mono: true,
    half: true,
    volume: 90,
    muteScale: 0,
  });
  expect(await sample('Centre.half')).toMatchObject({ rate: 22050, loops: [{ start: 2205, end: 6615 }] });
  expect(text).toMatch(/mutescale +0\n[^]*vol +90\n[^]*pan +64\n/);
});

test.each([
  [{ loopStart: '12.5' }, /neither a frame nor a time/],
  [{ loopEnd: '0:02' }, /ends past.*lasts 0:01\.000/s],
  [{ loopStart: 500, loopEnd: 500 }, /is empty/],
  [{ loop: false, loopEnd: 5 }, /--no-loop/],
  [{ name: 'Meadow' }, /already/],
  [{ name: 'Band' }, /already/],
  [{ name: 'my song' }, /C identifier/],
  [{ from: __filename }, /not a WAV/],
])('refuses %j', (options, message) => expect(generate(stereo, options)).rejects.toThrow(message));

test('refuses too many channels, and a song too long for a sample', async () => {
  await expect(generate({ rate: 8000, channels: Array(9).fill(tone(900, 30)) })).rejects.toThrow(
    /9 channels/,
  );
  await expect(
    generate({ rate: 400, channels: [new Int16Array(400 * 700)] }, { rate: 48000 }),
  ).rejects.toThrow(/24-bit/);
});

test('does not take seconds that Nx turned into numbers for frames, without a word', async () => {
  const song = { rate: 8000, channels: [tone(8000 * 20, 20)] };
  await expect(generate(song, { loopStart: 4, loopEnd: 16 })).rejects.toThrow(
    '--loop-start 4s --loop-end 16s',
  );
  await expect(generate(song, { loopEnd: 16.5 })).rejects.toThrow('write 16.5s');
  expect((await generate(song, { loopStart: 4 })).printed).toContain('write --loop-start 4s');
  expect((await generate(song, { loopStart: 4, loopEnd: 16004 })).printed).not.toContain('warning');
});

test("plays the last sample of a standard WAV's loop", async () => {
  const { sample } = await generate(wav(tone(9000, 100), { start: 1000, end: 7999 }));
  expect((await sample('Centre')).loops).toMatchObject([{ start: 1000, end: 8000 }]);
});

test('offers a crossfade for a seam that clicks, which mends it', async () => {
  const options = { loopStart: 12000, loopEnd: 36030 };
  expect((await generate(stereo, options)).printed).toContain('give --crossfade 512');
  const { tree, printed } = await generate(stereo, { ...options, crossfade: 512 });
  expect(printed).not.toContain('warning');
  await built(tree);
});
