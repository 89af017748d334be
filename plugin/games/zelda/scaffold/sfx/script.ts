import { blankComments, lineStart } from '../../../scaffolding/text';
import { statement } from '../../sequences/text';

export interface EffectScript {
  id: string;
  /** What its labels end with. */
  suffix: string;
  /** The font's name for the recording. */
  macro: string;
  volume: number;
  loops: boolean;
}

/** As in the games' own effects: gone a moment after the note. */
const RELEASE = 251;
const LONG_NOTE = 32000;

export const labelsOf = (suffix: string) => ({
  channel: `CHAN_${suffix}`,
  layer: `LAYER_${suffix}`,
  hold: `HOLD_${suffix}`,
  envelope: `ENVELOPE_${suffix}`,
});

/** The layer brings its own envelope, since the channel has whichever the last effect left. */
function scriptText({ id, suffix, macro, volume, loops }: EffectScript): string {
  const { channel, layer, hold, envelope } = labelsOf(suffix);
  const note = (ticks: number) => statement('notedv', `(${macro} & 63)`, ticks, volume);
  const play = loops
    ? [statement('legato'), `${hold}:`, note(LONG_NOTE), statement('rjump', hold)]
    : [`${note(0)} // a length of 0 is that of the recording`, statement('end')];
  const lines = [
    `// ${id}`,
    `.channel ${channel}`,
    statement('ldlayer', 0, layer),
    statement('end'),
    '',
    `.layer ${layer}`,
    statement('instr', 'FONTANY_INSTR_SFX'),
    statement('env', envelope, RELEASE),
    statement('transpose', `(${macro} >> 6)`),
    ...play,
    '',
    `.envelope ${envelope}`,
    statement('point', 1, 32700),
    statement('hang'),
  ];
  return `${lines.join('\n')}\n\n`;
}

/** Sequence 0 with one more effect, before the labels that mark its end. `undefined` if it has no end. */
export function withEffect(text: string, script: EffectScript): string | undefined {
  const lines = blankComments(text).split('\n');
  let line = lines.findLastIndex((each) => /^\s*\.endseq\b/.test(each));
  if (line < 0) return undefined;
  for (let above = line - 1; above >= 0 && /^\s*(\w+:)?\s*$/.test(lines[above]); above--)
    if (lines[above].includes(':')) line = above;
  const at = lineStart(text, lines.slice(0, line + 1).join('\n').length);
  return text.slice(0, at) + scriptText(script) + text.slice(at);
}
