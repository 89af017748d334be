import type { Log, Place } from '../../support/diagnostics';
import type { Neighbours } from '../song/reader';
import { ENVELOPE, type NumberOperand } from './commands';
import { LOUDEST, WAVE_STEPS } from './hardware';
import { readListing, type Listing, type Statement } from './listing';
import { valuesOf } from './program';

/** One stretch of a drum. The last rings on until it has faded. */
export type Burst = [frames: number, volume: number, fade: number, setting: number];

/** The game has its songs in a folder below these two files. */
const FOLDERS = ['../', ''];
const WAVES = 'wave_samples.asm';
const DRUMS = 'drumkits.asm';
const MOST_BURSTS = 64;
const STEP: NumberOperand = ['step', 0, LOUDEST];
const BURST: NumberOperand[] = [['length', 0, 255], ...ENVELOPE, ['frequency', 0, 255]];

const TRIANGLE = Array.from({ length: WAVE_STEPS }, (_, step) => Math.min(step, WAVE_STEPS - 1 - step));
/** Kits follow no common order, so the stand-ins are snares and hats that suit any place in a beat. */
const standInDrum = (number: number): Burst[] => [[1, 13 - (number >> 1), 1, 0x52 - 0x10 * (number % 5)]];

/** The statements of one name that come in a row, from `first` on. */
function runOf(first: Statement | undefined, name: string, most: number): Statement[] {
  const run: Statement[] = [];
  for (let line = first; line?.name === name && run.length < most; line = line.next) run.push(line);
  return run;
}

/** The waves and drums are the game's own data, so they come from its checkout, or else are stood in for. */
export class Tables {
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly said = new Set<string>();

  constructor(
    private readonly neighbours: Neighbours,
    private readonly log: Log,
  ) {}

  wave(number: number, place: Place): number[] {
    const line = this.listing(WAVES)?.statements.filter(({ name }) => name === 'dn')[number];
    if (line) return valuesOf(line, { operands: Array(WAVE_STEPS).fill(STEP) });
    this.standIn(WAVES, `wave ${number}`, 'a triangle wave plays', place);
    return TRIANGLE;
  }

  drum(kit: number, number: number, place: Place): Burst[] {
    const listing = this.listing(DRUMS);
    const follow = (table: Statement | undefined, index: number) =>
      listing?.labels.get(runOf(table, 'dw', index + 1)[index]?.operands[0]?.text ?? '');
    const kits = listing?.statements.find(({ name }) => name === 'dw');
    const first = follow(follow(kits, kit), number);
    const lines = runOf(first, 'noise_note', MOST_BURSTS);
    if (lines.length === 0 && first?.name !== 'sound_ret') {
      this.standIn(DRUMS, `drum ${number} in kit ${kit}`, 'plain noise plays', place);
      return standInDrum(number);
    }
    return lines.map((line) => {
      const [length, volume, fade, setting] = valuesOf(line, { operands: BURST });
      return [(length & 15) + 2, volume, fade, setting];
    });
  }

  private listing(name: string): Listing | undefined {
    if (!this.listings.has(name)) {
      const file = FOLDERS.map((folder) => this.neighbours(folder + name)).find(Boolean);
      this.listings.set(name, file && readListing(file));
    }
    return this.listings.get(name);
  }

  private standIn(name: string, what: string, instead: string, place: Place): void {
    const isThere = this.listing(name) !== undefined;
    const message = `${isThere ? `${name} has no ${what}` : `there is no ${name} in the song's folder or the one above`}, so ${instead} instead`;
    const hint = isThere ? undefined : "for the game's own sounds, import the song from its checkout";
    if (!this.said.has(message)) this.log.note('song-sound-replaced', message, place, { hint });
    this.said.add(message);
  }
}
