import { operandNamed, type Decoded } from '../instructions/decode';
import type { Dialect } from '../instructions/dialect';
import { UNKNOWN, UNKNOWN_SOUND, type ChannelState } from './channel-state';
import type { Context, LayerState } from './context';

const WHOLE_GATE = 256;

export function setChannel(context: Context, changes: Partial<ChannelState>): void {
  context.channel = { ...context.channel, ...changes };
  context.isSettled = false;
}

function setLayer(context: Context, changes: Partial<LayerState>): void {
  context.layer = { ...context.layer, ...changes };
}

/** After a call through a table, which may have set anything. */
export function forgetSound(context: Context): void {
  if (context.section === 'channel') setChannel(context, UNKNOWN_SOUND);
  else context.channels = context.channels.map((channel) => ({ ...channel, ...UNKNOWN_SOUND }));
}

function chooseSound(context: Context, { instruction, values }: Decoded, dialect: Dialect): void {
  instruction.operands.forEach(({ role }, index) => {
    if (role === 'font') setChannel(context, { font: values[index] });
    if (role !== 'instrument') return;
    const sound = dialect.soundOf(values[index]);
    if (context.section === 'layer') setLayer(context, { sound });
    else setChannel(context, { sound: sound === 'channel' ? 'unknown' : sound });
  });
}

function playLegato(context: Context, note: Decoded): void {
  const { sound, held, gate: shortGate } = context.layer;
  const gate = note.instruction.notes === 'short' ? shortGate : (operandNamed(note, 'gate') ?? 0);
  // The gate releases a note early unless its share of the note is less than a tick.
  const isHeld = gate === 0 || gate * (operandNamed(note, 'ticks') ?? UNKNOWN) < WHOLE_GATE;
  setLayer(context, { carried: held, held: isHeld ? sound : undefined });
}

/** Applies an instruction that chooses what notes mean. A value that is not known is `UNKNOWN`. */
export function applySetting(context: Context, decoded: Decoded, dialect: Dialect): void {
  const { effect, notes } = decoded.instruction;
  if (notes && context.layer.legato) return playLegato(context, decoded);
  switch (effect) {
    case 'shortNotes':
    case 'largeNotes':
      return setChannel(context, { largeNotes: effect === 'largeNotes', isUnsure: false });
    case 'sound':
      return chooseSound(context, decoded, dialect);
    case 'initChannels':
      context.channels = context.channels.map((channel, number) =>
        (decoded.values[0] >> number) & 1 ? { ...channel, font: 0 } : channel,
      );
      return;
    case 'transpose': {
      const semitones = operandNamed(decoded, 'semitones') ?? UNKNOWN;
      const transpose = semitones > 127 ? semitones - 256 : semitones;
      // The sequence's own transposition applies to pitches alone.
      if (context.section === 'channel') setChannel(context, { transpose });
      if (context.section === 'layer') setLayer(context, { transpose });
      return;
    }
    case 'legato':
    case 'endLegato':
      return setLayer(context, { legato: effect === 'legato', held: undefined, carried: undefined });
    case 'rest':
      return setLayer(context, { held: undefined });
    case 'gate':
      return setLayer(context, { gate: operandNamed(decoded, 'gate') ?? UNKNOWN });
  }
}
