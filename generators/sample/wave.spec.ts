import { decompTree } from '../../plugin/commands/scaffold/testing/decomp';
import { builtFont } from '../../plugin/commands/scaffold/testing/fonts';
import { printedBy } from '../../plugin/commands/scaffold/testing/tree';
import sample from './generator';

async function add(options) {
  const tree = decompTree();
  await printedBy(() => sample(tree, { name: 'Lead', font: 'Band', wave: 'square:25', ...options }));
  return tree;
}

it('makes an instrument that is in tune, with its envelope', async () => {
  const tree = await add({ adsr: '0.05,0.5,0.25,0.2' });
  const { tuning } = (await builtFont(tree, 'Band')).instruments[1].mid;
  // A cycle has 64 samples.
  expect((tuning * 32000) / 64).toBeCloseTo(261.63, 1);
  expect(tree.read('assets/audio/soundfonts/Band.xml', 'utf8')).toMatch(
    /Name="LeadEnvelope" Release="239">\s*<Point Delay="12" Arg="32767"\/>\s*<Point Delay="120" Arg="16384"\/>/,
  );
});

it.each([
  [{ wave: undefined }, 'give --from with a recording, or --wave'],
  [{ from: 'a.wav' }, '--from is for a recording'],
  [{ key: 60 }, 'as a drum it needs an --adsr'],
  [{ as: 'effect' }, 'no envelope to end it'],
  [{ rootNote: 'C9' }, 'from C1 to C7'],
  [{ font: undefined, adsr: '0,0,1,0' }, '--adsr is for an instrument or a drum'],
])('refuses %j', (options, message) => expect(add(options)).rejects.toThrow(message));
