import { TextFile } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { activeCommands, type Line, logicalLines, SWITCH } from '../../../scaffolding/makefile';
import { AUDIO_RULE, hookMakefile, hookToolsMakefile } from './makefile';

/** Lines of a hooked Makefile that the user has to look at, and what to tell of each. */
interface Leftover {
  find(text: string): Line[];
  message: string;
  hint: string;
}

const TOOLS_MAKEFILE = 'tools/Makefile';
const OLD_TOOL =
  /\$[({](SAMPLECONV|SBC|SFC|SFPATCH|ATBLGEN|AFILE_SIZES)[)}]|tools\/audio\/\w|extract_audio\.py/;
/** A pattern for a kind of file that upstream's rules neither read nor write. */
const OTHER_KIND = /%\S*\.(?!(wav|aifc|bin|xml|seq|c|h|s|o|name)(?!\w))\w+(?=[\s:]|$)/;
const USUAL_SEQUENCE_FLAGS =
  /^SEQ_CPPFLAGS *[:+?]?=|#.*|\\\n|-D_LANGUAGE_ASEQ|-DMML_VERSION=\w+|\$\(CPP_DEFINES\)|-I *(include(\/audio|\/tables\/sfx)?|\$\(BUILD_DIR\)\/assets\/audio\/soundfonts)(?!\S)/g;

const where = (test: (line: Line) => boolean) => (text: string) => logicalLines(text).filter(test);

const IN_MAKEFILE: Leftover[] = [
  {
    find: (text) => activeCommands(text, OLD_TOOL),
    message: 'this still runs one of the original audio tools, which make no longer compiles',
    hint: `put it under "ifdef ${SWITCH}", or run "make -C tools/audio" yourself`,
  },
  {
    find: where(({ text, switchedOff }) => switchedOff && AUDIO_RULE.test(text) && OTHER_KIND.test(text)),
    message: "this rule is the fork's own, and is now switched off with the other audio rules",
    hint: 'if the build does not read these files itself, have the rule write a source into assets/audio',
  },
  {
    find: where(
      ({ text }) =>
        text.startsWith('SEQ_CPPFLAGS') && /-[DUI]|\$/.test(text.replace(USUAL_SEQUENCE_FLAGS, '')),
    ),
    message: "the sequences get flags here that are the fork's own, and the hook does not pass them on",
    hint: 'put macros under "defines" in audio.yml, and folders under "includeDirs"',
  },
  {
    find: where(({ text }) => /^N64_AUDIO_FLAGS\b.*CPP_DEFINES/.test(text) && !text.includes(' -- ')),
    message:
      'this hook has been edited, so it is left as it is, and any flag other than -D will stop the build',
    hint: 'put "--" before $(CPP_DEFINES), at the end of the command',
  },
];

const IN_TOOLS_MAKEFILE: Leftover[] = [
  {
    find: where(
      ({ text, switchedOff }) =>
        !switchedOff &&
        /(^|[\s=]|\.\/|-C)audio(?![\w.-])/.test(text.replace(/#.*|\b(echo|print\w*)\b[^;&]*/g, '')),
    ),
    message: 'this may still compile tools/audio, which is no longer needed',
    hint: `put that part under "ifdef ${SWITCH}"`,
  },
];

function warnOfLeftovers(decomp: Decomp, path: string, kinds: Leftover[]): void {
  const file = new TextFile(decomp.read(path));
  for (const { find, message, hint } of kinds) {
    for (const { start, text } of find(file.text)) {
      decomp.log.warn('not-hooked', message, file.placeAt(start, text.split('\n')[0].length), { hint });
    }
  }
}

export function hookMake(decomp: Decomp, command: string): void {
  const { text } = new TextFile(decomp.read('Makefile'));
  const hooked = hookMakefile(text, command);
  if (hooked === undefined) {
    const message = 'this has no rules for $(BUILD_DIR)/assets/audio, so it is left as it is';
    const hint = "the plugin's docs/guides/adopting.md has the rules to add";
    return decomp.log.warn('not-hooked', message, { file: 'Makefile' }, { hint });
  }
  if (hooked !== text) {
    const isRenewed = text.includes('N64_AUDIO');
    decomp.say(
      isRenewed
        ? "The Makefile's hook is up to date now."
        : 'make now builds and extracts the audio with n64-audio.',
    );
    decomp.edit('Makefile', () => hooked);
  }
  warnOfLeftovers(decomp, 'Makefile', IN_MAKEFILE);
  if (!decomp.has(TOOLS_MAKEFILE)) return;
  decomp.edit(TOOLS_MAKEFILE, hookToolsMakefile);
  warnOfLeftovers(decomp, TOOLS_MAKEFILE, IN_TOOLS_MAKEFILE);
}
