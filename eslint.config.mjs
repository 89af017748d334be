import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const tests = ['**/*.spec.ts', '**/testing/**', 'e2e/**'];
const pureFolders =
  'binary,diagnostics,elf,player,report,rom,samplebanks,samples,sequences,soundfonts,tables,xml';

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
    files: [`plugin/{${pureFolders}}/**/*.ts`],
    ignores: tests,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['node:fs', 'node:fs/*', 'node:child_process', '@nx/*', 'nx', 'nx/*', '**/engine/*'],
              message: 'The audio folders are pure: bytes in, bytes and diagnostics out.',
            },
          ],
        },
      ],
    },
  },
);
