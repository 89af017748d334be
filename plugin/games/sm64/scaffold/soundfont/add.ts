import { engineToMidi } from '../../../../audio/samples/notes';
import type { SoundfontOptions } from '../../../../config/options/soundfont';
import { ranges } from '../../../../report/fit';
import { plural } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { adviseSmallerImport, gatherFont } from '../../../scaffolding/soundfont';
import type { Bank } from '../../banks/model';
import { newBank } from '../banks';
import { judgeBank } from '../memory';
import { refuseOptions } from '../options';
import { findFolder, newFolder } from '../samples';
import { isSilence } from '../voices';
import { createBank } from './create';
import { describedContent, FONT_LIMITS } from './described';
import { importFolder } from './folder';
import { starterContent } from './starter';

function describe(decomp: Decomp, { slots, instruments, drums }: Bank): void {
  const named = slots.flatMap((index, slot) => (index === null ? [] : `${slot} ${instruments[index].name}`));
  if (named.length > 0) decomp.say(`  ${plural(named.length, 'instrument')}: ${named.join(', ')}`);
  const used = drums.flatMap(({ sound }, slot) => (isSilence(sound.sample) ? [] : slot));
  if (used.length > 0)
    decomp.say(
      `  ${plural(used.length, 'drum')}: ${ranges(used)} (in MIDI, ${ranges(used.map(engineToMidi))})`,
    );
}

export async function addSoundfont(decomp: Decomp, options: SoundfontOptions): Promise<Bank> {
  refuseOptions(options);
  const source = newBank(decomp, options.name);
  const folder =
    options.bank === undefined ? newFolder(decomp, options.name) : findFolder(decomp, options.bank);
  const content = await gatherFont(decomp, options, {
    limits: FONT_LIMITS,
    described: describedContent,
    folder: (from, files) => importFolder(decomp, from, files),
    starter: starterContent,
  });
  const added = createBank(decomp, source, folder, content);
  decomp.say(`${source.path} is bank ${source.index}, with its samples in ${folder}.`);
  const { bank, fits } = await judgeBank(decomp, source, { added });
  describe(decomp, bank);
  if (!fits) adviseSmallerImport(decomp, options);
  return bank;
}
