import type { SfxOptions } from '../../../../config/options/sfx';
import { decodeText, Fault, hex } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { checkIdentifier, constantCase } from '../../../scaffolding/names';
import { importEffect } from '../../../scaffolding/recordings/effect';
import { sequencesDir } from '../../../scaffolding/song-source';
import { OUTPUT_RATE } from '../../banks/format';
import { SOUND_PLAYER } from '../../budgets/memory';
import { findBank } from '../banks';
import { refuseOptions } from '../options';
import { addToBank } from '../sample/add';
import { judgeSong } from '../sequence/judge';
import { listSongs } from '../song-slot';
import { addEffectId, chooseBank, type SoundPlayer, SOUNDS_FILE, soundsHeader } from './bank';
import { labelsOf, LONGEST_NOTE, ticksPerSecond, withEffect } from './player';

/** The middle of the game's priorities. */
const USUAL_PRIORITY = 0x80;

function readPlayer(decomp: Decomp): SoundPlayer & { banks: string[] } {
  const entry = listSongs(decomp).find(({ index }) => index === SOUND_PLAYER);
  const file = entry?.banks.length
    ? decomp.reader.read(`${sequencesDir(decomp)}/${entry.name}.s`)
    : undefined;
  if (entry && file) return { path: file.path, text: decodeText(file.bytes), banks: entry.banks };
  const message = 'sound effects need the sound player: sequence 0, as an .s file with at least one bank';
  throw new Fault('sfx-unavailable', message, { file: decomp.project.sequenceTable });
}

function checkNames(decomp: Decomp, { path, text }: SoundPlayer, id: string, labels: string[]): void {
  if (soundsHeader(decomp)?.split(/\W+/).includes(id))
    throw new Fault('name-taken', `the game has a sound effect ${id} already`, { file: SOUNDS_FILE });
  const words = new Set(text.split(/[^\w.$]+/));
  const taken = labels.find((label) => words.has(label));
  if (taken) throw new Fault('name-taken', `the label ${taken} is taken`, { file: path });
}

export async function addSfx(decomp: Decomp, options: SfxOptions): Promise<void> {
  const { name, volume = 100, priority = USUAL_PRIORITY, loop } = options;
  checkIdentifier(name);
  refuseOptions(options);
  const player = readPlayer(decomp);
  const bank = chooseBank(decomp, player, options.bank);
  const suffix = `${bank.name}_${constantCase(name)}`;
  const id = `SOUND_${suffix}`;
  checkNames(decomp, player, id, Object.values(labelsOf(suffix.toLowerCase())));

  const imported = await importEffect(decomp, options, OUTPUT_RATE);
  const rate = ticksPerSecond(player.text);
  // The note starts on a tick, and the sample a little later.
  const ticks = loop ? undefined : Math.ceil(imported.seconds * rate) + 1;
  if (ticks && ticks > LONGEST_NOTE) {
    const message = `the recording lasts ${Math.round(imported.seconds)} s, and an effect is cut after ${Math.floor(LONGEST_NOTE / rate)}`;
    const hint = '"nx g nx-n64-audio:stream" adds music';
    throw new Fault('option-invalid', message, { file: imported.file.path }, { hint });
  }
  // A bank of its own would take one of the few places that the engine's tables have left.
  const last = player.banks.length - 1;
  const instrument = await addToBank(decomp, findBank(decomp, player.banks[last]), {
    name,
    imported,
    role: 'effect',
  });
  const script = { name: suffix.toLowerCase(), bank: last, instrument, volume, ticks };
  const text = withEffect(player.text, bank.table, script, bank.isUneven ? bank.next : undefined);
  decomp.edit(player.path, () => text);
  judgeSong(decomp, { index: SOUND_PLAYER, path: player.path, text });
  addEffectId(decomp, bank, id, priority, ['SOUND_CONSTANT_FREQUENCY', ...(loop ? [] : ['SOUND_DISCRETE'])]);

  const where = `effect ${hex(bank.next)} of the ${bank.name.toLowerCase()} bank`;
  const hasId = decomp.has(SOUNDS_FILE);
  decomp.say(
    hasId ? `${id} is ${where}. In C: play_sound(${id}, gGlobalSoundSource);` : `${name} is ${where}.`,
  );
  if (loop) decomp.say('It repeats: play it in each frame for as long as it should sound.');
  const heard = hasId ? id : hex((bank.number << 12) | bank.next);
  decomp.say(`To hear it: npx nx run audio:render --sfx ${heard} --out ${name}.wav`);
}
