import fc from 'fast-check';
import { parse } from 'yaml';
import { decodeText } from '../../../support/diagnostics';
import { withSampleRule } from '../../scaffolding/config-edit';
import { Folder } from '../../scaffolding/decomp';
import { appendRow } from './sequence-table';
import { addInclude } from './spec';
import { treeOf } from '../../../commands/scaffold/testing/tree';
import { changeText } from '../../scaffolding/text';
import { appendXml, removeRootAttribute } from './xml-edit';

describe('changeText', () => {
  const encodings = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  };

  it.each(Object.entries(encodings))('keeps %s and each kind of line end', (_, encode) => {
    for (const end of ['\n', '\r\n', '\r']) {
      const changed = changeText(encode(`café${end}last${end}`), (text) => text.replace('last', 'new\nlast'));
      expect(Buffer.from(changed)).toEqual(encode(`café${end}new${end}last${end}`));
    }
  });

  it('leaves mixed line ends as they are', () => {
    const changed = changeText(Buffer.from('a\r\nb\nc\r\nd\n'), (text) => `${text}e\n`);
    expect(Buffer.from(changed).toString()).toBe('a\r\nb\nc\r\nd\ne\r\n');
  });

  it('gives a file that reads as the changed text', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '\n', '\r\n') });
    const holds = (head, tail, added) => {
      const wanted = decodeText(Buffer.from(`x${head}${added}${tail}`));
      return decodeText(changeText(Buffer.from(`x${head}${tail}`), () => wanted)) === wanted;
    };
    fc.assert(fc.property(text, text, text, holds), { seed: 1 });
  });
});

describe('withSampleRule', () => {
  const rule = { match: 'New/*', encoder: 'best' };
  const block = (indent) => `${indent}- match: New/*\n${indent}  encoder: best\n`;

  it.each([
    ['game:   oot # ours', `game:   oot # ours\nsamples:\n${block('  ')}`],
    ['samples: # none\ngame: oot\n', `samples: # none\n${block('  ')}game: oot\n`],
    [
      "samples:\n- match: 'a' # one\n\n# next\ngame: oot\n",
      `samples:\n- match: 'a' # one\n${block('')}\n# next\ngame: oot\n`,
    ],
    ['samples:\n    - { match: a }', `samples:\n    - { match: a }\n${block('    ')}`],
    ['samples: []\n', 'samples: [{ match: New/*, encoder: best }]\n'],
    ['samples: [{match: a},]\n', 'samples: [{match: a}, { match: New/*, encoder: best },]\n'],
  ])('only adds to %j', (before, after) => expect(withSampleRule(before, rule)).toBe(after));

  it.each(['# kept\n{ game: oot }\n', '# kept\ngame: oot\nsamples: null\n', '# kept\n---\ngame: oot\n...\n'])(
    'keeps the meaning and comments of %j',
    (before) => {
      const after = withSampleRule(before, rule);
      expect(parse(after)).toEqual({ game: 'oot', samples: [rule] });
      expect(after).toContain('# kept');
    },
  );
});

describe('addInclude', () => {
  const line = (name) => `\tinclude "$(BUILD_DIR)/assets/audio/soundfonts/${name}.o"`;
  const segment = (...lines) =>
    ['beginseg', '\tname "Audiobank"', '\taddress 0', ...lines, 'endseg\n'].join('\n');
  const padding = ['#if LATE', '\tinclude "$(BUILD_DIR)/assets/audio/audiobank_padding.o"', '#endif'];

  it.each([
    ['before the padding', [`${line('A')} // first`], padding],
    ['after a condition', [line('A'), '#if DEBUG', line('B'), '#endif'], []],
    ['after a comment that runs on', [`${line('A')} /* one`, 'two */'], []],
    ['before a line that is commented out', [line('A')], [`//${line('New')}`]],
    ['in a segment that has no font', [], padding],
  ])('adds the object %s', (_, above, below) => {
    expect(addInclude(segment(...above, ...below), 'soundfonts', 'New')).toBe(
      segment(...above, line('New'), ...below),
    );
  });

  it('stays inside a segment that is itself conditional', () => {
    const guarded = (...lines) => `#if SOUND\n${segment(...lines)}#endif\n`;
    expect(addInclude(guarded(line('A')), 'soundfonts', 'New')).toBe(guarded(line('A'), line('New')));
  });

  it('adds nothing twice, and nothing to another segment', () => {
    expect(addInclude(segment(line('New')), 'soundfonts', 'New')).toBe(segment(line('New')));
    expect(addInclude(segment(line('A')), 'sequences', 'New')).toBeUndefined();
  });
});

describe('appendRow', () => {
  const values = ['N', 'ID_N', 'M', 'C', '0'];

  it.each([
    [
      'DEFINE_SEQUENCE_PTR(Long,   ID_LONG,  M, C,  FLAG ) // x\n\n',
      'DEFINE_SEQUENCE    (N,      ID_N,     M, C,  0    )\n',
    ],
    ['DEFINE_SEQUENCE(Longer, ID_LONGER, M, C, 0)\n', 'DEFINE_SEQUENCE(N, ID_N, M, C, 0)\n'],
    ['#if 0\nDEFINE_SEQUENCE(A, B, C, D, E)\n#endif', 'DEFINE_SEQUENCE(N, ID_N, M, C, 0)\n'],
  ])('follows the style of %j', (table, row) => {
    expect(appendRow(table, values).trimEnd()).toBe(`${table.trimEnd()}\n${row}`.trimEnd());
  });
});

describe('XML edits', () => {
  const edited = (text, edit) => {
    const tree = treeOf({ 'a.xml': text });
    edit(new Folder(tree, '.'));
    return tree.read('a.xml', 'utf8');
  };

  it.each([
    [
      '<R>\r\n\t<G>\r\n\t\t<A/> <!-- a -->\r\n\t</G>\r\n</R>',
      '<R>\r\n\t<G>\r\n\t\t<A/> <!-- a -->\r\n\t\t<N/>\r\n\t</G>\r\n</R>',
    ],
    ['<R>\n  <G a="1" />\n</R>\n', '<R>\n  <G a="1">\n    <N/>\n  </G>\n</R>\n'],
    ['<R>\n  <G><A/></G>\n</R>\n', '<R>\n  <G><A/>\n    <N/>\n  </G>\n</R>\n'],
    [
      '<R>\n  <!-- <G></G> -->\n  <H/>\n</R>\n',
      '<R>\n  <!-- <G></G> -->\n  <H/>\n  <G>\n    <N/>\n  </G>\n</R>\n',
    ],
  ])('appends to %j', (before, after) => {
    expect(edited(before, (folder) => appendXml(folder, 'a.xml', [{ name: 'N' }], 'G'))).toBe(after);
  });

  it('removes an attribute with the blanks before it', () => {
    const remove = (folder) => removeRootAttribute(folder, 'a.xml', 'b');
    expect(edited(`<R a='1'\n   b="2" c="3"/>`, remove)).toBe(`<R a='1' c="3"/>`);
  });
});
