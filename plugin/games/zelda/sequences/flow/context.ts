import type { Decoded } from '../../dialect/instructions/decode';
import type { CodeSection } from '../../dialect/instructions/types';

/** The operands of `instr` that choose no instrument of the font. The built-in waves follow them. */
export const EFFECTS = 126;
export const DRUMS = 127;

/** A setting that depends on the run. Sums with it stay unknown, and it indexes nothing. */
export const UNKNOWN = NaN;

const EFFECTS_PER_GROUP = 64;

export type Kit = 'drums' | 'effects';

/** Shared by a channel and the layers that it started. */
export interface Parent {
  /** The channel went on to change what its layers inherit, so they may play with other settings too. */
  changed: boolean;
}

/** What is known of a script's state on one path through it. */
export interface Context {
  section: CodeSection;
  largeNotes: boolean;
  /** As in `font`: it counts back from the last font included. */
  font: number;
  /** What notes index, if they are not pitches. */
  kit: Kit | undefined;
  channelTranspose: number;
  layerTranspose: number;
  /** The address of the dynamic table. */
  table: number;
  /** That address holds further tables, and the dynamic table is one of those. */
  nested: boolean;
  /** The address of the table from which TP was loaded. */
  pointer: number;
  /** Return addresses, with `UNKNOWN` for a loop. Like `starting`, it is replaced and never changed. */
  stack: readonly number[];
  /** Layers that were loaded, and that first run when the channel next waits. */
  starting: readonly number[];
  parent: Parent | undefined;
}

export function newContext(section: CodeSection, largeNotes = false): Context {
  return {
    section,
    largeNotes,
    font: 0,
    kit: undefined,
    channelTranspose: 0,
    layerTranspose: 0,
    table: UNKNOWN,
    nested: false,
    pointer: UNKNOWN,
    stack: [],
    starting: [],
    parent: undefined,
  };
}

/** Contexts with the same key walk alike. */
export function keyOf(c: Context): string {
  const sound = `${c.largeNotes} ${c.font} ${c.kit} ${c.channelTranspose} ${c.layerTranspose}`;
  return `${c.section} ${sound} ${c.table} ${c.nested} ${c.stack} ${c.starting}`;
}

/** A context for code that `from` starts or calls, and whose return is not followed. */
export function spawn(from: Context, section: CodeSection): Context {
  if (section === from.section) return { ...from, stack: [], starting: [], parent: undefined };
  if (section !== 'layer') return newContext(section);
  const { largeNotes, font, kit, channelTranspose, parent } = from;
  return { ...newContext(section, largeNotes), font, kit, channelTranspose, parent };
}

/** After a call through a table, which may have set anything. */
export function forgetSound(context: Context): void {
  context.font = context.channelTranspose = UNKNOWN;
  context.kit = undefined;
  if (context.parent) context.parent.changed = true;
}

function set<Key extends 'font' | 'kit' | 'channelTranspose'>(
  context: Context,
  key: Key,
  value: Context[Key],
) {
  if (context.section === 'channel' && context.parent && context[key] !== value)
    context.parent.changed = true;
  context[key] = value;
}

/**
 * Applies an instruction that chooses what notes mean; inert.ts must list each of them. `values` are its
 * operands, where they are known.
 */
export function applySetting(context: Context, { instruction }: Decoded, values: readonly number[]): void {
  const kitOf = (instrument: number) =>
    instrument === DRUMS ? 'drums' : instrument === EFFECTS ? 'effects' : undefined;
  switch (instruction.name) {
    case 'short':
    case 'noshort':
      context.largeNotes = instruction.name === 'noshort';
      return;
    case 'font':
      return set(context, 'font', values[0]);
    case 'instr':
      return set(context, 'kit', kitOf(values[0]));
    case 'fontinstr':
      set(context, 'font', values[0]);
      return set(context, 'kit', kitOf(values[1]));
    case 'params':
    case 'ldparams':
      return set(context, 'channelTranspose', UNKNOWN);
    case 'transpose':
      // The sequence's own transposition applies to pitches alone.
      if (context.section === 'channel') set(context, 'channelTranspose', values[0]);
      if (context.section === 'layer') context.layerTranspose = values[0];
  }
}

/** The slot of the context's kit that a note plays. */
export function kitSlot({ kit, channelTranspose, layerTranspose }: Context, pitch: number): number {
  return pitch + (kit === 'drums' ? channelTranspose + layerTranspose : layerTranspose * EFFECTS_PER_GROUP);
}

/** The font that a `font` operand chooses among those included. */
export function includedFont<Font>(fonts: readonly Font[], operand: number): Font | undefined {
  return fonts[fonts.length - 1 - operand];
}
