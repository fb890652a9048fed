import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: each folder may use only those below it. */
const LAYERS = [['diagnostics'], ['syntax'], ['project'], ['plan'], ['weave', 'guards'], ['babel', 'adapters', 'typing', 'cli']];

export default typescript.config(
  { ignores: ['**/dist/', '**/out/', 'docs/examples/*/src/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['plugin/**/*.ts', 'traits/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      // Libraries that are slow to load are required where they are first needed.
      '@typescript-eslint/no-require-imports': ['error', { allow: ['^oxc-resolver$', '^@babel/core$', '^@swc/', '^@jridgewell/', '/package\\.json$'] }],
    },
  },
  ...LAYERS.slice(0, -1).map((layer, index) => ({
    files: layer.map((folder) => `plugin/${folder}/**`),
    rules: { 'no-restricted-imports': ['error', { patterns: LAYERS.slice(index + 1).flat().map((folder) => `../${folder}/*`) }] },
  })),
);
