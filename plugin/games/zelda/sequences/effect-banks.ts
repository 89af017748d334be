import { preprocess } from '../../../audio/asm/preprocessor/preprocess';
import type { Project } from '../../../config/project';
import { type FileReader, Log, sourceFile } from '../../../support/diagnostics';

export interface EffectBank {
  name: string;
  /** What its ids start with. */
  prefix: string;
  /** The first of its channels in sequence 0. */
  channel: number;
}

/** The banks of sound effects in both games, in order. */
export const EFFECT_BANKS: readonly EffectBank[] = [
  { name: 'player', prefix: 'NA_SE_PL', channel: 0 },
  { name: 'item', prefix: 'NA_SE_IT', channel: 3 },
  { name: 'environment', prefix: 'NA_SE_EV', channel: 5 },
  { name: 'enemy', prefix: 'NA_SE_EN', channel: 8 },
  { name: 'system', prefix: 'NA_SE_SY', channel: 11 },
  { name: 'ocarina', prefix: 'NA_SE_OC', channel: 13 },
  { name: 'voice', prefix: 'NA_SE_VO', channel: 14 },
];

/** Set in the ids of the games' headers. Without it an id means the same sound, for as long as it is asked for. */
const ID_FLAG = 0x800;

export const effectNumber = (bank: number, index: number) => (bank << 12) | ID_FLAG | index;

export const tableOf = ({ name }: EffectBank) => `${name}bank_table.h`;

/** The ids of a bank's effects in order, or none if the project has no table for it. */
export function effectIds(
  bank: EffectBank,
  { project, reader }: { project: Project; reader: FileReader },
): string[] {
  const file = sourceFile('sound effects', `#include "versions.h"\n#include "${tableOf(bank)}"\n`);
  const defines = { ...project.defines, 'DEFINE_SFX(channel,id,...)': 'sfx id' };
  const options = { ...project, reader, defines, skipMissingIncludes: true };
  const lines = preprocess(file, options, new Log())?.lines ?? [];
  return lines.flatMap(({ text }) => /^\s*sfx (\w+)/.exec(text)?.[1] ?? []);
}
