import type { Decomp } from '../../../scaffolding/decomp';
import { sequenceText } from '../../sequences/text';
import { appendJson } from '../json-edit';
import { starterTune } from '../sequence/tune';
import { createSong } from '../songs';
import { addSoundfont } from '../soundfont/add';

const [BANK, TUNE] = ['Band', 'Theme'];
const SOUND_PLAYER = '00_sound_player';

const NO_EFFECTS = sequenceText(`
// In the game, sequence 0 plays all sound effects. This one only keeps its place.
    seq_end`);

/** A bank, a tune on it and the list that names the tune: the least that builds and plays. */
export async function addStarterProject(decomp: Decomp): Promise<void> {
  const { assetsDir, sequenceTable } = decomp.project;
  decomp.create(sequenceTable, '{}\n');
  const bank = await addSoundfont(decomp, { name: BANK });
  decomp.create(`${assetsDir}/sequences/${SOUND_PLAYER}.s`, NO_EFFECTS);
  decomp.edit(sequenceTable, (text) => appendJson(text, [], [bank.name], SOUND_PLAYER));
  const { name } = createSong(decomp, TUNE, [bank.name], starterTune(bank));
  decomp.say(`To hear it: npx nx run audio:render --sequence ${name} --out ${TUNE}.wav`);
}
