import {
  closest,
  decodeText,
  Fault,
  formatDiagnostic,
  formatDiagnostics,
  Log,
  memoryReader,
  sourceFile,
  suggestPath,
  TextFile,
} from '.';

describe('decodeText', () => {
  const text = '<a>\n é\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));
});

test('an offset becomes a line and column', () => {
  const file = new TextFile(sourceFile('a.seq', 'one\n\ttwo three\nlast'));
  expect(file.placeAt(9, 5)).toEqual({
    file: 'a.seq',
    line: 2,
    column: 6,
    length: 5,
    lineText: '\ttwo three',
  });
  expect(file.placeAt(19)).toMatchObject({ line: 3, column: 5, lineText: 'last' });
});

test('a message shows its line, a mark under the cause, and its hint', () => {
  const place = new TextFile(sourceFile('a.seq', '\tdelya 4')).placeAt(1, 5);
  const { diagnostic } = new Fault('usage', 'no such thing', place, { hint: 'try delay' });
  expect(formatDiagnostic(diagnostic, { pathPrefix: 'game/' }).split('\n')).toEqual([
    'game/a.seq:1:2: error: no such thing [usage]',
    '    1 | \tdelya 4',
    '      | \t^^^^^',
    '  hint: try delay',
  ]);
});

test("a file's escape codes do not reach the terminal", () => {
  const place = new TextFile(sourceFile('a\x1b.seq', '\x1b[2J')).placeAt(0);
  expect(formatDiagnostic(new Fault('usage', 'bad \x1b[2J', place).diagnostic)).not.toContain('\x1b');
});

test('messages are sorted, shown once and capped, and warnings do not crowd errors out', () => {
  const log = new Log();
  log.error('usage', 'twice', { file: 'z', line: 1 });
  log.error('usage', 'twice', { file: 'z', line: 1 });
  for (let line = 250; line > 0; line--) log.warn('usage', 'many', { file: 'a', line });
  const lines = formatDiagnostics(log.items).split('\n');
  expect(lines[0]).toBe('a:1: warning: many [usage]');
  expect(lines.slice(199)).toEqual([
    'a:200: warning: many [usage]',
    'z:1: error: twice [usage]',
    '... and 50 more messages',
  ]);
});

test('attempt records a Fault and lets other exceptions through', () => {
  const log = new Log();
  const raise = (error) => () => {
    throw error;
  };
  expect(log.attempt(raise(new Fault('usage', 'bad')))).toBeUndefined();
  expect(log.failed).toBe(true);
  expect(() => log.attempt(raise(new TypeError('ours')))).toThrow('ours');
});

test('suggestions are near misses only', () => {
  expect(closest('delya', ['relay', 'delay'])).toBe('delay');
  expect(closest('DELAY', ['delay'])).toBe('delay');
  expect(closest('tempo', ['delay'])).toBeUndefined();
  const reader = memoryReader({ 'samples/Drums/kick.wav': '' });
  expect(suggestPath(reader, 'samples\\drums\\Kick.wav')).toBe('did you mean "samples/Drums/kick.wav"?');
  expect(suggestPath(reader, 'samples/other/kick.wav')).toBeUndefined();
});
