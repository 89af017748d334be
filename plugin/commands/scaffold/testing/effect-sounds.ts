import { hit, noise, oscillator } from '../../../audio/samples/synthesis';

/** The example project's sound effects, by file name. */
export function effectSounds() {
  const [coin, shine, jump, thud] = [oscillator(), oscillator(), oscillator(), oscillator()];
  const blast = noise(40, 700);
  return {
    Coin: hit(0.25, (time) => {
      const hertz = time < 0.06 ? 1047 : 1568;
      return coin(hertz) + 0.25 * shine(3 * hertz);
    }),
    Jump: hit(0.2, (time) => jump(220 * 2 ** (time * 10))),
    'Boom.half': hit(0.45, (time) => 3 * blast() + thud(45 + 60 * Math.exp(-time * 12))),
  };
}
