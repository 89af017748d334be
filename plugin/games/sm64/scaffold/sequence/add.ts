import { warnOfDoubts } from '../../../../audio/asm/disassemble/listing';
import type { SequenceOptions } from '../../../../config/options/sequence';
import { Fault, Log } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { composeSequence } from '../../../scaffolding/sequence';
import { sequencesDir } from '../../../scaffolding/song-source';
import type { Bank } from '../../banks/model';
import { readEngine } from '../../budgets/engine';
import { engineOf } from '../../dialect/types';
import { disassemble } from '../../sequences/disassemble/disassemble';
import { LARGEST_SEQUENCE } from '../../sequences/text';
import { songRoom } from '../../songs/room';
import { songTarget } from '../../songs/target';
import { releaseOf } from '../../versions';
import { findBank, listBanks, readBankOf } from '../banks';
import { refuseOptions } from '../options';
import { findSlot, listSongs, type Slot } from '../song-slot';
import { createSong } from '../songs';
import { addDescribedBank } from '../soundfont/described';
import { judgeSong } from './judge';
import { starterTune } from './tune';

/** The replaced song's banks, or else the newest that is not the sound player's own. */
function defaultBanks(decomp: Decomp, { replaced }: Slot, several?: boolean): string[] {
  if (replaced?.banks.length) {
    const kept = several ? replaced.banks : replaced.banks.slice(0, 1);
    decomp.say(
      `It plays on bank ${kept.join(' and ')}, as the song that it replaces does. --font chooses another.`,
    );
    return kept;
  }
  const effects = listSongs(decomp).find(({ index }) => index === 0)?.banks ?? [];
  const names = listBanks(decomp).map(({ name }) => name);
  const newest = names.findLast((name) => !effects.includes(name)) ?? names.at(-1);
  if (newest === undefined) {
    const hint = '"nx g nx-n64-audio:soundfont NAME" makes one';
    throw new Fault('name-unknown', 'the project has no bank to play a song on', undefined, { hint });
  }
  decomp.say(`It plays on bank ${newest}. --font chooses another.`);
  return [newest];
}

export async function addSequence(decomp: Decomp, options: SequenceOptions): Promise<void> {
  const { project } = decomp;
  refuseOptions(options);
  const slot = findSlot(decomp, options.name, options.replace);
  const version = releaseOf(project.defines);
  const room = songRoom(readEngine(project, decomp.reader, new Log()), project.pointerBits);
  const folder = sequencesDir(decomp);
  const banks: Bank[] = [];

  const song = await composeSequence<Bank>(decomp, options, {
    files: { text: /\bsequence_start:/, folder, largest: LARGEST_SEQUENCE },
    async loadFonts(wanted, several) {
      for (const name of wanted.length > 0 ? wanted : defaultBanks(decomp, slot, several))
        banks.push(await readBankOf(decomp, findBank(decomp, name)));
      return banks;
    },
    addFont: async (font) => (banks[0] = await addDescribedBank(decomp, options.name, font)),
    fontName: ({ name }) => name,
    target: (bank) => songTarget(bank, version, room),
    room: () => room.bytes,
    starterTune,
    disassemble({ bytes }) {
      const { text, doubts } = disassemble(bytes, engineOf(version));
      warnOfDoubts(doubts, `${folder}/${slot.name}.s`, decomp.log);
      return text;
    },
  });
  const { path } = createSong(
    decomp,
    options.name,
    banks.map(({ name }) => name),
    song,
    options,
  );
  judgeSong(decomp, { index: slot.index, path, text: song.text, banks });
}
