import fc from 'fast-check';
import { Log } from '../../support/diagnostics';
import { importForZelda } from './testing/listen';
import { sf2, sine } from './testing/sf2';

it('an SF2 gives a font or an error for any damage', () => {
  const bytes = sf2({ name: 'Solo', zones: [{ sample: sine('A', 96), sampleModes: 1, keys: [58, 62] }] });
  const tables = fc.integer({ min: Buffer.from(bytes).indexOf('pdta'), max: bytes.length - 1 });
  const edit = fc.tuple(
    fc.oneof(tables, tables, fc.nat(200)),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 255)),
  );
  const check = (edits) => {
    const damaged = bytes.slice();
    for (const [at, value] of edits) damaged[at] = value;
    const log = new Log();
    const font = importForZelda({ path: 'a.sf2', bytes: damaged }, {}, log);
    return (font === undefined) === log.failed;
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), check), { seed: 1, numRuns: 80 });
});
