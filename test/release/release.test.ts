// What users wrote and stored with release 0.1.0 must keep working.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { breaksBetween } from '../api/breaks.js';
import { compileSamples, pagesIn, samplesIn } from '../docs/samples.js';
import { temporaryFolder } from '../folders.js';
import { patrolab, runProgram } from '../kernel/notebooks.js';

const RELEASE = 'cd356fa';
/** The verdicts of its notebooks that rested on our own faults, and so come out otherwise now. */
const CORRECTED = [/RT-S against SC/];

const folder = fs.mkdtempSync(packagePath('dist/release-'));
const [release, samples] = ['release', 'samples'].map((name) => path.join(folder, name));
const notebooks = () => fs.readdirSync(path.join(release, 'notebooks')).map((name) => path.parse(name).name);

beforeAll(() => {
  for (const each of [release, samples]) fs.mkdirSync(each);
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: packagePath(), maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x'], { cwd: release, input: archive });
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('its API has only been added to', async () => {
  const options = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--module', 'nodenext', '--target', 'es2023'];
  const compiler = [
    packagePath('node_modules/typescript/bin/tsc'),
    'lib/index.ts',
    '--strict',
    '--outDir',
    'types',
    ...options,
  ];
  expect(await runProgram(process.execPath, compiler, { cwd: release })).toEqual({ status: 0, output: '' });
  expect(breaksBetween(path.join(release, 'types/lib/index.d.ts'), packagePath('dist/lib/index.d.ts'))).toEqual([]);
});

test("its manual's samples type-check and run", async () => {
  const found = samplesIn(pagesIn(release));
  expect(found.length).toBeGreaterThan(15);
  expect(await compileSamples(found, samples)).toEqual({ status: 0, output: '' });
  for (const { name } of found) {
    const { status, output } = await runProgram(process.execPath, [path.join(samples, `${name}.js`)], {
      cwd: temporaryFolder(),
    });
    expect(status, `${name}: ${output}`).toBe(0);
  }
});

test('its notebooks open, and export with their figures and claims', async () => {
  const out = temporaryFolder();
  expect((await patrolab(release, ['report', '--no-run', '--out', out])).status).toBe(0);
  for (const name of notebooks())
    expect(fs.readFileSync(path.join(out, `${name}.html`), 'utf8')).toContain('patrolab-figure');
  expect(fs.readFileSync(path.join(out, 'index.html'), 'utf8')).toMatch(
    /\d+ differ<.*\d+ reproduced<.*\d+ not comparable</,
  );
});

test('its notebooks run, but for the verdicts that were corrected', async () => {
  const cwd = temporaryFolder();
  fs.cpSync(path.join(release, 'notebooks'), cwd, { recursive: true });
  const { output } = await patrolab(cwd, ['run']);
  const lines = output.split('\n');
  expect(
    lines.filter((line) => /^ok |^FAIL .*ClaimError/.test(line)),
    output,
  ).toHaveLength(notebooks().length);
  const verdicts = lines.filter((line) => /^\s+(reproduced|differs): /.test(line));
  expect(verdicts.filter((line) => !CORRECTED.some((words) => words.test(line)))).toEqual([]);
});
