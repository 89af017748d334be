import { ByteWriter } from '../../../support/binary';
import { didYouMean, type Log } from '../../../support/diagnostics';
import { writeObject } from '../../../support/elf';
import type { SequenceFacts } from '../sequences/assemble';
import type { SequenceEntry } from '../sequences/table';
import { firstAt } from '../../../support/xml/source';

const MOST_FONTS = 0xff;
const HIGHEST_OFFSET = 0xffff;

function entriesById(entries: readonly SequenceEntry[], log: Log): Map<string, SequenceEntry> {
  const byId = new Map<string, SequenceEntry>();
  for (const entry of entries) {
    const first = byId.get(entry.id);
    if (!first) byId.set(entry.id, entry);
    else log.error('sequence-id-clash', `the id ${entry.id} is taken`, entry.place, firstAt(first.place));
  }
  return byId;
}

/** The row that a pointer leads to. The engine follows one pointer and no more. */
function follow(pointer: SequenceEntry, byId: Map<string, SequenceEntry>, log: Log) {
  const target = byId.get(pointer.name);
  if (target && !target.pointer) return target;
  const named = [...byId.values()].find((entry) => !entry.pointer && entry.name === pointer.name);
  const [message, hint] = target
    ? [`${pointer.name} is a pointer too`, 'point at the row that it leads to']
    : [
        `no row has the id ${pointer.name}`,
        named ? `did you mean its id, "${named.id}"?` : didYouMean(pointer.name, byId.keys()),
      ];
  log.error('sequence-pointer', `${pointer.id} leads nowhere: ${message}`, pointer.place, { hint });
  return undefined;
}

/** The sequence that each row plays. */
function match(entries: readonly SequenceEntry[], sequences: readonly SequenceFacts[], log: Log) {
  const byId = entriesById(entries, log);
  const byName = new Map(sequences.map((sequence) => [sequence.name, sequence]));
  const listed = new Set(entries.filter(({ pointer }) => !pointer).map(({ name }) => name));
  const unlisted = sequences.filter(({ name }) => !listed.has(name));
  for (const { name, place } of unlisted) {
    log.warn(
      'sequence-not-in-table',
      `${name} is not in the sequence table, so the game cannot play it`,
      place,
      {
        hint: `add DEFINE_SEQUENCE(${name}, NA_BGM_${name.toUpperCase()}, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)`,
      },
    );
  }
  const spareNames = unlisted.map(({ name }) => name);
  return entries.map((entry) => {
    const row = entry.pointer ? follow(entry, byId, log) : entry;
    const sequence = row && byName.get(row.name);
    if (!sequence && !entry.pointer) {
      log.error('sequence-not-on-disk', `no sequence file has ".startseq ${entry.name}"`, entry.place, {
        hint: didYouMean(entry.name, spareNames),
      });
    }
    return sequence;
  });
}

function checkFonts({ name, fonts, place }: SequenceFacts, log: Log): void {
  if (fonts.length === 0) {
    const hint = 'add an #include of the header of each font that it plays';
    log.warn('sequence-no-font', `${name} includes no soundfont`, place, { hint });
  } else if (fonts.length > MOST_FONTS) {
    log.error('table-overflow', `${name} has ${fonts.length} fonts, and the most is ${MOST_FONTS}`, place);
  }
}

/** `sequence_font_table.o`: an offset for each row of the sequence table, to a count and that many fonts. */
export function sequenceFontTable(
  entries: readonly SequenceEntry[],
  sequences: readonly SequenceFacts[],
  log: Log,
): Uint8Array | undefined {
  const errorsBefore = log.errorCount;
  const played = match(entries, sequences, log);
  for (const sequence of new Set(played)) if (sequence) checkFonts(sequence, log);

  const out = new ByteWriter().fill(2 * entries.length);
  for (const [row, sequence] of played.entries()) {
    const fonts = sequence?.fonts ?? [];
    if (out.length > HIGHEST_OFFSET) {
      const message = 'the fonts of this sequence lie beyond the 64 kB that the font table can address';
      log.error('table-overflow', message, entries[row].place);
      break;
    }
    out
      .setU16(2 * row, out.length)
      .u8(fonts.length)
      .bytes(fonts);
  }
  if (log.errorCount > errorsBefore) return undefined;
  return writeObject({
    sections: [{ name: '.rodata', kind: 'rodata', alignment: 16, bytes: out.align(16).finish() }],
    symbols: [{ name: 'gSequenceFontTable', value: 0, section: '.rodata', global: true }],
  });
}
