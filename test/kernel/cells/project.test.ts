import { describe, expect, test } from 'vitest';
import { startSession } from './session.js';

const { run, value, write } = startSession('notebooks');
const union =
  'type R = { ok: true; v: number } | { ok: false; e: string }; export const f = (r: R) => (r.ok ? r.v : r.e)';

write('src/helper.ts', `export const sq = (x: number) => x * x;\n${union}`);
write('src/types.ts', 'export interface P { x: number }\nexport type Q = P[];\nexport const enum Side { L = 4 }');
write('src/ambient.d.ts', 'export interface A { a: 1 }');
write(
  'src/index.ts',
  "import { Q } from './types';\nexport { P, Side } from './types.js';\nexport { Q };\nexport { Graph, range } from 'patrolab';\nexport { PathLike } from 'node:fs';\nexport * from './helper.ts';",
);
write('src/modern.mjs', "import data from '../data.json' with { type: 'json' };\nexport const five = data.n;");
write('src/named.mts', "import { n } from '../data.json';\nusing nothing = null;\nexport const six: number = n + 1;");
write('src/typed.cts', "import path = require('node:path');\nexport const slash: string = path.posix.sep;");
write('src/outer.cjs', "exports.inner = require('./inner.cjs');");
write('src/inner.cjs', 'module.exports = 1;');
write('data.json', '\uFEFF{ "n": 5, "not a name": 0, "default": 1 }');
write('src/wrong.ts', "\nexport const point: { at: { x: number } } = JSON.parse('') as { at: { x: string } };");
write('src/via.ts', "export * from './wrong.ts';");
write('src/unchecked.ts', "// @ts-nocheck\nexport const n: number = 'a';");
write('src/broken.mjs', '\n\nexport const = 1;');
write('src/loose.ts', 'export const same = (x) => x;');
write('wide.json', Buffer.from('\uFEFF"é"', 'utf16le'));
write('src/wide.ts', Buffer.from("\uFEFFimport e from '../wide.json';\r\nexport const wide = `${e}ü`;", 'utf16le'));
write('commas.json', '{ "a": 1, }');

describe('files beside the folder of the notebook', () => {
  test.each([
    ["import { sq, f } from '../src/helper.ts'", 'sq(3) + Number(f({ ok: true, v: 1 }))', '10'],
    [
      "import { P, Q, Side, sq, range } from '../src'",
      'const ps: Q = [{ x: Side.L } as P]; sq(ps[0].x) + range(1).length',
      '17',
    ],
    ["import { A } from '../src/ambient'", 'const a: A = { a: 1 }; a.a', '1'],
    ["import { five } from '../src/modern.mjs'; import { six } from '../src/named.mjs'", 'five + six', '11'],
    ["import { slash } from '../src/typed.cts'", 'slash', "'/'"],
    ["import data from '../data.json' with { type: 'json' }", 'data.n', '5'],
    ["const late = await import('../data.json', { with: { type: 'json' } })", 'late.default.n', '5'],
    ["import { wide } from '../src/wide.ts'", 'wide', "'éü'"],
    ["import { n } from '../src/unchecked.ts'", 'n', "'a'"],
  ])('%s', async (imports, use, expected) => {
    expect(await value(imports, use)).toBe(expected);
  });

  test('keep their types in later cells', async () => {
    await value(
      "import { sq } from '../src/helper.ts'; import * as all from '../src/index.ts'; const side = all.Side.L",
    );
    for (const source of ["sq('3')", 'side.length']) expect((await run(source)).error.ename).toBe('TypeCheckError');
  });

  test('are read again after an edit, also behind require', async () => {
    const cell =
      "import { inner } from '../src/outer.cjs'; import json from '../data.json'; [inner, require('../src/inner.cjs'), json.n]";
    expect(await value(cell)).toBe('[ 1, 1, 5 ]');
    write('src/inner.cjs', 'module.exports = 22;');
    expect(await value(cell)).toBe('[ 22, 22, 5 ]');
    write('data.json', '{ "n": 6 }');
    expect(await value(cell)).toBe('[ 22, 22, 6 ]');
  });

  test.each([
    ['src/via.ts', /\.\.\/src\/wrong\.ts, line 2/],
    ['src/broken.mjs', /broken\.mjs, line 3/],
    ['commas.json', /commas\.json/],
  ])('a fault in %s names its place', async (file, place) => {
    expect((await run(`import * as faulty from '../${file}'`)).error.evalue).toMatch(place);
  });
});

describe('a tsconfig.json', () => {
  test('gives paths, also through extends and in imported files', async () => {
    write(
      'config/base.json',
      '{ "compilerOptions": { "strict": true, "paths": { "@/*": ["../none/*", "../src/*"] } } }',
    );
    write(
      'tsconfig.json',
      '// mine\n{ "extends": "./config/base.json", "include": ["src"], "compilerOptions": { "rootDir": "src" } }',
    );
    write('src/cube.ts', "import { sq } from '@/helper';\nexport const cube = (x: number) => x * sq(x);");
    expect(await run("import { cube } from '@/cube'; cube(2)")).toMatchObject({ value: '8', stderr: '' });
  });

  test('makes a warning of what only it refuses', async () => {
    expect(await run('1\nconst id = (x) => x; id(2)')).toMatchObject({
      value: '2',
      stderr: "TypeWarning: line 2: Parameter 'x' implicitly has an 'any' type.\n",
    });
    expect((await run("import { same } from '@/loose'")).stderr).toContain('../src/loose.ts, line 1');
    expect(await run(union)).toMatchObject({ error: undefined, stderr: '' });
    expect((await run("const n: number = 'a'")).error.ename).toBe('TypeCheckError');
  });

  test('is strict across cells, and loose cells still run', async () => {
    await value('const found = [1].find(Boolean), bag = { items: [], best: null }');
    expect(await run('found.toFixed()')).toMatchObject({
      value: "'1'",
      stderr: expect.stringContaining("possibly 'undefined'"),
    });
    expect(await value(union, 'bag.best = 1; bag.items.push(2)')).toBe('1');
  });

  test('is read again after an edit, and a fault in it is told once', async () => {
    write('tsconfig.json', '{ "extends": "./missing.json" }');
    expect((await run('(x) => x')).stderr).toMatch(/^TypeWarning: \.\.\/tsconfig\.json: .*missing\.json.*\n$/);
    expect((await run('(x) => x')).stderr).toBe('');
  });
});
