import { expectGenerated } from '../../testing/generated';
import { codesByArea } from '.';

const INTRODUCTION = `# Messages

<!-- Generated from plugin/support/diagnostics/codes by \`UPDATE_GENERATED=1 npm test\`. -->

Each message gives its place, its cause and a code in brackets. A code keeps its meaning in every release.
An error fails the command and leaves the outputs as they were. Warnings and notes can be silenced in
[\`audio.yml\`](config.md), and errors cannot:

\`\`\`yaml
silence: [channels-averaged]
\`\`\`
`;

test('no code is in two areas', () => {
  const codes = Object.values(codesByArea).flatMap((area) => Object.keys(area));
  expect(codes).toEqual([...new Set(codes)]);
});

test('docs/messages.md lists every code', () => {
  const sections = Object.entries(codesByArea).map(([area, codes]) => {
    const rows = Object.entries(codes).map(
      ([code, meaning]) => `| \`${code}\` | ${meaning.replaceAll('|', '\\|')} |`,
    );
    return `\n## ${area}\n\n| Code | Meaning |\n| --- | --- |\n${rows.sort().join('\n')}\n`;
  });
  expectGenerated('docs/messages.md', INTRODUCTION + sections.join(''));
});
