import { TextFile } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { SWITCH } from '../../../scaffolding/makefile';
import { hookExtractScript, hookMakefile, hookToolsMakefile, leftovers } from './makefile';

const EXTRACT_SCRIPT = 'extract_assets.py';
const TOOLS_MAKEFILE = 'tools/Makefile';

function hookScript(
  decomp: Decomp,
  file: string,
  hook: (text: string) => string | undefined,
  loss: string,
): void {
  if (!decomp.has(file)) return;
  const hooked = hook(decomp.text(file));
  if (hooked === undefined)
    decomp.log.warn('not-hooked', `this is not laid out as expected, so ${loss}`, { file });
  else if (hooked !== decomp.text(file)) decomp.edit(file, () => hooked);
}

export function hookMake(decomp: Decomp, command: string): void {
  const text = decomp.text('Makefile');
  const extracts = hookExtractScript(decomp.text(EXTRACT_SCRIPT)) !== undefined;
  const hooked = hookMakefile(text, { command, extracts, findsRoms: decomp.has('tools/detect_baseroms.py') });
  if (hooked === undefined) {
    const message = 'this has no rule for sound_data.ctl, so it is left as it is';
    const hint = "the plugin's docs/guides/sm64.md has the rules to add";
    return decomp.log.warn('not-hooked', message, { file: 'Makefile' }, { hint });
  }
  const runsExtraction = hooked.includes('$(N64_AUDIO) extract');
  if (hooked !== text) {
    decomp.edit('Makefile', () => hooked);
    decomp.say(
      `make now ${runsExtraction ? 'extracts and builds' : 'builds'} the sound with n64-audio. "make ${SWITCH}=1" uses the original tools.`,
    );
  }
  const stillExtracts = 'the sound is still extracted by the original tools';
  hookScript(
    decomp,
    EXTRACT_SCRIPT,
    (script) => (runsExtraction ? hookExtractScript(script) : undefined),
    stillExtracts,
  );
  // The original extraction needs one of the tools.
  if (runsExtraction || !decomp.has(EXTRACT_SCRIPT))
    hookScript(decomp, TOOLS_MAKEFILE, hookToolsMakefile, 'make still compiles the original sound tools');

  const file = new TextFile(decomp.read('Makefile'));
  for (const { start, text: line } of leftovers(file.text)) {
    const message = 'this still needs the original sound tools, which make no longer compiles';
    const hint = `put it under "ifdef ${SWITCH}"`;
    decomp.log.warn('not-hooked', message, file.placeAt(start, line.split('\n')[0].length), { hint });
  }
}
