import { createHash } from 'node:crypto';
import { aifc, buildFont, fontXml } from './testing/fixtures';
import { computeTuning, NOTE_SPEEDS } from './tuning';

function build(sample, { attributes = '', ...settings } = {}) {
  const xml =
    fontXml(`<Envelopes><Envelope Name="E" Release="200"><Point Delay="1" Arg="32000"/></Envelope></Envelopes>
<Samples><Sample Name="Kick" ${attributes}/></Samples>
<Instruments><Instrument ProgramNumber="0" Name="I" Envelope="E" Sample="Kick"/></Instruments>`);
  return buildFont(xml, { files: { 'build/v/kick.aifc': aifc(sample) }, ...settings });
}

test("an older fork's tools ignore a file's fine tuning, but FineTune in the XML still counts", () => {
  const [plain, sharp] = [build({}).link(), build({ fineTune: 40 }).link()];
  expect(sharp).not.toEqual(plain);
  expect(build({ fineTune: 40 }, { fineTuning: 'ignored' }).link()).toEqual(plain);
  expect(build({}, { fineTuning: 'ignored', attributes: 'FineTune="40"' }).link()).toEqual(sharp);
});

test("an instrument's root note below hearing is a warning, unless the XML gives one", () => {
  const codes = (...args) => build(...args).log.items.map(({ code }) => code);
  expect(codes({ baseNote: 0 })).toContain('tuning-absurd');
  expect(codes({ baseNote: 0 }, { attributes: 'BaseNote="C4"' })).toEqual([]);
  expect(codes({ baseNote: 1, rate: 2000 })).toEqual([]);
  expect(codes({ baseNote: 21 })).not.toContain('tuning-absurd');
});

test('every note and every fine tuning gives the float that it always has', () => {
  const byCents = Array.from({ length: 256 }, (_, i) =>
    computeTuning({ sampleRate: 32000, baseNote: 39, fineTune: i - 128 }),
  );
  byCents.forEach((tuning, i) => expect(tuning).toBeCloseTo(2 ** ((i - 128) / 1200), 6));
  const digest = createHash('sha256')
    .update([...NOTE_SPEEDS, ...byCents].join())
    .digest('hex');
  expect(digest.slice(0, 16)).toMatchInlineSnapshot(`"0a40a3c549ca4f80"`);
});
