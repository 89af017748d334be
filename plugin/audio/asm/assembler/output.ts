import { ByteWriter } from '../../../support/binary/writer';
import type { ElfRelocation, ElfSection } from '../../../support/elf/object';
import { MOST_OUTPUT_BYTES, MOST_SECTIONS } from '../limits';
import type { SourceText } from '../preprocessor/source-text';
import { limitPassed } from '../problem';
import type { Statement } from './statement';
import type { Address, NamedValue } from './values';

export interface OutputSection {
  name: string;
  kind: ElfSection['kind'];
  alignment: number;
  bytes: ByteWriter;
  relocations: ElfRelocation[];
  /** The first statement that wrote to it. */
  first: Statement | undefined;
}

/** For each run of bytes in one section: where it starts, and the statement, or the source and position, that wrote it. */
export interface SourceMap {
  offsets: number[];
  writers: (Statement | SourceText)[];
  positions: number[];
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
  readonly sourceMap: SourceMap | undefined;
  private written = 0;

  constructor(
    sourceMap: boolean,
    private readonly mappedSection = '.data',
  ) {
    if (sourceMap) this.sourceMap = { offsets: [], writers: [], positions: [] };
    this.current = this.previous = this.section('.text', 'rodata');
  }

  here(ahead = 0): Address {
    return { kind: 'address', section: this.current.name, offset: this.current.bytes.length + ahead };
  }

  section(name: string, kind: OutputSection['kind']): OutputSection {
    let section = this.sections.get(name);
    if (!section) {
      if (this.sections.size > MOST_SECTIONS)
        throw limitPassed(`there are more than ${MOST_SECTIONS} sections`);
      section = {
        name,
        kind,
        alignment: 1,
        bytes: new ByteWriter(),
        relocations: [],
        first: undefined,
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

  hasRoom(size: number): boolean {
    return this.written + size <= MOST_OUTPUT_BYTES;
  }

  /** The writer for a statement that is about to write up to `size` bytes. */
  begin(statement: Statement, size: number): ByteWriter {
    if (!this.hasRoom(size)) throw limitPassed(`the output is larger than ${MOST_OUTPUT_BYTES >> 20} MB`);
    if (size > 0) this.current.first ??= statement;
    this.note(this.current.bytes.length, size, statement, 0);
    return this.current.bytes;
  }

  /** Takes note of the bytes from `offset` on, which were written without a statement. */
  wrote(offset: number, source: SourceText, position: number): void {
    this.note(offset, this.current.bytes.length - offset, source, position);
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

  private note(offset: number, size: number, writer: Statement | SourceText, position: number): void {
    this.written += size;
    if (this.freshLabels.length > 0) this.freshLabels.length = 0;
    if (!this.sourceMap || size === 0 || this.current.name !== this.mappedSection) return;
    this.sourceMap.offsets.push(offset);
    this.sourceMap.writers.push(writer);
    this.sourceMap.positions.push(position);
  }
}
