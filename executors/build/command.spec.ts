import { optionsIn } from './command';

test.each([
  ['--root=game --version=pal-1.1', { root: 'game', version: 'pal-1.1' }],
  ['--define A --define=B=2,C', { define: ['A', 'B=2', 'C'] }],
  ['--explain --force=true --stage sfc', { explain: true, force: true, stage: 'sfc' }],
  ['--explain true --force false', { explain: true }],
  ['--no-explain --force=false', {}],
])('"%s" means to the command what it means to the executor', (line, options) => {
  expect(optionsIn(line.split(' '))).toEqual(options);
});

test('what the executor would refuse is refused', () => {
  expect(() => optionsIn(['--explian'])).toThrow('unknown option --explian');
  expect(() => optionsIn(['--stage=sfx'])).toThrow('--stage takes one of');
  expect(() => optionsIn(['extra'])).toThrow('"extra" is not an option');
});
