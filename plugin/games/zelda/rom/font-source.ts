import { alignUp } from '../../../support/binary';
import {
  type Drum,
  type Envelope,
  type Instrument,
  NO_HIGH_RANGE,
  NO_LOW_RANGE,
  type Soundfont,
} from '../fonts/model';
import type { FontEntry } from './audio-tables';
import { type BankSource, BUILT, type NamedSample } from './bank-source';
import { drumRuns } from './drum-runs';
import type { FontContents } from './font-contents';
import type { FontDrum, FontInstrument, FontSample, FontSound } from './font-reader';
import type { FontNames } from './names';
import { tunedSample, wantedTuning } from './sounds';
import type { TuningSearch } from './tuning-search';

/** The original compiler takes this for "not given" on an instrument or drum, so it goes on the envelope. */
const UNSET_RELEASE = 255;

export interface FontInput {
  entry: FontEntry;
  contents: FontContents;
  bank: BankSource;
  secondBank?: BankSource;
  sampleOf(header: FontSample): NamedSample;
  given?: FontNames;
}

export interface FontSource {
  font: Soundfont;
  names: FontNames;
}

/** A font's lists, and the names in them. Nothing of these depends on where the font or its banks lie. */
export function fontLists(
  { contents, sampleOf, given }: Pick<FontInput, 'contents' | 'sampleOf' | 'given'>,
  search: TuningSearch,
) {
  const names: Pick<FontNames, 'envelopes' | 'instruments' | 'drums' | 'effects'> = {
    envelopes: contents.envelopes.map((_, i) => given?.envelopes[i] ?? `Env${i}`),
    instruments: new Map(),
    drums: [],
    effects: contents.slots.effects.map((_, i) => given?.effects[i] ?? `EFFECT_${i}`),
  };

  const runs = drumRuns(contents, sampleOf, search);
  const users = [
    ...contents.drums.map(({ drum }) => drum),
    ...contents.instruments.map((item) => item.instrument),
  ];
  const envelopes = envelopesByOffset(contents, names.envelopes, users);
  const shape = ({ envelope: { offset }, release }: FontDrum | FontInstrument) => {
    const envelope = envelopes.get(offset) as Envelope;
    return { envelope: envelope.name, release: release === envelope.release ? undefined : release };
  };
  const tuned = (sound: FontSound, isMiddle = false) => {
    const sample = sampleOf(sound.sample);
    return tunedSample(sound, sample, sample.byTuning.get(wantedTuning(sound, isMiddle)));
  };

  const instruments = contents.instruments.flatMap(({ program, instrument }): Instrument | [] => {
    const { low, high, mid = low ?? high, rangeLo, rangeHi } = instrument;
    if (!mid) return [];
    if (program !== undefined)
      names.instruments.set(program, given?.instruments.get(program) ?? `INST_${program}`);
    return {
      program,
      name: program === undefined ? undefined : names.instruments.get(program),
      ...shape(instrument),
      rangeLo: rangeLo === NO_LOW_RANGE ? undefined : rangeLo,
      rangeHi: rangeHi === NO_HIGH_RANGE ? undefined : rangeHi,
      low: low && tuned(low),
      mid: tuned(mid, true),
      high: high && tuned(high),
    };
  });

  // Default names count a stretch of empty slots as one drum, as the decompilations' extractor does.
  let number = 0;
  const drums = runs.map((run, i): Drum | null => {
    if (i > 0 && (run || runs[i - 1])) number++;
    if (!run) return null;
    const { start, length, first, sound, pitch } = run;
    const own = given?.drums[names.drums.length] ?? `DRUM_${number}`;
    names.drums.push(own);
    const span = { noteStart: start, noteEnd: start + length - 1 };
    return {
      name: own,
      ...span,
      pan: first.pan,
      ...shape(first),
      ...tunedSample(sound, sampleOf(sound.sample), pitch),
    };
  });

  const samples = new Map(contents.samples.map((header) => [sampleOf(header), header]));
  const lists = {
    loopsHaveFrames: contents.samples.some(({ loop }) => loop.frames !== 0),
    envelopes: [...envelopes.values()],
    samples: [...samples].map(([sample, header]) => ({
      name: sample.name,
      isDD: header.secondBank || undefined,
      cached: header.cached || undefined,
    })),
    instruments,
    drums,
    effects: contents.slots.effects.map((sound, i) =>
      sound ? { name: names.effects[i], ...tuned(sound) } : null,
    ),
  } satisfies Partial<Soundfont>;
  return { lists, names };
}

/** The model whose XML compiles to a binary font. */
export function fontSource(input: FontInput, search: TuningSearch): FontSource {
  const { entry, contents, bank, secondBank, given } = input;
  const { index, medium, cachePolicy } = entry;
  const name = given?.name ?? `Soundfont_${index}`;
  const { lists, names } = fontLists(input, search);
  const lastProgram = Math.max(-1, ...names.instruments.keys());
  const font: Soundfont = {
    name,
    index,
    medium,
    cachePolicy,
    sampleBank: bankPath(bank),
    indirect: entry.bank === bank.bank.index ? undefined : entry.bank,
    sampleBankDD: secondBank && bankPath(secondBank),
    indirectDD: !secondBank || entry.secondBank === secondBank.bank.index ? undefined : entry.secondBank,
    numInstruments: entry.counts.instruments === lastProgram + 1 ? undefined : entry.counts.instruments,
    ...lists,
    ...tailOf(entry.data.file.bytes, contents.end),
  };
  return { font, names: { name, fileName: name, ...given, ...names } };
}

function bankPath({ names }: BankSource): string {
  return `${BUILT}/samplebanks/${names.fileName}.xml`;
}

/** The binary keeps a release rate with each user. An envelope gets its commonest, and the rest say theirs. */
function envelopesByOffset(
  { envelopes }: FontContents,
  names: string[],
  users: (FontDrum | FontInstrument)[],
) {
  const releases = new Map<number, Map<number, number>>();
  for (const { envelope, release } of users) {
    const counts = releases.get(envelope.offset) ?? new Map<number, number>();
    releases.set(envelope.offset, counts.set(release, (counts.get(release) ?? 0) + 1));
  }
  return new Map(
    envelopes.map(({ offset, points }, i): [number, Envelope | null] => {
      const counts = releases.get(offset) ?? new Map([[0, 1]]);
      const [[commonest]] = [...counts].sort((a, b) => b[1] - a[1]);
      const release = counts.has(UNSET_RELEASE) ? UNSET_RELEASE : commonest;
      return [offset, points && { name: names[i], release, points }];
    }),
  );
}

/** What follows the last structure: stray bytes in its row of 16, then zeros. */
function tailOf(bytes: Uint8Array, end: number): Pick<Soundfont, 'matchPadding' | 'padToSize'> {
  const rowEnd = alignUp(end, 16);
  const stray = bytes.subarray(end, rowEnd);
  return {
    matchPadding: stray.some(Boolean) ? [...stray] : undefined,
    padToSize: bytes.length > rowEnd ? bytes.length : undefined,
  };
}
