import type { PortWrite } from '../../../../audio/player/player';
import type { Word } from '../../../../config/options/declare';
import { didYouMean, hex } from '../../../../support/diagnostics';
import type { Built } from '../../../driver';
import { optionFault, wholeNumber } from '../../../naming';
import { blankComments } from '../../../scaffolding/text';
import { bankNames, SOUNDS_FILE, soundsHeader } from '../../scaffold/sfx/bank';

const Port = { start: 0, sound: 4 } as const;
/** An id has the bank, which is also the sound player's channel, in its top four bits, and the sound in its second byte. */
const [BANK_SHIFT, SOUND_SHIFT] = [28, 16];
const LAST_ID = 0xffffffff;
/** A number up to this is short for the first four digits of an id. */
const LAST_SHORT_ID = 0xffff;

const DEFINITION = /^[ \t]*#define[ \t]+(\w+)[ \t]+SOUND_ARG_LOAD\(\s*(\w+)\s*,\s*(\w+)\s*,/gm;

/** The bank and the sound of a name that the header defines. */
function idNamed(name: string, built: Built): number {
  const definitions = [...blankComments(soundsHeader(built) ?? '').matchAll(DEFINITION)];
  const [, , bankWord, soundWord] = definitions.find(([, each]) => each === name) ?? [];
  const byNumber = 'give its number, such as 0x3011';
  if (!bankWord) {
    const names = definitions.map(([, each]) => each);
    const listed =
      names.length > 0 ? `they are listed in ${SOUNDS_FILE}` : `${SOUNDS_FILE} names none, so ${byNumber}`;
    throw optionFault(`there is no sound effect "${name}"`, didYouMean(name, names) ?? listed);
  }
  const bank =
    wholeNumber(bankWord) ?? bankNames(built).findIndex((each) => bankWord === `SOUND_BANK_${each}`);
  const sound = wholeNumber(soundWord);
  if (bank >= 0 && sound !== undefined) return (bank << BANK_SHIFT) | (sound << SOUND_SHIFT);
  throw optionFault(`the bank and sound of ${name} cannot be read from ${SOUNDS_FILE}`, byNumber);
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
