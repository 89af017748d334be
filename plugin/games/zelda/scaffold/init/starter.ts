import { fontNames } from '../../sequences/font-names';
import { starterTune } from '../sequence/tune';
import type { Decomp } from '../../../scaffolding/decomp';
import { createSequence } from '../sequences';
import { addSoundfont } from '../soundfont/add';

const [FONT, TUNE] = ['Band', 'Theme'];

const EMPTY_TABLE = `/*
 * Every sequence of the game. A row's position is the sequence's number.
 *
 * DEFINE_SEQUENCE(name given to .startseq, id for C, medium, cache policy, flags)
 */
`;

/** A font, a tune on it and a table that lists the tune: the least that builds and plays. */
export async function addStarterProject(decomp: Decomp): Promise<void> {
  const { sequenceTable } = decomp.project;
  if (!decomp.has(sequenceTable)) decomp.create(sequenceTable, EMPTY_TABLE);
  const facts = await addSoundfont(decomp, { name: FONT });
  createSequence(decomp, TUNE, starterTune(TUNE, fontNames(`${FONT}.h`, facts)));
  decomp.say(`To hear it: npx nx run audio:render --sequence ${TUNE} --out ${TUNE}.wav`);
}
