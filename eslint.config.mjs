import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point toward `codec`. For each layer: the others that it may use, and what else it must not. */
const LAYERS = {
  codec: { uses: [], not: ['vscode', 'node:*', '!node:zlib'] },
  explain: { uses: ['codec'], not: ['vscode', 'node:*', '!node:zlib'] },
  workers: { uses: ['codec', 'explain'], not: ['vscode', 'node:fs', 'node:fs/*'] },
  files: { uses: ['codec', 'explain', 'workers'], not: ['vscode'] },
  protocol: { uses: ['codec', 'explain'], not: ['vscode', 'node:*'] },
  cli: { uses: ['codec', 'explain', 'workers', 'files'], not: ['vscode'] },
  extension: { uses: ['codec', 'explain', 'workers', 'files', 'protocol'], not: [] },
  webview: { uses: ['codec', 'explain', 'protocol'], not: ['vscode', 'node:*'] },
};

const layerRules = Object.entries(LAYERS).map(([layer, { uses, not }]) => {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !uses.includes(other));
  const group = [...not, ...others.map((other) => `../**/${other}/**`)];
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message: `Not from src/${layer}.` }] }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'out', '**/*.generated.ts'] },
  js.configs.recommended,
  { files: ['**/*.mjs', '**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  // Functions passed to the browser run there.
  {
    files: ['test/browser/**', 'test/vscode/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  // AssemblyScript's number types are all `number` to TypeScript, so its casts look needless.
  { files: ['src/**/*.kernel.ts'], extends: [typescript.configs.disableTypeChecked] },
  layerRules,
);
