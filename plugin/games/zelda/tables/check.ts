import type { Limits, Project } from '../../../config/project';
import { asZelda, type ZeldaName } from '../name';
import type { Log, Place } from '../../../support/diagnostics';
import type { BankFacts } from '../banks/facts';
import type { SequenceFacts } from '../sequences/assemble';
import type { SequenceEntry } from '../sequences/table';
import type { FontFacts } from '../fonts/facts';
import { firstAt } from '../../../support/xml/source';
import { checkSpec, type LinkedAsset, type SpecContext } from './spec';

interface Built<Facts> {
  facts: Facts;
  /** The path of its object, from the decomp's root. */
  object: string;
}

export interface ProjectFacts {
  banks: readonly Built<BankFacts>[];
  fonts: readonly Built<FontFacts>[];
  sequences: readonly Built<SequenceFacts>[];
  entries: readonly SequenceEntry[];
}

type Placed = { place: Place };

const PERMANENT = 'CACHE_LOAD_PERMANENT';

/** Each game has one unused font that was made from bank 2, and whose row leads to pointer 1 all the same. */
const RETAIL_STRAY_FONT: Record<ZeldaName, number> = { oot: 37, mm: 40 };

/** The sequence numbers that a game gives another meaning, and the retail song that has one all the same. */
const RESERVED_ROWS: Partial<Record<ZeldaName, Record<number, { meaning: string; retail?: string }>>> = {
  oot: {
    0x7f: { meaning: 'NA_BGM_NO_MUSIC, so a scene that names it plays no song' },
    0x80: { meaning: 'NA_BGM_NATURE_SFX_RAIN, which the weather code uses to mark rain' },
    0xff: { meaning: 'the low byte of NA_BGM_DISABLED, which the game takes for no song at all' },
  },
  mm: {
    0x7f: { meaning: 'NA_BGM_NO_MUSIC, so a scene that names it plays no song', retail: 'Sequence_127' },
    0xff: { meaning: 'the low byte of NA_BGM_DISABLED, which the game takes for no song at all' },
  },
};

/** A pointer may stand in such a row, as that is the way to keep a song out of it. */
function checkReservedRows(entries: readonly SequenceEntry[], game: ZeldaName, log: Log): void {
  entries.forEach(({ name, pointer, place }, row) => {
    const reserved = RESERVED_ROWS[game]?.[row];
    if (!reserved || pointer || name === reserved.retail) return;
    log.warn(
      'sequence-id-reserved',
      `${name} is in row ${row}, and that number is ${reserved.meaning}`,
      place,
      {
        hint: 'put a DEFINE_SEQUENCE_PTR row before it, as a placeholder that points to any other song',
      },
    );
  });
}

function checkNames(assets: readonly LinkedAsset['facts'][], log: Log): void {
  const byName = new Map<string, Place>();
  for (const { name, place, namePlace = place } of assets) {
    const first = byName.get(name);
    if (!first) byName.set(name, namePlace);
    else {
      const message = `the name ${name} is taken, and the linker would find ${name}_Start twice`;
      log.error('name-clash', message, namePlace, firstAt(first));
    }
  }
}

/** Points at the first row that does not fit. */
function checkLimit(
  key: keyof Limits,
  what: string,
  rows: readonly Placed[],
  limits: Limits,
  log: Log,
): void {
  const limit = limits[key];
  if (rows.length <= limit) return;
  const message = `there are ${rows.length} ${what}, and past ${limit} the engine overwrites its own memory`;
  log.warn(key === 'permanent' ? 'permanent-limit' : 'engine-limit', message, rows[limit].place, {
    hint: `if your fork has made room for more, set limits.${key} in audio.yml`,
  });
}

/** A sequence takes one entry of the cache, however many rows lead to it. */
function permanentSequences(entries: readonly SequenceEntry[]): SequenceEntry[] {
  const permanent = entries.filter(({ cachePolicy }) => cachePolicy === PERMANENT || cachePolicy === '0');
  return [...new Map(permanent.map((entry) => [entry.pointer ? entry.name : entry.id, entry])).values()];
}

function checkIndirects(font: FontFacts, banks: readonly BankFacts[], game: ZeldaName, log: Log): void {
  for (const use of [font.bank, font.bankDD]) {
    if (!use) continue;
    const { name, index, tableIndex, place } = use;
    const reached = banks.find((bank) => [bank, ...bank.pointers].some((row) => row.index === tableIndex));
    const isRetail = font.index === RETAIL_STRAY_FONT[game] && index === 2 && tableIndex === 1;
    if (reached?.name === name || isRetail) continue;
    const message = `bank index ${tableIndex} leads to ${reached?.name ?? 'no bank'}, but the font's samples are in ${name}`;
    const isBuilt = banks.some((bank) => bank.name === name);
    const hint = isBuilt
      ? 'leave Indirect out, or give the index of a <Pointer> of that bank'
      : 'a bank is built only if its XML is in assets/audio/samplebanks';
    log.warn('indirect-mismatch', message, place, { hint });
  }
}

/** What each asset does not show alone, and would break the link or the game. */
export function checkProject(
  built: ProjectFacts,
  project: SpecContext & Pick<Project, 'game' | 'limits'>,
  log: Log,
): void {
  const byIndex = (a: { index: number }, b: { index: number }) => a.index - b.index;
  const banks = built.banks.map(({ facts }) => facts).sort(byIndex);
  const fonts = built.fonts.map(({ facts }) => facts).sort(byIndex);
  const bankRows = banks.flatMap((bank) => [bank, ...bank.pointers]).sort(byIndex);
  const permanent = [
    ...[...banks, ...fonts].filter(({ cachePolicy }) => cachePolicy === PERMANENT),
    ...permanentSequences(built.entries),
  ];

  checkNames([...banks, ...fonts, ...built.sequences.map(({ facts }) => facts)], log);
  checkLimit('banks', 'samplebanks and pointers', bankRows, project.limits, log);
  checkLimit('fonts', 'soundfonts', fonts, project.limits, log);
  checkLimit('sequences', 'rows in the sequence table', built.entries, project.limits, log);
  checkLimit('permanent', `assets marked ${PERMANENT}`, permanent, project.limits, log);
  checkReservedRows(built.entries, asZelda(project).game, log);
  for (const font of fonts) checkIndirects(font, banks, asZelda(project).game, log);
  checkSpec({ Audiotable: built.banks, Audiobank: built.fonts, Audioseq: built.sequences }, project, log);
}
