import fc from 'fast-check';

const PIECES = [
  ...['<', '>', '/>', '</', '"', "'", '=', '&', '&amp;', '&#0;', '<!--', '<?', '<![CDATA[', '<!DOCTYPE a ['],
  ...[
    '-1',
    '0',
    '64',
    '127',
    '255',
    '99999999999',
    '1e999',
    'G10',
    '\0',
    '\n',
    ' constructor="1"',
    '<Drum/>',
  ],
];

/** A text with a few stretches or attribute values replaced by awkward pieces, or by other parts of itself. */
export function mutations(text) {
  const values = [...text.matchAll(/(?<==")[^"]*/g)];
  const piece = fc.oneof(fc.constantFrom(...PIECES, ''), fc.constantFrom(...values.map(([value]) => value)));
  const stretch = fc.record({ at: fc.nat(text.length), length: fc.nat(12), piece });
  const value = fc
    .tuple(fc.constantFrom(...values), piece)
    .map(([found, piece]) => ({ at: found.index, length: found[0].length, piece }));
  return fc
    .array(fc.oneof(stretch, value, value), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits
        .sort((a, b) => b.at - a.at)
        .reduce(
          (result, { at, length, piece }) => result.slice(0, at) + piece + result.slice(at + length),
          text,
        ),
    );
}

/** Each message as its severity, its code and the text that it underlines. */
export const summary = (log) =>
  log.items.map(({ severity, code, place: { lineText = '', column = 1, length = 0 } }) =>
    `${severity} ${code} ${lineText.slice(column - 1, column - 1 + length)}`.trim(),
  );
