import fc from 'fast-check';
import { ENGINES } from '../../dialect/types';
import { assembleText, outcomeOf } from '../testing/assemble';
import { disassemble } from './disassemble';

function roundTrip(body, version = 'us') {
  const bytes = Buffer.from(outcomeOf(body, { version }).hex, 'hex');
  const { text, doubts } = disassemble(bytes, version);
  expect(doubts).toEqual([]);
  expect(Buffer.from(assembleText(text, { version }).result.data)).toEqual(bytes);
  return text;
}

const channel = (lines) => `seq_startchannel 0, c\nseq_delay1\nseq_end\nc:\n${lines}`;

it("writes a song in the decomp's macros, with labels", () => {
  const text = roundTrip(
    channel(`chan_largenoteson\nchan_setenvelope e\nchan_setlayer 0, l\nchan_writeseq 1, l, 2\nchan_delay_long 9\nchan_end
l: layer_note1 39, 200, 90\nlayer_end\n.balign 2\ne: envelope_line 2, 32700\nenvelope_hang`),
  );
  expect(
    text
      .split('sequence_start:')[1]
      .trim()
      .split(/\s*\n\s*/),
  ).toEqual([
    ...['.seq_0:', 'seq_startchannel 0, .chan_5', 'seq_delay1', 'seq_end'],
    ...['.chan_5:', 'chan_largenoteson', 'chan_setenvelope .envelope_1A', 'chan_setlayer 0, .layer_14'],
    ...['chan_writeseq 1, .layer_14, 2', 'chan_delay_long 9', 'chan_end'],
    ...['.layer_14:', 'layer_note1 39, 200, 90', 'layer_end'],
    ...['.balign 2', '.envelope_1A:', 'envelope_line 2, 32700', 'envelope_hang'],
  ]);
});

it('defines the macros that the decomp lacks', () => {
  const text = roundTrip(channel('chan_setlayer 0, l\nchan_delay1\nchan_end\nl: .byte 0x67\nlayer_end'));
  expect(text).toMatch(/\.macro layer_smallnote1 pitch\n[^]* {4}layer_smallnote1 39\n/);
});

it('writes bytes where the two decomps, or the macro and the engine, disagree', () => {
  expect(roundTrip(channel('chan_freelayer 1\nchan_end'))).toContain('.byte 0xa1 // chan_freelayer 1');
  expect(roundTrip(channel('.byte 0xea'), 'eu')).toContain('.byte 0xea // chan_hang');
});

it.each(ENGINES)('gives text that assembles back to any bytes, for %s', (version) => {
  const start = [0x90, 0, 4, 0xff, version === 'sh' ? 0x88 : 0x90, 0, 30];
  const byte = fc.oneof(fc.nat(255), fc.nat(40), fc.constant(0));
  const property = fc.property(fc.array(byte, { minLength: 40, maxLength: 90 }), (rest) => {
    const bytes = Uint8Array.from([...start, ...rest]);
    const { result, messages } = assembleText(disassemble(bytes, version).text, { version });
    expect([messages, result.data]).toEqual([[], bytes]);
  });
  fc.assert(property, { seed: 64, numRuns: 30 });
});
