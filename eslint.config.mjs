import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { boundaries } from './scripts/eslint/boundaries.mjs';

const tests = ['**/*.spec.ts', '**/testing/**', 'e2e/**'];

export default tseslint.config(
  { ignores: ['dist', 'example-project/build', '**/.nx', 'coverage', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      // A `require` inside a function is how heavy modules stay off the start-up path.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  { files: tests, languageOptions: { globals: globals.jest } },
  {
    files: ['{plugin,executors,generators}/**/*.ts'],
    // That file asks V8 for memory back, which changes no result.
    ignores: [...tests, 'plugin/support/collect-garbage.ts'],
    plugins: { local: { rules: { boundaries } } },
    rules: { 'local/boundaries': 'error' },
  },
);
