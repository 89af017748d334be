import { fitIn, totalSize, usualOf } from '../../../report/fit';
import { hex, type Log, type Place, plural } from '../../../support/diagnostics';
import { type Contents, type Kind, type Loadable, Memory, SOUND_PLAYER } from './memory';
import type { Engine } from './retail';

type Sequence = Contents['sequences'][number];

const STAR_JINGLE = 1;
/** By the decomp's names, these play where no star is collected. */
const NO_STARS = /^\w+?_(menu|cutscene|event)_/;
/** The far end of a temporary pool keeps this much free. */
const END_GAP = 16;
/** The top bit of a song's number asks for its variation. */
const MOST_SONGS = 0x80;
const WORDS = { sequences: { macro: 'SEQ', noun: 'sequence' }, fonts: { macro: 'BANK', noun: 'bank' } };

function howToGrow({ engine }: Memory, kind: Kind, which: 'persistent' | 'temporary'): string {
  const { macro, noun } = WORDS[kind];
  if (engine.fork) return `raise ${which.toUpperCase()}_${macro}_MEM in src/audio/data.h`;
  const tell = engine.source ? '' : `, and give the new size as "budgets.${kind}.${which}" in audio.yml`;
  return `raise the ${which} ${noun} memory in gAudioSessionPresets, and AUDIO_HEAP_SIZE by as much${tell}`;
}

const placeOf = ({ source }: Loadable): Place => ({ file: source });

function checkBoot(memory: Memory, last: Sequence, log: Log): void {
  const { engine, contents, slotCount, bootShortfall } = memory;
  const counts = `${plural(slotCount, 'sequence')} and ${plural(contents.banks.length, 'bank')}`;
  if (bootShortfall > 0) {
    const message = `the tables of ${counts} overflow the engine's first pool by ${hex(bootShortfall)} bytes, so the game crashes at boot`;
    const hint = engine.fork
      ? 'define EXPAND_AUDIO_HEAP in include/config/config_audio.h, or raise EXT_AUDIO_INIT_POOL_SIZE in src/audio/data.h'
      : `raise AUDIO_INIT_POOL_SIZE and AUDIO_HEAP_SIZE in src/audio/data.h by ${hex(bootShortfall)} or more`;
    log.warn('init-pool-overflow', message, placeOf(last), { hint });
  }
  const extra = contents.banks[engine.mostBanks];
  if (extra) {
    const message = `this is bank ${engine.mostBanks + 1} of ${contents.banks.length}, and the engine keeps track of ${engine.mostBanks}`;
    log.warn('engine-limit', message, placeOf(extra), {
      hint: 'enlarge gBankLoadStatus in src/audio/heap.c',
    });
  }
}

function checkTables({ engine, contents, slotCount }: Memory, log: Log): void {
  const { bankSetsRoom = Infinity } = engine;
  // Each slot has an offset of two bytes and a count, and then come its banks.
  let banksSoFar = 0;
  const cut = contents.sequences.find(
    ({ index, banks }) => 2 * slotCount + index + 1 + (banksSoFar += banks.length) > bankSetsRoom,
  );
  if (cut) {
    const message = `the engine loads ${hex(bankSetsRoom)} bytes of bank_sets, so the songs from ${cut.name} on get wrong banks`;
    const hint = engine.fork
      ? 'raise MAX_NUM_SOUNDBANKS in src/audio/data.h'
      : 'raise both sizes of gAlBankSets in src/audio/load.c, and AUDIO_INIT_POOL_SIZE by as much';
    log.warn('bank-sets-overflow', message, placeOf(cut), { hint });
  }
  const high = contents.sequences.find(({ index }) => index >= MOST_SONGS);
  if (high) {
    const message = `the game takes a number from ${hex(MOST_SONGS)} up for the variation of a lower one, so it cannot play ${high.name}`;
    log.warn('sequence-id-reserved', message, placeOf(high));
  }
}

function checkResidents(memory: Memory, kind: Kind, log: Log): void {
  const player = memory.contents.sequences.find(({ index }) => index === SOUND_PLAYER);
  const lack = -usualOf(memory.spare(kind));
  if (!player || lack <= 0) return;
  const what =
    kind === 'fonts'
      ? 'the banks of the sound effects and of three jingles'
      : 'the sound effects and three jingles';
  const message = `${what} overflow the persistent pool by ${hex(lack)} bytes, so a song can push them out and stop the sound effects`;
  const code = kind === 'fonts' ? 'font-over-budget' : 'sequence-over-budget';
  log.warn(code, message, placeOf(player), {
    hint: `shorten them, or ${howToGrow(memory, kind, 'persistent')}`,
  });
}

function checkSize(memory: Memory, kind: Kind, item: Loadable, log: Log): boolean {
  const { verdict, room } = memory.fit(kind, item);
  if (verdict === 'fits') return true;
  const scenes = verdict === 'over' ? 'no scene has more than' : 'the usual scenes have';
  const most = verdict === 'over' ? Math.max(...memory.rooms(kind)) : room;
  const harm =
    kind === 'fonts'
      ? 'it overwrites memory and its last instruments are silent'
      : 'it overwrites memory and does not play';
  const message = `${item.name} takes ${hex(memory.sizeOf(kind, item))} bytes and ${scenes} ${hex(most)}, so ${harm}`;
  const code = kind === 'fonts' ? 'font-over-budget' : 'sequence-over-budget';
  log.warn(code, message, placeOf(item), {
    hint: `make it smaller, or ${howToGrow(memory, kind, 'temporary')}`,
  });
  return false;
}

/** The bytes that these take of the temporary pool together, in a usual scene. With more than two it is Infinity. */
function temporaryNeed(memory: Memory, kind: Kind, items: readonly Loadable[]): number {
  const residents = memory.residents(kind);
  let spare = usualOf(memory.spare(kind));
  const spilled = [...new Set(items)].flatMap((item) => {
    const size = memory.sizeOf(kind, item);
    if (residents.includes(item)) return [];
    if (size > spare) return [{ size }];
    spare -= size;
    return [];
  });
  return spilled.length > 2 ? Infinity : totalSize(spilled) + (spilled.length === 2 ? END_GAP : 0);
}

function checkCompany(memory: Memory, song: Sequence, log: Log): void {
  const { sequences, banks } = memory.contents;
  const banksOf = (each: Sequence) => [...each.banks].reverse().map((i) => banks[i]);
  const excess = (kind: Kind, items: Loadable[]) => {
    const need = temporaryNeed(memory, kind, items);
    return need - fitIn(need, memory.pool(kind, 'temporary')).room;
  };
  const by = (over: number) =>
    over === Infinity ? 'it holds two at a time' : `it is ${hex(over)} bytes too small`;
  const alone = excess('fonts', banksOf(song));
  if (alone > 0) {
    const message = `the banks of ${song.name} push each other out of the temporary pool: ${by(alone)}`;
    return log.warn('fonts-evict', message, placeOf(song), { hint: 'join them into one smaller bank' });
  }
  const jingle = sequences.find(({ index, name }) => index === STAR_JINGLE && name.includes('star'));
  if (!jingle || NO_STARS.test(song.name)) return;
  const together = { sequences: [song, jingle], fonts: [...banksOf(song), ...banksOf(jingle)] };
  for (const kind of ['sequences', 'fonts'] as const) {
    const over = excess(kind, together[kind]);
    // A retail level has two banks, so a third in the pool is not held against a song.
    if (over <= 0 || over === Infinity) continue;
    const message = `${song.name} stops when a star is collected, because the pool for ${WORDS[kind].noun}s has no room for the jingle beside it: ${by(over)}`;
    log.note('jingle-evicts', message, placeOf(song), { hint: howToGrow(memory, kind, 'temporary') });
  }
}

/** Warns of all that the engine, which refuses nothing, would load over other memory. */
export function checkBudgets(engine: Engine, contents: Contents, log: Log): void {
  const memory = new Memory(engine, contents);
  const { sequences, banks } = contents;
  const last = sequences.at(-1);
  if (!last) return;
  checkBoot(memory, last, log);
  checkTables(memory, log);
  checkResidents(memory, 'sequences', log);
  checkResidents(memory, 'fonts', log);

  const songs = sequences.filter((each) => !memory.residents('sequences').includes(each));
  const theirs = [...new Set(songs.flatMap((song) => song.banks))].filter(
    (i) => !memory.residents('fonts').includes(banks[i]),
  );
  const oversized = theirs.filter((i) => !checkSize(memory, 'fonts', banks[i], log));
  for (const song of songs) {
    if (checkSize(memory, 'sequences', song, log) && !song.banks.some((i) => oversized.includes(i)))
      checkCompany(memory, song, log);
  }
}
