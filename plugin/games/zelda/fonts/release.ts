const FRAMES_PER_SECOND = 60;
/** The five fastest releases, from 251 up, which take less than a frame. */
const FASTEST = [0.75, 0.66, 0.5, 0.33, 0.25];

/** How long a `Release` takes to fade a note from full level to silence. */
export function releaseSeconds(release: number): number {
  if (release === 0) return Infinity;
  if (release < 16) return (60 * (23 - release)) / FRAMES_PER_SECOND;
  if (release < 128) return (4 * (143 - release)) / FRAMES_PER_SECOND;
  return (release < 251 ? 251 - release : FASTEST[release - 251]) / FRAMES_PER_SECOND;
}
