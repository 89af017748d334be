export const KICK = 'assets/audio/samples/BandBank/Kick.wav';
export const MEADOW = 'assets/audio/sequences/Meadow.seq';
export const BAND = 'assets/audio/soundfonts/Band.xml';
export const CONFIG = 'assets/audio/audio.yml';
export const TABLE = 'include/tables/sequence_table.h';
export const EXTRACTED = 'extracted/ntsc-1.0';

export const setTempo = (folder, tempo, path = MEADOW) =>
  folder.replace(path, /tempo +\d+/, `tempo ${tempo}`);

/** Puts a click of a given height into a WAV. */
export function addClick(folder, path, height) {
  const wav = folder.read(path);
  wav.writeInt16LE(height, wav.indexOf('data') + 8 + 600);
  folder.write(path, wav);
}

export const sequenceText = (name, body = 'end') =>
  `#include "aseq.h"\n#include "Band.h"\n.startseq ${name}\n.sequence start\n${body}\n.endseq ${name}\n`;

export function addSequence(folder, name, body, path = `assets/audio/sequences/${name}.seq`) {
  folder.write(path, sequenceText(name, body));
  folder.append(TABLE, `DEFINE_SEQUENCE(${name}, ID_${name}, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)\n`);
}

export function removeSequence(folder, name, path = `assets/audio/sequences/${name}.seq`) {
  folder.remove(path);
  folder.replace(TABLE, new RegExp(`.*\\(${name},.*\n`), '');
}
