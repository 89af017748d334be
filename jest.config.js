// Node can `require` an ES module and Jest cannot, so these are compiled like our own code.
const ES_MODULES = 'spessasynth_core|stb-vorbis|@wasm-audio-decoders|mpg123-decoder|codec-parser|simple-yenc';

const shared = {
  testEnvironment: 'node',
  transformIgnorePatterns: [`node_modules.(?!${ES_MODULES})`],
  transform: {
    [`\\.ts$|(${ES_MODULES}).+\\.js$`]: [
      '@swc/jest',
      { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } },
    ],
  },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/example-project/'],
};
const packed = { ...shared, globalSetup: '<rootDir>/e2e/support/pack.js' };

const LONG = ['<rootDir>/**/*.long.spec.ts', '<rootDir>/e2e/corpus/**/*.spec.ts'];
const short = (glob) => ({ testMatch: [glob], testPathIgnorePatterns: ['\\.long\\.spec', 'e2e.corpus.'] });

// `npm test` runs "unit" and "e2e", and `npm run test:long` runs "long".
module.exports = {
  testTimeout: 180_000,
  // Jest would leave one core idle, which on two cores is half of them.
  maxWorkers: '100%',
  projects: [
    {
      ...shared,
      displayName: 'unit',
      ...short('<rootDir>/{plugin,executors,generators}/**/*.spec.ts'),
    },
    { ...packed, displayName: 'e2e', ...short('<rootDir>/e2e/**/*.spec.ts') },
    { ...packed, displayName: 'long', testMatch: LONG },
  ],
};
