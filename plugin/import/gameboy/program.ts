import { didYouMean, Fault, plural, type SourceFile } from '../../support/diagnostics';
import type { Neighbours } from '../song/reader';
import type { Omission } from '../song/song';
import { COMMANDS, type Command } from './commands';
import { MOST_FILES } from './limits';
import { invalid, numberOf, readListing, type Listing, type Operand, type Statement } from './listing';

/** What the assembler would act on before any channel runs, and so could change the song from anywhere. */
const DIRECTIVE = /^(if|elif|else|endc|rept|for|endr|macro|endm|include|incbin|\/\*.*)$/i;
const CHANNELS = 4;

export function valuesOf(
  { name, operands, place }: Statement,
  command: Pick<Command, 'operands' | 'shorter'>,
): number[] {
  const wanted = command.operands;
  if (operands.length !== wanted.length && operands.length !== command.shorter) {
    const names = wanted.map((operand) => (operand === 'label' ? operand : operand[0]));
    const message = `${name} takes ${plural(wanted.length, 'value')}, not ${operands.length}`;
    throw invalid(message, place, `write "${`${name} ${names.join(', ')}`.trim()}"`);
  }
  return operands.map((operand, index) => (wanted[index] === 'label' ? 0 : numberOf(operand, wanted[index])));
}

/** A song's file, and those of the other songs that it jumps into. */
export class Program {
  readonly omissions = new Map<string, Omission>();
  private readonly listings = new Map<string, Listing>();
  private readonly own: Listing;

  constructor(
    private readonly file: SourceFile,
    private readonly neighbours: Neighbours,
  ) {
    this.own = this.load('', file);
  }

  omit(what: string, { place }: Pick<Statement, 'place'>): void {
    if (!this.omissions.has(what)) this.omissions.set(what, { what, origin: { place } });
  }

  /** The first song's channels, which count from 1. */
  channels(): { number: number; start: Statement }[] {
    const [header, second] = this.own.statements.filter(({ name }) => name === 'channel_count');
    if (!header) {
      const hint = "a Game Boy song is written in pokecrystal's music macros";
      throw invalid('the file has no channel_count, which starts a song', { file: this.file.path }, hint);
    }
    if (second) this.omit("the file's other songs", second);
    const [count] = valuesOf(header, { operands: [['count', 1, CHANNELS]] });
    const starts = new Map<number, Statement>();
    for (let line = header.next; starts.size < count || line?.name === 'channel'; line = line.next) {
      if (line?.name !== 'channel' || starts.size === count) {
        throw invalid(
          `channel_count is ${count}, and ${starts.size < count ? 'fewer' : 'more'} channel lines follow`,
          header.place,
        );
      }
      const [number] = valuesOf(line, { operands: [['channel', 1, CHANNELS], 'label'] });
      if (starts.has(number)) throw invalid(`channel ${number} is named twice`, line.place);
      starts.set(number, this.find(line.operands[1]));
    }
    return [...starts].map(([number, start]) => ({ number, start })).sort((a, b) => a.number - b.number);
  }

  command({ name, place }: Statement): Command {
    if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
    throw invalid(
      `"${name}" is no music command that can be imported`,
      place,
      didYouMean(name, Object.keys(COMMANDS)),
    );
  }

  find({ text, place }: Operand): Statement {
    const listing = [...this.listings.values()].find(({ labels }) => labels.has(text)) ?? this.loadFor(text);
    const statement = listing?.labels.get(text);
    if (statement) return statement;
    if (listing?.labels.has(text)) throw invalid(`nothing follows the label "${text}"`, place);
    const name = fileOf(text);
    const hint = didYouMean(text, this.own.labels.keys());
    throw invalid(
      `the label "${text}" is not in this file${name ? `, nor in ${name} beside it` : ''}`,
      place,
      hint,
    );
  }

  private loadFor(label: string): Listing | undefined {
    const name = fileOf(label);
    if (!name || this.listings.has(name) || this.listings.size > MOST_FILES) return undefined;
    const file = this.neighbours(name);
    return file && this.load(name, file);
  }

  private load(name: string, file: SourceFile): Listing {
    const listing = readListing(file);
    const directive = listing.statements.find((statement) => DIRECTIVE.test(statement.name));
    if (directive) {
      const hint = 'write out the lines that it stands for';
      throw new Fault(
        'song-unsupported',
        `the assembler's "${directive.name}" cannot be imported`,
        directive.place,
        { hint },
      );
    }
    this.listings.set(name, listing);
    return listing;
  }
}

/** The game keeps `Music_SomeSong_Ch1` in `somesong.asm`. */
function fileOf(label: string): string | undefined {
  const song = /^Music_([A-Za-z\d]{1,64})(_|$)/.exec(label)?.[1];
  return song && `${song.toLowerCase()}.asm`;
}
