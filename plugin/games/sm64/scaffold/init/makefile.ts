/* The hooks in the decomp's three build scripts. Each adds lines, and changes none. */
import {
  isHooked,
  type Line,
  logicalLines,
  recipeEnd,
  type Span,
  SWITCH,
  wrap,
} from '../../../scaffolding/makefile';
import { insertLines } from '../../../scaffolding/text';
import { LINKED } from '../../pipeline/assets';

/**
 * The Makefile sets this for the two scripts that it starts while it is being read. They would not see the
 * switch, since make passes its own variables only to recipes.
 */
const HOOKED = 'WITH_N64_AUDIO';

const OUTPUTS = Object.values(LINKED);
const SOUND_RULE = new RegExp(
  String.raw`^(\$\(BUILD_DIR\)/%\.(table|aifc)|(\$\(SOUND_BIN_DIR\)|\$\(BUILD_DIR\)/sound)/(${OUTPUTS.join('|')}|%\.m64)) *:(?!=)`,
);
const EXTRACTS = /^( *\w+ *!= *)(.*extract_assets\.py +(\w+|\$\(\w+\)) .*)$/;
const BUILDS_TOOLS = /^( *\w+ *!= *)(.*\$\(MAKE\).* -C *(?:tools|\$\(TOOLS_DIR\))\/? .*)$/;
const PROGRAM_LIST = /^(\w+) *:?=.*\bvadpcm_enc\b/;
const SOUND_TOOLS = 'aifc_decode aiff_extract_codebook vadpcm_enc tabledesign';

export const isPort = (makefile: string) => /\bsrc\/pc\b/.test(makefile);

/** What `init` found beside the Makefile. */
export interface Surroundings {
  /** The path of `n64-audio` from the decomp's root. */
  command: string;
  /** Whether `extract_assets.py` has its hook. */
  extracts: boolean;
  /** Whether the decomp has HackerSM64's script that finds a ROM under any name. */
  findsRoms: boolean;
}

/** The stretches of rules that make the sound. */
function soundRuns(text: string): Span[] {
  const lines = logicalLines(text);
  const runs: Span[] = [];
  for (let at = 0, after = -1; at < lines.length; at++) {
    const next = SOUND_RULE.test(lines[at].text) ? recipeEnd(lines, at + 1) : at;
    if (next <= at + 1) continue;
    const { end } = lines[next - 1];
    if (at === after) runs[runs.length - 1].end = end;
    else runs.push({ start: lines[at].start, end });
    after = next;
  }
  return runs;
}

function ownRules(text: string, original: string): string {
  const recipe = /^\t.*assemble_sound\.py.*/m.exec(original)?.[0] ?? '';
  const defines: string[] = recipe.match(/\$\(\w*(DEFINES|CFLAGS)\)/g) ?? [];
  // Only a port's compiler can answer anything but big-endian and 32 bits.
  const probe = isPort(text) && recipe.includes('$(ENDIAN_BITWIDTH)') ? '$(ENDIAN_BITWIDTH)' : '';
  const flags = ['-c $(VERSION) --build-dir $(BUILD_DIR)', ...(probe ? [`$$(cat ${probe})`] : [])];
  const made = (suffix: string) => `$(N64_AUDIO_FILES${suffix}): n64-audio ;`;
  // With this option of sm64ex, the C files hold the path of the data, and the Makefile writes them itself.
  const external = text.includes('EXTERNAL_DATA');
  if (external) defines.push('$(if $(filter 1,$(EXTERNAL_DATA)),-DEXTERNAL_DATA)');
  const asC = made(':=.inc.c');
  return `# One command builds all the sound, and touches only what changed.
.PHONY: n64-audio
n64-audio:${probe && ` ${probe}`}
\t@$(N64_AUDIO) build --quiet ${[...flags, '-- -U_FINALROM', ...defines].join(' ')}
N64_AUDIO_FILES := $(addprefix $(BUILD_DIR)/sound/,${OUTPUTS.join(' ')})
# After an empty recipe make looks at the file's time again, and so goes on only if it changed.
${made('')}
${external ? `ifneq ($(EXTERNAL_DATA),1)\n${asC}\nendif` : asC}`;
}

/** What to run in place of a line that starts one of the two scripts. */
function startUpLine({ text }: Line, { extracts, findsRoms }: Surroundings): string | undefined {
  const [, start, command, version] = (extracts ? EXTRACTS.exec(text) : null) ?? [];
  const [, toolsStart, toolsCommand] = BUILDS_TOOLS.exec(text) ?? [];
  if (!command) return toolsCommand && `${toolsStart}${HOOKED}=1 ${toolsCommand}`;
  const rom = findsRoms ? ` --rom "$$(python3 tools/detect_baseroms.py ${version})"` : '';
  return `${start}$(N64_AUDIO) extract --missing -c ${version}${rom} >&2 && ${HOOKED}=1 ${command}`;
}

/** The Makefile with its sound rules switched off and ours in their place. `undefined` if it has no such rules. */
export function hookMakefile(text: string, around: Surroundings): string | undefined {
  if (isHooked(text)) return text;
  const runs = soundRuns(text);
  const main = runs.find(({ start, end }) => /sound_data\.ctl *:/.test(text.slice(start, end)));
  if (!main) return undefined;
  const changes = [
    ...runs.map((span) => ({
      span,
      instead: span === main ? ownRules(text, text.slice(span.start, span.end)) : undefined,
    })),
    ...logicalLines(text)
      .map((line) => ({ span: line, instead: startUpLine(line, around) }))
      .filter(({ instead }) => instead),
  ];
  const hooked = changes
    .sort((a, b) => b.span.start - a.span.start)
    .reduce((result, { span, instead }) => wrap(result, span, instead), text);
  return `# nx-n64-audio builds the sound. "make ${SWITCH}=1" brings the original tools back.
ifndef ${SWITCH} # nx-n64-audio
N64_AUDIO ?= ${around.command}
endif # nx-n64-audio

${hooked}`;
}

/** `tools/Makefile`, no longer compiling the sound's tools. `undefined` if it has no list of programs. */
export function hookToolsMakefile(text: string): string | undefined {
  if (text.includes(HOOKED)) return text;
  const list = logicalLines(text).find((line) => PROGRAM_LIST.test(line.text));
  if (!list) return undefined;
  const name = PROGRAM_LIST.exec(list.text)?.[1];
  const block = `ifdef ${HOOKED} # nx-n64-audio
${name} := $(filter-out ${SOUND_TOOLS},$(${name}))
override LIBAUDIOFILE :=
# extract_assets.py asks for this one by name.
.PHONY: aifc_decode aifc_decode.exe
endif # nx-n64-audio
`;
  return insertLines(text, list.end, block);
}

/**
 * `extract_assets.py`, passing over the sound. Its rows stay, with no place in any ROM, because the script
 * deletes the file of a row that has gone. `undefined` if the script is not as expected.
 */
export function hookExtractScript(text: string): string | undefined {
  if (text.includes(HOOKED)) return text;
  const found = /^([ \t]+)(\w+) = read_asset_map\(\) *\n/m.exec(text);
  if (!found || !/^import os$/m.test(text)) return undefined;
  const [line, indent, rows] = found;
  const block = `${indent}if os.environ.get("${HOOKED}"):  # nx-n64-audio has extracted the sound
${indent}${indent}${rows} = {k: v[:-1] + [{}] if k.startswith("sound/") else v for k, v in ${rows}.items()}  # nx-n64-audio
`;
  return insertLines(text, found.index + line.length, block);
}

/** The lines that make still runs, and that need what the hook has taken away. */
export function leftovers(text: string): Line[] {
  const tool =
    /\$[({](AIFF_EXTRACT_CODEBOOK|VADPCM_ENC|SOUND_SAMPLE_(AIFCS|TABLES))[)}]|(assemble_sound\.py|tabledesign|aifc_decode)/;
  return logicalLines(text).filter(
    (line) => !line.switchedOff && !line.text.startsWith('.PRECIOUS') && tool.test(line.text),
  );
}
