import { didYouMean, Fault } from '../../support/diagnostics';
import type { EnvelopeShape } from '../font';
import { adsr } from '../song/song';
import type { ChipWave } from './wave';

export const MOST_STEPS = 1024;
const LONGEST_STAGE = 60;
const SHAPES = ['square', 'saw', 'triangle', 'sine', 'noise', 'cycle'];
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)$/;

const numberOf = (text: string) => (DECIMAL.test(text) ? Number(text) : NaN);
const itemsOf = (text: string) => text.trim().split(/\s*,\s*|\s+/);
const refuse = (message: string, hint?: string) => new Fault('option-invalid', message, undefined, { hint });

/** Hex digits are a Game Boy's levels, from 0 to 15. A list of numbers is stretched to the full height. */
function parseCycle(text: string): ChipWave {
  const isHex = /^[\da-f]+$/i.test(text);
  const levels = isHex ? [...text].map((digit) => parseInt(digit, 16)) : itemsOf(text).map(numberOf);
  const hint =
    'write a hex digit for each step, as in cycle:02468ACEFDB97531, or numbers, as in cycle:0,5,-3';
  if (!levels.every(Number.isFinite)) throw refuse('--wave has a step that is no number', hint);
  if (levels.length > MOST_STEPS)
    throw refuse(`--wave has ${levels.length} steps, and the limit is ${MOST_STEPS}`);
  if (levels.every((level) => level === levels[0]))
    throw refuse('--wave has steps of one level only, which make no sound', hint);
  const [low, high] = isHex ? [0, 15] : [Math.min(...levels), Math.max(...levels)];
  return { shape: 'cycle', steps: levels.map((level) => (2 * (level - low)) / (high - low) - 1) };
}

/** Such as `saw`, `square:12.5` or `cycle:0123456789ABCDEF`. */
export function parseWave(text: string): ChipWave {
  const [first, ...rest] = text.split(':');
  const shape = first.trim().toLowerCase().replace('sawtooth', 'saw').replace('pulse', 'square');
  const detail = rest.length > 0 ? rest.join(':').trim() : undefined;
  if (shape === 'cycle') return parseCycle(detail ?? '');
  if (shape === 'square') {
    const percent = numberOf((detail ?? '50').replace(/\s*%$/, ''));
    if (percent >= 1 && percent <= 99) return { shape, duty: percent / 100 };
    throw refuse(`--wave "${text}" needs a duty from 1 to 99 percent`, 'a quarter is square:25');
  }
  if (shape !== 'saw' && shape !== 'triangle' && shape !== 'sine' && shape !== 'noise') {
    const hint =
      didYouMean(shape, SHAPES) ?? 'give square, square:25, saw, triangle, sine, noise or cycle:STEPS';
    throw refuse(`--wave "${text}" is no wave`, hint);
  }
  if (detail !== undefined) throw refuse(`--wave ${shape} takes nothing after it`);
  return { shape };
}

/** Such as `0.01,0.2,0.6,0.1`. */
export function parseAdsr(text: string): EnvelopeShape {
  const values = itemsOf(text).map(numberOf);
  const [attack, decay, sustain, release] = values;
  if (values.length !== 4 || sustain > 1 || !values.every((value) => value >= 0 && value <= LONGEST_STAGE)) {
    throw refuse(
      `--adsr "${text}" is not attack,decay,sustain,release`,
      `the sustain is a level from 0 to 1, and the others are up to ${LONGEST_STAGE} seconds, as in 0.01,0.2,0.6,0.1`,
    );
  }
  const { points } = adsr(attack, decay, sustain, release);
  // Fonts choose the release that is nearest by ratio, which none is to 0.
  return { points: [...points], ends: sustain === 0, release: Math.max(release, 0.001) };
}
