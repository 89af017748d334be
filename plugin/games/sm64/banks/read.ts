import { posix } from 'node:path';
import { MIDI_C4 } from '../../../audio/samples/notes';
import { didYouMean, type Log, type SourceFile } from '../../../support/diagnostics';
import type { JsonNode, JsonObject } from '../../../support/json/parse';
import { JsonReader } from '../../../support/json/reader';
import type { SampleLookup } from '../samples/built';
import { type Defines, holds, settleChoices } from './conditions';
import { DATE, DRUMS_KEY, type EnvelopeStop, MOST_DRUMS, MOST_SLOTS, OUTPUT_RATE, RANGES } from './format';
import type { Bank, Drum, Instrument, Sound } from './model';
import { readEnvelope } from './read-envelope';

export interface BankContext {
  defines: Defines;
  envelopeStop: EnvelopeStop;
  sampleOf: SampleLookup;
  /** By `FOLDER/NAME`, for the samples that a rule has resampled. A `tuning` follows, so that the pitch stays. */
  rateRatios?: Record<string, number>;
  /** For hints: the names of a folder's samples, or without a folder the names of the folders. */
  namesIn?(folder?: string): string[];
}

const NO_SOUND: Sound = { sample: '', tuning: 0 };
/** One retail bank was built again for the European release. */
const EU_DATES = ['1996-03-19', '1996-06-24'];
const SPLIT_KEYS = ['normal_range_lo', 'normal_range_hi', 'sound_lo', 'sound_hi'] as const;

class BankReader {
  /** Missing when the file names none that exists, which is reported once. */
  private folder?: string;
  private folderNode?: JsonNode;
  private envelopes?: string[];

  constructor(
    private readonly json: JsonReader,
    private readonly context: BankContext,
    private readonly log: Log,
  ) {}

  read(name: string): Bank {
    const { json, context } = this;
    const root = settleChoices(json, json.root, context.defines);
    const top = json.fields(root, ['sample_bank', 'envelopes', 'instruments', 'instrument_list'], ['date']);
    this.folderNode = top.sample_bank;
    this.folder = json.string(top.sample_bank);
    const envelopes = json.object(top.envelopes);
    this.envelopes = envelopes && [...envelopes.keys()];

    const all: JsonObject = json.object(top.instruments) ?? new Map();
    const kept = [...all].filter(([, { value }]) => {
      const condition = value instanceof Map && value.get('ifdef');
      return !condition || holds(json, condition, context.defines);
    });
    const instruments = new Map(kept.filter(([key]) => key !== DRUMS_KEY));
    return {
      name,
      date: top.date && this.date(top.date),
      sampleBank: this.folder ?? '',
      envelopes: [...(envelopes ?? [])].map(([key, node]) => ({
        name: key,
        points: readEnvelope(json, node, context.envelopeStop),
      })),
      instruments: [...instruments].map(([key, node]) => this.instrument(key, node)),
      drums: this.drums(all.get(DRUMS_KEY)),
      drumsAt: Math.max(
        0,
        kept.findIndex(([key]) => key === DRUMS_KEY),
      ),
      slots: top.instrument_list && top.instruments ? this.slots(top.instrument_list, instruments, all) : [],
    };
  }

  /** Reports a sample that is not there, or once for all of them its folder. */
  private missing(folder: string, name: string, node: JsonNode): void {
    const { json, context } = this;
    const [folders, names] = [context.namesIn?.() ?? [folder], context.namesIn?.(folder) ?? []];
    if (!folders.includes(folder)) {
      const hint =
        didYouMean(folder, folders) ?? 'if its samples come from the ROM, "n64-audio extract" writes them';
      json.error(
        'sample-unknown',
        `samples/ has no folder "${folder}" with recordings in it`,
        this.folderNode ?? node,
        { hint },
      );
      this.folder = undefined;
    } else if (!names.includes(name) || name.includes('\\')) {
      // One that is there but did not build has an error of its own.
      const stem = name.replace(/\.\w+$/, '');
      const hint =
        stem !== name && names.includes(stem) ? 'leave out the extension' : didYouMean(name, names);
      json.error('sample-unknown', `samples/${folder} has no recording "${name}"`, node, { hint });
    }
  }

  private date(node: JsonNode): string | undefined {
    const date = node.value;
    if (typeof date !== 'string' || !DATE.test(date))
      return this.json.expected(node, 'of the form "yyyy-mm-dd"');
    return 'VERSION_EU' in this.context.defines && date === EU_DATES[0] ? EU_DATES[1] : date;
  }

  private sound(node: JsonNode | undefined, pitched: boolean): Sound {
    const { json, context, folder } = this;
    const fields =
      node?.value instanceof Map
        ? json.fields(node, ['sample'], ['tuning'])
        : { sample: node, tuning: undefined };
    const name = json.string(fields.sample);
    if (!fields.sample || name === undefined || folder === undefined) return NO_SOUND;
    const sample = context.sampleOf(folder, name);
    if (!sample) {
      this.missing(folder, name, fields.sample);
      return NO_SOUND;
    }
    if (fields.tuning)
      return {
        sample: name,
        tuning: this.tuning(fields.tuning) * (context.rateRatios?.[`${folder}/${name}`] ?? 1),
      };
    // Tools that know no root note write 0.
    if (pitched && sample.baseNote && sample.baseNote !== MIDI_C4) {
      const message = `"${name}" states the root note ${sample.baseNote}, and is tuned as if it were ${MIDI_C4}`;
      const hint = `give it a "tuning" here, or a rule in audio.yml with "rootNote: ${sample.baseNote}"`;
      this.log.note('root-note-ignored', message, json.place(fields.sample), { hint });
    }
    return { sample: name, tuning: sample.rate / OUTPUT_RATE };
  }

  private tuning(node: JsonNode): number {
    const { value } = node;
    if (typeof value !== 'number' || !Number.isFinite(Math.fround(value)))
      return this.json.expected(node, 'a number that a 32-bit float holds') ?? 0;
    if (value <= 0)
      this.json.warn('tuning-invalid', 'a sample with a tuning of 0 or less does not play', node);
    return value;
  }

  private voice(
    fields: { release_rate?: JsonNode; envelope?: JsonNode; sound?: JsonNode },
    pitched: boolean,
  ) {
    const { json, envelopes } = this;
    const name = json.string(fields.envelope);
    const envelope = name === undefined || !envelopes ? 0 : envelopes.indexOf(name);
    if (fields.envelope && envelope < 0) {
      const hint = didYouMean(String(name), envelopes ?? []);
      json.error('envelope-unknown', `the bank has no envelope "${name}"`, fields.envelope, { hint });
    }
    const releaseRate = json.integer(fields.release_rate, RANGES.releaseRate) ?? 0;
    return { releaseRate, envelope, sound: this.sound(fields.sound, pitched) };
  }

  private instrument(name: string, node: JsonNode): Instrument {
    const { json } = this;
    const fields = json.fields(node, ['release_rate', 'envelope', 'sound'], [...SPLIT_KEYS, 'ifdef']);
    for (const side of ['lo', 'hi'] as const) {
      const [range, sound] = [fields[`normal_range_${side}`], fields[`sound_${side}`]];
      const lone = range && sound ? undefined : (range ?? sound);
      const message = `"normal_range_${side}" and "sound_${side}" need each other`;
      if (lone) json.error('instrument-range-empty', message, lone.key ?? lone);
    }
    const rangeLo = json.integer(fields.normal_range_lo, RANGES.note) ?? RANGES.note[0];
    const rangeHi = json.integer(fields.normal_range_hi, RANGES.note) ?? RANGES.note[1];
    if (rangeLo > rangeHi)
      json.error(
        'instrument-range-crossed',
        `the range from ${rangeLo} to ${rangeHi} is reversed`,
        fields.normal_range_lo ?? node,
      );
    return {
      name,
      ...this.voice(fields, true),
      rangeLo,
      rangeHi,
      soundLo: fields.sound_lo && this.sound(fields.sound_lo, true),
      soundHi: fields.sound_hi && this.sound(fields.sound_hi, true),
    };
  }

  private drums(node?: JsonNode): Drum[] {
    const { json } = this;
    const items = json.list(node) ?? [];
    if (items.length > MOST_DRUMS)
      json.error('font-overflow', `a bank has at most ${MOST_DRUMS} drums`, items[MOST_DRUMS]);
    return items.map((item) => {
      const fields = json.fields(item, ['release_rate', 'pan', 'envelope', 'sound']);
      return { ...this.voice(fields, false), pan: json.integer(fields.pan, RANGES.pan) ?? 0 };
    });
  }

  /** An instrument that its `ifdef` leaves out gives up its slot, so those after it move down. */
  private slots(node: JsonNode, instruments: JsonObject, all: JsonObject): Bank['slots'] {
    const { json } = this;
    const indices = new Map([...instruments.keys()].map((name, i) => [name, i]));
    const listed = new Set<string>();
    const items = json.list(node);
    const slots = (items ?? []).flatMap((item) => {
      if (item.value === null) return [null];
      const name = json.string(item);
      if (name === undefined) return [];
      if (listed.has(name)) json.error('instrument-list', `"${name}" is in the list twice`, item);
      listed.add(name);
      if (name === DRUMS_KEY)
        json.error('instrument-list', 'the drums are not listed: they are always instrument 127', item);
      else if (!all.has(name))
        json.error('instrument-list', `the bank has no instrument "${name}"`, item, {
          hint: didYouMean(name, indices.keys()),
        });
      return indices.get(name) ?? [];
    });
    for (const [name, instrument] of items ? instruments : []) {
      if (!listed.has(name))
        json.error('instrument-list', `"${name}" is not in "instrument_list"`, instrument.key ?? instrument);
    }
    if (slots.length > MOST_SLOTS)
      json.error(
        'font-overflow',
        `the list has ${slots.length} slots, and a bank has at most ${MOST_SLOTS}`,
        node.key ?? node,
      );
    return slots;
  }
}

export function readBank(file: SourceFile, context: BankContext, log: Log): Bank | undefined {
  return log.attempt(() => {
    const json = new JsonReader(file, log);
    const bank = new BankReader(json, context, log).read(posix.parse(file.path).name);
    return json.failed ? undefined : bank;
  });
}
