/** By code point, as the original sorts names. The numbers of the banks and the order of the samples follow from it. */
export const byCodePoint = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** The extension takes part: `00-b.json` comes before `00.json`. */
export const byFileName = (extension: string) => (a: string, b: string) =>
  byCodePoint(a + extension, b + extension);
