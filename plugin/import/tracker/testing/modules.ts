/*
 * Small modules in each format. A row is its cells with `|` between them. A cell has any of: a MIDI note, `off`
 * or `cut`; `i1` for an instrument; `v64` for the volume column's byte; and an effect such as `=A04`.
 */
import { ByteWriter } from '../../../support/binary';

/** Cycles of 32 frames, so that note 60 sounds as middle C. */
export const sine = (length) =>
  Array.from({ length }, (_, i) => Math.round(100 * Math.sin((Math.PI * i) / 16)));

const TONE = { frames: sine(64), loop: [0, 64] };

function cellOf(text) {
  const cell = {};
  for (const word of text.trim().split(/\s+/).filter(Boolean)) {
    if (word[0] === 'i') cell.instrument = Number(word.slice(1));
    else if (word[0] === 'v') cell.column = Number(word.slice(1));
    else if (word[0] === '=')
      [cell.letter, cell.value] = [parseInt(word[1], 36), parseInt(word.slice(2), 16)];
    else cell.note = Number(word) || word;
  }
  return cell;
}

/** Zeros up to an offset. */
const padTo = (out, offset) => out.fill(offset - out.length);
const bytes = (...values) => Uint8Array.from(values);
const words = (out, ...values) => values.reduce((_, value) => out.u16(value), out);
const longs = (out, ...values) => values.reduce((_, value) => out.u32(value), out);
const cellsOf = (rows, length, width) =>
  Array.from({ length: length * width }, (_, i) => rows[Math.floor(i / width)]?.[i % width] ?? {});

function mod({ patterns, orders, samples, channels }) {
  const out = new ByteWriter(false).fill(20);
  for (let index = 0; index < 31; index++) {
    const { frames = [], loop = [0, 2], volume = 64 } = samples[index] ?? {};
    words(out.fill(22), frames.length / 2, volume, loop[0] / 2, (loop[1] - loop[0]) / 2);
  }
  padTo(out.bytes(bytes(orders.length, 0, ...orders)), 1080).ascii(channels <= 4 ? 'M.K.' : `${channels}CHN`);
  for (const cell of patterns.flatMap((rows) => cellsOf(rows, 64, Math.max(4, channels)))) {
    const { note, instrument = 0, letter = 0, value = 0 } = cell;
    words(
      out,
      note ? Math.round(428 * 2 ** ((60 - note) / 12)) : 0,
      (instrument << 12) | (letter << 8) | value,
    );
  }
  for (const { frames } of samples) out.bytes(Uint8Array.from(frames));
  return out.finish();
}

function xm({ patterns, orders, samples, channels }) {
  const out = new ByteWriter(true).ascii('Extended Module: ');
  padTo(out, 58).u16(0x104).u32(276);
  words(out, orders.length, 0, channels, patterns.length, samples.length, 1, 6, 125);
  padTo(out.bytes(bytes(...orders)), 336);
  for (const rows of patterns) {
    words(out.u32(9).u8(0), rows.length, 5 * channels * rows.length);
    for (const { note, instrument = 0, column = 0, letter = 0, value = 0 } of cellsOf(
      rows,
      rows.length,
      channels,
    )) {
      out.bytes(bytes(note === 'off' ? 97 : note ? note - 11 : 0, instrument, column, letter, value));
    }
  }
  for (const { frames, loop, pingPong, volume = 64, envelope = [], sustain, fade = 0 } of samples) {
    const start = out.length;
    words(out.u32(263).fill(23).u16(1).u32(40).fill(96), ...envelope.flat());
    const flags = (envelope.length > 0 ? 1 : 0) | (sustain === undefined ? 0 : 2);
    padTo(out, start + 225).bytes(bytes(envelope.length, 0, sustain ?? 0, 0, 0, 0, 0, 0, flags));
    out.fill(5).u16(fade * 0x8000);
    longs(padTo(out, start + 263), frames.length, loop?.[0] ?? 0, loop ? loop[1] - loop[0] : 0);
    out.bytes(bytes(volume, 0, pingPong ? 2 : loop ? 1 : 0, 128)).fill(24);
    out.bytes(Uint8Array.from(frames, (value, i) => value - (frames[i - 1] ?? 0)));
  }
  return out.finish();
}

/** Each sample's header, each pattern and each sample's frames have a slot of this size. */
const SLOT = 0x1000;

function s3m({ patterns, orders, samples }) {
  const out = new ByteWriter(true).fill(28).bytes(bytes(0x1a, 16, 0, 0));
  words(out, orders.length, samples.length, patterns.length, 0, 0x1320, 2).ascii('SCRM');
  padTo(out.bytes(bytes(64, 6, 125, 0xb0)), 64);
  out.bytes(Uint8Array.from({ length: 32 }, (_, channel) => channel % 16)).bytes(bytes(...orders));
  const slots = samples.length + patterns.length;
  for (let slot = 1; slot <= slots; slot++) out.u16((slot * SLOT) / 16);
  samples.forEach(({ frames, loop, volume = 64, rate = 8363 }, index) => {
    padTo(out, (1 + index) * SLOT).u8(1);
    longs(out.fill(13).u16(((1 + slots + index) * SLOT) / 16), frames.length, ...(loop ?? [0, 0]));
    longs(out.bytes(bytes(volume, 0, 0, loop ? 1 : 0)), rate);
    out.fill(40).ascii('SCRS');
  });
  patterns.forEach((rows, index) => {
    padTo(out, (1 + samples.length + index) * SLOT).u16(SLOT);
    for (const row of rows) {
      row.forEach(({ note, instrument = 0, column = 255, letter = 9, value = 0 }, channel) => {
        const key = note === 'cut' ? 254 : note ? 16 * (Math.floor(note / 12) - 1) + (note % 12) : 255;
        out.bytes(
          bytes(
            (column === 255 ? 0xa0 : 0xe0) | channel,
            key,
            instrument,
            ...(column === 255 ? [] : [column]),
            letter - 9,
            value,
          ),
        );
      });
      out.u8(0);
    }
  });
  samples.forEach(({ frames }, index) =>
    padTo(out, (1 + slots + index) * SLOT).bytes(Uint8Array.from(frames, (value) => value + 128)),
  );
  return out.finish();
}

/** Each sample has an instrument of its own. `packed` takes the place of its frames in the file. */
function it({ patterns, orders, samples }) {
  const out = new ByteWriter(true).ascii('IMPM').fill(28);
  words(out, orders.length, samples.length, samples.length, patterns.length, 0x214, 0x214, 0x2d, 0);
  padTo(out.bytes(bytes(128, 48, 6, 125, 128)), 64);
  out.bytes(bytes(...Array(64).fill(32), ...Array(64).fill(64), ...orders));
  const slots = 2 * samples.length + patterns.length;
  for (let slot = 1; slot <= slots; slot++) out.u32(slot * SLOT);
  samples.forEach(({ onNewNote = 0, fade = 0 }, index) => {
    padTo(out, (1 + index) * SLOT).ascii('IMPI');
    words(out.fill(13).u8(onNewNote), 0, fade * 1024, 0, 0xa080).fill(38);
    for (let note = 0; note < 120; note++) out.u8(note).u8(index + 1);
  });
  samples.forEach(({ frames, loop, volume = 64, rate = 8363, packed, twice }, index) => {
    padTo(out, (1 + samples.length + index) * SLOT).ascii('IMPS');
    out.fill(13).bytes(bytes(64, 1 | (loop ? 16 : 0) | (packed ? 8 : 0), volume));
    out.fill(26).bytes(bytes(twice ? 5 : 1, 32));
    longs(out, frames.length, ...(loop ?? [0, 0]), rate, 0, 0, (1 + slots + index) * SLOT);
  });
  patterns.forEach((rows, index) => {
    const cells = rows.flatMap((row) => [
      ...row.flatMap(({ note, instrument = 0, column = 255, letter = 9, value = 0 }, channel) => [
        0x81 + channel,
        ...(note ? [15, { off: 255, cut: 254 }[note] ?? note] : [14]),
        ...[instrument, column, letter - 9, value],
      ]),
      0,
    ]);
    words(padTo(out, (1 + 2 * samples.length + index) * SLOT), cells.length, rows.length, 0, 0).bytes(
      bytes(...cells),
    );
  });
  samples.forEach(({ frames, packed }, index) =>
    padTo(out, (1 + slots + index) * SLOT).bytes(Uint8Array.from(packed ?? frames)),
  );
  return out.finish();
}

/** `more` are the patterns after the first. Those of a MOD or an S3M always have 64 rows. */
export function moduleFile(format, rows, { more = [], orders = [0], samples = [TONE] } = {}) {
  const patterns = [rows, ...more].map((pattern) => pattern.map((row) => row.split('|').map(cellOf)));
  const channels = Math.max(...patterns.flat().map((row) => row.length));
  return {
    path: `song.${format}`,
    bytes: { mod, xm, s3m, it }[format]({ patterns, orders, samples, channels }),
  };
}
