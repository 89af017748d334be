import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withOutcome, withoutOutcome } from '../../zelda/sequences/testing/annotate';
import { assembleText, outcomeOf } from './testing/assemble';

const FOLDER = join(__dirname, 'testing/cases');
const caseText = (name) => readFileSync(join(FOLDER, name), 'utf8');

it.each(readdirSync(FOLDER))('%s has the outcome that it states', (name) => {
  const lines = withoutOutcome(caseText(name));
  const { result, messages } = assembleText(lines.join('\n'));
  expect(withOutcome(lines, 'song.s', result, messages)).toBe(caseText(name));
  expect(result === undefined).toBe(name.startsWith('error-'));
});

it.each([
  ['jp', 'f2 04 65 91 0000 82'],
  ['eu', 'f1 04 e9 05 91 0000 82'],
  ['cn', 'f1 04 e9 05 89 0000 62'],
])('writes the opcodes of %s', (version, bytes) => {
  const body =
    'seq_reservenotes 4\nchan_setnotepriority 5\nchan_setlayer 1, sequence_start\nchan_ioreadval 2';
  expect(outcomeOf(body, { version })).toEqual({ hex: bytes.replaceAll(' ', ''), messages: [] });
});

it('keeps the bytes of a macro that suits only us, and warns', () => {
  expect(outcomeOf('chan_hang', { version: 'eu' })).toEqual({
    hex: 'f3',
    messages: ['instruction-version: chan_hang writes 0xF3, which the eu engine reads as chan_beqz_rel'],
  });
});

it('refuses a label that addresses cannot reach', () => {
  expect(outcomeOf('seq_jump far\n.space 0x10000\nfar: seq_end').messages).toEqual([
    'operand-range: "far" is at 0x10003, but addresses reach from 0 to 0xFFFF',
  ]);
});

it('gives the defines to a file that the preprocessor does not see', () => {
  const files = { 'include/part.s': '.ifdef VERSION_EU\n.byte 1\n.else\n.byte 2\n.endif' };
  expect(['eu', 'us'].map((version) => outcomeOf('.include "part.s"', { version, files }).hex)).toEqual([
    '01',
    '02',
  ]);
});

describe("a checkout's own macros", () => {
  const macros = String.raw`#include "config.h"
.macro seq_end
  .byte 0xFF
.endm
.macro chan_setpan x
#ifndef MONO
  .byte 0xAA, \x
#endif
.endm
.macro chan_setvol x
  .byte 0xdf, \x / 2
.endm
.macro chan_echo x, y=7
  .byte 0xF0 + \x
  .byte \y >> 8, \y & 0xff
.endm
.macro chan_centre x
  chan_setpan (64 + \x)
.endm
.macro var x
  .2byte \x
.endm
.macro seq_delay x
  .byte 0xfd
  var \x
.endm`;
  const run = (body, config = '') =>
    outcomeOf(body, { files: { 'include/seq_macros.inc': macros, 'include/config.h': config } });

  it('take effect, with its config', () => {
    const body = 'chan_setpan 3\nchan_setvol 8\nchan_echo 1\nchan_centre 1\nseq_delay 5';
    expect(run(body)).toEqual({ hex: 'aa03df04f10007aa41fd0005', messages: [] });
    expect(run(body, '#define MONO').hex).toBe('df04f10007fd0005');
  });

  it.each([
    ['chan_setpan', 'operand-count: chan_setpan lacks its pan'],
    ['chan_setvol', 'operand-count: chan_setvol lacks its volume'],
    ['chan_setvol 300', 'operand-range: the volume of chan_setvol must be from 0 to 255, not 300'],
    ['chan_centre 200', 'operand-range: the pan of chan_setpan must be from 0 to 255, not 264'],
    ['chan_echo 16', 'operand-range: the operand "x" of chan_echo must be from 0 to 15, not 16'],
    ['seq_delay 32768', 'operand-range: the ticks of seq_delay must be from 0 to 32767, not 32768'],
  ])('are checked: %s', (body, message) => {
    expect(run(body)).toEqual({ hex: undefined, messages: [message] });
  });
});

it('answers any damage to a source with bytes or a located error', () => {
  const text = withoutOutcome(caseText('song.s')).join('\n');
  const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...',="\\(\n.:#-9 ', ''));
  const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
    const damaged = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text);
    const { result, messages } = assembleText(damaged);
    expect(result === undefined).toBe(messages.some(({ severity }) => severity === 'error'));
    expect(messages.filter(({ place }) => !place?.line)).toEqual([]);
  });
  fc.assert(property, { seed: 64, numRuns: 100 });
});
