import { midiFile, note } from '../../plugin/import/midi/testing/songs';
import { buildTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { checkoutTree, OUT, textIn } from '../../plugin/games/sm64/scaffold/testing/checkout';
import sequence from './generator';

const MIDI = midiFile([[...note(0, 48, 60), ...note(48, 48, 67)]]);
const add = (tree, options) =>
  printedBy(() => sequence(tree, { ...options, from: options.from && `${tree.root}/${options.from}` }));

async function built(tree) {
  const { ok, diagnostics, outputs, assets } = await buildTree(tree);
  expect([ok, diagnostics.filter(({ severity }) => severity !== 'note')]).toEqual([true, []]);
  return {
    outputs,
    sources: assets.sm64.sequences.map(({ source }) => source.replace('sound/sequences/', '')),
  };
}

it('adds a tune under the next number, with its id and its volume', async () => {
  const tree = checkoutTree();
  expect(await add(tree, { name: 'MySong' })).toContain(
    '02_custom_my_song.s is number 0x2, and SEQ_MY_SONG in C',
  );
  expect(textIn(tree, 'sound/sequences.json')).toContain(
    '["01_band"] }, // the field\n  "02_custom_my_song": ["01_band"]\n}',
  );
  expect(textIn(tree, 'include/seq_ids.h')).toContain(
    '// 0x01\n    SEQ_MY_SONG,      // 0x02\n    SEQ_COUNT',
  );
  expect(textIn(tree, 'src/audio/external.c')).toContain('    75, // field\n    90,  // SEQ_MY_SONG\n};');
  expect((await built(tree)).sources).toEqual([
    '00_sound_player.s',
    'us/01_field.m64',
    '02_custom_my_song.s',
  ]);
});

it('adds a binary sequence as text that builds to the same bytes', async () => {
  const tree = checkoutTree();
  await add(tree, { name: 'Copy', from: 'sound/sequences/us/01_field.m64', font: ['01_band', '00_effects'] });
  expect(textIn(tree, 'sound/sequences.json')).toContain('"02_custom_copy": ["01_band", "00_effects"]');
  const { outputs } = await built(tree);
  expect(outputs[`${OUT}/sequences/02_custom_copy.m64`]).toEqual(
    tree.read('sound/sequences/us/01_field.m64'),
  );
});

it.each(['SEQ_FIELD', '01_field', 'field', 1])(
  'replaces the song %s, and keeps its versions',
  async (replace) => {
    const tree = checkoutTree({ 'a.mid': MIDI });
    const ids = textIn(tree, 'include/seq_ids.h');
    await add(tree, { name: 'New', from: 'a.mid', replace, volume: 127 });
    expect(textIn(tree, 'sound/sequences.json')).toContain(
      '"01_custom_new": { "ifdef": ["VERSION_US"], "banks": ["01_band"] } //',
    );
    expect(textIn(tree, 'include/seq_ids.h')).toBe(ids);
    expect(textIn(tree, 'src/audio/external.c')).toContain('127, // field');
  },
);

it('builds a source to the bytes of its text, and sets aside what it replaces', async () => {
  const tree = checkoutTree({ 'a.mid': MIDI });
  const object = `${OUT}/sequences/01_custom_new.m64`;
  await add(tree, { name: 'New', from: 'a.mid', replace: 'field' });
  const text = textIn(tree, 'sound/sequences/01_custom_new.s');
  const before = await built(tree);
  await add(tree, { name: 'New', from: 'a.mid', replace: 'New', asSource: true });
  expect(textIn(tree, 'sound/sequences/01_custom_new.s.old')).toBe(text);
  const { outputs, sources } = await built(tree);
  expect(sources).toEqual(['00_sound_player.s', '01_custom_new.mid']);
  expect(outputs[object]).toEqual(before.outputs[object]);
  expect(String(outputs[object.replace('.m64', '.s')])).toContain('layer_note1 46,');
});

it.each([
  [{ '01_field.mid': MIDI }, '01_field.mid'],
  [{ 'us/01_field.mid': MIDI }, 'us/01_field.m64'],
  [{ 'sketch.mid': MIDI }, 'us/01_field.m64'],
])('builds a song in place of an extracted one only where that is meant (%#)', async (files, source) => {
  const more = Object.entries(files).map(([name, bytes]) => [`sound/sequences/${name}`, bytes]);
  expect((await built(checkoutTree(Object.fromEntries(more)))).sources[1]).toBe(source);
});

it("refuses a rule that names another bank than the song's", async () => {
  const tree = checkoutTree({
    'sound/sequences/01_field.mid': MIDI,
    'sound/audio.yml': 'game: sm64\nsongs:\n  - { match: 01_field.mid, font: 00_effects }\n',
  });
  const errors = (await buildTree(tree)).diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ code, place }) => [code, place.file, place.line])).toEqual([
    ['song-font', 'sound/audio.yml', 3],
  ]);
});

it('warns of a fanfare that repeats', async () => {
  expect(await add(checkoutTree(), { name: 'Win', fanfare: true })).toMatch(
    /song-endless[^]*SEQ_PLAYER_ENV, SEQ_WIN/,
  );
});

it.each([
  [{ name: 'Field' }, 'the id SEQ_FIELD is taken'],
  [{ name: 'A', replace: 0 }, 'it plays all sound effects'],
  [{ name: 'A', replace: 'feld' }, 'did you mean "field"'],
  [{ name: 'A', font: 'choir' }, 'has no bank "choir"'],
])('refuses %j', async (options, message) => {
  const tree = checkoutTree();
  await expect(add(tree, options)).rejects.toThrow(message);
});
