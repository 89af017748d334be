import { outputName } from '../../../audio/samples/names';
import { midiNoteName } from '../../../audio/samples/notes';
import { Fault } from '../../../support/diagnostics';
import { toIdentifier } from '../../../support/xml/identifier';
import { type Decomp, Stop } from '../decomp';
import { LONGEST_NAME } from '../limits';
import { constantCase } from '../names';
import { conclude, type Import } from './conclude';
import { type Hints, readHints } from './file-names';
import { chooseVoices } from './key-splits';
import { readQuietly } from './sample';
import { extensionOf, type NewRecording } from './store';

const REMEDY =
  'if that is wrong, end the name of the file with its note, as in piano_C4.wav, or change rootNote in audio.yml';
const WAVE64 = /\.w64$/i;
const UNREADABLE = /\.(opus|m4a|aac|wma|caf|wv|ape|webm|au|snd|mp2)$/i;

/** What a game's font has room for. */
export interface FontRoom {
  instruments: number;
  /** The MIDI keys that can hold a drum, in the order in which free ones are handed out. */
  drumKeys: number[];
  /** Names that no instrument, drum or effect may have. */
  reservedNames: string[];
}

export interface FolderSample extends NewRecording, Pick<Import, 'pitch' | 'fineTuned'> {}

/** A folder's recordings, sorted into a font's parts. Each `sample` is the name of one of `samples`. */
export interface SortedFolder {
  samples: FolderSample[];
  /** Each has one to three voices, whose MIDI notes rise. */
  instruments: { name: string; voices: { sample: string; note: number }[] }[];
  /** By rising MIDI key. */
  drums: { name: string; sample: string; key: number }[];
  effects: { name: string; sample: string }[];
}

type Take = Hints & Import;

/** Hands out identifiers that differ in more than case, since some become file names. */
function namer(reserved: string[] = []): (text: string) => string {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return (text) => {
    const base = toIdentifier(text.replaceAll('#', 's')).slice(0, LONGEST_NAME - 10);
    let name = base;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${base}_${n}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

class Sorter {
  readonly font: SortedFolder = { samples: [], instruments: [], drums: [], effects: [] };
  private readonly sampleName = namer();
  private readonly slotName: (text: string) => string;

  constructor(
    private readonly decomp: Decomp,
    private readonly room: FontRoom,
  ) {
    this.slotName = namer(room.reservedNames);
  }

  addInstrument(group: string, takes: Take[]): void {
    const { instruments } = this.font;
    const most = this.room.instruments;
    if (instruments.length === most)
      return takes.forEach((take) => this.leaveOut(take, `a font has ${most} instruments at most`));
    const chosen = chooseVoices(takes.map((take) => ({ take, note: Math.round(take.pitch ?? 0) })));
    const voices = chosen.map(({ take, note }) => ({ sample: this.addSample(take), note }));
    const kept = voices.map(({ note }) => midiNoteName(note)).join(', ');
    for (const take of takes.filter((other) => !chosen.some((voice) => voice.take === other))) {
      this.leaveOut(
        take,
        `an instrument has one sample for each of three key ranges, and ${group} has ${kept}`,
      );
    }
    instruments.push({ name: this.slotName(constantCase(group)), voices });
  }

  /** Drums that ask for a key choose before those that take any. */
  addKit(takes: Take[]): void {
    const { drums } = this.font;
    const { drumKeys } = this.room;
    const isFree = (key?: number) =>
      key !== undefined && drumKeys.includes(key) && !drums.some((drum) => drum.key === key);
    const waiting = new Set(takes);
    for (const keysOf of [
      (take: Take) => [take.number, take.note],
      (take: Take) => take.keys,
      () => drumKeys,
    ]) {
      for (const take of waiting) {
        const key = keysOf(take).find(isFree);
        if (key === undefined) continue;
        waiting.delete(take);
        drums.push({ ...this.addUnpitched(take), key });
      }
    }
    for (const take of waiting) this.leaveOut(take, `a font has ${drumKeys.length} drums at most`);
    drums.sort((a, b) => a.key - b.key);
  }

  addEffect(take: Take): void {
    this.font.effects.push(this.addUnpitched(take));
  }

  private addUnpitched(take: Take): { name: string; sample: string } {
    const label = take.stem.replace(/^\d+[\s_.-]*(?=\p{L})/u, '');
    return { name: this.slotName(constantCase(label)), sample: this.addSample(take) };
  }

  private addSample({ file, stem, group, settings, pitch, fineTuned }: Take): string {
    const name = this.sampleName(pitch !== undefined && !stem.startsWith(group) ? `${group} ${stem}` : stem);
    const extension = extensionOf(file.path);
    this.font.samples.push({ name, bytes: file.bytes, extension, settings, pitch, fineTuned });
    return name;
  }

  private leaveOut({ file }: Take, reason: string): void {
    this.decomp.log.note('recording-left-out', `left out: ${reason}`, { file: file.path });
  }
}

async function readTakes(decomp: Decomp, from: string, paths: string[]): Promise<Take[]> {
  const takes: Take[] = [];
  for (const path of paths) {
    const file = decomp.inputs.read(`${from}/${path}`);
    const recording = await readQuietly(file, decomp.log);
    if (!recording) continue;
    const hints = readHints(path);
    const pitched = !hints.role;
    const note = pitched ? hints.note : undefined;
    const found = conclude(decomp, file, recording, { pitched, note, remedy: REMEDY });
    if (pitched && found.pitch === undefined) decomp.say(`${file.path} has no pitch, so it becomes a drum.`);
    takes.push({ ...hints, ...found });
  }
  if (decomp.log.failed) throw new Stop();
  return takes;
}

/** Sorts a folder's recordings into instruments, a drum kit and effects. docs/generators.md has the rules. */
export async function sortFolder(
  decomp: Decomp,
  from: string,
  files: string[],
  room: FontRoom,
): Promise<SortedFolder> {
  for (const path of files.filter((name) => UNREADABLE.test(name))) {
    const message = `"${path}" is left out: ${path.slice(path.lastIndexOf('.'))} files cannot be read`;
    decomp.log.warn('recording-unsupported', message, undefined, { hint: 'save it as WAV or FLAC' });
  }
  const paths = files.filter((path) => outputName(path) !== undefined || WAVE64.test(path));
  if (paths.length === 0) {
    throw new Fault('option-invalid', `"${from}" holds no WAV, AIFF, FLAC, Ogg or MP3 file`);
  }
  const takes = await readTakes(decomp, from, paths);
  const sorter = new Sorter(decomp, room);
  const pitched = takes.filter((take) => take.pitch !== undefined);
  for (const group of new Set(pitched.map((take) => take.group))) {
    sorter.addInstrument(
      group,
      pitched.filter((take) => take.group === group),
    );
  }
  sorter.addKit(takes.filter((take) => take.pitch === undefined && take.role !== 'effect'));
  for (const take of takes) if (take.role === 'effect') sorter.addEffect(take);
  return sorter.font;
}
