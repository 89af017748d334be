import { readdirSync } from 'node:fs';
import sample from '../../../generators/sample/generator';
import samplebank from '../../../generators/samplebank/generator';
import sequence from '../../../generators/sequence/generator';
import soundfont from '../../../generators/soundfont/generator';
import stream from '../../../generators/stream/generator';
import { Folder } from '../../build/testing/folder';
import { sineWav } from './testing/decomp';
import { exampleTree, printedBy } from './testing/tree';

const mockDisk = { room: Infinity };
jest.mock('node:fs', () => {
  const fs = jest.requireActual('node:fs');
  const writeFileSync = (path, content, ...rest) => {
    if ((mockDisk.room -= content.length) >= 0) return fs.writeFileSync(path, content, ...rest);
    fs.writeFileSync(path, '');
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  };
  return { ...fs, writeFileSync };
});

describe('a name that Windows reserves', () => {
  const from = '/virtual/tone.wav';

  it.each([
    ['Aux', sample, { from, font: 'Band' }],
    ['nul', samplebank, {}],
    ['COM1', soundfont, {}],
    ['Lpt9', sequence, { font: 'Band' }],
    ['Con', stream, { from }],
  ])('is refused: %s', async (name, generator, options) => {
    const tree = exampleTree('', { 'tone.wav': sineWav(60) });
    await expect(generator(tree, { name, ...options })).rejects.toThrow(
      `Windows reserves the name "${name}"`,
    );
  });

  it.each(['Auxiliary', 'COM10'])('is not %s', async (name) => {
    const tree = exampleTree();
    await printedBy(() => samplebank(tree, { name }));
    expect(tree.exists(`assets/audio/samplebanks/${name}.xml`)).toBe(true);
  });
});

it('a generator fails before Nx writes anything if the disk has no room, and leaves nothing behind', async () => {
  const disk = new Folder();
  const tree = exampleTree();
  const onDisk = new Proxy(tree, {
    get: (_, key) => (key === 'root' ? disk.root : tree[key].bind(tree)),
  });
  try {
    await printedBy(() => samplebank(onDisk, { name: 'Fits' }));
    mockDisk.room = 1000;
    await expect(samplebank(onDisk, { name: 'New' })).rejects.toThrow(/Nothing was written[^]*no room/);
    expect(readdirSync(disk.root)).toEqual([]);
  } finally {
    mockDisk.room = Infinity;
    disk.remove();
  }
});
