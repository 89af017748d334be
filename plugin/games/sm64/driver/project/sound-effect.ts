import { preprocess } from '../../../../audio/asm/preprocessor/preprocess';
import type { PortWrite } from '../../../../audio/player/player';
import type { Word } from '../../../../config/options/declare';
import { decodeText, didYouMean, hex, Log } from '../../../../support/diagnostics';
import { sizeIn } from '../../../c-source/constant';
import type { Built } from '../../../driver';
import { optionFault, wholeNumber } from '../../../naming';

const HEADER = 'include/sounds.h';
const Port = { start: 0, sound: 4 } as const;
/** An id has the bank, which is also the sound player's channel, in its top four bits, and the sound in its second byte. */
const [BANK_SHIFT, SOUND_SHIFT] = [28, 16];
const LAST_ID = 0xffffffff;
/** A number up to this is short for the first four digits of an id. */
const LAST_SHORT_ID = 0xffff;

function idNamed(name: string, { project, reader }: Built): number {
  const file = reader.read(HEADER);
  if (!file)
    throw optionFault(
      `there is no sound effect "${name}"`,
      `the project has no ${HEADER}; give a number such as 0x3011`,
    );
  const header = preprocess(file, { ...project, reader, skipMissingIncludes: true }, new Log());
  const expanded = /^\w+$/.test(name) ? header?.expand(name) : undefined;
  // The header's other macros are flags and bank numbers, which have no shift in them.
  const id = expanded?.includes(`${BANK_SHIFT}`) ? sizeIn(expanded.replace(/\(\s*u32\s*\)/g, '')) : undefined;
  if (id !== undefined) return id;
  const names = [...decodeText(file.bytes).matchAll(/^#define[ \t]+(\w+)[ \t].*SOUND_ARG_LOAD/gm)].map(
    (match) => match[1],
  );
  throw optionFault(
    `there is no sound effect "${name}"`,
    didYouMean(name, names) ?? `they are listed in ${HEADER}`,
  );
}

/** What the game writes to the ports of its sound player to start an effect, such as `SOUND_GENERAL_COIN`. */
export function soundEffectWrites(word: Word, built: Built): PortWrite[] {
  const number = wholeNumber(word);
  if (number !== undefined && number > LAST_ID)
    throw optionFault(`${hex(number)} is no sound effect: their ids have 32 bits`);
  const id =
    number === undefined
      ? idNamed(String(word), built)
      : number <= LAST_SHORT_ID
        ? number << SOUND_SHIFT
        : number;
  const channel = id >>> BANK_SHIFT;
  return [
    { channel, port: Port.sound, value: (id >>> SOUND_SHIFT) & 0xff },
    { channel, port: Port.start, value: 1 },
  ];
}
