import { aifc, buildBank, buildFont, FILES, fontXml } from './testing/fixtures';

const BASE = `<Envelopes><Envelope Name="Pluck" Release="1"><Hang/></Envelope></Envelopes>
  <Samples><Sample Name="Kick"/></Samples>\n`;
const list = (name, items) =>
  `<${name}s>\n${items.map((item) => `<${name} ${item}/>\n`).join('')}</${name}s>`;
const instruments = (...items) =>
  list(
    'Instrument',
    items.map((item) => `Envelope="Pluck" ${item}`),
  );
const lead = (rest) => instruments(`ProgramNumber="0" Name="A" Sample="Kick" ${rest}`);
const drums = (...items) =>
  list(
    'Drum',
    items.map((item, i) => item && `Name="D${i}" Pan="64" Envelope="Pluck" Sample="Kick" ${item}`),
  );
const effects = (...items) => list('Effect', items);
const samples = (...items) => list('Sample', items);
const envelope = (points) => `<Envelopes><Envelope Name="E" Release="1">${points}</Envelope></Envelopes>`;
const zones = (inside, rest = '') =>
  instruments(`ProgramNumber="0" Name="A"${rest}`).replace('/>', `>${inside}</Instrument>`);
const POINT = '<Point Delay="1" Arg="1"/>';

it.each(
  [
    ['error envelope-goto-range Index="3"', envelope(`${POINT}<Goto Index="3"/>`)],
    ['error envelope-goto-range Index="-1"', envelope(`${POINT}<Goto Index="-1"/>`)],
    ['error envelope-goto-range Arg="9"', envelope('<Point Delay="-2" Arg="9"/>')],
    ['error envelope-goto-loop Index="1"', envelope(`${POINT}<Goto Index="1"/>`)],
    ['error font-overflow Envelope', envelope(POINT.repeat(256))],
    ['error font-overflow Soundfont', effects(...Array(0x10000).fill(''))],
    ['error xml-bad-value Arg="32768"', envelope('<Point Delay="1" Arg="32768"/>')],
    ['error name-duplicate Name="Pluck"', envelope(POINT).replace('"E"', '"Pluck"')],
    ['error name-duplicate Name="Kick"', samples('Name="Kick"')],
    ['error name-duplicate Name="D0"', drums('Note="1"', 'Note="2"').replace('D1', 'D0')],
    ['error name-duplicate Name="A"', lead('') + instruments('ProgramNumber="1" Name="A" Sample="Kick"')],
    [
      'error program-duplicate ProgramNumber="0x0"',
      lead('') + instruments('ProgramNumber="0x0" Name="B" Sample="Kick"'),
    ],
    ['error xml-bad-value ProgramNumber="126"', instruments('ProgramNumber="126" Name="A" Sample="Kick"')],
    ['error xml-bad-value BaseNote="H4"', lead('BaseNote="H4"')],
    ['error xml-bad-value SampleRate="22,050"', lead('SampleRate="22,050"')],
    ['error xml-bad-value Name="A 1"', effects('Name="A 1" Sample="Kick"')],
    ['error xml-missing-attribute Instrument', instruments('ProgramNumber="0" Name="A"')],
    ['error xml-conflict Mid="Kick"', zones('<Sample Mid="Kick"/><Sample Mid="Kick"/>')],
    ['warning xml-ignored Sample', zones('<Sample Mid="Kick"/>', ' Sample="Kick"')],
    [
      'warning instrument-range-crossed RangeLo="C5"',
      lead('RangeLo="C5" SampleLo="Kick" RangeHi="C4" SampleHi="Kick"'),
    ],
    ['warning instrument-range-empty RangeHi="C5"', lead('RangeHi="C5"')],
    ['warning instrument-range-empty SampleLo="Kick"', lead('SampleLo="Kick"')],
    ['warning drum-overlap Note="4"', drums('NoteStart="0" NoteEnd="4"', 'Note="4"')],
    ['error drum-range NoteEnd="3"', drums('NoteStart="4" NoteEnd="3"')],
    ['error drum-range Note="DF6"', drums('Note="DF6"')],
    ['error drum-range Drum', drums('Note="63"', '')],
    ['error xml-missing-attribute Drum', drums('NoteStart="4"')],
    ['error xml-conflict Note="4"', drums('Note="4" NoteEnd="5"')],
    ['error sample-unknown Name="Table"', samples('Name="Table"')],
    ['error base-note-missing Name="Bare"', samples('Name="Bare"')],
    ['error xml-missing-attribute IsDD="true"', samples('Name="Twin" IsDD="true"')],
    ['error tuning-invalid SampleRate="1e50"', lead('SampleRate="1e50"')],
    [
      'warning tuning-invalid SampleRate="0"',
      samples('Name="Twin" SampleRate="0"') + effects('Name="A" Sample="Twin"'),
    ],
    ['warning macro-clash Name="A"', lead('') + effects('', 'Name="A" Sample="Kick"')],
    ['error macro-clash Name="NUM_SFX"', effects('Name="NUM_SFX" Sample="Kick"')],
    ['error xml-bad-value 0', '<MatchPadding>0xA </MatchPadding>'],
    ['warning xml-ignored Notes', '<Notes>mine</Notes>'],
    ['warning xml-ignored Count', '<Drums Count="1"/>'],
    ['warning xml-ignored Envelope', '<Envelopes><Envelope Name="E" Release="1"/></Envelopes>'],
    ['warning xml-ignored IndirectDD="1"', '', 'IndirectDD="1"'],
    ['warning padding-ignored PadToSize="16"', '', 'PadToSize="16"'],
  ].map(([message, body, head = '']) => [message, body, head]),
)('gives just %s', (message, body, head) => {
  const { messages, object } = buildFont(fontXml(BASE + body, head));
  expect(messages).toEqual([message]);
  expect(object === undefined).toBe(message.startsWith('error'));
});

it('is quiet at the edge of each range', () => {
  const body =
    envelope(`${POINT}<Goto Index="2"/>`) +
    lead('RangeLo="C4" SampleLo="Kick" RangeHi="C4" SampleHi="Kick"') +
    drums('NoteStart="0" NoteEnd="4"', 'NoteStart="5" NoteEnd="C6"') +
    samples('Name="Bare" BaseNote="C4"');
  expect(buildFont(fontXml(BASE + body, 'Indirect="-1"')).messages).toEqual([]);
});

it('suggests what each misspelling meant, in one run', () => {
  const body = `${BASE}<Samples><Sample Name="flute"/></Samples>
    <Instrumnets><Instrument ProgramNumber="0" Name="A" Envelope="Plukc" Sample="Kik" Basenote="C4"/></Instrumnets>`;
  const { log, messages } = buildFont(fontXml(body));
  expect(messages.map((message, i) => `${message}: ${log.items[i].hint}`)).toEqual([
    'error xml-unknown-element Instrumnets: did you mean "Instruments"?',
    'error xml-unknown-attribute Basenote: did you mean "BaseNote"?',
    'error envelope-unknown Envelope="Plukc": did you mean "Pluck"?',
    'error sample-unknown Sample="Kik": did you mean "Kick"?',
    'error sample-unknown Name="flute": did you mean "Flute"?',
  ]);
});

it('blames the font for a missing bank, and the bank for its own faults', () => {
  const missing = buildFont(fontXml(BASE).replace('bank.xml', 'Bank.xml'));
  expect(missing.messages).toEqual(['error file-missing SampleBank="Bank.xml"']);
  expect(missing.log.items[0].hint).toBe('did you mean "bank.xml"?');
  const broken = buildFont(fontXml(BASE), { files: { 'bank.xml': '<SampleBank' } });
  expect(broken.log.items).toMatchObject([{ code: 'xml-syntax', place: { file: 'bank.xml' } }]);
});

it('refuses a sample over 24 bits of size, of which its bank warns', () => {
  const sized = (size) => ({ files: { 'build/v/kick.aifc': aifc({ size }) } });
  const over = sized(0x1000000);
  expect(buildFont(fontXml(BASE), over).messages).toEqual(['error sample-size-overflow Name="Kick"']);
  expect(buildBank(FILES['bank.xml'], over).messages).toEqual([
    'warning sample-size-overflow Path="$(BUILD_DIR)/kick.aifc"',
  ]);
  expect(buildFont(fontXml(BASE), sized(0xfffffe)).link().readUInt32BE(16)).toBe(0xfffffe);
});
