import { parse } from 'jsonc-parser';
import { isDeepStrictEqual } from 'node:util';
import { engineToMidi, midiToEngine } from '../../../../audio/samples/notes';
import type { EnvelopeShape } from '../../../../import/font';
import { Fault } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { constantCase } from '../../../scaffolding/names';
import type { Role } from '../../../scaffolding/recordings/sample-options';
import { HOLD, RING } from '../../../scaffolding/starter/band';
import { DRUMS_KEY, MOST_SLOTS } from '../../banks/format';
import type { Bank } from '../../banks/model';
import type { BankSource } from '../banks';
import { appendJson, setJson } from '../json-edit';
import {
  bandContour,
  type Contour,
  contourOf,
  DRUM_SLOTS,
  drumJson,
  instrumentJson,
  isSilence,
  MIDDLE,
  unusedName,
  useSilence,
} from '../voices';

export interface BankEntry {
  /** What the user calls it. */
  name: string;
  /** Its recording's name in the bank's folder. */
  sample: string;
  role: Role;
  program?: number;
  /** A MIDI key. */
  key?: number;
  envelope?: EnvelopeShape;
}

/** The file as it is written, with what its `ifdef`s leave out of this version. */
interface Written {
  envelopes: Record<string, unknown>;
  instruments: Record<string, unknown>;
  instrument_list: unknown[];
}

class BankEditor {
  constructor(
    private readonly decomp: Decomp,
    private readonly path: string,
    private readonly bank: Bank,
  ) {}

  addInstrument({ name: wanted, sample, program }: BankEntry, contour: Contour): number {
    const { slots, instruments } = this.bank;
    const name = constantCase(wanted).toLowerCase();
    const written = this.written();
    if (name === DRUMS_KEY || Object.hasOwn(written.instruments, name))
      throw new Fault('name-taken', `${this.bank.name} has a "${name}" already`, { file: this.path });
    // The engine plays an empty slot as the instrument below it, so a song may depend on one staying empty.
    const slot = program ?? slots.length;
    const owner = slots.at(slot) ?? null;
    if (owner !== null) throw this.refusal(`program ${slot} is ${instruments[owner].name} already`);
    if (slot >= MOST_SLOTS) throw this.refusal(`a bank has programs 0 to ${MOST_SLOTS - 1} only`);

    const json = instrumentJson([{ sound: sample, high: 0 }], this.useEnvelope(contour), contour);
    this.edit((text) => appendJson(text, ['instruments'], json, name));
    if (slot < slots.length) {
      const isPresent = (item: unknown) =>
        typeof item !== 'string' || instruments.some((other) => other.name === item);
      const places = written.instrument_list.flatMap((item, at) => (isPresent(item) ? at : []));
      this.edit((text) => setJson(text, ['instrument_list', places[slot]], name));
    }
    for (let next = slots.length; next <= slot; next++)
      this.edit((text) => appendJson(text, ['instrument_list'], next === slot ? name : null));
    return slot;
  }

  addDrum({ sample, key }: BankEntry, contour: Contour): number {
    const { drums, sampleBank } = this.bank;
    const isFree = (slot: number) => slot >= drums.length || isSilence(drums[slot].sound.sample);
    const slots = Array.from({ length: DRUM_SLOTS }, (_, slot) => slot);
    const slot = key === undefined ? slots.find(isFree) : midiToEngine(key);
    if (slot === undefined) throw this.refusal(`all ${DRUM_SLOTS} drums of ${this.bank.name} are taken`);
    if (slot >= DRUM_SLOTS)
      throw this.refusal(`drums have keys ${engineToMidi(0)} to ${engineToMidi(DRUM_SLOTS - 1)} only`);
    if (!isFree(slot)) throw this.refusal(`key ${key} is ${drums[slot].sound.sample} already`);

    const envelope = this.useEnvelope(contour);
    const drum = (sound: string) => drumJson(sound, MIDDLE, envelope, contour);
    const list = ['instruments', DRUMS_KEY];
    if (!Object.hasOwn(this.written().instruments, DRUMS_KEY))
      this.edit((text) => appendJson(text, ['instruments'], [], DRUMS_KEY));
    if (slot < drums.length) this.edit((text) => setJson(text, [...list, slot], drum(sample)));
    for (let next = drums.length; next <= slot; next++) {
      const sound = next === slot ? sample : useSilence(this.decomp, sampleBank);
      this.edit((text) => appendJson(text, list, drum(sound)));
    }
    return slot;
  }

  /** The name of an envelope with these points, which is added if the bank has none. */
  private useEnvelope({ name: wanted, points }: Contour): string {
    const { envelopes } = this.written();
    const same = Object.keys(envelopes).find((name) => isDeepStrictEqual(envelopes[name], points));
    const name = same ?? unusedName(wanted, Object.keys(envelopes));
    if (!same) this.edit((text) => appendJson(text, ['envelopes'], points, name));
    return name;
  }

  private written(): Written {
    const json: Partial<Written> = parse(this.decomp.text(this.path));
    const { envelopes, instruments, instrument_list } = json;
    const isChoice = (part: object) => Object.hasOwn(part, 'then') && Object.hasOwn(part, 'ifdef');
    if (
      envelopes &&
      instruments &&
      Array.isArray(instrument_list) &&
      !isChoice(envelopes) &&
      !isChoice(instruments)
    )
      return { envelopes, instruments, instrument_list };
    const message = 'whole parts of this bank depend on the version, so a generator cannot add to it';
    throw new Fault('not-registered', message, { file: this.path });
  }

  private edit(change: (text: string) => string): void {
    this.decomp.edit(this.path, change);
  }

  private refusal(message: string): Fault {
    return new Fault('slot-unavailable', message, { file: this.path });
  }
}

/** Adds a sample of the bank's folder to the bank, and gives its number there. An effect becomes an instrument. */
export function addEntry(decomp: Decomp, source: BankSource, bank: Bank, entry: BankEntry): number {
  const editor = new BankEditor(decomp, source.path, bank);
  const isDrum = entry.role === 'drum';
  const contour = entry.envelope ? contourOf(entry.envelope) : bandContour(isDrum ? RING : HOLD);
  return isDrum ? editor.addDrum(entry, contour) : editor.addInstrument(entry, contour);
}
