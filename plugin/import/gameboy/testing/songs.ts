export const START = 'note_type 12, 15, 0 / octave 3';

/** A song's file, from the lines of each channel with ` / ` between them. */
export function songText(channels) {
  const numbers = Object.keys(channels);
  return [
    'Song:',
    `\tchannel_count ${numbers.length}`,
    ...numbers.map((number) => `\tchannel ${number}, Song_Ch${number}`),
    ...numbers.flatMap((number) => [
      `Song_Ch${number}:`,
      ...channels[number].split(' / ').map((line) => `\t${line}`),
    ]),
  ].join('\n');
}
