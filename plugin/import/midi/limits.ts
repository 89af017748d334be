export const LARGEST_MIDI_FILE = 4 << 20;
/** Of a track's name, in messages. */
export const LONGEST_TRACK_NAME = 40;
