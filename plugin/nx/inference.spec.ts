import { Folder } from '../build/testing/folder';
import { checkConfiguration, requestedConfiguration } from './configuration';
import { createNodes } from './create-nodes';

function projectsOf(configs) {
  const folder = new Folder();
  const paths = Object.keys(configs).map((root) => `${root}assets/audio/audio.yml`);
  Object.values(configs).forEach((text, i) => folder.write(paths[i], text));
  const nodes = createNodes[1](paths, undefined, { workspaceRoot: folder.root });
  folder.remove();
  return nodes.flatMap(([, node]) => Object.values(node.projects));
}

test('a config below the root gives a project whose stages declare inputs and outputs', () => {
  const [{ name, targets }] = projectsOf({ 'game/': 'game: mm' });
  expect(name).toBe('audio');
  expect(targets.sbc).toMatchObject({
    cache: true,
    dependsOn: ['sampleconv'],
    defaultConfiguration: 'n64-us',
    configurations: { 'n64-jp-1.1': { version: 'n64-jp-1.1' } },
    outputs: ['{workspaceRoot}/game/build/{options.version}/.n64-audio/sbc.pack'],
  });
  const globs = targets.sbc.inputs.flatMap(({ fileset }) => fileset ?? []);
  expect(globs).toContain('{workspaceRoot}/game/extracted/*/assets/audio/samples/**/*');
  expect(globs.join()).not.toMatch(/sequences|soundfonts/);
  expect(targets.watch.continuous).toBe(true);
});

test('several decomps get distinct names', () => {
  const projects = projectsOf({
    '': 'game: oot',
    'games/mm/': 'game: mm',
    'hack/': 'game: oot\nname: tunes',
  });
  expect(projects.map(({ name }) => name)).toEqual(['audio', 'games-mm-audio', 'tunes']);
});

test('a broken config gives targets that are not cached, so that they can report it', () => {
  const [{ targets }] = projectsOf({ '': 'game: [' });
  expect(new Set(Object.values(targets).map(({ cache }) => cache))).toEqual(new Set([false]));
});

test.each([
  ['build audio', ''],
  ['build audio -c pal-1.1', 'pal-1.1'],
  ['build audio -c=pal-1.1', 'pal-1.1'],
  ['run audio:sfc --configuration gc-us', 'gc-us'],
  ['run --verbose audio:build:ntsc-1.0', 'ntsc-1.0'],
  ['run audio:watch -- -c other', ''],
])('"nx %s" asks for "%s"', (line, name) => {
  expect(requestedConfiguration(['node', 'nx', ...line.split(' ')])).toBe(name);
});

test("a configuration must be a version, or another project's", () => {
  const node = (executor, name) => ({
    data: { targets: { build: { executor, configurations: { [name]: {} } } } },
  });
  const graph = {
    nodes: { audio: node('nx-n64-audio:build', 'pal-1.1'), site: node('nx:run-commands', 'production') },
  };
  expect(() => checkConfiguration('pal-1.2', 'audio', 'build', graph)).toThrow('unknown version "pal-1.2"');
  expect(() => checkConfiguration('production', 'audio', 'build', graph)).not.toThrow();
});
