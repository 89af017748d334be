import { missingNameFiles } from './names-write';
import { namesOf } from './plan';
import { packRom, packSegments } from './testing/pack';
import { readRom } from './testing/read';
import { smallGame } from './testing/small-game';

const rom = packRom(packSegments(smallGame()));
const named = (xml) =>
  readRom(rom, {
    files: Object.fromEntries(Object.entries(xml).map(([path, text]) => [`assets/xml/audio/${path}`, text])),
  });
const sample = (name, fileName = name, more = '') =>
  `<Sample Name="${name}" FileName="${fileName}" SampleRate="22050" BaseNote="D3" ${more}/>`;
const bank = (...entries) => ({
  'samplebanks/Main.xml': `<SampleBank Name="MainBank" Index="0">\n${entries.join('\n')}\n</SampleBank>`,
});

it('names files and symbols', () => {
  const { plan, codes } = named({
    ...bank(sample('Harp', 'harp'), '<Blob Name="Junk" Size="0x10"/>', sample('Tom', 'tom 1')),
    'soundfonts/more/Band.xml': `<SoundFont Name="TheBand" Index="0">
      <Envelopes><Envelope Name="Pluck"/></Envelopes>
      <Instruments><Instrument ProgramNumber="1" Name="TOM"/></Instruments>
      <Drums><Drum Name="KIT"/></Drums><Effects><Effect Name="PING"/></Effects>
    </SoundFont>`,
    'sequences/tune.xml': '<Sequence Name="Tune" Index="0"/>',
  });
  expect(codes).toEqual([]);
  expect(Object.values(plan).flatMap((assets) => assets.map(({ path }) => path))).toEqual([
    'samplebanks/Main.xml',
    'samples/MainBank/harp.wav',
    'samples/MainBank/Junk.bin',
    'samples/MainBank/tom 1.wav',
    'soundfonts/Band.xml',
    'sequences/tune.seq',
  ]);
  expect(plan.files[0].content).toMatchObject({ rate: 22050, baseNote: 50 });
  expect(plan.fonts[0].font).toMatchObject({
    name: 'TheBand',
    sampleBank: '$(BUILD_DIR)/assets/audio/samplebanks/Main.xml',
    instruments: [
      { name: 'INST_0', envelope: 'Pluck', mid: { sample: 'Harp', sampleRate: 16000, baseNote: 39 } },
      { name: 'TOM' },
    ],
    drums: [{ name: 'KIT' }],
    effects: [{ name: 'PING' }],
  });
});

it('takes the entries of this version alone', () => {
  const { plan, codes } = named(
    bank(
      sample('Pal', 'a', 'VersionInclude="pal-1.0,ntsc-1.0.1"'),
      sample('Old', 'a', 'VersionInclude="ntsc-1.1,ntsc-1.0"'),
      sample('New', 'b', 'VersionExclude="ntsc-1.0"'),
      sample('NotPal', 'b', 'VersionExclude="pal-1.0"'),
    ),
  );
  expect([codes, plan.banks[0].names.samples.map(({ name }) => name)]).toEqual([[], ['Old', 'NotPal']]);
});

it('warns of a wrong number of samples, and names the rest by default', () => {
  const { plan, codes } = named(bank(sample('Harp')));
  expect([codes, plan.banks[0].names.samples[1].name]).toEqual([['names-count'], 'SAMPLE_0_1']);
});

it.each(['../../out', '/tmp/out', 'C:out', 'a\\b', '..', '.hidden', 'nul', 'a.half', 'a&quot;b', ''])(
  'refuses the file name %j',
  (fileName) => {
    const { plan, first } = named(bank(sample('A'), sample('B', fileName)));
    expect(plan).toBeUndefined();
    expect(first).toMatchObject({
      code: 'xml-bad-value',
      place: { file: 'assets/xml/audio/samplebanks/Main.xml', line: 3 },
    });
  },
);

it.each([
  ['a bank that is a path', { 'samplebanks/a.xml': '<SampleBank Name="../x" Index="0"/>' }, 'xml-bad-value'],
  ['a blob that is a path', bank('<Blob Name="../x"/>'), 'xml-bad-value'],
  [
    'a file that would act in an include',
    { 'soundfonts/a"b.xml': '<SoundFont Name="A" Index="0"/>' },
    'names-invalid',
  ],
  ['files that differ in case', bank(sample('A', 'x'), sample('B', 'X')), 'names-invalid'],
  ['two samples of one name', bank(sample('A', 'x'), sample('A', 'y')), 'names-invalid'],
  [
    'the default name of another asset',
    { 'sequences/a.xml': '<Sequence Name="Soundfont_0" Index="0"/>' },
    'names-invalid',
  ],
  [
    'one index twice',
    {
      'sequences/a.xml': '<Sequence Name="A" Index="0"/>',
      'sequences/b.xml': '<Sequence Name="B" Index="0"/>',
    },
    'names-invalid',
  ],
  ['broken XML', { 'sequences/a.xml': '<Sequence Name="A" Index="0">' }, 'xml-syntax'],
])('refuses %s', (_, files, code) => {
  const { plan, codes } = named(files);
  expect([plan, codes]).toEqual([undefined, [code]]);
});

it('writes names that read back as the same plan', () => {
  const { plan } = named({});
  const files = missingNameFiles(namesOf(plan));
  expect([...files.keys()]).toEqual([
    'samplebanks/SampleBank_0.xml',
    'soundfonts/Soundfont_0.xml',
    'sequences/seq_0.xml',
  ]);
  const again = named(Object.fromEntries(files));
  const essence = ({ banks, fonts, files: samples }) => [
    banks[0].bank,
    fonts[0].font,
    samples.map(({ path, content }) => [path, content]),
  ];
  expect([again.codes, essence(again.plan), missingNameFiles(namesOf(again.plan)).size]).toEqual([
    [],
    essence(plan),
    0,
  ]);
});
