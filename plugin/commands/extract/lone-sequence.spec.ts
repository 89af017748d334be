import { existsSync } from 'node:fs';
import { smallGame } from '../../games/zelda/rom/testing/small-game';
import { extract } from './extract';
import { extractAudio } from './extract-audio';
import { bareDecomp, buildRows } from './testing/game';

const rows = smallGame();
let folder;
beforeEach(() => {
  folder = bareDecomp(rows);
  folder.write('songs/my tune.aseq', rows.sequences[0].bytes);
  jest.spyOn(process.stdout, 'write').mockReturnValue(true);
});
afterEach(() => {
  folder.remove();
  jest.restoreAllMocks();
});

const run = (options) => extract(folder.root, { sequence: folder.path('songs/my tune.aseq'), ...options });
const fault = (message) => ({ diagnostic: { message: expect.stringMatching(message) } });

it('writes text that builds back, with the names of a font', async () => {
  await extractAudio(folder.root);
  expect(await run({ out: folder.path('assets/audio/sequences/Tune.seq'), font: ['Soundfont_0'] })).toBe(
    true,
  );
  expect(String(folder.read('assets/audio/sequences/Tune.seq'))).toMatch(/instr\s+SF0_INST_1/);
  folder.replace('include/tables/sequence_table.h', 'Sequence_0', 'Tune');
  const [{ bytes, fonts }] = (await buildRows(folder.root)).sequences;
  expect([[...bytes], fonts]).toEqual([[...rows.sequences[0].bytes], [0]]);
  await expect(run({ font: ['Soundfont_9'] })).rejects.toMatchObject(fault(/no soundfont "Soundfont_9"/));
});

it('writes beside the binary, and overwrites only when forced', async () => {
  folder.write('songs/my tune.seq', 'mine');
  await expect(run()).rejects.toMatchObject(fault(/exists and differs/));
  await run({ force: true });
  expect(String(folder.read('songs/my tune.seq'))).toContain('.startseq my_tune');
});

it('never replaces the binary itself', async () => {
  folder.move('songs/my tune.aseq', 'songs/tune.seq');
  await expect(run({ sequence: folder.path('songs/tune.seq'), force: true })).rejects.toMatchObject(
    fault(/replace the binary/),
  );
});

it.each([
  ['PK\x03\x04\x14\0\0\0', 'a zip archive'],
  ['MThd\0\0\0\x06\0\0\0\x01\0\x30', 'a MIDI file'],
  ['.startseq Tune\n', 'text'],
])('says what %j is, and writes nothing', async (start, what) => {
  folder.write('songs/my tune.aseq', Buffer.from(start, 'latin1'));
  await expect(run()).rejects.toMatchObject(fault(`^this is ${what}, not a binary sequence`));
  expect(existsSync(folder.path('songs/my tune.seq'))).toBe(false);
});

it('warns where its reading is in doubt', async () => {
  const printed = [process.stdout, process.stderr].map((to) => jest.spyOn(to, 'write').mockReturnValue(true));
  const output = () => printed.flatMap(({ mock }) => mock.calls.map(([text]) => text)).join('');
  await run();
  expect(output()).not.toContain('in doubt');
  folder.write('songs/my tune.aseq', Uint8Array.of(0xfb, 0x12, 0x34));
  expect(await run({ force: true })).toBe(true);
  expect(output()).toMatch(/my tune\.seq:6\b.*in doubt in 1 place: this address is outside/s);
});

it('warns of a doubt in a whole game too', async () => {
  const odd = smallGame();
  odd.sequences[0].bytes = Uint8Array.of(0xfb, 0x12, 0x34, ...new Uint8Array(13));
  const other = bareDecomp(odd);
  const { ok, diagnostics } = await extractAudio(other.root);
  other.remove();
  expect(ok).toBe(true);
  expect(diagnostics.filter(({ code }) => code === 'disassembly-doubt')).toMatchObject([
    { severity: 'warning', place: { file: expect.stringMatching(/seq_0\.seq$/) } },
  ]);
});
