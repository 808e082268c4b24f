import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { runProgram } from '../kernel/notebooks.js';

const docs = fs
  .readdirSync(packagePath('docs'), { recursive: true, encoding: 'utf8' })
  .map((name) => path.join('docs', name));
const pages = ['README.md', ...docs.filter((name) => name.endsWith('.md'))].map((name) => ({
  name,
  text: fs.readFileSync(packagePath(name), 'utf8'),
}));
const samples = pages.flatMap(({ name, text }) =>
  Array.from(text.matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm), ([, source], i) => ({
    name: `${name.replace(/\W/g, '-')}-${i + 1}`,
    source,
  })),
);

// Inside the package, so that 'patrolab' resolves to it.
const folder = fs.mkdtempSync(packagePath('dist/samples-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('the samples pass the strict type checker', async () => {
  for (const { name, source } of samples) fs.writeFileSync(path.join(folder, `${name}.ts`), source);
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', 'node', '--skipLibCheck'];
  const args = [packagePath('node_modules/typescript/bin/tsc'), ...options, ...samples.map(({ name }) => `${name}.ts`)];
  expect(await runProgram(process.execPath, args, { cwd: folder })).toEqual({ status: 0, output: '' });
});

test.each(samples)('$name runs', async ({ name }) => {
  const { status, output } = await runProgram(process.execPath, [path.join(folder, `${name}.js`)], {
    cwd: temporaryFolder(),
  });
  expect(status, output).toBe(0);
});

test.each(pages)('the links of $name lead somewhere', ({ name, text }) => {
  const targets = Array.from(text.matchAll(/\]\((?!https?:|#)([\w./-]+\.\w+)(#[\w-]*)?\)/g), ([, target]) => target);
  expect(targets.filter((target) => !fs.existsSync(packagePath(path.dirname(name), target)))).toEqual([]);
});
