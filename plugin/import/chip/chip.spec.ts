import { decode } from '../../audio/samples/codec/decode';
import { encode } from '../../audio/samples/codec/encode';
import { midiToFrequency } from '../../audio/samples/notes';
import { chipFont } from './instrument';
import { parseAdsr, parseWave } from './parse';
import { chipSound } from './wave';

const loopOf = ({ channels: [wave], loop }) => wave.subarray(loop.start, loop.end);
const power = (samples) => samples.reduce((sum, value) => sum + value * value, 0);

it.each([
  ['square', (turn) => (turn < 0.5 ? 1 : -1)],
  ['square:12.5%', (turn) => (turn < 0.125 ? 1.75 : -0.25)],
  ['saw', (turn) => (turn < 0.5 ? 2 * turn : 2 * turn - 2)],
  ['triangle', (turn) => 1 - 4 * Math.abs(((turn + 0.25) % 1) - 0.5)],
  ['sine', (turn) => Math.sin(2 * Math.PI * turn)],
  ['cycle:0FA5', (turn) => [-1, 1, 1 / 3, -1 / 3][Math.floor(4 * turn)]],
  ['cycle:3, -3, 0, 0', (turn) => [1, -1, 0, 0][Math.floor(4 * turn)]],
])('%s has its shape and its pitch, and loops cleanly through the codec', (text, ideal) => {
  const sound = chipSound(parseWave(text), 36);
  const period = sound.rate / midiToFrequency(36);
  expect(period).toBeCloseTo(256, 2);
  const loop = loopOf(sound);
  const errors = [...loop].map((value, i) => value / 13500 - ideal((i % 256) / 256));
  expect(power(errors) / loop.length).toBeLessThan(0.01);

  const encoded = encode(sound.channels[0], { frameSize: 9, loop: sound.loop });
  const decoded = decode(encoded);
  const { start, end } = encoded.loop;
  expect([start % 16, (end - start) % 256]).toEqual([0, 0]);
  const seam = [1, 2, 3, 4].map((back) => Math.abs(decoded[end - back] - decoded[start - back]));
  expect(Math.max(...seam)).toBeLessThan(1100);
});

it('makes noise that is as loud as a square', () => {
  expect(new Set(loopOf(chipSound({ shape: 'noise' }, 60)))).toEqual(new Set([13500, -13500]));
});

it('gives an instrument only the recordings that its keys need', () => {
  const wave = parseWave('saw');
  const { recordings, instruments } = chipFont([
    { name: 'ALL', program: 0, wave },
    { name: 'BASS', program: 1, wave, keys: { low: 30, high: 50 } },
  ]);
  expect(recordings.map(({ name }) => name)).toEqual(['ALLLow', 'ALLMid', 'ALLHigh', 'BASSLow']);
  expect(instruments[0].zones.map(({ root }) => root)).toEqual([40, 60, 84]);
});

it.each([
  ['sqare', 'is no wave'],
  ['square:0', 'duty from 1 to 99'],
  ['saw:3', 'takes nothing'],
  ['cycle:', 'no number'],
  ['cycle:7777', 'one level only'],
  [`cycle:${'0F'.repeat(513)}`, 'the limit is 1024'],
])('refuses a wrong wave (%#)', (text, message) => expect(() => parseWave(text)).toThrow(message));

it.each(['1,2,3,4', '0,0,1', '0,-1,1,0', '0,,1,0'])('refuses the envelope %s', (text) =>
  expect(() => parseAdsr(text)).toThrow('attack,decay,sustain,release'),
);
