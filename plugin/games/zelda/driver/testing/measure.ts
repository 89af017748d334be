const RATE = 32000;
// Globals are slow to reach under Jest.
const { abs, max } = Math;

const part = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));

/** The times at which the signal rises through zero. */
function crossings(samples) {
  const times = [];
  for (let i = 1; i < samples.length; i++) {
    const [before, after] = [samples[i - 1], samples[i]];
    if (before < 0 && after >= 0) times.push((i - after / (after - before)) / RATE);
  }
  return times;
}

/** The mean frequency of a simple tone between two times. */
export function frequency(samples, from = 0.05, to = 0.45) {
  const times = crossings(part(samples, from, to));
  return (times.length - 1) / (times.at(-1) - times[0]);
}

/** The frequency of each single period. */
export function frequencies(samples, from, to) {
  const times = crossings(part(samples, from, to));
  return times.slice(1).map((time, i) => 1 / (time - times[i]));
}

/** How far two frequencies are apart. */
export const centsOff = (actual, expected) => Math.abs(1200 * Math.log2(actual / expected));

export const peak = (samples, from = 0, to = Infinity) =>
  part(samples, from, to).reduce((most, value) => max(most, abs(value)), 0);

/** The amplitude of a tone around one moment. */
export const levelAt = (samples, time) => peak(samples, time - 0.002, time + 0.002);

/** Each stretch of sound between silences, as its start and end. */
export function bursts(samples, threshold = 0.002) {
  const found = [];
  samples.forEach((value, i) => {
    if (abs(value) < threshold) return;
    const time = i / RATE;
    if (found.length > 0 && time - found.at(-1)[1] < 0.004) found.at(-1)[1] = time;
    else found.push([time, time]);
  });
  return found;
}

/** The most that a signal strays from a sine of that frequency, given the two samples before. */
export function roughness(samples, hertz, from, to) {
  const factor = 2 * Math.cos((2 * Math.PI * hertz) / RATE);
  const stretch = part(samples, from, to);
  return peak(stretch.subarray(2).map((value, i) => value - factor * stretch[i + 1] + stretch[i]));
}
