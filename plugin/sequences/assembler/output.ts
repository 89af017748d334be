import { ByteWriter } from '../../binary/writer';
import type { ElfRelocation, ElfSection } from '../../elf/object';
import { MOST_OUTPUT_BYTES } from '../limits';
import { limitPassed } from '../problem';
import type { Statement } from './statement';
import type { Address, NamedValue } from './values';

export interface OutputSection {
  name: string;
  kind: ElfSection['kind'];
  alignment: number;
  bytes: ByteWriter;
  relocations: ElfRelocation[];
  /** The statements that wrote to it, and where each began. Only the first is kept without a source map. */
  writers: Statement[];
  offsets: number[];
}

/** The sections being written. */
export class Output {
  readonly sections = new Map<string, OutputSection>();
  current: OutputSection;
  previous: OutputSection;
  readonly pushed: [current: OutputSection, previous: OutputSection][] = [];
  /** For MIPS, `.half` and `.word` align themselves, until `.align 0`. */
  autoAlign = true;
  /** Such an alignment moves the labels just before it along. */
  readonly freshLabels: NamedValue[] = [];
  private written = 0;

  constructor(private readonly sourceMap: boolean) {
    this.current = this.previous = this.section('.text', 'rodata');
  }

  here(ahead = 0): Address {
    return { kind: 'address', section: this.current.name, offset: this.current.bytes.length + ahead };
  }

  section(name: string, kind: OutputSection['kind']): OutputSection {
    let section = this.sections.get(name);
    if (!section) {
      section = {
        name,
        kind,
        alignment: 1,
        bytes: new ByteWriter(),
        relocations: [],
        writers: [],
        offsets: [],
      };
      this.sections.set(name, section);
    }
    return section;
  }

  switchTo(section: OutputSection, previous = this.current): void {
    this.previous = previous;
    this.current = section;
    this.autoAlign = true;
    this.freshLabels.length = 0;
  }

  /** The writer for a statement that is about to write up to `size` bytes. */
  begin(statement: Statement, size: number): ByteWriter {
    this.written += size;
    if (this.written > MOST_OUTPUT_BYTES)
      throw limitPassed(`the output is larger than ${MOST_OUTPUT_BYTES >> 20} MB`);
    const { bytes, writers, offsets } = this.current;
    if (size > 0 && (this.sourceMap || writers.length === 0)) {
      writers.push(statement);
      offsets.push(bytes.length);
    }
    if (this.freshLabels.length > 0) this.freshLabels.length = 0;
    return bytes;
  }

  /** Pads to a multiple of `alignment`, unless that takes more than `most` bytes. */
  align(statement: Statement, alignment: number, fill = 0, most = alignment): void {
    const padding = -this.current.bytes.length & (alignment - 1);
    const count = padding > most ? 0 : padding;
    this.current.alignment = Math.max(this.current.alignment, alignment);
    this.begin(statement, count).fill(count, fill);
  }

  alignWithLabels(statement: Statement, alignment: number, fill = 0): void {
    const labels = [...this.freshLabels];
    this.align(statement, alignment, fill);
    for (const label of labels) label.value = this.here();
  }
}
