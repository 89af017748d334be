import { sampleIn } from '../banks/serialize';
import type { PlacedSampleBank } from '../pipeline/assets';
import { aifcPath, type SampleLookup } from '../samples/built';
import { contain } from './container';
import { LeftoverWriter } from './leftovers';
import type { Machine } from './machine';
import { byCodePoint, byFileName } from './order';

/** All that `sound_data.tbl` takes from one bank. */
export interface SampleUse {
  name: string;
  sampleBank: string;
  samples: string[];
}

/** In the retail Shindou ROM only these two folders are padded with leftovers. */
const SHINDOU_LEFTOVERS = [4, 10];

/** Lays out the samples that some bank plays. A folder takes its place from the name of the first bank that uses it. */
export function linkSamples(
  banks: readonly SampleUse[],
  sampleOf: SampleLookup,
  outputDir: string,
  machine: Machine,
) {
  const folders = [...new Set(banks.map(({ sampleBank }) => sampleBank))]
    .map((name) => ({ name, users: banks.filter(({ sampleBank }) => sampleBank === name) }))
    .sort((a, b) => byCodePoint(a.users[0].name, b.users[0].name));

  const writer = new LeftoverWriter(0x400000);
  const { out } = writer;
  const placed = folders.map(({ name: sampleBank, users }, index): PlacedSampleBank => {
    const offset = out.length;
    const names = [...new Set(users.flatMap(({ samples }) => samples))].sort(byFileName('.aifc'));
    const samples = names.map((name) => {
      const { frames } = sampleIn({ sampleBank }, name, sampleOf);
      const sample = {
        name,
        object: aifcPath(outputDir, sampleBank, name),
        offset: out.align(16).length,
        size: frames.length,
      };
      out.bytes(frames);
      return sample;
    });
    writer.endEntry(offset, machine.shindou && !SHINDOU_LEFTOVERS.includes(index) ? 'zeros' : 'leftovers');
    return { name: sampleBank, offset, size: out.length - offset, samples };
  });

  // Before Shindou the table has a row for each bank, which leads to that bank's folder.
  const rows = machine.shindou
    ? placed
    : banks.flatMap((bank) => placed.filter(({ name }) => name === bank.sampleBank));
  const { outputs, start } = contain('tbl', rows, out.finish(), machine);
  for (const span of placed.flatMap((folder) => [folder, ...folder.samples])) span.offset += start;
  return { outputs, facts: placed };
}
