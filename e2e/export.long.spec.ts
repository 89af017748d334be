import { Folder, SM64_EXAMPLE } from '../plugin/build/testing/folder';
import { openTree } from '../plugin/commands/export/testing/project';
import { exampleTree, treeOf } from '../plugin/commands/scaffold/testing/tree';
import { compareWithFluidsynth, scale, sm64Scale } from './support/fluidsynth';
import { describeWithTools } from './support/shared';

const FONT = 'assets/audio/soundfonts/Band.xml';
/** What the example's font lacks: key splits, a fine tune, a quiet envelope and an effect. */
const MORE = `
  <Envelopes><Envelope Name="Soft" Release="240"><Point Delay="4" Arg="16000"/></Envelope></Envelopes>
  <Effects><Effect Name="THUD" Sample="Tom"/></Effects>
  <Instruments>
    <Instrument ProgramNumber="1" Name="SPLIT" Envelope="Soft" Sample="Keys" FineTune="40"
      RangeLo="C4" SampleLo="Bass" RangeHi="B4" SampleHi="Flute" BaseNoteHi="C5"/>
  </Instruments>`;

const NOTES = [
  ...[0, 9, 32, 48, 73].flatMap((program) => [
    [`instr ${program}`, 20, 127],
    [`instr ${program}; vol 70; pan 10`, 31, 100],
    [`instr ${program}; bend 50`, 27, 45],
  ]),
  ...[38, 39, 50, 51].map((pitch) => ['instr 1', pitch, 120]),
  // An effect has the envelope of the channel's last instrument.
  ['instr 32; instr FONTANY_INSTR_SFX', 0, 110],
  ...Array.from({ length: 17 }, (_, i) => ['instr FONTANY_INSTR_DRUM; panweight 0', 14 + i, 110]),
];

const SM64_NOTES = [
  ...[0, 1].flatMap((program) => [
    [`chan_setinstr ${program}`, 32, 127],
    [`chan_setinstr ${program}; chan_setvol 50; chan_setpan 10`, 46, 100],
    [`chan_setinstr ${program}; chan_pitchbend 50`, 39, 60],
  ]),
  ...[0, 1].map((drum) => ['chan_setinstr 127; chan_setpanmix 0', drum, 110]),
];

async function expectAlike(tree, folder, song, count) {
  try {
    const notes = compareWithFluidsynth(await openTree(tree, folder), song);
    expect(notes).toHaveLength(count);
    const isNear = ({ cents, decibels }) => Math.abs(cents) <= 15 && Math.abs(decibels) <= 3;
    expect(notes.filter((note) => !isNear(note))).toEqual([]);
  } finally {
    folder.remove();
  }
}

describeWithTools('fluidsynth')(
  'fluidsynth plays each exported note within 15 cents and 3 dB of our render',
  () => {
    test('in Zelda', async () => {
      const tree = exampleTree('', { 'assets/audio/sequences/Scale.seq': scale('Band.h', NOTES) });
      tree.write(FONT, tree.read(FONT, 'utf8').replace('</Soundfont>', `${MORE}</Soundfont>`));
      await expectAlike(tree, new Folder(), 'Scale', NOTES.length);
    });

    test('in Super Mario 64', async () => {
      const tree = treeOf({ 'sound/sequences/01_custom_stroll.s': sm64Scale(SM64_NOTES) });
      await expectAlike(tree, new Folder().copyFrom(SM64_EXAMPLE), 1, SM64_NOTES.length);
    });
  },
);
