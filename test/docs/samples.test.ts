import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { runProgram } from '../kernel/notebooks.js';
import { compileSamples, pagesIn, samplesIn } from './samples.js';

const pages = pagesIn(packagePath());
const samples = samplesIn(pages);

// Inside the package, so that 'patrolab' resolves to it.
const folder = fs.mkdtempSync(packagePath('dist/samples-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('the samples pass the strict type checker', async () => {
  expect(await compileSamples(samples, folder)).toEqual({ status: 0, output: '' });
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
