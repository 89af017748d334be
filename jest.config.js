const shared = {
  testEnvironment: 'node',
  // Node can `require` an ES module and Jest cannot, so the SoundFont reader is compiled like our own code.
  transformIgnorePatterns: ['node_modules.(?!spessasynth_core|stb-vorbis)'],
  transform: {
    '\\.ts$|(spessasynth_core|stb-vorbis).+\\.js$': [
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
