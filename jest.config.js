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

module.exports = {
  testTimeout: 180_000,
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/{plugin,executors,generators}/**/*.spec.ts'] },
    {
      ...shared,
      displayName: 'e2e',
      globalSetup: '<rootDir>/e2e/support/pack.js',
      testMatch: ['<rootDir>/e2e/**/*.spec.ts'],
    },
  ],
};
