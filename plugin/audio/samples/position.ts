/** A sample's number from a count of samples, `12.5s`, `1:23.5` or `1:02:03`, in a sound of `length` samples. */
export function parsePosition(text: string, rate: number, length: number): number | undefined {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  if (!/^\d{1,9}(\.\d+)?s$|^\d{1,9}(:[0-5]?\d){1,2}(\.\d+)?$/.test(text)) return undefined;
  const seconds = text.split(':').reduce((sum, part) => sum * 60 + parseFloat(part), 0);
  const position = Math.round(seconds * rate);
  // Editors show the end of a file rounded to a millisecond.
  return position > length && position - length <= rate / 1000 ? length : position;
}

/** `1:23.500` */
export function timestamp(seconds: number): string {
  const millis = Math.round(seconds * 1000);
  return `${Math.floor(millis / 60000)}:${((millis % 60000) / 1000).toFixed(3).padStart(6, '0')}`;
}
