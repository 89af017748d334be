import { type CText, type Span, unreadable } from '../../c-source/c-text';
import { sizeIn } from '../../c-source/constant';
import { type AudioSpec, type EngineMemory, reverbOf, type ReverbSettings, type SpecSetup } from './specs';

/** The positions of fields in the C struct `AudioSpec`, which both games share. */
const FIELD = {
  rate: 0,
  frames: 1,
  voices: 2,
  players: 3,
  reverbCount: 6,
  reverbs: 7,
  buffers: [8, 9],
  persistentSequences: 11,
  persistentFonts: 12,
  temporarySequences: 14,
  temporaryFonts: 15,
  bankCaches: [13, 16],
  sampleCaches: [17, 18],
};
const MOST_REVERBS = 4;
/** Majora's Mask has this name for -1, in a header that is not worth following. */
const NO_REVERB = 'REVERB_INDEX_NONE';

function tableIn(c: CText) {
  const table = c.array('gAudioSpecs');
  if (!table) throw unreadable('the file does not define gAudioSpecs', { file: c.file });
  const rows = c.itemsOf(table.braces).map((row) => {
    const fields = c.itemsOf(row);
    if (fields.length > FIELD.temporaryFonts && !fields.some(({ text }) => text.startsWith('.')))
      return fields;
    throw unreadable(
      'expected the fields of an AudioSpec in braces, in order',
      c.placeOf({ ...row, text: '{' }),
    );
  });
  const place = c.placeOf(table.name);
  if (rows.length === 0) throw unreadable('gAudioSpecs has no rows', place);
  return { rows, place };
}

export function specsIn(c: CText): NonNullable<EngineMemory['specs']> {
  const { rows, place } = tableIn(c);
  const specOf = (fields: Span[]): AudioSpec => {
    const value = (index: number) => c.sizeOf(fields[index]);
    return {
      voices: value(FIELD.voices),
      sequences: { persistent: value(FIELD.persistentSequences), temporary: value(FIELD.temporarySequences) },
      fonts: { persistent: value(FIELD.persistentFonts), temporary: value(FIELD.temporaryFonts) },
    };
  };
  return { rows: rows.map(specOf), place };
}

/** The rows that a pointer such as `settings`, `settings[3]` or `&settings[3][0]` leads to. */
function rowsAt(c: CText, pointer: Span): Span[] {
  const [, address, name, subscripts = ''] =
    /^(&?)\s*(\w+)\s*((?:\[[^[\]]*\]\s*)*)$/.exec(pointer.text) ?? [];
  const indices = [...subscripts.matchAll(/\[(.*?)\]/gs)].map(([, index]) => sizeIn(index) ?? Infinity);
  const first = address ? indices.pop() : 0;
  let braces = name ? c.array(name)?.braces : undefined;
  for (const index of indices) braces &&= c.itemsOf(braces)[index];
  return braces ? c.itemsOf(braces).slice(first) : [];
}

function reverbsAt(c: CText, pointer: Span, count: number): ReverbSettings[] {
  const signed = (span: Span) =>
    span.text === NO_REVERB
      ? -1
      : span.text.startsWith('-')
        ? -c.sizeOf({ ...span, text: span.text.slice(1) })
        : c.sizeOf(span);
  const reverbs = rowsAt(c, pointer)
    .slice(0, Math.min(count, MOST_REVERBS))
    .map((row) => reverbOf(c.itemsOf(row).map(signed)));
  if (reverbs.length === count && reverbs.every(({ downsample }) => downsample > 0)) return reverbs;
  throw unreadable(`"${pointer.text.slice(0, 60)}" does not lead to ${count} reverbs`, c.placeOf(pointer));
}

export function setupsIn(c: CText): SpecSetup[] {
  return tableIn(c).rows.map((fields) => {
    // C fills the fields that a row leaves out with zeros.
    const value = (index: number) => (fields[index] ? c.sizeOf(fields[index]) : 0);
    return {
      rate: value(FIELD.rate),
      frames: value(FIELD.frames),
      voices: value(FIELD.voices),
      players: value(FIELD.players),
      reverbs: reverbsAt(c, fields[FIELD.reverbs], value(FIELD.reverbCount)),
      buffers: [value(FIELD.buffers[0]), value(FIELD.buffers[1])],
      bankCaches: FIELD.bankCaches.map(value),
      sampleCaches: FIELD.sampleCaches.map(value),
    };
  });
}
