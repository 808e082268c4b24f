import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { runProgram } from '../kernel/notebooks.js';
import { hiddenTypes, listing, undocumentedFunctions } from './listing.js';

test('the API is the listed one (after a change on purpose: npx vitest run test/api --update)', async () => {
  await expect(listing()).toMatchFileSnapshot(packagePath('docs/api.txt'));
});

test('every function has a doc comment, and every type that the API mentions is exported', () => {
  expect([undocumentedFunctions(), hiddenTypes()]).toEqual([[], []]);
});

test("stock tslab's compiler, TypeScript 5.0, can read the declarations", () => {
  const ts = createRequire(import.meta.url)('@tslab/typescript-for-tslab');
  const options = {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
  };
  const program = ts.createProgram([packagePath('dist/lib/index.d.ts')], { ...options, lib: ['lib.es2022.d.ts'] });
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  const problems = ours.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ours.length).toBeGreaterThan(50);
  expect(
    problems.map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  ).toEqual([]);
});

test('importing the library loads none of the heavy packages', async () => {
  const hooks = 'export const load = (url, context, next) => (process._rawDebug(url), next(url, context));';
  const script = `import { createRequire, register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)});
    await import('patrolab');
    console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n'));`;
  const { output } = await runProgram(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: packagePath(),
  });
  expect(output).toContain('node_modules/graphology/');
  expect(output).not.toMatch(/node_modules\/(plotly|jsdom|mathjs|highs|piscina)/);
});
