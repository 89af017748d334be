import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withOutcome, withoutOutcome } from './testing/annotate';
import { assembleText, optionsFor } from './testing/assemble';

const FOLDER = join(__dirname, 'testing/cases');
const included = Object.fromEntries(
  readdirSync(join(FOLDER, 'include')).map((name) => [
    `include/${name}`,
    readFileSync(join(FOLDER, 'include', name)),
  ]),
);

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.seq')))(
  '%s has the outcome that it states',
  (name) => {
    const text = readFileSync(join(FOLDER, name), 'utf8');
    const lines = withoutOutcome(text);
    const game = text.startsWith('// game: mm') ? 'mm' : 'oot';
    const { result, messages } = assembleText(lines.join('\n'), { ...optionsFor(included), game });
    expect(withOutcome(lines, 'song.seq', result, messages)).toBe(text);
    expect(result === undefined).toBe(name.startsWith('error-'));
  },
);
