import { Log } from '../../../support/diagnostics';
import { checkSequence } from './check';
import { assembleText } from './testing/assemble';
import { sequenceText } from './text';

const BANKS = [
  { name: 'band', slots: [0, null, 1], drums: { length: 3 } },
  { name: 'choir', slots: [0, 1], drums: { length: 0 } },
];

/** Each warning with the line that it points at. */
function warningsOf(channel, layer = 'layer_note1 2, 48, 100', version = 'us') {
  const body = `seq_initchannels 1\nseq_startchannel 0, c\nseq_delay 48\nseq_end
c:\n${channel}\nchan_setlayer 0, l\nchan_delay 48\nchan_end\nl:\n${layer}\nlayer_end`;
  const log = new Log();
  checkSequence(assembleText(sequenceText(body), { version }).result, BANKS, version, log);
  return log.items.map(({ place, message }) => `${place.lineText}: ${message}`);
}

const LARGE = 'chan_largenoteson\n';

it.each([
  'chan_setinstr 2',
  'chan_setinstr 127',
  'chan_setinstr 130',
  'chan_setbank 1\nchan_setinstr 1',
  'chan_writeseq_nextinstr 0, 1\nchan_setinstr 99',
  'layer_loop 2\nlayer_loopend',
])('accepts %j', (channel) => {
  expect(warningsOf(LARGE + channel)).toEqual([]);
});

it.each([
  ['chan_setinstr 1', 'us', 'chan_setinstr 1: bank band has no instrument 1, so this plays instrument 0'],
  ['chan_setinstr 1', 'eu', 'chan_setinstr 1: bank band has no instrument 1, so this plays nothing'],
  ['chan_setbank 2', 'us', 'chan_setbank 2: there is no bank 2: sequences.json gives this sequence 2 banks'],
  [
    'chan_setinstr 127\nchan_transpose 1',
    'us',
    'layer_note1 2, 48, 100: bank band has no drum 3, so this plays its last drum',
  ],
  [
    'seq_setvol 90',
    'us',
    'seq_setvol 90: a channel runs into this seq_setvol, and reads it as chan_transpose',
  ],
])('warns of %j on %s', (channel, version, warning) => {
  expect(warningsOf(LARGE + channel, undefined, version)).toEqual([warning]);
});

it('warns once of large notes in a channel that reads short ones', () => {
  expect(warningsOf('chan_setinstr 0', 'layer_note1 2, 48, 100\nlayer_note2 3, 100, 0')).toEqual([
    'layer_note1 2, 48, 100: this is played as a short note, so its operands are run as further notes',
  ]);
});
