import { writeAiff } from '../../../../audio/samples/formats/aiff-write';
import { build } from '../../../../build/build';
import { Folder } from '../../../../build/testing/folder';
import { formatDiagnostics } from '../../../../support/diagnostics';

const tone = (period, length, more = {}) => {
  const wave = Int16Array.from({ length }, (_, i) => 9000 * Math.sin((2 * Math.PI * i) / period));
  return writeAiff({ rate: 16000, channels: [wave], ...more }, 'AIFF');
};

const bank = (sample_bank, instruments) =>
  JSON.stringify({
    sample_bank,
    envelopes: { flat: [[1, 32700], 'hang'] },
    instruments,
    instrument_list: Object.keys(instruments).filter((name) => name !== 'percussion'),
  });
const voice = (sound, more = {}) => ({ release_rate: 10, envelope: 'flat', sound, ...more });

export const SAMPLES = {
  'samples/band/0_flute.aiff': tone(40, 1600, { loop: { start: 400, end: 1600, count: 0xffffffff } }),
  'samples/band/1_drum.aiff': tone(90, 336),
  'samples/voice/0_hey.aiff': tone(23, 500, { rate: 22050.5 }),
};

/** Songs that wait and end. They differ in length, so that padding holds leftovers. */
export const songs = (version) => ({
  [`sequences/${version}/01_theme.m64`]: Buffer.from(`${'fd30'.repeat(20)}ff`, 'hex'),
  [`sequences/${version}/02_jingle.m64`]: Buffer.from('fd10ff', 'hex'),
});

const COMMITTED = {
  'sound_banks/00.json': bank('voice', { hey: voice('0_hey') }),
  'sound_banks/01.json': bank('band', {
    flute: voice('0_flute'),
    percussion: [0.7, 1.2].map((tuning) => voice({ sample: '1_drum', tuning }, { pan: 64 })),
  }),
  'sound_banks/02.json': bank('band', { piccolo: voice('0_flute') }),
  'sequences/00_sound_player.s': '#include "seq_macros.inc"\n.section .rodata\nsequence_start:\nseq_end\n',
  'sequences.json': '{"00_sound_player": ["00"], "01_theme": ["01", "02"], "02_jingle": ["02"]}',
};

/** Links a build as the game does, and lists it as the decomp's `assets.json` would. */
function pack(folder, version, sequences) {
  const isShindou = version === 'sh';
  const header = Buffer.alloc(0x40);
  header.writeUInt32BE(0x80371240);
  header.write(isShindou ? 'NSMJ\x03' : 'NSME', 0x3b);
  const tables = isShindou ? ['ctl_header', 'bank_sets', 'tbl_header', 'sequences_header'] : [];
  const order = [
    ...tables,
    'sound_data.ctl',
    'sound_data.tbl',
    'sequences.bin',
    ...(isShindou ? [] : ['bank_sets']),
  ];
  const [parts, list] = [[header], {}];
  for (const name of order) {
    const [bytes, offset] = [folder.read(`build/${version}/sound/${name}`), Buffer.concat(parts).length];
    parts.push(bytes);
    const segment = name.replace('sound_data.', '').replace('_', ' ');
    if (/^(ctl|tbl)/.test(segment))
      list[`@sound ${segment} ${version}`] = [bytes.length, { [version]: [offset] }];
    for (const song of name === 'sequences.bin' ? sequences.slice(1) : [])
      list[song.source] = [folder.read(song.source).length, { [version]: [offset + song.offset] }];
  }
  // The first bank's samples come first.
  Object.keys(SAMPLES).forEach(
    (path, i) => (list[`sound/${path}`] = [0, { [version]: ['@sound', (i + 1) % 3] }]),
  );
  return { rom: Buffer.concat(parts), list };
}

/** The files of a checkout with a ROM of our own making, and nothing extracted. */
export async function smallGame(version = 'us') {
  const folder = new Folder();
  const committed = { ...COMMITTED, 'audio.yml': `game: sm64\nversion: ${version}\n` };
  try {
    for (const [path, content] of Object.entries({ ...committed, ...SAMPLES, ...songs(version) }))
      folder.write(`sound/${path}`, content);
    const { ok, diagnostics, assets } = await build(folder.root);
    if (!ok) throw new Error(formatDiagnostics(diagnostics));
    const { rom, list } = pack(folder, version, assets.sm64.sequences);
    return {
      ...Object.fromEntries(Object.entries(committed).map(([path, text]) => [`sound/${path}`, text])),
      'assets.json': JSON.stringify(list, null, 1),
      [`baserom.${version}.z64`]: rom,
    };
  } finally {
    folder.remove();
  }
}
