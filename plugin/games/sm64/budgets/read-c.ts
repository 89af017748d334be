import { preprocess } from '../../../audio/asm/preprocessor/preprocess';
import { decodeText, type FileReader, Log, type SourceFile, sourceFile } from '../../../support/diagnostics';
import { CText, type Span, tolerating, unreadable } from '../../c-source/c-text';
import { sizeIn } from '../../c-source/constant';
import type { Defines } from '../banks/conditions';
import { ENGINE_FOLDER } from './engine';
import { type Engine, type Preset, presetOf } from './retail';

/** The headers that hold the engine's sizes. Each one read is watched, so the game's others are left alone. */
const FOLLOWED = /^(src\/audio\/(data|internal)\.h|include\/config(\.h|\/.*))$/;
const MOST_PRESETS = 256;

/** Where a preset's rate, voices, volume, four pool sizes and reverb stand, by how many fields it has. */
const COLUMNS: Record<number, { head: number[]; sizes: number[]; reverb?: number[] } | undefined> = {
  // HackerSM64
  7: { head: [0, 1, 2], sizes: [3, 4, 5, 6] },
  // jp and us
  10: { head: [0, 1, 5], sizes: [6, 7, 8, 9], reverb: [2, 3, 4] },
  // eu
  12: { head: [0, 2, 6], sizes: [8, 9, 10, 11] },
  // sh
  16: { head: [0, 2, 6], sizes: [8, 9, 11, 12] },
};

function preprocessed(file: SourceFile, defines: Defines, disk: FileReader): CText {
  const log = new Log();
  const reader = {
    ...disk,
    read: (path: string) => (path === file.path || FOLLOWED.test(path) ? disk.read(path) : undefined),
  };
  const unit = sourceFile(
    'the engine',
    ['include/config.h', file.path].map((path) => `#include "${path}"\n`).join(''),
  );
  const source = preprocess(
    unit,
    { reader, defines, includeDirs: ['.', 'include', 'src'], skipMissingIncludes: true },
    log,
  );
  if (source) return new CText(source, file.path);
  const error = log.items.find(({ severity }) => severity === 'error');
  throw unreadable(error?.message ?? 'it cannot be preprocessed', error?.place ?? { file: file.path });
}

/** `voices` and `reverb` stand in for the row's own. */
function presetIn(c: CText, row: Span, voices?: number, reverb?: number[]): Preset {
  const fields = c.itemsOf(row);
  const columns = COLUMNS[fields.length];
  if (!columns) throw unreadable(`a preset with ${fields.length} fields is of no known kind`, c.placeOf(row));
  const at = (column: number) => c.sizeOf(fields[column]);
  const [rate, ownVoices, volume] = columns.head;
  return presetOf(
    at(rate),
    voices ?? at(ownVoices),
    at(volume),
    columns.sizes.map(at),
    reverb ?? columns.reverb?.map(at),
  );
}

function presetsIn(c: CText, voices?: number): Preset[] {
  const rowsOf = (name: string) => {
    const array = c.array(name);
    return array ? c.itemsOf(array.braces).slice(0, MOST_PRESETS) : [];
  };
  const single = /\bgAudioSessionSettings\s*=\s*\{/.exec(c.text);
  const presets = single
    ? rowsOf('gReverbSettings').map((row) =>
        presetIn(
          c,
          { text: '{', at: single.index + single[0].length - 1 },
          voices,
          c.itemsOf(row).map((field) => c.sizeOf(field)),
        ),
      )
    : rowsOf('gAudioSessionPresets').map((row) => presetIn(c, row, voices));
  // The table of jp and us ends with a row of zeros.
  while (presets.at(-1)?.rate === 0) presets.pop();
  if (presets.length === 0)
    throw unreadable('the file does not define gAudioSessionPresets', { file: c.file });
  return presets;
}

/** Reads the presets and sizes of a checkout. What it does not state stays as in `retail`. */
export function engineIn(
  file: SourceFile,
  retail: Engine,
  defines: Defines,
  reader: FileReader,
  log: Log,
): Engine {
  const engine = tolerating(log, "the retail game's engine is assumed", (): Engine => {
    const c = preprocessed(file, defines, reader);
    const valueOf = (text?: string) =>
      text ? sizeIn(c.source.expand(text).replace(/sizeof\s*\(\s*[su]32\s*\)/g, '4')) : undefined;
    const isDefined = (macro: string) => c.source.expand(macro) !== macro;
    const inCode = (name: string, pattern: RegExp) => {
      const code = reader.read(`${ENGINE_FOLDER}/${name}`);
      return valueOf(code && pattern.exec(decodeText(code.bytes))?.[1]);
    };
    const fork = isDefined('MAX_SIMULTANEOUS_NOTES_CONSOLE');
    return {
      ...retail,
      source: file.path,
      presets: presetsIn(c, valueOf('MAX_SIMULTANEOUS_NOTES_CONSOLE')),
      fork,
      stereoEffects: !fork || isDefined('ENABLE_STEREO_HEADSET_EFFECTS'),
      betterReverb: isDefined('BETTER_REVERB'),
      layers: valueOf('SEQUENCE_LAYERS') ?? retail.layers,
      mostBanks: inCode('heap.c', /\bu8 gBankLoadStatus\[([^\]]+)\]/) ?? retail.mostBanks,
      bankSetsRoom:
        retail.bankSetsRoom &&
        (inCode('load.c', /\bgAlBankSets = soundAlloc\(&gAudioInitPool,([^;]+)\);/) ?? retail.bankSetsRoom),
      initPool: valueOf('AUDIO_INIT_POOL_SIZE') ?? retail.initPool,
      outputBuffer: valueOf('AIBUFFER_LEN') ?? retail.outputBuffer,
    };
  });
  return engine ?? retail;
}
