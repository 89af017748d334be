import { ByteReader } from '../../../support/binary';
import { Fault, plural, type Log, type SourceFile } from '../../../support/diagnostics';
import { MOST_CELLS, MOST_FRAMES } from '../limits';
import type { Cell, Pattern, Sample, TrackerEnvelope } from '../module';
import { unpack } from './it-compression';

/** How a sample's frames are stored. The two sides of a stereo sample come one after the other. */
export interface Storage {
  at: number;
  length: number;
  wide?: boolean;
  stereo?: boolean;
  coding: 'signed' | 'unsigned' | 'delta' | 'packed' | 'packedTwice';
}

/** A module's file, with the checks and the decoding that the formats share. */
export class Input extends ByteReader {
  private cells = 0;
  private frames = 0;

  constructor(
    file: SourceFile,
    private readonly log: Log,
    littleEndian: boolean,
  ) {
    super(file, littleEndian);
  }

  fault(message: string, code: 'song-invalid' | 'song-unsupported' = 'song-invalid'): Fault {
    return new Fault(code, message, this.place());
  }

  within(count: number, most: number, noun: string): number {
    if (count <= most) return count;
    throw this.fault(`the module has ${plural(count, noun)}, and the limit is ${most}`, 'song-unsupported');
  }

  list<Item>(length: number, read: (index: number) => Item): Item[] {
    return Array.from({ length }, (_, index) => read(index));
  }

  /** `readRow` hands each of a row's cells to `add`. */
  pattern(rows: number, readRow: (add: (cell: Cell) => void) => void): Pattern {
    return this.list(rows, () => {
      const row = new Map<number, Cell>();
      readRow((cell) => {
        if (cell.note === undefined && !cell.instrument && cell.commands.length === 0) return;
        this.within(++this.cells, MOST_CELLS, 'filled cell');
        row.set(cell.channel, cell);
      });
      return [...row.values()].sort((a, b) => a.channel - b.channel);
    });
  }

  /** Trackers pull a loop that strays back into its sample, and files rely on that. */
  sample(storage: Storage, { loop, ...rest }: Omit<Sample, 'length' | 'load'>): Sample {
    const { length } = storage;
    const end = Math.min(loop?.end ?? 0, length);
    let frames: Int16Array | undefined;
    return {
      ...rest,
      length,
      loop: loop && end > loop.start + 1 ? { ...loop, end } : undefined,
      load: () => (frames ??= this.decode(storage, rest.number)),
    };
  }

  private decode(storage: Storage, number: number): Int16Array {
    const { at, length, stereo, wide = false, coding } = storage;
    this.seek(Math.min(at, this.length));
    this.within((this.frames += length), MOST_FRAMES, 'sample frame');
    const place = this.place();
    let isWhole = true;
    const [left, right] = this.list(stereo ? 2 : 1, () => {
      const side = new Int16Array(length);
      const isPacked = coding === 'packed' || coding === 'packedTwice';
      const count = isPacked ? unpack(this, side, wide, coding === 'packedTwice') : this.plain(side, storage);
      isWhole &&= count === length;
      return side;
    });
    if (!isWhole) {
      this.log.warn(
        'song-approximated',
        `sample ${number} is cut short or damaged, and ends in silence`,
        place,
      );
    }
    return right ? left.map((value, index) => (value + right[index]) >> 1) : left;
  }

  private plain(side: Int16Array, { wide, coding }: Storage): number {
    const count = Math.min(side.length, this.remaining >> (wide ? 1 : 0));
    for (let i = 0; i < count; i++) {
      const value = wide ? this.u16() : this.u8() << 8;
      if (coding === 'delta') side[i] = value + (i > 0 ? side[i - 1] : 0);
      else side[i] = coding === 'unsigned' ? value ^ 0x8000 : value;
    }
    return count;
  }
}

/** The ticks from one point of an envelope to another, and `more`. */
export function spanOf(points: TrackerEnvelope['points'], first: number, last: number, more: number) {
  if (!points[first] || !points[last]) return undefined;
  const start = points[first].tick;
  return { start, end: Math.max(start + 1, points[last].tick + more) };
}
