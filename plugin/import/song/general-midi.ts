/** A kind of sound, by which a font's instrument or drum can stand in for one of General MIDI's. */
export interface Family {
  /** General MIDI's programs or drum keys. */
  members: number[];
  /** Matches the names that people give to such sounds. The first family that matches has the name. */
  words: RegExp;
  /** The families that come closest, best first. */
  kin: string[];
}

/** General MIDI's programs come in groups of eight. */
const groups = (...numbers: number[]) =>
  numbers.flatMap((group) => Array.from({ length: 8 }, (_, i) => 8 * group + i));

function family(members: number[], words: RegExp, kin: string): Family {
  return { members, words, kin: kin.split(' ') };
}

export const INSTRUMENT_FAMILIES: Record<string, Family> = {
  piano: family(groups(0), /piano|keys|grand|harpsi|clav|rhodes/i, 'guitar bell organ lead'),
  organ: family(groups(2), /organ|accord|harmonica|bandoneon/i, 'reed pipe strings lead piano'),
  bass: family(groups(4), /bass(?!oon)/i, 'guitar piano'),
  guitar: family(
    [...groups(3), 45, 46, 104, 105, 106, 107, 108],
    /guitar|pluck|pizz|harp|banjo|sitar|koto/i,
    'piano bell lead',
  ),
  bell: family(groups(1, 14), /bell|celest|glock|vib|marimba|xylo|box|chime/i, 'piano guitar'),
  strings: family(
    [...groups(5, 6), 110],
    /string|viol|cello|fiddle|choir|voice|ensemble/i,
    'pad organ pipe lead piano',
  ),
  brass: family(groups(7), /brass|trumpet|trombone|tuba|horn/i, 'reed lead strings pipe organ piano'),
  reed: family(
    [...groups(8), 109, 111],
    /sax|oboe|bassoon|clarinet|reed/i,
    'pipe brass lead organ strings piano',
  ),
  pipe: family(groups(9), /flute|piccolo|ocarina|whistle|recorder|pipe/i, 'reed lead organ strings piano'),
  lead: family(groups(10), /lead|square|saw|pulse/i, 'pipe reed brass organ strings piano'),
  pad: family(groups(11, 12, 15), /pad/i, 'strings organ pipe lead piano'),
};

export const DRUM_FAMILIES: Record<string, Family> = {
  kick: family([35, 36], /kick|bass_?drum/i, 'tom'),
  snare: family([38, 39, 40], /snare|clap/i, 'stick tom'),
  tom: family(
    [41, 43, 45, 47, 48, 50, 60, 61, 62, 63, 64, 65, 66, 86, 87],
    /tom|conga|bongo|timb/i,
    'kick snare',
  ),
  openHat: family([46], /open_?(hi_?)?hat|hat_?open/i, 'hat ride crash shaker'),
  hat: family([42, 44], /hat/i, 'shaker openHat ride stick'),
  ride: family([51, 53, 59, 80, 81], /ride|triangle/i, 'hat openHat crash'),
  crash: family([49, 52, 55, 57, 84], /crash|cymbal|splash|china/i, 'openHat ride hat'),
  shaker: family([54, 58, 69, 70, 73, 74, 82, 83], /shake|tamb|maraca|cabasa/i, 'hat openHat'),
  stick: family(
    [27, 28, 31, 32, 33, 34, 37, 56, 67, 68, 75, 76, 77, 85],
    /stick|rim|wood|clave|cowbell|click/i,
    'hat snare',
  ),
};

/** The programs whose own names have a word of another family, as "English horn" has. */
export const ODD_NAMES: Record<number, RegExp> = {
  43: /bass/i,
  69: /horn/i,
  85: /voice/i,
  87: /bass/i,
  91: /choir|voice/i,
  109: /pipe/i,
  120: /guitar/i,
};

/** The drums that ring, each with the keys that stop it: a closed hat stops an open one. */
export const CHOKED_BY: Record<number, number[]> = {
  46: [42, 44],
  72: [71],
  74: [73],
  79: [78],
  81: [80],
  87: [86],
};

export function familyOf(families: Record<string, Family>, member: number): string | undefined {
  return Object.keys(families).find((name) => families[name].members.includes(member));
}

export function familyNamed(families: Record<string, Family>, text: string): string | undefined {
  return Object.keys(families).find((name) => families[name].words.test(text));
}

/** The family of drums that words such as "Kick 2" name, unless they name an instrument more plainly. */
export function drumFamilyOf(text: string): string | undefined {
  const words = text.replace(/[\s-]+/g, '_');
  const drum = familyNamed(DRUM_FAMILIES, words.replace(/steel|custom|marimba|woodwind|triangle/gi, ''));
  return drum === 'kick' || !familyNamed(INSTRUMENT_FAMILIES, words) ? drum : undefined;
}
