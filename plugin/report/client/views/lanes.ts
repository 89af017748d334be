import type { NoteKind } from '../../../audio/player/player';
import type { Roll, RollNote, RollSound } from '../../model';
import type { Catalog } from '../catalog';

export interface Lane {
  channel: number;
  /** Of its instruments, the most played first. */
  names: string[];
  notes: RollNote[];
  lowest: number;
  highest: number;
}

/** From yellow to violet: red is kept for notes that got no voice. */
const [FIRST_HUE, HUE_STEP] = [90, 14];

/** Neighbours get hues far apart, and all sixteen differ. */
export const channelColor = (channel: number) =>
  `oklch(var(--note-light) 0.13 ${FIRST_HUE + ((12 + channel * 9) % 16) * HUE_STEP})`;

const UNNAMED: Record<NoteKind, string> = {
  instrument: 'Program',
  drum: 'Drum',
  effect: 'Effect',
  wave: 'Wave',
};

function nameOf([, kind, font, number]: RollSound, catalog: Catalog): string {
  const voices = catalog.fonts.find(({ index }) => index === font)?.voices;
  const voice = voices?.find((each) => each.kind === kind && each.first <= number && number <= each.last);
  return voice?.name ?? `${UNNAMED[kind]} ${number}`;
}

export function lanesOf({ notes, sounds }: Roll, catalog: Catalog): Lane[] {
  const lanes: Lane[] = [];
  for (const note of notes) {
    const [channel, , , pitch] = note;
    const lane = (lanes[channel] ??= { channel, names: [], notes: [], lowest: pitch, highest: pitch });
    lane.notes.push(note);
    lane.lowest = Math.min(lane.lowest, pitch);
    lane.highest = Math.max(lane.highest, pitch);
  }
  for (const sound of sounds) {
    const [{ names }, name] = [lanes[sound[0]], nameOf(sound, catalog)];
    if (!names.includes(name)) names.push(name);
  }
  return lanes.filter(Boolean);
}
