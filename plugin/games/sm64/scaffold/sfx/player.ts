/* Edits to the text of the sound player, the sequence that holds every sound effect. */
import { blankComments } from '../../../scaffolding/text';

/** A channel's table of effects, in the text. */
export interface EffectTable {
  label: string;
  /** Where the line after its last entry starts. */
  end: number;
}

export interface EffectScript {
  /** What its labels end in. */
  name: string;
  /** A place in the sound player's list of banks, and a slot of that bank. */
  bank: number;
  instrument: number;
  volume: number;
  /** Missing for one that repeats until the game stops it. */
  ticks?: number;
}

export const LONGEST_NOTE = 0x7fff;
const MIDDLE_C = 39;
const TICKS_PER_BEAT = 48;
const FIRST_TEMPO = 120;

const LABEL = String.raw`([\w.$]+)`;
const afterLabel = (code: string, label: string) => {
  const found = new RegExp(String.raw`^[ \t]*${label.replace(/[.$]/g, '\\$&')}:[ \t]*\n`, 'm').exec(code);
  return found ? found.index + found[0].length : undefined;
};

/** The end of the entries that start at `start`, unless some of them lie in a conditional that goes on. */
function endOfEntries(text: string, code: string, start: number): number | undefined {
  let [at, end, depth, isCut] = [start, start, 0, false];
  for (const line of code.slice(start).split(/(?<=\n)/)) {
    const word = /^\s*(#\s*\w+|\S*)/.exec(line)?.[1].replace(/\s/g, '') ?? '';
    const isEntry = word === 'sound_ref';
    if (/^(?:#if|\.if|\.rept)/.test(word)) depth++;
    else if (/^(?:[#.]endif|\.endr)$/.test(word)) depth--;
    else if (!isEntry && !/^(?:[#.]el\w+)?$/.test(word)) break;
    if (depth < 0) break;
    // A comment right after the label belongs to the table.
    const isHeading = at === end && end === start && !word && text.slice(at, at + line.length).trim() !== '';
    at += line.length;
    isCut = depth > 0 && (isCut || isEntry);
    if (depth === 0 && (word || isHeading)) end = at;
  }
  return isCut ? undefined : end;
}

/** The table that the channel of an effect bank takes its sounds from. */
export function findTable(text: string, channel: number): EffectTable | undefined {
  const code = blankComments(text);
  const starts = code.matchAll(new RegExp(String.raw`^\s*seq_startchannel\s+(\w+)[\s,]+${LABEL}`, 'gm'));
  const script = [...starts].find(([, number]) => Number(number) === channel)?.[2];
  const from = script && afterLabel(code, script);
  if (!from) return undefined;
  const [setup] = code.slice(from).split(/^\s*chan_(?:end|jump|dyncall)\b/m, 1);
  const label = new RegExp(String.raw`chan_setdyntable\s+${LABEL}`).exec(setup)?.[1];
  const start = label && afterLabel(code, label);
  const end = start && endOfEntries(text, code, start);
  return label && end ? { label, end } : undefined;
}

export function ticksPerSecond(text: string): number {
  const tempo = Number(/^\s*seq_settempo\s+(\w+)/m.exec(blankComments(text))?.[1]) || FIRST_TEMPO;
  return (tempo * TICKS_PER_BEAT) / 60;
}

export const labelsOf = (name: string) => ({
  channel: `.sound_${name}`,
  layer: `.layer_${name}`,
  loop: `.loop_${name}`,
});

function scriptLines({ name, bank, instrument, volume, ticks }: EffectScript): string[] {
  const { channel, layer, loop } = labelsOf(name);
  const note = `layer_note1 ${MIDDLE_C}, ${ticks ?? LONGEST_NOTE}, ${volume}`;
  return [
    `${channel}:`,
    `chan_setbank ${bank}`,
    `chan_setinstr ${instrument}`,
    'chan_setvibratoextent 0 // The sound before may have left one.',
    `chan_setlayer 0, ${layer}`,
    'chan_end',
    '',
    `${layer}:`,
    ...(ticks ? [note, 'layer_end'] : ['layer_somethingon', `${loop}:`, note, `layer_jump ${loop}`]),
  ];
}

/**
 * Adds an effect's script, and its entry at the end of a table. `padTo` is for a table whose length depends on
 * the version: it is the number that the entry gets in all of them.
 */
export function withEffect(text: string, table: EffectTable, script: EffectScript, padTo?: number): string {
  const entry = `sound_ref ${labelsOf(script.name).channel}\n`;
  const padding =
    padTo === undefined
      ? ''
      : `.rept ${padTo} - (. - ${table.label}) / 2 // Some versions have fewer sounds.\n${entry}.endr\n`;
  const listed = text.slice(0, table.end) + padding + entry + text.slice(table.end);
  return `${listed.trimEnd()}\n\n${scriptLines(script).join('\n')}\n`;
}
