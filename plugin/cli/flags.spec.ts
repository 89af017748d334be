import { overridesOf } from '../config/compiler-flags';
import { BUILD } from '../config/options/build';
import { Log } from '../support/diagnostics';
import { parseFlags } from './flags';

const overrides = (...args) => overridesOf(parseFlags(args, BUILD.options).values);

test("a compiler's flags follow --, and win over those before it", () => {
  const flags = ['-std=gnu11', '-DA=2', '-c', '--force', '-DWHO="two words"', '-UB'];
  expect(overrides('-DA', '-DB', '-DC', '--', ...flags).defines).toEqual({
    A: '2',
    B: null,
    C: '1',
    WHO: '"two words"',
  });
  expect(parseFlags(['-c', 'gc-us', '--', ...flags], BUILD.options).values).toEqual({
    version: 'gc-us',
    compilerFlags: flags,
  });
});

test('an ABI may be named as GCC names it', () =>
  expect(['32', 'n32'].map((abi) => overrides('--abi', abi).abi)).toEqual(['o32', 'n32']));

test("a compiler's flag before -- is named whole, with the way to mend the Makefile", () => {
  const log = new Log();
  log.attempt(() => overrides('-DA', '-std=gnu11'));
  expect(log.items).toMatchObject([
    { message: 'unknown option -std', hint: expect.stringContaining(':init') },
  ]);
});
