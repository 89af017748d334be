import fc from 'fast-check';
import { fold } from './fold';
import { step } from '../../games/zelda/songs/spelling';
import { bend, hear, note, outline } from '../midi/testing/songs';

const phrase = (time, keys, channel = 0) => keys.map((key, i) => note(time + 24 * i, 20, key, { channel }));
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const MOTIF = [60, 62, 64, 65, 67, 69, 71, 72];

it('makes a loop of a bar that repeats, more than 255 times too', () => {
  const song = hear(repeat(600, (bar) => phrase(192 * bar, MOTIF)));
  expect(song.notes.map(({ tick, key }) => [tick, key])).toEqual(repeat(4800, (i) => [24 * i, MOTIF[i % 8]]));
  expect(song.text).toMatch(/ loop +\d+\n/);
  expect(song.size).toBeLessThan(200);
});

it('makes one routine of a phrase that comes back, in any channel', () => {
  const song = hear([phrase(0, [...MOTIF, 40, ...MOTIF, 41]), phrase(0, [42, ...MOTIF, 43], 1)]);
  expect(song.text.match(/call +phrase_1/g)).toHaveLength(3);
  expect(song.text.match(/PITCH_B4/g)).toHaveLength(1);
  expect(outline(song)).toContain('216:60/20');
});

it("folds a channel's controls too", () => {
  const wobble = repeat(400, (i) => bend(i * 3, [0, 2000, 4000, 2000][i % 4]));
  const song = hear([note(0, 1200, 60), wobble]);
  expect(song.changes.filter(({ name }) => name === 'bend')).toHaveLength(399);
  expect(song.size).toBeLessThan(100);
});

it('keeps the steps and stays within the stack, however deeply the music nests', () => {
  const unfold = (pieces, depth) =>
    pieces.flatMap((piece) => {
      if (!piece.block) return [piece.ticks];
      expect(depth).toBeLessThan(4);
      const inner = unfold(piece.block.pieces, depth + 1);
      return repeat(piece.count ?? 1, () => inner).flat();
    });
  // Each new section is made of earlier ones, so the repeats nest up to nine deep.
  const recipes = fc.array(fc.array(fc.nat(3), { minLength: 2, maxLength: 3 }), {
    minLength: 4,
    maxLength: 9,
    size: 'max',
  });
  const property = fc.property(recipes, (list) => {
    const sections = [[1], [2, 3], [4], [5, 6, 7]];
    for (const [i, recipe] of list.entries())
      sections.push([...recipe.flatMap((back) => sections.at(-1 - back)), 10 + i]);
    const lists = sections.slice(-2);
    const folded = fold(
      lists.map((ticks) => ticks.map((each) => step('ldelay', [each], each))),
      4,
    );
    expect(folded.map((pieces) => unfold(pieces, 0))).toEqual(lists);
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});
