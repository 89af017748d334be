import { Log } from '../../support/diagnostics';
import { expectGenerated } from '../../support/testing/generated';
import { EFFECTS } from './effects';
import * as limits from './limits';
import { Playback } from './playback';
import { readModule } from './song';
import { moduleFile, sine } from './testing/modules';

const play = (...parts) => new Playback(readModule(moduleFile(...parts), new Log()), 'song');
const rounded = (values, scale, length) =>
  values.slice(0, length).map((value) => Math.round(value * scale * 10) / 10);

it.each([
  ['mod', ['60 i1 =A02', '=A00'], [64, 62, 60, 58, 56, 54, 54, 54]],
  ['xm', ['60 i1 =A02', '=A00'], [64, 62, 60, 58, 56, 54, 54, 52]],
  ['xm', ['60 i1 v48 =EA4', 'v98'], [36, 36, 36, 36, 36, 36, 36, 34]],
  ['mod', ['60 i1 =EC2'], [64, 64, 0]],
  ['xm', ['60 i1 =T10'], [64, 64, 64, 0, 64, 64]],
  ['it', ['60 i1 v32 =R88'], [32, 43.3, 48]],
  ['s3m', ['60 i1 v32 =DF4', '=D00'], [28, 28, 28, 28, 28, 28, 24]],
  ['it', ['60 i1 v32 =D20', '=M20'], [32, 34, 36, 38, 40, 42, 21]],
  ['it', ['60 i1 v96', 'v95'], [64, 63, 62, 61, 60, 59, 59, 58]],
])('%s %j has the volumes %j', (format, rows, volumes) => {
  expect(rounded(play(format, rows).takes[0].amplitudes, 64, volumes.length)).toEqual(volumes);
});

it.each([
  ['mod', ['60 i1 =047'], [60, 64, 67, 60, 64, 67, 60]],
  ['xm', ['60 i1 =047'], [60, 67, 64, 60, 67, 64]],
  // Periods of 428, 408 and 388.
  ['mod', ['60 i1 =114'], [60, 60.8, 61.7]],
  ['mod', ['82 i1 =1FF'], [82, 83, 83]],
  ['xm', ['60 i1 =210', '=E18'], [60, 59, 58, 57, 56, 55, 55.5]],
  ['xm', ['60 i1', '63 =320'], [60, 60, 60, 60, 60, 60, 60, 62, 63, 63]],
  ['it', ['60 i1 =FF8', '=E00'], [60.5, 60.5, 60.5, 60.5, 60.5, 60.5, 60]],
  ['xm', ['60 i1 =488'], [60, 60, 59.3, 59, 59.3, 60]],
  ['xm', ['60 i1 =E41', '=488'], [60, 60, 60, 60, 60, 60, 60, 60, 59.8, 59.5]],
  ['it', ['60 i1 =H88'], [60.4, 60.5, 60.4, 60, 59.6, 59.5]],
  ['s3m', ['60 i1 =D37', '=J00'], [60, 60, 60, 60, 60, 60, 60, 63, 67]],
])('%s %j has the pitches %j', (format, rows, pitches) => {
  expect(rounded(play(format, rows).takes[0].pitches, 1, pitches.length)).toEqual(pitches);
});

it.each([
  ['mod', ['60 i1 =ED2', '62 =E93'], [2, 6, 9]],
  ['it', ['60 i1', '=Q04'], [0, 6, 10]],
  ['it', ['60 i1 =Q04', '=Q00'], [0, 4, 8]],
  ['mod', ['60 i1 =F03', '62 =EE1', '64'], [0, 3, 9]],
  ['it', ['60 i1 =A02|=S63', '62'], [0, 5]],
  ['xm', ['60 i1', '62 =E60', '64 =E61', '65'], [0, 6, 12, 18, 24, 30]],
])('%s %j starts notes at %j', (format, rows, starts) => {
  expect(play(format, rows).takes.map(({ start }) => start)).toEqual(starts);
});

it('follows breaks and jumps, and loops at the first row that it has played', () => {
  const { takes, loopStart, time, omissions } = play('xm', ['60 i1 =D01', '61'], {
    more: [['62', '63', '64 =B01|=D02'], ['65']],
    orders: [0, 1, 2],
  });
  expect([takes.map(({ pitches }) => pitches[0]), loopStart, time]).toEqual([[60, 63, 64], 12, 18]);
  expect([...omissions.keys()]).toEqual(['orders that the song never reaches']);
});

it('sets and slides the tempo and the global volume', () => {
  const { tempos, volumes } = play('it', ['60 i1 =T64|=V40', '=T12|=W04']);
  expect(tempos.slice(5, 9)).toEqual([100, 100, 102, 104]);
  expect(rounded(volumes.slice(5), 128, 4)).toEqual([64, 64, 60, 56]);
});

it('holds an envelope at its sustain point, and fades after the key is let go', () => {
  const envelope = [
    [0, 0],
    [2, 64],
    [4, 32],
    [6, 16],
  ];
  const samples = [{ frames: sine(64), loop: [0, 64], envelope, sustain: 2, fade: 1 / 4 }];
  const [{ amplitudes }] = play('xm', ['60 i1', 'off'], { samples }).takes;
  expect(rounded(amplitudes, 64, 10)).toEqual([0, 32, 64, 48, 32, 32, 24, 12, 4, 0]);
});

it('lets a note fade on behind the next, if its instrument says so', () => {
  const samples = [{ frames: sine(64), loop: [0, 64], onNewNote: 3, fade: 1 / 4 }];
  const [first] = play('it', ['60 i1', '62', '64'], { samples }).takes;
  expect(rounded(first.amplitudes.slice(5), 4)).toEqual([4, 3, 2, 1, 0]);
});

it('has a reference page', () => {
  const spelled = (letters) => (letters ? `\`${letters.padEnd(3, 'x')}\`` : '');
  const isPlayed = ({ before, first, each }) => Boolean(before ?? first ?? each);
  const table = (played) =>
    Object.values(EFFECTS)
      .filter((effect) => isPlayed(effect) === played)
      .map(({ what, xm, it }) => `| ${spelled(xm)} | ${spelled(it)} | ${what} |\n`)
      .join('');
  const head = '| MOD and XM | S3M and IT | Effect |\n| --- | --- | --- |\n';
  const n = (name) => limits[name].toLocaleString('en');
  expectGenerated(
    'docs/reference/modules.md',
    `# Tracker modules

This page is generated from \`plugin/import/tracker/effects.ts\`. [The guide](../guides/chips.md) says how to import a module.

## Effects that are played

A MOD has the letters up to F. The volume columns of XM, S3M and IT are played whole.

${head}${table(true)}
## Effects that are ignored

The first of each kind gets a note with its order, row and channel.

${head}${table(false)}
## Limits

Past one of these, the import stops with an error.

| What | At most |
| --- | --- |
| Channels | ${n('MOST_CHANNELS')} |
| Orders, patterns and instruments, each | ${n('MOST_ITEMS')} |
| Samples | ${n('MOST_ITEMS')}, or in an XM ${n('MOST_SAMPLES')} |
| Rows in a pattern | ${n('MOST_ROWS')} |
| Filled cells in all patterns | ${n('MOST_CELLS')} |
| Ticks in one round, with pattern loops written out | ${n('MOST_TICKS')} |
| Notes | ${n('MOST_NOTES')} |
| Ticks of all notes together | ${n('MOST_NOTE_TICKS')} |
| Frames of all samples that are played | ${n('MOST_FRAMES')} |

Past one of these, it goes on with a note.

| What | At most | Beyond that |
| --- | --- | --- |
| Copies of samples for offsets | ${n('MOST_COPIED_FRAMES')} frames in all, and as many as bring the font to ${n('MOST_WITH_COPIES')} instruments | The rarest offsets play the nearest copy. |
| Samples and their copies | ${n('MOST_PROGRAMS')} | The notes of the rarest are left out. |
| Notes at once | ${n('MOST_VOICES')} | The quietest of those that ring on behind a later note end early. |
`,
  );
});
