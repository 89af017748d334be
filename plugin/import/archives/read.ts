import { decodeText, Fault, type Log, plural, type SourceFile } from '../../support/diagnostics';
import type { Archive, ArchiveBank, ArchiveSample, SampleSlot } from './archive';
import { LARGEST_BANK, LARGEST_TEXT } from './limits';
import { archiveFault, type Member, openZip } from './zip';

const SEQUENCE = /\.[za]?seq$/i;
const HEX = /^(0x)?[\da-f]{1,8}$/i;
const SONG_TYPE = /^(bgm|fanfare)$/i;
/** mm-rando's categories for getting an item, the game over and a cleared area. */
const FANFARE_CATEGORIES = [0x8, 0x9, 0x10];
const ZONES = { LOW: 'low', NORM: 'mid', HIGH: 'high' } as const;

const baseName = (name: string) => name.split(/[/\\]/).pop() as string;
const stemOf = ({ name }: Member) => baseName(name).replace(/\.[^.]*$/, '');

/** Finds members by the ends of their names, as the randomizers do. */
class Contents {
  private readonly members: Member[];

  constructor(
    readonly file: SourceFile,
    readonly log: Log,
  ) {
    // macOS adds a "._NAME" beside each file.
    this.members = openZip(file).filter(({ name }) => !baseName(name).startsWith('._'));
  }

  all(pattern: RegExp): Member[] {
    return this.members.filter(({ name }) => pattern.test(baseName(name)));
  }

  /** Of several, OoT-Randomizer takes the last. */
  one(pattern: RegExp, fits: (member: Member) => boolean = () => true): Member | undefined {
    const found = this.all(pattern).filter(fits);
    const taken = found.pop();
    for (const { name } of found) this.leaveOut(`"${name}" is left out, in favour of "${taken?.name}"`);
    return taken;
  }

  read(member: Member, limit: number): Uint8Array {
    if (member.size <= limit) return member.read();
    throw archiveFault(this.file, `"${member.name}" passes the limit of ${limit >> 10} KB`);
  }

  text(member: Member): string {
    return decodeText(this.read(member, LARGEST_TEXT));
  }

  /** For messages about what a member holds. */
  pathOf({ name }: Member): string {
    return `${this.file.path}(${name})`;
  }

  leaveOut(message: string): void {
    this.log.note('archive-left-out', message, { file: this.file.path });
  }
}

function readBank(contents: Contents, font: Member, meta: Member | undefined, samples: ArchiveSample[]) {
  if (!meta) throw archiveFault(contents.file, `"${font.name}" comes without its .bankmeta`);
  const row = contents.read(meta, LARGEST_TEXT);
  // Some leave out the count of effects.
  if (row.length !== 6 && row.length !== 8) {
    throw archiveFault(contents.file, `"${meta.name}" has ${plural(row.length, 'byte')}, not 8`);
  }
  const [, , samplebank, , instruments, drums, high = 0, low = 0] = row;
  return {
    font: { path: contents.pathOf(font), bytes: contents.read(font, LARGEST_BANK) },
    samplebank,
    counts: { instruments, drums, effects: (high << 8) | low },
    samples,
  } satisfies ArchiveBank;
}

function slotOf([kind, number, zone]: string[]): SampleSlot | undefined {
  if (!/^\d+$/.test(number)) return undefined;
  const index = Number(number);
  if (kind === 'DRUM' || kind === 'SFX') return { list: kind === 'DRUM' ? 'drums' : 'effects', index };
  const known = kind === 'INST' && Object.hasOwn(ZONES, zone);
  return known ? { list: 'instruments', index, zone: ZONES[zone as keyof typeof ZONES] } : undefined;
}

function readSampleLine(contents: Contents, line: string, refuse: (message: string) => Fault): ArchiveSample {
  const fields = line.split(':').map((field) => field.trim());
  const slot = fields.length === 5 ? slotOf(fields.slice(1)) : undefined;
  if (!slot && !(fields.length === 3 && HEX.test(fields[2]))) {
    throw refuse('expected ZSOUND:FILE:MARKER, or ZSOUND:INST|DRUM|SFX:INDEX:LOW|NORM|HIGH:FILE');
  }
  const wanted = fields[slot ? 4 : 1];
  const members = contents.all(/./);
  const member =
    members.find(({ name }) => name === wanted) ??
    members.find(({ name }) => baseName(name).toLowerCase() === baseName(wanted).toLowerCase());
  if (!member) throw refuse(`the archive holds no "${wanted}"`);
  const target = slot ? { slot } : { marker: parseInt(fields[2], 16) };
  return { name: stemOf(member), frames: member.read(), ...target };
}

function readOotrs(contents: Contents, meta: Member, sequence: Member): Archive {
  const lines = contents
    .text(meta)
    .split('\n')
    .map((line) => line.trim());
  const refuse = (index: number) => (message: string) =>
    new Fault('archive-invalid', message, {
      file: contents.pathOf(meta),
      line: index + 1,
      lineText: lines[index],
    });
  const [fontAt, typeAt] = SONG_TYPE.test(lines[1] ?? '') ? [2, 1] : [1, 2];
  const [font = '', type = ''] = [lines[fontAt], lines[typeAt]];
  const bank = contents.one(/\.zbank$/i);
  const song = {
    format: 'ootrs' as const,
    title: lines[0],
    sequence: sequence.read(),
    fanfare: type.toLowerCase() === 'fanfare',
  };
  if (type !== '' && !SONG_TYPE.test(type) && !/^ZSOUND:/i.test(type)) {
    contents.leaveOut(`the song's type is "${type}", not "bgm" or "fanfare", so it counts as "bgm"`);
  }
  if (HEX.test(font)) {
    if (bank)
      contents.leaveOut(`"${bank.name}" is left out, since "${meta.name}" names the game's font ${font}`);
    return { ...song, font: parseInt(font, 16) };
  }
  if (font !== '-') throw refuse(fontAt)(`expected a font's number in hexadecimal, or "-", not "${font}"`);
  if (!bank) throw refuse(fontAt)('"-" stands for a .zbank, and the archive holds none');
  const samples = lines.flatMap((line, index) =>
    index > 1 && /^ZSOUND\s*:/i.test(line) ? readSampleLine(contents, line, refuse(index)) : [],
  );
  return { ...song, font: readBank(contents, bank, contents.one(/\.bankmeta$/i), samples) };
}

function readMmrs(contents: Contents, categories: Member, sequence: Member): Archive {
  /** The number after the last underscore. */
  const numberIn = (member: Member, what: string) => {
    const digits = stemOf(member).split('_').pop() as string;
    if (HEX.test(digits)) return parseInt(digits, 16);
    throw archiveFault(contents.file, `the name "${member.name}" does not end in ${what}, in hexadecimal`);
  };
  const numbers = contents.text(categories).split(/[\s,-]+/);
  const song = {
    format: 'mmrs' as const,
    sequence: sequence.read(),
    fanfare: numbers.some((number) => FANFARE_CATEGORIES.includes(parseInt(number, 16))),
  };
  for (const { name } of contents.all(/\.formmask$/i)) {
    contents.leaveOut(`"${name}" is left out, so every channel plays in each of Link's forms`);
  }
  const matches = (member: Member) => stemOf(member) === stemOf(sequence);
  const bank = contents.one(/\.zbank$/i, matches);
  if (!bank) {
    const stems = contents.all(SEQUENCE).map(stemOf);
    const stray = contents.all(/\.zbank$/i).find((member) => !stems.includes(stemOf(member)));
    if (stray) throw archiveFault(contents.file, `no sequence has the name of "${stray.name}"`);
    return { ...song, font: numberIn(sequence, "a font's number") };
  }
  const samples = contents.all(/\.zsound$/i).map((member) => ({
    name: stemOf(member).replace(/_?[^_]*$/, ''),
    frames: member.read(),
    marker: numberIn(member, 'a marker'),
  }));
  return { ...song, font: readBank(contents, bank, contents.one(/\.bankmeta$/i, matches), samples) };
}

/** Reads an `.ootrs` or an `.mmrs`, which its members tell apart. Throws a `Fault` for an error. */
export function readArchive(file: SourceFile, log: Log): Archive {
  const contents = new Contents(file, log);
  const sequence = contents.one(SEQUENCE);
  const meta = contents.one(/\.meta$/i);
  const categories = contents.one(/^categories\.txt$/i);
  if (sequence && meta) return readOotrs(contents, meta, sequence);
  if (sequence && categories) return readMmrs(contents, categories, sequence);
  const lack = sequence ? 'neither a .meta nor a categories.txt' : 'no .seq or .zseq';
  const hint = 'unpack it, and name the song inside';
  throw archiveFault(file, `this is a zip archive, but no .ootrs or .mmrs: it holds ${lack}`, hint);
}
