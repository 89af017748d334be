import type { Sound } from '../../../audio/samples/model';
import { hit, noise, oscillator, type Overtone, tone } from '../../../audio/samples/synthesis';

/** The harmonics from the first up, given their levels at the start of the note and in its loop. */
function harmonics(struck: number[], held: number[]): Overtone[] {
  return struck.map((level, i) => ({ ratio: i + 1, struck: level, held: held[i] ?? 0 }));
}

function keys(): Sound {
  const overtones = harmonics([1, 0.7, 0.45, 0.3, 0.2, 0.1, 0.08, 0.05], [0.9, 0.3, 0.1, 0.04]);
  const tine = { ratio: 14.1, struck: 0.05, held: 0 };
  return tone({ note: 60, period: 64, attack: 72, loop: 16, overtones: [...overtones, tine] });
}

function bell(): Sound {
  // The modes of a metal bar are no multiples of its pitch, so they die away before the loop.
  const modes = [2.76, 5.4, 8.93].map((ratio, i) => ({ ratio, struck: 0.4 / (i + 1), held: 0 }));
  const overtones = [...harmonics([1, 0.2, 0, 0.25], [0.9, 0.08, 0, 0.05]), ...modes];
  return tone({ note: 72, period: 48, attack: 120, loop: 20, overtones });
}

function bass(): Sound {
  const overtones = harmonics([1, 0.8, 0.6, 0.4, 0.3, 0.2, 0.12, 0.08], [0.9, 0.5, 0.2, 0.08]);
  return tone({ note: 36, period: 192, attack: 14, loop: 5, overtones });
}

function strings(): Sound {
  const loop = 128;
  // Three players, a period per loop apart (13 cents), beat against each other and meet at the seam.
  const overtones = [-1, 0, 1].flatMap((player) =>
    Array.from({ length: 12 }, (_, i) => {
      const held = (player === 0 ? 1 : 0.35) / (i + 1) ** 1.3;
      const ratio = ((i + 1) * (loop + player)) / loop;
      return { ratio, struck: held / (i + 1), held, phase: 0.382 * (i + 2) * (player + 2) };
    }),
  );
  return tone({ note: 60, period: 48, attack: 16, loop, overtones });
}

function flute(): Sound {
  const overtones = harmonics([0.5, 0.45, 0.25, 0.1, 0.04], [1, 0.28, 0.12, 0.03, 0.01]);
  return tone({ note: 72, period: 32, attack: 48, loop: 32, overtones });
}

/** A drum skin, whose pitch falls as it slackens. */
function skin(seconds: number, from: number, to: number): Sound {
  const sine = oscillator();
  return hit(seconds, (time) => sine(to + (from - to) * Math.exp(-time * 35)));
}

function snare(): Sound {
  const [sine, wires] = [oscillator(), noise(900, 7000)];
  return hit(0.17, (time) => 0.5 * sine(185) * Math.exp(-time * 30) + wires() * Math.exp(-time * 8));
}

function metal(seconds: number): Sound {
  const hiss = noise(5000, 11000);
  return hit(seconds, (time) => hiss() * Math.exp((-time * 1.5) / seconds));
}

/** The recordings of the starter font, by name. */
export function bandSounds(): Record<string, Sound> {
  return {
    Keys: keys(),
    Bell: bell(),
    Bass: bass(),
    Strings: strings(),
    Flute: flute(),
    Kick: skin(0.18, 170, 50),
    Snare: snare(),
    Tom: skin(0.22, 190, 125),
    Hat: metal(0.06),
    Cymbal: metal(0.4),
  };
}
