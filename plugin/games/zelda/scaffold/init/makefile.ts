import {
  isHooked,
  logicalLines,
  recipeEnd,
  type Span,
  SWITCH,
  wrap,
  wrapCommands,
} from '../../../scaffolding/makefile';

export const AUDIO_RULE = /^(\.PRECIOUS: *)?\$\(BUILD_DIR\)\/assets\/audio\/[^=]*$/;
const AUDIO_DEPENDENCIES = /^-include \$\((SAMPLEBANK|SOUNDFONT|SEQUENCE)_DEP_FILES\)/;
const AUDIO_VARIABLE = /^\w*(AUDIO|SEQ)\w* *[:?+]?=/;

/** A command that runs make in `audio` and does nothing else, behind any prefix that quietens it. */
const ENTERS_AUDIO = new RegExp(
  String.raw`^\t[\s@+-]*(\$[({]\w+[)}] *)?(cd (\./)?audio/? *&& *MAKE|MAKE( [^\s;&|]+)*? (-C *|--directory[= ])(\./)?audio/?)( [^;&|]*)?$`.replaceAll(
    'MAKE',
    () => String.raw`(\$[({]MAKE[)}]|make)`,
  ),
);

/** The macros that a version may have by default, and that a Makefile turns off by leaving them out. */
const OPTIONAL_MACROS = ['NDEBUG', 'BBPLAYER'];

const BUILD = '\t@$(N64_AUDIO) build --quiet $(N64_AUDIO_FLAGS)';

const NO_OLD_DEPENDENCIES = 'DEP_FILES := $(filter-out $(BUILD_DIR)/assets/audio/%,$(DEP_FILES))';

/** An object that is not built yet needs no mention: its line in the spec is new, and that makes the game link. */
const SONG_OBJECTS = '$(ELF): $(foreach dir,$(SEQUENCE_DIRS),$(wildcard $(BUILD_DIR)/$(dir)/*.o))';
const WHY_SONG_OBJECTS =
  '# SEQUENCE_O_FILES has only the .seq files, and a saved song file must relink the game too.';

const listsSequences = (text: string) => /^ *SEQUENCE_DIRS *:?=/m.test(text);

/** Whether make would overlook a song file: with the original tools, or with the hook of an earlier release. */
export const overlooksSongs = (text: string) => listsSequences(text) && !text.includes(SONG_OBJECTS);

const withSongObjects = (text: string) =>
  overlooksSongs(text)
    ? text.replace(NO_OLD_DEPENDENCIES, (line) => `${line}\n${WHY_SONG_OBJECTS}\n${SONG_OBJECTS}`)
    : text;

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

/** The variable that a Makefile gives to `-mabi`, if it does not name the ABI outright. */
export function abiVariable(text: string): string | undefined {
  return /-mabi=\$[({](\w+)[)}]/.exec(text)?.[1];
}

/** The rule that runs the build, after the variables that tell it what make knows. */
function buildRule(text: string): string {
  const abi = abiVariable(text);
  const flags = `N64_AUDIO_FLAGS := -c $(VERSION)${abi ? ` --abi $(${abi})` : ''}`;
  const target = '.PHONY: n64-audio\nn64-audio:';
  if (!/^\s*((override|export) +)?CPP_DEFINES *[:+?]?=/m.test(text)) return [flags, target, BUILD].join('\n');
  const cleared = OPTIONAL_MACROS.filter((name) => text.includes(`-D${name}`)).map((name) => `-U${name} `);
  const defines = `N64_AUDIO_DEFINES := ${cleared.join('')}$(CPP_DEFINES)`;
  return [flags, defines, target, `${BUILD} -- $(N64_AUDIO_DEFINES)`].join('\n');
}

function ownRules(text: string, command: string): string {
  return `# One command builds all audio, and touches only what changed. ${SWITCH}=1 brings the old rules back.
N64_AUDIO ?= ${command}
${buildRule(text)}
# After an empty recipe make looks at the file's time again, and so relinks only if it changed.
$(BUILD_DIR)/assets/audio/%.o: n64-audio ;
$(BUILD_DIR)/assets/audio/%.h: n64-audio ;
${NO_OLD_DEPENDENCIES}`;
}

/** Renews the rule of an earlier hook, which gave all of make's flags to the build as options. */
function renewRule(text: string): string {
  const earlier = ['', ' $(CPP_DEFINES)'].map(
    (defines) => `N64_AUDIO_FLAGS := -c $(VERSION)${defines}\n.PHONY: n64-audio\nn64-audio:\n${BUILD}\n`,
  );
  return earlier.reduce((result, rule) => result.replace(rule, () => `${buildRule(text)}\n`), text);
}

function switchRules(text: string, command: string): string | undefined {
  const runs = audioRuns(text);
  if (runs.length === 0) return undefined;
  const rules = ownRules(text, command);
  return runs.reduceRight((result, run) => wrap(result, run, run === runs.at(-1) ? rules : undefined), text);
}

/**
 * The decomp's Makefile with its audio rules switched off and ours in their place. None of its own lines changes.
 * `undefined` if it has no audio rules. `command` is the path of `n64-audio` from the decomp's root.
 */
export function hookMakefile(text: string, command: string): string | undefined {
  const hooked = isHooked(text) ? renewRule(text) : switchRules(text, command);
  return (
    hooked &&
    wrapCommands(withSongObjects(hooked), /tools\/extract_audio\.py/, '\t$(N64_AUDIO) extract -c $(VERSION)')
  );
}

/** `tools/Makefile`, no longer entering `tools/audio`. */
export function hookToolsMakefile(text: string): string {
  return wrapCommands(text, ENTERS_AUDIO);
}
