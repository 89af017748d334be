import { basename, extname, resolve } from 'node:path';
import { loadProject } from '../../config/load';
import { didYouMean, Fault, Log, normalizePath } from '../../support/diagnostics';
import { printDiagnostics } from '../../build/console';
import { readRegular, replaceFile, statOf } from '../../build/files';
import { warnOfDoubts } from '../../audio/asm/disassemble/listing';
import { GAMES } from '../../games';
import type { Assets } from '../../games/pipeline/assets';
import { type FileKind, recogniseFile } from '../../support/file-kind';
import { toIdentifier } from '../../support/xml/identifier';

export interface LoneSequenceOptions {
  version?: string;
  /** The binary, from the current folder. */
  sequence: string;
  /** Default: beside the binary, with the extension of the game's sequence text. */
  out?: string;
  /** The names or indices of the project's soundfonts that it plays. */
  font?: string[];
  force?: boolean;
}

const INSTEAD: Partial<Record<FileKind, string>> = {
  midi: '"nx g nx-n64-audio:sequence NAME --from FILE" turns it into a sequence',
  archive: 'unpack it, and name the sequence inside',
  recording: '"nx g nx-n64-audio:stream NAME --from FILE" adds recorded music',
  soundfont: '"nx g nx-n64-audio:soundfont NAME --from FILE" imports an SF2 file',
  object: "name a file that holds the sequence's bytes alone",
  rom: '--rom extracts all of its audio',
  text: "a sequence's source needs no extraction: put it in the project's folder of sequences",
};

/** Any bytes can be disassembled, so a file that was given by mistake would come out as nonsense. */
function refuseOtherKinds(bytes: Uint8Array, file: string): void {
  const { kind, what } = recogniseFile(bytes);
  const hint = INSTEAD[kind];
  if (hint) throw new Fault('usage', `this is ${what}, not a binary sequence`, { file }, { hint });
}

/** Disassembles one binary sequence in the project's dialect. Bad input throws a `Fault`. */
export async function extractSequence(root: string, options: LoneSequenceOptions): Promise<boolean> {
  const log = new Log();
  const project = loadProject(root, log, options.version);
  printDiagnostics(log.items, root);
  if (!project) return false;

  const { extension, largestSequence, disassemble } = GAMES[project.game].disassembler();
  const input = normalizePath(options.sequence);
  const output = normalizePath(
    options.out ?? `${input.slice(0, input.length - extname(input).length)}${extension}`,
  );
  const bytes = readRegular(resolve(input), input);
  if (!bytes) throw new Fault('file-missing', 'the file does not exist', { file: input });
  refuseOtherKinds(bytes, input);
  if (bytes.length === 0 || bytes.length > largestSequence) {
    throw new Fault('usage', `a sequence has 1 to ${largestSequence} bytes, and this has ${bytes.length}`, {
      file: input,
    });
  }
  if (resolve(input) === resolve(output)) {
    throw new Fault(
      'usage',
      'the text would replace the binary',
      { file: input },
      { hint: 'name another file with --out' },
    );
  }

  const fonts = await findFonts(root, options);
  if (!fonts) return false;
  const name = toIdentifier(basename(output, extname(output)));
  const { text: source, doubts } = disassemble(bytes, { project, name, fonts });
  const text = Buffer.from(source);
  if (statOf(output) && !options.force && !text.equals(readRegular(output, output) ?? Buffer.of())) {
    throw new Fault(
      'extract-edited',
      'the output exists and differs',
      { file: output },
      { hint: '--force replaces it' },
    );
  }
  replaceFile(output, text);
  const warnings = new Log();
  if (!project.silence.includes('disassembly-doubt')) warnOfDoubts(doubts, output, warnings);
  printDiagnostics(warnings.items, process.cwd());
  process.stdout.write(`wrote ${name} to ${output}\n`);
  return true;
}

/** Drum names depend on the samples' base notes, so the fonts have to be built. */
async function findFonts(
  root: string,
  { version, font = [] }: LoneSequenceOptions,
): Promise<Assets['fonts'] | undefined> {
  if (font.length === 0) return [];
  const { build } = require('../../build/build') as typeof import('../../build/build');
  const { ok, assets, diagnostics } = await build(root, { version, stages: ['sfc'], publish: false });
  if (!ok) return void printDiagnostics(diagnostics, root);
  return font.map((wanted) => {
    const found = assets.fonts.find(({ facts }) => facts.name === wanted || String(facts.index) === wanted);
    if (found) return found;
    const hint = didYouMean(
      wanted,
      assets.fonts.map(({ facts }) => facts.name),
    );
    throw new Fault('usage', `the project has no soundfont "${wanted}"`, undefined, { hint });
  });
}
