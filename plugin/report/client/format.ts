export const count = (value: number) => value.toLocaleString('en');

export const counted = (value: number, noun: string) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** As in `1:02` or `1:02.5`. */
export function clock(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  const units = Math.floor(seconds * scale + 1e-6);
  const rest = ((units % (60 * scale)) / scale).toFixed(decimals);
  return `${Math.floor(units / (60 * scale))}:${rest.padStart(decimals > 0 ? decimals + 3 : 2, '0')}`;
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`;
}
