import fs from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import * as library from '../../lib/index.js';
import { compileSamples } from '../docs/samples.js';
import { examples } from './listing.js';

const found = examples(fs.readdirSync(packagePath('lib/problems')));
const folder = fs.mkdtempSync(packagePath('dist/examples-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('every solver has an example', () => {
  expect(found.length).toBeGreaterThan(60);
  expect(found.filter(({ sources }) => sources.length === 0).map(({ name }) => name)).toEqual([]);
});

test('the examples pass the type checker, whatever the data that they leave to the reader', async () => {
  const samples = found.map(({ name, sources }) => ({
    name,
    source: `import { ${Object.keys(library)} } from 'patrolab';\n${sources.map((source) => `{\n${source}\n}`).join('\n')}`,
  }));
  const { output } = await compileSamples(samples, folder);
  const isUndeclared = (line) => /TS(2304|2552|18004):/.test(line);
  expect(output.split('\n').filter((line) => line && !isUndeclared(line))).toEqual([]);
});
