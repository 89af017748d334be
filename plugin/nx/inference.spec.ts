import { createDependencies, createNodes } from '..';
import { Folder } from '../build/testing/folder';
import { configurationIn } from './command-line';
import { checkConfiguration } from './configuration';
import { BUILD_SCRIPT } from './names';
import { checkNotCached, NEVER_THE_SAME } from './target-defaults';
import { checkNxVersion, NX_RANGE } from './version';

function projectsOf(configs, { options = undefined, nxJson = {}, files = [] } = {}) {
  const folder = new Folder();
  const paths = Object.entries(configs).map(
    ([root, text]) => `${root}${text.includes('sm64') ? 'sound' : 'assets/audio'}/audio.yml`,
  );
  Object.values(configs).forEach((text, i) => folder.write(paths[i], text));
  for (const path of [BUILD_SCRIPT, ...files]) folder.write(path, '');
  try {
    const nodes = createNodes[1](paths, options, { workspaceRoot: folder.root, nxJsonConfiguration: nxJson });
    return nodes.flatMap(([, node]) => Object.values(node.projects));
  } finally {
    folder.remove();
  }
}

const projectWith = (workspace) => projectsOf({ '': 'game: oot' }, workspace)[0];
const LOCAL = { remoteCache: false };

test('a config below the root gives a project whose stages declare inputs and outputs', () => {
  const [{ name, targets }] = projectsOf({ 'game/': 'game: mm' });
  const built = '{workspaceRoot}/game/build/{options.version}';
  expect(name).toBe('audio');
  expect(targets['sbc-pack']).toMatchObject({
    cache: true,
    dependsOn: ['sampleconv-pack'],
    defaultConfiguration: 'n64-us',
    configurations: { 'n64-jp-1.1': { version: 'n64-jp-1.1' } },
    outputs: [`${built}/.n64-audio/sbc.pack`],
  });
  expect(targets.sbc).toMatchObject({
    dependsOn: ['sampleconv', 'sbc-pack'],
    outputs: [`${built}/assets/audio/samplebanks/**/*.o`],
  });
  expect(targets.build.outputs).toEqual(
    expect.arrayContaining([...targets.sbc.outputs, ...targets.sfc.outputs]),
  );
  const globs = targets['sbc-pack'].inputs.flatMap(({ fileset }) => fileset ?? []);
  expect(globs).toContain('{workspaceRoot}/game/extracted/*/assets/audio/samples/**/*');
  expect(globs.join()).not.toMatch(/sequences|soundfonts/);
  expect(targets.watch.continuous).toBe(true);
  expect(targets.verify).toMatchObject({ executor: 'nx-n64-audio:verify', options: { root: 'game' } });
});

test('a project of Super Mario 64 has its own files, and with a name of its own leaves "audio" alone', () => {
  const [zelda, mario] = projectsOf({ 'a/': 'game: oot', 'b/': 'game: sm64\nname: mario' });
  expect([zelda.name, mario.name]).toEqual(['audio', 'mario']);
  expect(mario.targets.sfc.outputs).toContain(
    '{workspaceRoot}/b/build/{options.version}/sound/sound_data.ctl',
  );
  expect(mario.targets.sfc.inputs).toContain('{workspaceRoot}/b/sound/sound_banks/*');
});

test('build goes through the cached stages when there is a remote cache', () => {
  expect(projectWith({ options: LOCAL }).targets.build.dependsOn).toEqual([]);
  for (const workspace of [{ nxJson: { nxCloudId: 'id' } }, { options: { remoteCache: true } }])
    expect(projectWith(workspace).targets.build.dependsOn).toContain('sfc-pack');
});

test('build is a plain command only if nothing can adjust it, and a shell cannot misread it', () => {
  const executorWith = (workspace) => projectWith({ options: LOCAL, ...workspace }).targets.build.executor;
  expect(executorWith({ nxJson: { targetDefaults: { test: {}, 'e2e-*': {} } } })).toBe('nx:run-commands');
  expect(executorWith({ files: ['assets/audio/project.json'] })).toBe('nx-n64-audio:build');
  for (const key of ['build', 'b*', 'nx-n64-audio:build', 'nx:run-commands'])
    expect(executorWith({ nxJson: { targetDefaults: { [key]: {} } } })).toBe('nx-n64-audio:build');
  const [{ targets }] = projectsOf({ '$(id)/': 'game: oot' }, { options: LOCAL });
  expect(targets.build.executor).toBe('nx-n64-audio:build');
});

test('the options rename targets, and what depends on them', () => {
  const options = {
    buildTargetName: 'sound',
    sfcTargetName: 'fonts',
    romExtractTargetName: 'rip',
    remoteCache: true,
  };
  const { targets } = projectWith({ options });
  expect(Object.keys(targets).filter((name) => /build|sfc|extract/.test(name))).toEqual([]);
  expect(targets.sound.dependsOn).toContain('fonts-pack');
  expect(targets['seq-assemble'].dependsOn).toContain('fonts');
  expect(targets.rip.executor).toBe('nx-n64-audio:rom-extract');
});

test.each([
  [{ buildTargetname: 'a' }, 'did you mean "buildTargetName"'],
  [{ buildTargetName: 3 }, '"buildTargetName" must be a name'],
  [{ buildTargetName: 'watch' }, 'two targets would be called "watch"'],
  [{ remoteCache: 'yes' }, 'must be true or false'],
])('the options %j are refused', (options, message) => {
  expect(() => projectWith({ options })).toThrow(message);
});

test('defaults that cache build can never give it a hit', () => {
  const build = { cache: true, inputs: ['production', '^production'] };
  const nxJson = { namedInputs: { production: ['default'] }, targetDefaults: { build } };
  const { namedInputs } = projectWith({ nxJson });
  expect(namedInputs).toEqual({ production: ['default', NEVER_THE_SAME] });
  expect(checkNotCached({ namedInputs, targets: { build } }, 'build').severity).toBe('warning');
  const literal = { cache: true, inputs: ['{projectRoot}/**/*'] };
  expect(checkNotCached({ namedInputs, targets: { build: literal } }, 'build').severity).toBe('error');

  nxJson.targetDefaults['nx-n64-audio:build'] = {};
  expect(projectWith({ nxJson }).namedInputs).toEqual({});
});

test('a project with a target that depends on the audio gets an edge to it', () => {
  const needing = (need) => ({ targets: { rom: { dependsOn: [need] } } });
  const projects = {
    audio: projectWith({}),
    long: needing({ projects: ['audio', 'other'], target: 'build' }),
    short: needing('audio:sfc'),
    other: needing('audio'),
  };
  const edges = createDependencies({}, { projects }).map(({ source, target }) => `${source} ${target}`);
  expect(edges).toEqual(['long audio', 'short audio']);
});

test.each([
  ['21.6.2', 'error'],
  ['22.0.0', undefined],
  ['24.9.1', undefined],
  ['25.0.0-beta.1', 'warning'],
])('Nx %s gives %s', (version, severity) => {
  const folder = new Folder();
  folder.write('node_modules/nx/package.json', JSON.stringify({ version }));
  const found = checkNxVersion(folder.root);
  folder.remove();
  expect(found?.severity).toBe(severity);
  if (found)
    expect(found.message).toBe(`this workspace has Nx ${version}, and nx-n64-audio supports Nx 22 to 24`);
});

test('the peer range is the versions that we check for', () => {
  const range = `>=${NX_RANGE.oldest} <${NX_RANGE.newest + 1}`;
  expect(require('../../package.json').peerDependencies.nx).toBe(range);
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
  expect(configurationIn(['node', 'nx', ...line.split(' ')])).toBe(name);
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
