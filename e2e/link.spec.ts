import { OUT } from '../plugin/build/testing/folder';
import { describeWithTools } from './support/shared';
import { Workspace } from './support/workspace';

const ROW_SIZE = 16;
const C_FLAGS = '-march=vr4300 -mabi=32 -mno-abicalls -fno-PIC -G0 -O2 -ffreestanding -Wall -Wextra'.split(
  ' ',
);

describeWithTools('mips-linux-gnu-gcc', 'mips-linux-gnu-ld')('the example, linked by GNU ld', () => {
  let workspace;
  let printed;
  let symbols;
  const mips = (tool, ...args) => workspace.run(`mips-linux-gnu-${tool}`, args);

  function section(file, name) {
    mips('objcopy', '-O', 'binary', '-j', name, file, 'section.bin');
    return workspace.read('section.bin');
  }

  /** The bytes from a symbol of the code segment on. */
  const dataAt = (name) => section('game.elf', '.code').subarray(symbols[name] - 0x80000400);

  const rowOf = (table, index) => dataAt(table).subarray(index * ROW_SIZE, (index + 1) * ROW_SIZE);

  beforeAll(() => {
    workspace = new Workspace();
    workspace.cli('build');
    const objects = workspace.files().filter((name) => name.endsWith('.o'));
    printed = mips(
      'gcc',
      ...C_FLAGS,
      '-I.',
      '-Iinclude',
      '-Ibuild/ntsc-1.0',
      '-c',
      'src/audio.c',
      '-o',
      'build/audio.o',
    );
    printed += mips(
      'ld',
      '-T',
      'game.ld',
      'build/audio.o',
      ...objects.map((name) => `${OUT}/${name}`),
      '-o',
      'game.elf',
    );
    const lines = mips('nm', 'game.elf').matchAll(/^\w*(\w{8}) \w (\w+)$/gm);
    symbols = Object.fromEntries([...lines].map(([, value, name]) => [name, parseInt(value, 16)]));
  });

  afterAll(() => workspace.dispose());

  it('compiles and links without a word', () => expect(printed).toBe(''));

  it.each([
    ['.Audiotable', 'gSampleBanks', ['SfxBank', 'BandBank'], 0],
    ['.Audiobank', 'gSoundfonts', ['Sfx', 'Band'], 0x20],
    ['.Audioseq', 'gSequences', ['SoundEffects', 'Meadow', 'Lantern'], 0],
  ])('fills %s with the objects that %s points at', (segment, table, names, padding) => {
    const places = names.map((name) => [symbols[`${name}_Start`], symbols[`${name}_Size`]]);
    const rows = names.map((_, index) => rowOf(table, index));
    expect(rows.map((row) => [row.readUInt32BE(0), row.readUInt32BE(4)])).toEqual(places);

    let end = 0;
    for (const [start, size] of places.toSorted(([a], [b]) => a - b)) {
      expect([start, size % 16]).toEqual([end, 0]);
      end += size;
    }
    expect(section('game.elf', segment)).toHaveLength(end + padding);
  });

  it('agrees with the headers of sizes', () => {
    const headers = ['soundfont', 'sequence']
      .map((kind) => workspace.read(`${OUT}/${kind}_sizes.h`))
      .join('');
    const sizes = [...headers.matchAll(/#define (\w+)_SIZE (\w+)/g)];
    expect(sizes).toHaveLength(5);
    for (const [, name, size] of sizes) expect(symbols[`${name}_Size`]).toBe(Number(size));
  });

  it("leads from a font's effect to the frames of its sample", () => {
    const font = section('game.elf', '.Audiobank').subarray(symbols.Sfx_Start);
    // The font's second word locates its effects, each a sample's header and a tuning.
    const header = font.subarray(font.readUInt32BE(font.readUInt32BE(4) + 8));
    const [size, offset] = [header.readUInt32BE(0) & 0xffffff, header.readUInt32BE(4)];
    expect(offset).toBe(symbols.SfxBank_Jump_Off);
    const frames = section('game.elf', '.Audiotable')
      .subarray(symbols.SfxBank_Start + offset)
      .subarray(0, size);
    expect(size).toBeGreaterThan(1000);
    expect(workspace.read(`${OUT}/samples/SfxBank/Jump.aifc`).includes(frames)).toBe(true);
  });

  it('gives each font its bank and counts, and each sequence its font', () => {
    expect([...rowOf('gSoundfonts', 0).subarray(10)]).toEqual([0, 255, 0, 0, 0, 3]);
    expect([...rowOf('gSoundfonts', 1).subarray(10)]).toEqual([1, 255, 74, 31, 0, 0]);
    const table = dataAt('gSequenceFontTable');
    const fontsOf = (id) => [...table.subarray(table.readUInt16BE(2 * id)).subarray(0, 2)];
    expect([0, 1, 2, 3].map(fontsOf)).toEqual([
      [1, 0],
      [1, 1],
      [1, 1],
      [1, 1],
    ]);
  });
});
