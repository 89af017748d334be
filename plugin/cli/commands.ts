import { findRoot } from '../config/load';
import { build } from '../engine/build';
import { printBuild, withProgress } from '../engine/console';
import { type Stage, STAGES } from '../engine/stages';
import type { ConvertOptions } from './convert-command';
import { type Arguments, type Flags, parseDefines } from './options';

export interface Command {
  summary: string;
  positionals?: string[];
  flags: Flags;
  run(args: Arguments): Promise<boolean>;
}

const PROJECT_FLAGS: Flags = {
  configuration: { short: 'c', value: 'VERSION', help: "the game's version; default: the one in audio.yml" },
  root: { short: 'C', value: 'FOLDER', help: "the decomp's root; default: this folder or one above it" },
};

const BUILD_FLAGS: Flags = {
  ...PROJECT_FLAGS,
  define: { short: 'D', value: 'NAME[=VALUE]', help: 'add a preprocessor macro' },
  explain: { help: 'say why each asset is rebuilt' },
};

const rootOf = (args: Arguments) => findRoot(args.text('root') ?? '.');

const buildOptionsOf = (args: Arguments) => ({
  version: args.text('configuration'),
  defines: parseDefines(args.all('define')),
  explain: args.has('explain'),
});

export const COMMANDS: Record<string, Command> = {
  build: {
    summary: 'Build what changed',
    flags: {
      ...BUILD_FLAGS,
      stage: { value: 'NAME', choices: STAGES, help: 'build just this stage and what it needs' },
      force: { help: 'build every asset again' },
      quiet: { short: 'q', help: 'print nothing when there is nothing to do' },
    },
    async run(args) {
      const root = rootOf(args);
      const { explain, ...options } = buildOptionsOf(args);
      const stages = args.has('stage') ? (args.all('stage') as Stage[]) : undefined;
      const result = await withProgress((hooks) =>
        build(root, { ...options, ...hooks, stages, force: args.has('force'), outputsOnly: true }),
      );
      printBuild(result, root, { explain, quiet: args.has('quiet') });
      return result.ok;
    },
  },
  watch: {
    summary: 'Rebuild on save',
    flags: {
      ...BUILD_FLAGS,
      command: { value: 'COMMAND', help: 'run this after each good rebuild' },
      preview: { help: 'serve the report on this machine, and reload it after each rebuild' },
      port: { value: 'NUMBER', help: "the preview's port; 0 is any free one" },
    },
    run(args) {
      const { watchCommand } = require('./watch-command') as typeof import('./watch-command');
      return watchCommand(rootOf(args), {
        ...buildOptionsOf(args),
        command: args.text('command'),
        preview: args.has('preview'),
        port: args.number('port'),
      });
    },
  },
  report: {
    summary: 'Write a page of sizes, waveforms and piano rolls',
    flags: { ...PROJECT_FLAGS, define: BUILD_FLAGS.define },
    run(args) {
      const { reportCommand } =
        require('../preview/report-command') as typeof import('../preview/report-command');
      return reportCommand(rootOf(args), buildOptionsOf(args));
    },
  },
  extract: {
    summary: 'Write editable sources from a ROM',
    flags: {
      ...PROJECT_FLAGS,
      rom: { value: 'FILE', help: 'the ROM, or a folder of segments; default: the one in baseroms/VERSION' },
      force: { help: 'replace extracted files that were edited' },
      'write-xml': { help: 'write the default names to assets/xml/audio' },
      sequence: { value: 'FILE', help: 'disassemble this binary sequence in place of a ROM' },
      out: { value: 'FILE', help: 'with --sequence: where its text goes' },
      font: { value: 'NAME', help: 'with --sequence: a font that it plays; may be repeated' },
    },
    run(args) {
      const { extract } = require('../extract/extract') as typeof import('../extract/extract');
      return extract(rootOf(args), {
        version: args.text('configuration'),
        rom: args.text('rom'),
        writeXml: args.has('write-xml'),
        sequence: args.text('sequence'),
        out: args.text('out'),
        font: args.all('font'),
        force: args.has('force'),
      });
    },
  },
  convert: {
    summary: 'Convert one recording among WAV, AIFF and AIFC',
    positionals: ['INPUT', 'OUTPUT'],
    flags: {
      codec: {
        value: 'NAME',
        choices: ['pcm16', 'vadpcm', 'vadpcm-half'],
        help: "default: by the output's name",
      },
      encoder: { value: 'NAME', choices: ['original', 'best'], help: 'the VADPCM encoder' },
      rate: { value: 'HZ', help: 'resample' },
      matching: { help: 'decode so that the result encodes back to the same frames' },
      force: { help: 'replace the output if it exists' },
    },
    run(args) {
      const { convertCommand } = require('./convert-command') as typeof import('./convert-command');
      const [input, output] = args.positionals;
      return convertCommand('.', {
        input,
        output,
        codec: args.text<NonNullable<ConvertOptions['codec']>>('codec'),
        encoder: args.text<'original' | 'best'>('encoder'),
        rate: args.number('rate'),
        matching: args.has('matching'),
        force: args.has('force'),
      });
    },
  },
};
