import { decodeText, type FileReader, type Log } from '../../../support/diagnostics';

/** The settings of `audio.yml` that say how a fork's own `tools/audio` arrives at a tuning. */
export interface TuningRules {
  baseNotes?: 'standard' | 'mirrored';
  smplNotes?: 'read' | 'ignored';
  fineTuning?: 'applied' | 'ignored';
}

/** One way in which tools from before a change upstream differ from today's. */
export interface OldHabit {
  key: keyof TuningRules;
  /** The setting's value that does the same. */
  value: 'mirrored' | 'ignored';
  file: string;
  /** Finishes the sentence "tools/audio ...". */
  does: string;
  shownBy(code: string): boolean;
}

const FONT_COMPILER = 'tools/audio/soundfont_compiler.c';

const HABITS: OldHabit[] = [
  {
    key: 'baseNotes',
    value: 'mirrored',
    file: FONT_COMPILER,
    does: 'mirrors base notes about C4',
    shownBy: (code) => /pitch_frequencies\s*\[\s*base_?note\s*\]/.test(code),
  },
  {
    key: 'smplNotes',
    value: 'ignored',
    file: 'tools/audio/sampleconv/src/container/wav.c',
    does: 'ignores the root note in a WAV\'s "smpl" chunk',
    // The old reader only ever stores to this field, or swaps its bytes where it is.
    shownBy: (code) =>
      code.includes('unity_note') &&
      !code.split(';').some((statement) => /base_?note[^=]*=[^]*unity_note/.test(statement.slice(-200))),
  },
  {
    key: 'fineTuning',
    value: 'ignored',
    file: FONT_COMPILER,
    does: "ignores a recording's fine tuning",
    shownBy: (code) => code.includes('calc_tuning') && !/detune/.test(code),
  },
];

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** The habits that the sources of the repo's own tools show. A repo without those sources shows none. */
export function oldHabits(reader: FileReader, habits = HABITS): OldHabit[] {
  return habits.filter(({ file, shownBy }) => {
    const source = reader.read(file);
    return source !== undefined && shownBy(decodeText(source.bytes).replace(COMMENT, ' '));
  });
}

/** Warns where the repo's own tools would tune differently, and `audio.yml` does not say which way is meant. */
export function checkForkTools(rules: TuningRules, reader: FileReader, log: Log): void {
  const unsettled = HABITS.filter(({ key }) => rules[key] === undefined);
  for (const { key, value, file, does } of oldHabits(reader, unsettled)) {
    const message = `tools/audio ${does} and this build does not, so a sample may play at another pitch`;
    const hint = `run "nx g nx-n64-audio:init" again, which adds "${key}: ${value}" to audio.yml, or set ${key} yourself`;
    log.warn('tools-differ', message, { file }, { hint });
  }
}
