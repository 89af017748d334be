import fc from 'fast-check';
import { Log, sourceFile } from '../../support/diagnostics';
import { readSong } from '../readers';
import { compileSong } from '../song/compile';
import { testTarget } from '../song/testing/hear';
import { COMMANDS } from './commands';
import { songText, START } from './testing/songs';

/** Any throw but a `Fault` fails the test. */
function check(text) {
  const log = new Log();
  const compiled = log.attempt(() =>
    compileSong(readSong(sourceFile('a.asm', text), log), testTarget, { name: 'Fuzz' }, log),
  );
  expect(compiled === undefined).toBe(log.failed);
  expect(compiled?.text ?? '').not.toMatch(/NaN|undefined|Infinity/);
}

it('any commands give a song or an error', () => {
  const command = (name) =>
    fc
      .tuple(
        ...COMMANDS[name].operands.map((each) =>
          each === 'label' ? fc.constantFrom('.a', '.b') : fc.integer({ min: each[1], max: each[2] }),
        ),
      )
      .map((values) => `${name} ${values.join(', ')}`);
  const names = Object.keys(COMMANDS).filter((name) => !/sfx|noise|square|drum/.test(name));
  const lines = fc.array(fc.oneof(command('note'), ...names.map(command)), { maxLength: 4 });
  const channel = fc
    .tuple(lines, lines, fc.constantFrom('sound_ret', 'sound_loop 0, .a', 'sound_jump .b'))
    .map(([first, second, last]) => [START, '.a', ...first, '.b', 'note C_, 2', ...second, last].join(' / '));
  fc.assert(
    fc.property(channel, channel, (one, three) => check(songText({ 1: one, 3: three }))),
    { seed: 1, numRuns: 40 },
  );
});

it('damaged text gives a song or an error', () => {
  const text = songText({
    1: `tempo 160 / ${START} / .top: / vibrato 4, 2, 3 / note C_, 4 / sound_loop 2, .top / sound_loop 0, .top`,
    4: 'toggle_noise 1 / drum_speed 12 / .top: / drum_note 3, 4 / rest 4 / sound_loop 0, .top',
  });
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom('', ...'\n ,.:;$%-019_#\0é'));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) =>
    check(edits.reduce((now, [at, count, put]) => now.slice(0, at) + put + now.slice(at + count), text)),
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
