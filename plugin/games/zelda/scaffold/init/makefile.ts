import { insertLines } from '../../../scaffolding/text';

/** Every line that `init` adds to a Makefile has this, or lies between two lines that do. */
const MARK = 'nx-n64-audio';

/** With this variable set, make goes through the rules that the decomp came with. */
const SWITCH = 'USE_TOOLS_AUDIO';
const IF_ORIGINAL = `ifdef ${SWITCH} # ${MARK}`;
const END = `endif # ${MARK}`;

const AUDIO_RULE = /^(\.PRECIOUS: *)?\$\(BUILD_DIR\)\/assets\/audio\/[^=]*$/;
const AUDIO_DEPENDENCIES = /^-include \$\((SAMPLEBANK|SOUNDFONT|SEQUENCE)_DEP_FILES\)/;
const AUDIO_VARIABLE = /^\w*(AUDIO|SEQ)\w* *[:?+]?=/;
const OPENS = /^ *(if(n?eq|n?def)|define)\b/;
const CLOSES = /^ *(endif|endef)\b/;

/** A line with its continuation lines. */
interface Line {
  text: string;
  start: number;
  end: number;
}

type Span = Pick<Line, 'start' | 'end'>;

function logicalLines(text: string): Line[] {
  const lines = [...text.matchAll(/(?:.*\\\n)*.*\n?/g)];
  return lines
    .map(({ 0: line, index }) => ({ text: line.trimEnd(), start: index, end: index + line.length }))
    .filter((line) => !/^( *#|$)/.test(line.text));
}

/** The index of the first line after the recipe that starts at `from`, conditional parts included. */
function recipeEnd(lines: Line[], from: number): number {
  let end = from;
  for (let at = from, depth = 0; at < lines.length; at++) {
    const { text } = lines[at];
    if (OPENS.test(text)) depth++;
    else if (depth > 0 && CLOSES.test(text)) depth--;
    else if (!text.startsWith('\t') && !(depth > 0 && /^ *else\b/.test(text))) break;
    if (depth === 0) end = at + 1;
  }
  return end;
}

/** The stretches that hold the rules for files in the audio's build folder, and nothing else of use. */
function audioRuns(text: string): Span[] {
  const lines = logicalLines(text);
  const runs: Span[] = [];
  let open: Span | undefined;
  for (let at = 0; at < lines.length;) {
    const line = lines[at];
    const isRule = AUDIO_RULE.test(line.text.split('\n')[0]);
    const next = isRule ? recipeEnd(lines, at + 1) : at + 1;
    const { end } = lines[next - 1];
    if (open && (isRule || AUDIO_DEPENDENCIES.test(line.text))) open.end = end;
    else if (isRule && (next > at + 1 || line.text.startsWith('.')))
      runs.push((open = { start: line.start, end }));
    else if (!AUDIO_VARIABLE.test(line.text)) open = undefined;
    at = next;
  }
  return runs;
}

/** Puts a stretch under the switch, with `instead` as the other branch. */
function wrap(text: string, { start, end }: Span, instead?: string): string {
  const tail = instead === undefined ? `${END}\n` : `else # ${MARK}\n${instead}\n${END}\n`;
  return insertLines(insertLines(text, end, tail), start, `${IF_ORIGINAL}\n`);
}

/** Wraps each recipe line that matches. The last comes first, so that the others' offsets hold. */
function wrapCommands(text: string, pattern: RegExp, instead?: string): string {
  const found = logicalLines(text).filter((line) => line.text.startsWith('\t') && pattern.test(line.text));
  return found.reduceRight((result, line) => wrap(result, line, instead), text);
}

function ownRules(text: string, command: string): string {
  const defines = /^\s*CPP_DEFINES *[:+]?=/m.test(text) ? ' $(CPP_DEFINES)' : '';
  return `# One command builds all audio, and touches only what changed. ${SWITCH}=1 brings the old rules back.
N64_AUDIO ?= ${command}
N64_AUDIO_FLAGS := -c $(VERSION)${defines}
.PHONY: n64-audio
n64-audio:
\t@$(N64_AUDIO) build --quiet $(N64_AUDIO_FLAGS)
# After an empty recipe make looks at the file's time again, and so relinks only if it changed.
$(BUILD_DIR)/assets/audio/%.o: n64-audio ;
$(BUILD_DIR)/assets/audio/%.h: n64-audio ;
DEP_FILES := $(filter-out $(BUILD_DIR)/assets/audio/%,$(DEP_FILES))`;
}

/**
 * The decomp's Makefile with its audio rules switched off and ours in their place. Lines are only added.
 * `undefined` if it has no audio rules. `command` is the path of `n64-audio` from the decomp's root.
 */
export function hookMakefile(text: string, command: string): string | undefined {
  if (text.includes(IF_ORIGINAL)) return text;
  const runs = audioRuns(text);
  if (runs.length === 0) return undefined;
  const rules = ownRules(text, command);
  const hooked = runs.reduceRight(
    (result, run) => wrap(result, run, run === runs.at(-1) ? rules : undefined),
    text,
  );
  return wrapCommands(hooked, /tools\/extract_audio\.py/, '\t$(N64_AUDIO) extract -c $(VERSION)');
}

/** `tools/Makefile`, no longer entering `tools/audio`. */
export function hookToolsMakefile(text: string): string {
  return text.includes(IF_ORIGINAL) ? text : wrapCommands(text, /^\t\$\(MAKE\) -C audio\b/);
}
