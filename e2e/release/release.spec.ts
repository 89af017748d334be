// What release 0.1.0 offered, and what it wrote: a project from its generators and a tree from its extractor,
// with the hashes of the outputs that it built from each.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { build } from '../../plugin/build/build';
import { Folder } from '../../plugin/build/testing/folder';
import { COMMANDS } from '../../plugin/cli/commands';
import { parseFlags } from '../../plugin/cli/flags';
import { extractAudio } from '../../plugin/commands/extract/extract-audio';
import { codesByArea } from '../../plugin/support/diagnostics/codes';

const released = require('./interface.json');
const outputs = require('./outputs.json');

const typesOf = (schema) => [schema.type ?? [], ...(schema.anyOf ?? schema.oneOf ?? []).map(typesOf)].flat();

describe.each(['executors', 'generators'])('the %s', (kind) => {
  it.each(Object.keys(released[kind]))('keep every option of %s', (name) => {
    const { properties, required = [] } = require(
      `../../${require(`../../${kind}.json`)[kind][name].schema}`,
    );
    const old = released[kind][name];
    expect(old.required ?? []).toEqual(expect.arrayContaining(required));
    for (const [key, option] of Object.entries(old.options)) {
      const now = properties[key] ?? {};
      const types = typesOf(now).flatMap((type) => (type === 'number' ? [type, 'integer'] : type));
      expect({
        key,
        lostTypes: option.types.filter((type) => !types.includes(type)),
        lostChoices: now.enum ? (option.enum ?? ['any']).filter((choice) => !now.enum.includes(choice)) : [],
        narrower: now.minimum > (option.minimum ?? -Infinity) || now.maximum < (option.maximum ?? Infinity),
        default: now.default,
      }).toEqual({ key, lostTypes: [], lostChoices: [], narrower: false, default: option.default });
    }
  });
});

it.each(Object.keys(released.flags))('n64-audio %s keeps every flag', (name) => {
  for (const line of released.flags[name]) {
    const { values, positionals } = parseFlags(line.split(' '), COMMANDS[name].options);
    expect([line, Object.keys(values).length, positionals]).toEqual([line, 1, []]);
  }
});

it('audio.yml keeps every key', () => {
  const keysOf = (schema, prefix) => [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, own]) => [
      prefix + key,
      ...keysOf(own, `${prefix}${key}.`),
    ]),
    ...[schema.items, schema.additionalProperties, ...(schema.anyOf ?? [])].flatMap((part) =>
      part ? keysOf(part, prefix) : [],
    ),
  ];
  const keys = keysOf(require('../../schemas/audio.schema.json'), '');
  expect(released.config.filter((key) => !keys.includes(key))).toEqual([]);
});

it('every message code can still be silenced', () => {
  const codes = Object.values(codesByArea).flatMap((area) => Object.keys(area));
  expect(released.codes.filter((code) => !codes.includes(code))).toEqual([]);
});

describe('what it wrote', () => {
  let folder;
  afterEach(() => folder.remove());

  it.each(Object.keys(outputs))('builds to the same bytes: %s', async (name) => {
    folder = new Folder().copyFrom(join(__dirname, name));
    const { diagnostics, project } = await build(folder.root);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const hashOf = (path) =>
      createHash('sha256')
        .update(folder.read(`${project.outputDir}/${path}`))
        .digest('hex');
    const hashes = folder.files(project.outputDir).map((path) => [path, hashOf(path).slice(0, 16)]);
    expect(Object.fromEntries(hashes)).toEqual(outputs[name]);
  });

  it('still tells an edit to an extracted file by the old record', async () => {
    folder = new Folder().copyFrom(join(__dirname, 'extracted'));
    const sequence = 'extracted/ntsc-1.0/assets/audio/sequences/seq_0.seq';
    const before = folder.read(sequence);
    folder.append(sequence, '// mine\n');
    expect((await extractAudio(folder.root)).diagnostics).toMatchObject([{ code: 'extract-edited' }]);
    folder.write(sequence, before);
    expect((await extractAudio(folder.root)).ok).toBe(true);
  });
});
