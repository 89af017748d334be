import fs from 'node:fs';
import { convertCommand } from '../commands/convert/convert';
import { build } from './build';
import { describeFailure } from './failure';
import { replaceFile, replaceFiles } from './files';
import { summaryLine } from './summary';
import { addClick, KICK } from './testing/edits';
import { differing, EXAMPLE, Folder, OUT } from './testing/folder';

let folder;
beforeEach(() => (folder = new Folder()));
afterEach(() => {
  jest.restoreAllMocks();
  folder.remove();
});

const systemError = (code, syscall) => Object.assign(new Error(code), { code, syscall });

/** Makes a rename onto `name` fail as on Windows while it is open, for that many tries. */
function holdOpen(name, tries = Infinity) {
  const rename = fs.renameSync;
  jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to.endsWith(name) && tries-- > 0) throw systemError('EPERM', 'rename');
    rename(from, to);
  });
}

/** Makes each write to a path that holds `part` stop after one byte. */
function fillDisk(part) {
  const write = fs.writeFileSync;
  jest.spyOn(fs, 'writeFileSync').mockImplementation((path, content, options) => {
    write(path, path.includes(part) ? content.slice(0, 1) : content, options);
    if (path.includes(part)) throw systemError('ENOSPC', 'write');
  });
}

describe('replacing files', () => {
  test('a full disk changes none of them, and leaves nothing behind', () => {
    for (const name of ['first', 'second']) folder.write(`d/${name}`, 'old');
    const before = folder.hashes('d');
    fillDisk('second');
    const files = ['first', 'second'].map((name) => ({ path: folder.path(`d/${name}`), content: 'new' }));
    expect(() => replaceFiles(files)).toThrow('ENOSPC');
    expect(folder.hashes('d')).toEqual(before);
  });

  test('a link stays a link, and a script stays runnable', () => {
    folder.write('real', 'old');
    fs.chmodSync(folder.path('real'), 0o750);
    fs.symlinkSync('real', folder.path('link'));
    replaceFile(folder.path('link'), 'new');
    expect(folder.read('real').toString()).toBe('new');
    expect(fs.statSync(folder.path('real')).mode & 0o777).toBe(0o750);
  });

  test('converting a recording onto itself on a full disk keeps it', async () => {
    const wav = fs.readFileSync(`${EXAMPLE}/${KICK}`);
    folder.write('d/m.wav', wav);
    fillDisk('m.wav');
    const options = { input: 'd/m.wav', output: 'd/m.wav', rate: 8000, force: true };
    const error = await convertCommand(folder.root, options).catch(describeFailure);
    expect(error.message).toBe(`${folder.path('d/m.wav')} cannot be written: the disk is full (ENOSPC)`);
    expect([folder.files('d'), folder.read('d/m.wav')]).toEqual([['m.wav'], wav]);
  });
});

describe('an output that another program holds open', () => {
  let before;
  beforeEach(async () => {
    await build(folder.copyFrom(EXAMPLE).root);
    before = folder.hashes();
    addClick(folder, KICK, 30000);
  });

  test('is waited for', async () => {
    holdOpen('Band.o', 3);
    const { ok, written } = await build(folder.root);
    expect([ok, written.length]).toEqual([true, 3]);
  });

  test('is named, with how many outputs did change, and the next build finishes', async () => {
    holdOpen('Band.o');
    const result = await build(folder.root);
    expect(result.diagnostics).toMatchObject([
      { message: `${OUT}/soundfonts/Band.o cannot be written (EPERM)`, hint: expect.stringMatching(/open/) },
    ]);
    expect(differing(before, folder.hashes())).toHaveLength(2);
    expect(summaryLine(result)).toMatch(/failed with 1 error; 2 outputs had changed by then/);
    jest.restoreAllMocks();
    expect((await build(folder.root)).written).toEqual([`${OUT}/soundfonts/Band.o`]);
  });
});
