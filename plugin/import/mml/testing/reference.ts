import { MOST_EVENTS, MOST_TICKS } from '../../song/limits';
import { WAVES } from '../../song/song';
import { COMMANDS } from '../commands';
import { DIRECTIVES } from '../directives';
import { HEX_COMMANDS } from '../hex';
import * as limits from '../limits';
import { SMW_DRUMS, SMW_INSTRUMENTS } from '../snes';

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``).replaceAll('|', '\\|');
const count = (number) => number.toLocaleString('en');

function table(heading, rows) {
  const lines = rows.map(
    ({ syntax, meaning }) => `| ${syntax.split('  ').map(code).join('<br>')} | ${meaning} |`,
  );
  return [`## ${heading}`, '', '| Written | Meaning |', '| --- | --- |', ...lines].join('\n');
}

/** The text of docs/reference/mml.md. */
export const reference = () => `# MML

<!-- Generated from the tables in plugin/import/mml. UPDATE_GENERATED=1 npm test rewrites it. -->

\`.mml\` is AddmusicK's notation, and \`.rmk\` is Ramekin's dialect of it. All commands work in both, though AddmusicK itself does
not know Ramekin's, and neither knows \`#envelope\` or the font's names. [The guide](../guides/mml.md) teaches them.

A quarter note has 48 ticks. \`;\` starts a comment. The shortest channel ends the song, which then repeats. Settings carry over
into the next round, and if that changes how it sounds, the sequence holds both rounds.

${Object.entries({ ...COMMANDS, Directives: DIRECTIVES, 'Hex commands': HEX_COMMANDS })
  .map(([heading, rows]) => table(heading, rows))
  .join('\n\n')}

## Instruments

\`@N\` is the font's instrument of that number, and a channel starts with \`@0\`. \`@name\` is the first of these, in any case:

1. An instrument that \`#instrument\` has named.
2. What \`programs\` in the song's rule, or \`--programs\`, gives that name. That can be a drum, and works for numbers too.
3. The font's instrument or drum of that name. A drum takes no notice of the note's pitch.
4. A built-in wave: ${WAVES.map(code).join(', ')}, or \`saw\` for the first. Super Mario 64 has the first four, and plays the pulses as squares.

Anything else gets a stand-in and a note. The stand-in goes by the name, or by the name of the SNES sample, so \`kick.brr\` gets a
drum.

In a port and in \`.rmk\`, \`@21\` to \`@29\` are Super Mario World's drums. They play General MIDI's keys
${SMW_DRUMS.map(([key]) => key).join(', ')}, for which \`drums\` or \`--drums\` can choose others. Ramekin's
${SMW_DRUMS.flatMap(([, name]) => (name ? code(`@smw${name}`) : [])).join(', ')} are among them.

## Ramekin

In \`.rmk\`, each channel and each \`@\` starts again from \`o4 q7f h0\`, and a macro stands for whole commands only. In \`.mml\`, \`o\`
carries over from the text above, \`q\` stays with its channel, \`h\` lasts until the next channel, and a macro can also be a number.
\`#bpm\` is played exactly, where Ramekin takes the SNES's nearest tempo.

## Ports

A \`.mml\` file with a \`#amk\` line was written for AddmusicK's driver, and gets that driver's habits too:

- A note of 128 ticks or more is cut into ties of 96, and \`q\`, \`&\` and \`$DD\` act on the last of them.
- The target of a bend leaves out \`$FA $02\`, unless the song has \`#option amk109hotpatch\`.
- Some of the game's samples are out of key: ${SMW_INSTRUMENTS.flatMap(([, , by], number) => (by ? `\`@${number}\` by ${by}` : [])).join(', ')} semitones. AddmusicK makes up for that until an \`h\`.
- Before \`#amk 4\`, dots and triplets do not act on a length in ticks.
- A character that is no command gets a warning, not an error.

The pitch of a song's own SNES sample is not known, so its instrument plays the written note.

## Limits

| What | Most |
| --- | --- |
| Bytes in the file | ${count(limits.LARGEST_FILE)} |
| Characters in a macro's name | ${limits.LONGEST_MACRO_NAME} |
| Macros within macros | ${limits.DEEPEST_MACRO} |
| Characters that all uses of macros come to | ${count(limits.MOST_EXPANDED)} |
| Loops within loops | ${limits.DEEPEST_LOOP} |
| Commands, with loops written out | ${count(limits.MOST_COMMANDS)} |
| Commands in one piece of remote code | ${limits.MOST_REMOTE_COMMANDS} |
| Notes, with arpeggios written out | ${count(MOST_EVENTS)} |
| Ticks | ${count(MOST_TICKS)} |
| Rounds that can differ | ${limits.MOST_ROUNDS} |
| Warnings about slips | ${limits.MOST_WARNINGS} |
`;
