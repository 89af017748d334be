import fc from 'fast-check';
import { z } from 'zod';
import { formatDiagnostics, Log, sourceFile } from '../support/diagnostics';
import { expectGenerated } from '../support/testing/generated';
import { resolveProject } from './resolve';
import { sampleSettings } from './rules';
import { configSchema } from './schema';

function resolve(text, version) {
  const log = new Log();
  const project = resolveProject(sourceFile('audio.yml', text), log, version);
  return { project, messages: formatDiagnostics(log.items) };
}

test("a game alone gives its Makefile's defaults", () => {
  expect(resolve('game: oot').project).toMatchObject({
    version: 'gc-eu-mq-dbg',
    buildDir: 'build/gc-eu-mq-dbg',
    extractedDir: 'extracted/gc-eu-mq-dbg',
    includeDirs: [
      'include',
      'include/audio',
      'include/tables/sfx',
      'build/gc-eu-mq-dbg/assets/audio/soundfonts',
    ],
    defines: {
      OOT_VERSION: 'GC_EU_MQ_DBG',
      DEBUG_FEATURES: '1',
      PLATFORM_GC: '1',
      MML_VERSION: 'MML_VERSION_OOT',
    },
  });
  expect(resolve('game: oot', 'pal-1.1').project.defines).toMatchObject({
    OOT_REGION: 'REGION_EU',
    OOT_REVISION: '1',
    NDEBUG: '1',
  });
  const { defines, tableDefines } = resolve('game: mm').project;
  expect([defines, tableDefines]).toEqual([
    { _LANGUAGE_ASEQ: '1', MML_VERSION: 'MML_VERSION_MM' },
    { MM_VERSION: 'N64_US' },
  ]);
});

test('a fork has its own versions, macros and paths', () => {
  const { project } = resolve(`
    game: oot
    version: my-hack
    defines: { LOUD: true, NDEBUG: null }
    versions: { my-hack: { like: ntsc-1.2, defines: { LEVEL: 3 } } }
    paths: { build: 'out\\$(VERSION)\\' }`);
  expect(project.buildDir).toBe('out/my-hack');
  expect(project.defines).toMatchObject({ OOT_VERSION: 'NTSC_1_2', LOUD: '1', LEVEL: '3' });
  expect(project.defines).not.toHaveProperty('NDEBUG');
});

test.each([
  ['', /:1:1: error: "game" is missing/],
  ['game: ott', /:1:7: error: "game" is "ott"[^]*did you mean "oot"/],
  ['game: oot\nverison: x', /:2:1: error: unknown setting "verison"[^]*did you mean "version"/],
  ['game: oot\nversion: ntsc-1.3', /:2:10: error: unknown version "ntsc-1.3"/],
  [
    'game: mm\nsamples:\n  - match: a\n    encodr: best',
    /:4:5: error: unknown setting[^]*did you mean "encoder"/,
  ],
  ['game: mm\nsamples:\n  - match: a\n    rate: fast', /:4:11: error: "samples\[0\].rate": expected number/],
  ['game: mm\nsamples:\n  - rate: 8000', /:3:5: error: "samples\[0\].match": it is missing/],
  ['game: mm\nsilence: [file-mising]', /:2:11: [^]*did you mean "file-missing"/],
  ['game: mm\nversions: { mine: {} }', /:2:13: .*needs "like"/],
  ['game: mm\ndefines: { 1x: 1 }', /:2:12: .*C identifier/],
  ["game: mm\npaths: { build: 'a\"b' }", /:2:17: .*plain path/],
  ['game: mm\npaths: { build: . }', /outputs among the sources/],
  ['game: mm\ngame: oot', /:2:1: .*config-syntax/],
  ['game:\u00a0oot\nversion: gc-us', /:1:1: [^]*no-break space/],
  ['game: *nowhere', /config-syntax/],
  ['['.repeat(100_000), /config-syntax/],
])('refuses config %#', (text, message) => {
  expect(resolve(text)).toEqual({ project: undefined, messages: expect.stringMatching(message) });
});

test('aliases cannot expand without bound', () => {
  const levels = Array.from({ length: 30 }, (_, i) => `k${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`);
  expect(resolve(['k0: &a0 x', ...levels].join('\n')).messages).toMatch(/alias count/);
});

test('any edit of a config gives a project or a message', () => {
  const valid =
    'game: oot\nsamples:\n  - match: "a/**"\n    loop: { start: 1 }\nversions:\n  x: { like: gc-us }\n';
  const edit = fc.tuple(
    fc.nat(valid.length),
    fc.nat(6),
    fc.stringMatching(/^[a-z0-9:\-[\]{}&*!"'\n #?|]{0,4}$/),
  );
  const property = fc.property(edit, ([at, cut, insert]) => {
    const { project, messages } = resolve(valid.slice(0, at) + insert + valid.slice(at + cut));
    return (project === undefined) === (messages !== '');
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('later sample rules win, setting by setting', () => {
  const settingsOf = sampleSettings([
    { match: 'music/**', encoder: 'best', rate: 32000 },
    { match: 'music\\low\\*', rate: 16000 },
  ]);
  expect(['music/a.wav', 'music/low/b.wav', 'c.wav'].map(settingsOf)).toEqual([
    { encoder: 'best', rate: 32000 },
    { encoder: 'best', rate: 16000 },
    {},
  ]);
});

test('the shipped JSON Schema is that of the parser', () => {
  const schema = z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' });
  expectGenerated('schemas/audio.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
});
