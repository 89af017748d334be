import { applyEdits, modify, parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { decodeText, Fault, TextFile } from '../../support/diagnostics';
import type { Folder } from '../../games/scaffolding/decomp';
import { insertLines } from '../../games/scaffolding/text';

export const PLUGIN = 'nx-n64-audio';

type PluginEntry = string | { plugin?: string } | null;

/** Lists the plugin in `nx.json`, which may have comments. */
export function registerPlugin(workspace: Folder): void {
  const file = workspace.reader.read('nx.json');
  if (!file) {
    const schema = './node_modules/nx/schemas/nx-schema.json';
    return workspace.create('nx.json', `{\n  "$schema": "${schema}",\n  "plugins": ["${PLUGIN}"]\n}\n`);
  }
  const source = new TextFile(file);
  const errors: ParseError[] = [];
  const json = parse(source.text, errors, { allowTrailingComma: true }) as { plugins?: PluginEntry[] } | null;
  const { plugins } = json ?? {};
  if (errors.length > 0) {
    const [{ error, offset, length }] = errors;
    throw new Fault(
      'config-syntax',
      `this is not JSON: ${printParseErrorCode(error)}`,
      source.placeAt(offset, length),
    );
  }
  if (!/^\{/.test(JSON.stringify(json)) || !Array.isArray(plugins ?? [])) {
    throw new Fault('config-invalid', 'expected an object, in which "plugins" is a list', source.placeAt(0));
  }
  if (plugins?.some((entry) => (typeof entry === 'string' ? entry : entry?.plugin) === PLUGIN)) return;

  workspace.edit('nx.json', (text) => {
    const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
    const formattingOptions = {
      insertSpaces: !indent.startsWith('\t'),
      tabSize: indent.length,
      keepLines: true,
    };
    const [path, value] = plugins ? [['plugins', -1], PLUGIN] : [['plugins'], [PLUGIN]];
    return applyEdits(text, modify(text, path, value, { formattingOptions }));
  });
}

/** Adds to the folder's `.gitignore` those of `folders` that it does not name yet. */
export function ignore(folder: Folder, folders: string[]): void {
  const file = folder.reader.read('.gitignore');
  const lines = (file ? decodeText(file.bytes) : '').split('\n');
  const named = lines.map((line) => line.trim().replace(/^(\*\*)?\/|\/\**$/g, ''));
  const missing = [...new Set(folders)].filter((name) => !named.includes(name));
  if (missing.length === 0) return;
  const rules = `# ${PLUGIN}\n${missing.map((name) => `${name}/\n`).join('')}`;
  if (!file) return folder.create('.gitignore', rules);
  folder.edit('.gitignore', (text) => insertLines(text, text.length, text === '' ? rules : `\n${rules}`));
}
