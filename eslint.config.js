import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importFault } from './scripts/import-rules.js';

const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, '/');

const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source, importKind, exportKind, type }) => {
      if (typeof source?.value !== 'string') {
        return;
      }
      const isRelative = source.value.startsWith('.');
      const message = importFault({
        importer: fromRoot(context.filename),
        file: isRelative ? fromRoot(resolve(dirname(context.filename), source.value)) : undefined,
        module: isRelative ? undefined : source.value,
        typesOnly: importKind === 'type' || exportKind === 'type' || type === 'TSImportType',
      });
      if (message !== undefined) {
        context.report({ node: source, message });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};

const nodeOnly = ['process', 'Buffer', 'require', 'global', '__dirname', '__filename'];
const windowOnly = ['window', 'document', 'navigator', 'localStorage', 'self', 'Worker'];
const network = ['fetch', 'XMLHttpRequest', 'WebSocket', 'EventSource'];

export default defineConfig(
  globalIgnores(['dist/', 'dist-*/', 'release/', 'out/', 'test-results/', 'playwright-report/']),
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    plugins: { strainbook: { rules: { layers } } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'max-lines': ['error', 400],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  { ignores: ['renderer/**', 'solver/**'], languageOptions: { globals: globals.node } },
  { files: ['solver/**', 'main/**', 'renderer/**'], rules: { 'strainbook/layers': 'error' } },
  {
    files: ['{solver,main,renderer,scripts}/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['solver/**'],
    rules: { 'no-restricted-globals': ['error', ...nodeOnly, ...windowOnly, ...network] },
  },
  { files: ['main/**'], rules: { 'no-restricted-globals': ['error', ...network] } },
  {
    files: ['renderer/**'],
    languageOptions: { globals: globals.browser },
    rules: { 'no-restricted-globals': ['error', ...nodeOnly] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // svelte-check finds undefined names, and knows the types that ESLint does not.
    rules: { 'no-undef': 'off' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // AssemblyScript has 64-bit integer literals, which a JavaScript number cannot hold.
    files: ['solver/linalg/kernels/**'],
    rules: { 'no-loss-of-precision': 'off' },
  },
);
