import { writeCompressed } from '../../../../audio/samples/compressed';
import { engineToMidi, MIDI_C4, midiToEngine } from '../../../../audio/samples/notes';
import type { ArchiveBank } from '../../../../import/archives/archive';
import { toIdentifier } from '../../../../support/xml/identifier';
import type { Decomp } from '../../../scaffolding/decomp';
import { entryNode } from '../../banks/write';
import type { NamedSample } from '../../rom/bank-source';
import type { BinaryFont, FontSample } from '../../rom/font-reader';
import { fontLists } from '../../rom/font-source';
import { soundsOf } from '../../rom/sounds';
import { choosePitches } from '../../rom/tuning-choice';
import { TuningSearch } from '../../rom/tuning-search';
import { addRecordings, type BankSource, createBank, type NewRecording, storedAs } from '../banks';
import { fontFacts } from '../font-facts';
import { checkFontName, createFont } from '../fonts';
import { judgeFont, usualRoom } from '../memory';
import { appendXml } from '../xml-edit';
import { contentsOf, readSlots } from './contents';
import { findSamples, type Found } from './find-samples';
import type { GameSample } from './game-samples';

/** Of the part of a sample's name that comes from a member's. */
const LONGEST_NAME = 40;

/** A member's name is a stranger's text. What is left of it here is a C identifier that no system reserves. */
function safeName(name: string): string {
  const plain = toIdentifier(name.slice(0, LONGEST_NAME));
  return toIdentifier(/^(_|(con|prn|aux|nul|com\d|lpt\d)$)/i.test(plain) ? `Sample_${plain}` : plain);
}

/** Headers that come to one sample of the game's share a name and a pitch. */
function nameSamples(found: Map<FontSample, Found>, slots: BinaryFont, search: TuningSearch) {
  const contents = contentsOf(slots);
  const identity = (header: FontSample) => {
    const sample = found.get(header) as Found;
    return 'game' in sample ? sample.game.entry : sample;
  };
  const tunings = new Map<object, Set<number>>();
  for (const [{ sample }, tuning] of soundsOf(contents)) {
    tunings.set(identity(sample), (tunings.get(identity(sample)) ?? new Set<number>()).add(tuning));
  }
  const taken = new Set<string>();
  const named = new Map<object, NamedSample & { found: Found }>();
  for (const header of contents.samples) {
    if (named.has(identity(header))) continue;
    const sample = found.get(header) as Found;
    const stem = 'game' in sample ? sample.name : safeName(sample.name);
    let name = stem;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}_${number}`;
    taken.add(name.toLowerCase());
    const pitches = choosePitches(tunings.get(identity(header)) ?? new Set(), search);
    if ('game' in sample) {
      const { rate, baseNote = MIDI_C4, fineTune = 0 } = sample.game.sound;
      pitches.own = { sampleRate: rate, baseNote: midiToEngine(baseNote), fineTune };
    }
    named.set(identity(header), { name, ...pitches, found: sample });
  }
  const sampleOf = (header: FontSample) => named.get(identity(header)) as NamedSample;
  return { contents, sampleOf, samples: [...named.values()] };
}

/**
 * A font has one bank. That is the game's if it has every sample, and else a new one, which lists the game's
 * samples beside the archive's. `added` are the new recordings.
 */
function stockBank(decomp: Decomp, song: string, samples: (NamedSample & { found: Found })[]) {
  const recordings: NewRecording[] = [];
  const borrowed: GameSample[] = [];
  for (const { name, own, found } of samples) {
    if ('game' in found)
      borrowed.push({ ...found.game, entry: { kind: 'sample', name, path: found.game.entry.path } });
    else {
      const bytes = writeCompressed({
        ...found.sound,
        rate: own.sampleRate,
        baseNote: engineToMidi(own.baseNote),
      });
      recordings.push({ name, bytes, extension: found.sound.frameSize === 5 ? '.half.aifc' : '.aifc' });
    }
  }
  const homes = new Set(borrowed.map(({ bank }) => bank));
  const keepNames = samples.every(({ name, found }) => 'game' in found && name === found.name);
  if (homes.size === 1 && keepNames) return { bank: borrowed[0].bank, added: [] };

  const bank: BankSource = createBank(decomp, `${song}Bank`);
  addRecordings(decomp, bank, recordings);
  appendXml(
    decomp,
    bank.path,
    borrowed.map(({ entry }) => entryNode(entry)),
  );
  return { bank, added: recordings.map((recording) => storedAs(bank, recording)) };
}

/** Writes an archive's bank as a soundfont, with the samples that it needs, and gives the font's name. */
export async function addArchiveFont(decomp: Decomp, song: string, from: ArchiveBank, fanfare: boolean) {
  const name = `${song}Font`;
  checkFontName(decomp, name);
  const slots = readSlots(from);
  const found = await findSamples(decomp, from, slots);
  const search = new TuningSearch(decomp.project.baseNotes);
  const { contents, sampleOf, samples } = nameSamples(found, slots, search);
  const { lists } = fontLists({ contents, sampleOf }, search);
  for (const sample of lists.samples) sample.isDD = undefined;
  const { bank, added } = stockBank(decomp, song, samples);

  // In the temporary cache, a fanfare's font would take the place of the music's.
  const persists = fanfare && from.font.bytes.length <= usualRoom(decomp, 'fonts', 'CACHE_LOAD_PERSISTENT');
  const cachePolicy = persists ? 'CACHE_LOAD_PERSISTENT' : undefined;
  const source = createFont(decomp, name, bank, { ...lists, cachePolicy });
  judgeFont(decomp, await fontFacts(decomp, source, added));
  return name;
}
