import type { EnvelopeShape } from '../../../../import/font';
import { Fault } from '../../../../support/diagnostics';
import { engineToMidi, midiToEngine } from '../../../../audio/samples/notes';
import { DRUM_SLOTS, PROGRAM_COUNT } from '../../fonts/limits';
import type { Envelope, Pitch, Soundfont } from '../../fonts/model';
import { drumNode, effectNode, envelopeNode, instrumentNode, sampleNode } from '../../fonts/write';
import { readFont } from '../catalog';
import type { Decomp } from '../../../scaffolding/decomp';
import { fontFacts } from '../font-facts';
import type { FontSource } from '../fonts';
import { constantCase } from '../../../scaffolding/names';
import { judgeFont } from '../memory';
import { envelopeOf } from '../soundfont/described';
import { firstFree, makeEditable } from '../sources';
import { HOLD, RING } from '../starter/font';
import { appendXml, removeRootAttribute } from '../xml-edit';
import type { Role } from '../../../scaffolding/recordings/sample-options';

/** A note's pitch has six bits, and a layer's transposition supplies the rest of an effect's number. */
const EFFECTS_PER_GROUP = 64;
const MIDDLE = 64;

export interface FontEntry {
  /** The sample's name in the bank. */
  sample: string;
  role: Role;
  pitch: Pitch;
  program?: number;
  /** A MIDI key. */
  key?: number;
  envelope?: EnvelopeShape;
}

function chooseProgram({ font, path: file }: FontSource, wanted?: number): number {
  const program = wanted ?? firstFree(font.instruments.map((item) => item.program ?? -1));
  const owner = font.instruments.find((item) => item.program === program);
  if (owner) throw new Fault('slot-unavailable', `program ${program} is ${owner.name} already`, { file });
  if (program < PROGRAM_COUNT) return program;
  throw new Fault('slot-unavailable', `a font has programs 0 to ${PROGRAM_COUNT - 1} only`, { file });
}

function chooseDrumSlot({ font, path: file }: FontSource, key?: number): number {
  const slots = Array.from({ length: DRUM_SLOTS }, (_, slot) =>
    font.drums.find((drum) => drum && drum.noteStart <= slot && slot <= drum.noteEnd),
  );
  const slot = key === undefined ? slots.indexOf(undefined) : midiToEngine(key);
  const refuse = (message: string) => new Fault('slot-unavailable', message, { file });
  if (slot < 0) throw refuse(`all ${DRUM_SLOTS} drum slots of ${font.name} are taken`);
  if (slot >= DRUM_SLOTS)
    throw refuse(`drums have keys ${engineToMidi(0)} to ${engineToMidi(DRUM_SLOTS - 1)} only`);
  if (slots[slot]) throw refuse(`key ${key} is ${slots[slot].name} already`);
  return slot;
}

/** The name of an envelope like `wanted`, which is added if the font has none. */
function useEnvelope(decomp: Decomp, { font, path }: FontSource, wanted: Envelope): string {
  const shape = ({ release, points }: Envelope) =>
    [release, ...points.flatMap((at) => [at.delay, at.arg])].join();
  const same = font.envelopes.find((envelope) => envelope && shape(envelope) === shape(wanted));
  if (same) return same.name;
  let { name } = wanted;
  for (let n = 2; namesIn(font).includes(name); n++) name = `${wanted.name}${n}`;
  appendXml(decomp, path, [envelopeNode({ ...wanted, name })], 'Envelopes');
  return name;
}

function namesIn({ envelopes, instruments, drums, effects }: Soundfont): (string | undefined)[] {
  return [...envelopes, ...instruments, ...drums, ...effects].map((item) => item?.name);
}

/** Adds a sample of the font's bank to the font, and says what a sequence calls it. */
export async function addToFont(decomp: Decomp, source: FontSource, entry: FontEntry): Promise<void> {
  const { sample, role, pitch } = entry;
  const name = constantCase(sample);
  if (namesIn(source.font).includes(name)) {
    throw new Fault('name-taken', `${source.font.name} has a "${name}" already`, { file: source.path });
  }
  const program = role === 'instrument' ? chooseProgram(source, entry.program) : undefined;
  const slot = role === 'drum' ? chooseDrumSlot(source, entry.key) : undefined;

  const shaped = entry.envelope && { name: `${sample}Envelope`, ...envelopeOf(entry.envelope) };

  makeEditable(decomp, 'soundfonts', source);
  const { path, font } = source;
  appendXml(decomp, path, [sampleNode({ name: sample, ...pitch })], 'Samples');
  if (program !== undefined) {
    const envelope = useEnvelope(decomp, source, shaped ?? HOLD);
    appendXml(decomp, path, [instrumentNode({ program, name, envelope, mid: { sample } })], 'Instruments');
  } else if (slot !== undefined) {
    const envelope = useEnvelope(decomp, source, shaped ?? RING);
    const drum = { name, noteStart: slot, noteEnd: slot, pan: MIDDLE, envelope, sample };
    appendXml(decomp, path, [drumNode(drum)], 'Drums');
  } else {
    appendXml(decomp, path, [effectNode({ name, sample })], 'Effects');
  }

  if (font.padToSize !== undefined) {
    removeRootAttribute(decomp, path, 'PadToSize');
    decomp.say(`Removed PadToSize from ${font.name}: it only serves to match the original's size.`);
  }

  const facts = await fontFacts(decomp, readFont(decomp, source));
  for (const { id, macro } of facts[`${role}s`].filter((item) => item.name === name)) {
    const group = Math.floor(id / EFFECTS_PER_GROUP);
    const far = role === 'effect' && group > 0;
    const use = far ? `note (${macro} % ${EFFECTS_PER_GROUP}) after "transpose ${group}"` : macro;
    decomp.say(`${sample} is ${role} ${id} of ${font.name}. A sequence plays it as ${use}.`);
  }
  judgeFont(decomp, facts);
}
