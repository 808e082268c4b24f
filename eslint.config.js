import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import noImportCircles from './tools/no-import-circles.js';

const source = ['kernel/**/*.ts', 'lib/**/*.ts', 'datasets/**/*.ts', 'bench/**/*.ts', 'tools/**/*.ts'];

/** Forbids `files` to import the values (types are fine) of the named folders. */
function layer(files, folders, more = []) {
  const message = 'Imports run one way: see docs/architecture.md.';
  const patterns = [`(^|/)(${folders.join('|')})/`, ...more].map((regex) => ({
    regex,
    message,
    allowTypeImports: true,
  }));
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const highs = '^highs$';
const otherProblem = '(\\.\\./)(stations|teams|cycles|relay|steiner|hotspots|tracking|intrusion|probing)/';

export default defineConfig(
  { ignores: ['**/dist', '**/node_modules', 'reports', 'site', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: source,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { patrolab: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'patrolab/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      eqeqeq: 'error',
    },
  },
  layer(['lib/core/**'], ['kernel', 'problems', 'plot', 'io', 'graph', 'optimize', 'experiment', 'datasets'], [highs]),
  layer(['lib/experiment/**', 'lib/graph/**'], ['kernel', 'problems', 'plot', 'io', 'optimize', 'datasets'], [highs]),
  layer(['lib/optimize/**'], ['kernel', 'problems', 'plot', 'io', 'datasets']),
  layer(['lib/io/**'], ['kernel', 'problems', 'plot', 'optimize', 'datasets'], [highs]),
  layer(['lib/plot/**'], ['kernel', 'optimize', 'datasets'], [highs, '\\.\\./problems/']),
  layer(['lib/problems/**'], ['kernel', 'plot', 'io', 'datasets'], [highs, otherProblem]),
  layer(['datasets/**'], ['kernel', 'plot'], [highs]),
  layer(['kernel/**'], ['problems', 'optimize'], [highs]),
);
