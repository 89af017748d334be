const ROWS = 64;
/** How many input samples make one output. */
export const POINTS = 4;

/** The modified Bessel function of order 0, by its series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 30; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** The console's resampling table, in 32768ths: a sinc under a Kaiser window, cut into a row for each phase. */
export function resamplingWeights(): number[] {
  const curve = Array.from({ length: ROWS * POINTS }, (_, i) => {
    const t = (Math.floor(i / POINTS) + 0.5 + ROWS * (1 - (i % POINTS))) / 127.5;
    const angle = 1.5 * Math.PI * t;
    return (Math.sin(angle) / angle) * bessel(7 * Math.sqrt(1 - t * t));
  });
  const total = curve.reduce((sum, value) => sum + value);
  return curve.map((value) => Math.round((value * ROWS * 32767) / total));
}
