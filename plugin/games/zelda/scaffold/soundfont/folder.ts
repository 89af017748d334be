import { Fault, Log, type SourceFile } from '../../../../support/diagnostics';
import type { Recording } from '../../../../audio/samples/model';
import { outputName } from '../../../../audio/samples/names';
import { engineToMidi, midiNoteName, midiToEngine } from '../../../../audio/samples/notes';
import { readRecording } from '../../../../audio/samples/recording';
import { DRUM_SLOTS, PROGRAM_COUNT } from '../../fonts/limits';
import type { Drum, Effect, FontSample, Instrument, Pitch } from '../../fonts/model';
import { toIdentifier } from '../../../../support/xml/identifier';
import { extensionOf, type NewRecording } from '../banks';
import { type Decomp, Stop } from '../../../scaffolding/decomp';
import type { FontContent } from '../fonts';
import { LONGEST_NAME } from '../../../scaffolding/limits';
import { constantCase } from '../../../scaffolding/names';
import { asRecorded, findRoot, pitchFor, type Root } from '../../../scaffolding/pitch';
import { HOLD, RING } from '../starter/font';
import { type Hints, readHints } from './file-names';
import { chooseVoices, splitKeys } from './key-splits';

const REMEDY = 'if that is wrong, end the name of the file with its note, as in piano_C4.wav';
const MIDDLE = 64;

interface Take extends Hints, Pick<Recording, 'fineTune'> {
  file: SourceFile;
  /** Only an instrument's recording has one. */
  root?: Root;
}

/** Hands out identifiers that differ in more than case, since some become file names. */
function namer(...reserved: string[]): (text: string) => string {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return (text) => {
    const base = toIdentifier(text.replaceAll('#', 's')).slice(0, LONGEST_NAME - 10);
    let name = base;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${base}_${n}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

class FolderFont {
  readonly content = {
    envelopes: [HOLD, RING],
    recordings: [] as NewRecording[],
    samples: [] as FontSample[],
    instruments: [] as Instrument[],
    drums: [] as Drum[],
    effects: [] as Effect[],
  };
  private readonly sampleName = namer();
  private readonly slotName = namer('NUM_INSTRUMENTS', 'NUM_DRUMS', 'NUM_SFX');

  constructor(private readonly decomp: Decomp) {}

  addInstrument(group: string, takes: (Take & { root: Root })[]): void {
    const { instruments } = this.content;
    if (instruments.length === PROGRAM_COUNT) {
      return takes.forEach((take) => this.leaveOut(take, `a font has ${PROGRAM_COUNT} instruments at most`));
    }
    const voices = chooseVoices(takes.map((take) => ({ take, note: take.root.note, sample: '' })));
    for (const voice of voices) {
      voice.sample = this.addSample(voice.take, pitchFor(voice.take.root, this.decomp.project.baseNotes));
    }
    const kept = voices.map(({ note }) => midiNoteName(note)).join(', ');
    for (const take of takes.filter((other) => !voices.some((voice) => voice.take === other))) {
      this.leaveOut(
        take,
        `an instrument has one sample for each of three key ranges, and ${group} has ${kept}`,
      );
    }
    const name = this.slotName(constantCase(group));
    instruments.push({ program: instruments.length, name, envelope: HOLD.name, ...splitKeys(voices) });
  }

  /** Drums that ask for a key choose before those that take any. */
  addKit(takes: Take[]): void {
    const { drums } = this.content;
    const anyKey = Array.from({ length: DRUM_SLOTS }, (_, slot) => engineToMidi(slot));
    const isFree = (key?: number) =>
      key !== undefined &&
      anyKey.includes(key) &&
      !drums.some((drum) => drum.noteStart === midiToEngine(key));
    const waiting = new Set(takes);
    for (const keysOf of [
      (take: Take) => [take.number, take.note],
      (take: Take) => take.keys,
      () => anyKey,
    ]) {
      for (const take of waiting) {
        const key = keysOf(take).find(isFree);
        if (key === undefined) continue;
        waiting.delete(take);
        const slot = midiToEngine(key);
        drums.push({
          ...this.addUnpitched(take),
          noteStart: slot,
          noteEnd: slot,
          pan: MIDDLE,
          envelope: RING.name,
        });
      }
    }
    for (const take of waiting) this.leaveOut(take, `a font has ${DRUM_SLOTS} drums at most`);
    drums.sort((a, b) => a.noteStart - b.noteStart);
  }

  addEffect(take: Take): void {
    this.content.effects.push(this.addUnpitched(take));
  }

  private addUnpitched(take: Take): Effect {
    const label = take.stem.replace(/^\d+[\s_.-]*(?=\p{L})/u, '');
    return { name: this.slotName(constantCase(label)), sample: this.addSample(take, asRecorded(take)) };
  }

  private addSample({ file, stem, group, root }: Take, pitch: Pitch): string {
    const name = this.sampleName(root && !stem.startsWith(group) ? `${group} ${stem}` : stem);
    this.content.recordings.push({ name, bytes: file.bytes, extension: extensionOf(file.path) });
    this.content.samples.push({ name, ...pitch });
    return name;
  }

  private leaveOut({ file }: Take, reason: string): void {
    this.decomp.log.note('recording-left-out', `left out: ${reason}`, { file: file.path });
  }
}

/** A note in the name wins over the file's own, which many editors leave at middle C. */
function rootOf(decomp: Decomp, file: SourceFile, hints: Hints, recording: Recording): Root | undefined {
  const note = hints.note ?? recording.baseNote;
  return note === undefined ? findRoot(decomp, file.path, recording, REMEDY) : { note };
}

async function readTakes(decomp: Decomp, from: string, paths: string[]): Promise<Take[]> {
  const takes: Take[] = [];
  for (const path of paths) {
    const file = decomp.inputs.read(`${from}/${path}`);
    // Encoding those that are kept reports their warnings.
    const log = new Log();
    const recording = await readRecording(file, log);
    if (!recording) {
      for (const item of log.items) decomp.log.add(item);
      continue;
    }
    const hints = readHints(path);
    const root = hints.role ? undefined : rootOf(decomp, file, hints, recording);
    if (!hints.role && !root) decomp.say(`${file.path} has no pitch, so it becomes a drum.`);
    takes.push({ ...hints, file, root, fineTune: recording.fineTune });
  }
  if (decomp.log.failed) throw new Stop();
  return takes;
}

/** Sorts a folder's recordings into instruments, a drum kit and effects. docs/generators.md has the rules. */
export async function importFolder(decomp: Decomp, from: string, files: string[]): Promise<FontContent> {
  const paths = files.filter((path) => outputName(path) !== undefined);
  if (paths.length === 0) {
    throw new Fault('option-invalid', `"${from}" holds no WAV, AIFF, FLAC, Ogg or MP3 file`);
  }
  const takes = await readTakes(decomp, from, paths);
  const font = new FolderFont(decomp);
  const pitched = takes.filter((take): take is Take & { root: Root } => take.root !== undefined);
  for (const group of new Set(pitched.map((take) => take.group))) {
    font.addInstrument(
      group,
      pitched.filter((take) => take.group === group),
    );
  }
  font.addKit(takes.filter((take) => !take.root && take.role !== 'effect'));
  for (const take of takes) if (take.role === 'effect') font.addEffect(take);
  return font.content;
}
