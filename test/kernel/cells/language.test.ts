import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { startSession } from './session.js';

const { engine, run, value, write } = startSession();
const resource = 'const log = []; const open = (name) => ({ name, [Symbol.dispose]() { log.push(name) } })';

describe("today's TypeScript", () => {
  test.each([
    [
      'using in a function',
      [resource, "function work() { using a = open('a'), b = open('b'); log.push('work') } work(); log.join()"],
      "'work,b,a'",
    ],
    [
      'using at the top',
      [resource, "using file = open('f'); const size = 3; log.push('work')", 'log.join() + file.name + size'],
      "'work,ff3'",
    ],
    [
      'await using',
      [resource, "await using c = { async [Symbol.asyncDispose]() { await 0; log.push('c') } }", 'log'],
      "[ 'c' ]",
    ],
    [
      'NoInfer',
      ['function pick<T>(all: T[], or: NoInfer<T>) { return all[0] ?? or }', 'pick([], 1 as never) + pick([2], 3)'],
      '3',
    ],
    [
      "typed arrays' toSorted",
      ['const floats: Float64Array<ArrayBuffer> = new Float64Array([2, 1])', 'floats.toSorted()[0]'],
      '1',
    ],
    [
      'standard decorators',
      [
        'function twice(method: () => number, context: ClassMethodDecoratorContext) { return () => 2 * method() }',
        'const tagged = (target, context) => { context.addInitializer(() => (target.tag = context.name)) }',
        '@tagged class D { declare static tag: string; @twice one() { return 1 } }',
        'new D().one() + D.tag',
      ],
      "'2D'",
    ],
    [
      'decorators of the older kind',
      [
        'function triple(target, key, descriptor) { descriptor.value = () => key + 3 }',
        'class L { @triple one(): any {} }',
        'new L().one()',
      ],
      "'one3'",
    ],
    [
      'a union narrowed by a boolean',
      [
        'type R = { ok: true; v: number } | { ok: false; e: string }; const f = (r: R) => (r.ok ? r.v : r.e)',
        "f({ ok: false, e: 'e' })",
      ],
      "'e'",
    ],
    ['that beside loose code', ['const g = (r: R, or) => (r.ok ? r.v : r.e[or]); g({ ok: true, v: 1 }, null)'], '1'],
    ['@ts-nocheck', ["// @ts-nocheck\nconst unchecked: number = 'a'", 'unchecked'], "'a'"],
    ['a name with two underscores', ['const __dirname = import.meta.dirname', 'typeof __dirname'], "'string'"],
    ['import = require', ["import paths = require('node:path')", 'paths.posix.sep'], "'/'"],
    [
      'a class decorator of the older kind',
      ['const sealed = (it: Function) => void Object.seal(it); @sealed class S {}; Object.isSealed(S)'],
      'true',
    ],
    [
      'a namespace, two cells on',
      ['namespace N { export const a = 1; export type T = 1 }', '0', 'const nt: N.T = N.a; nt'],
      '1',
    ],
    ['declare global', ['declare global { var shared: number }', 'globalThis.shared = 1', 'shared'], '1'],
    ['a var as a global', ['var seen = 1; globalThis.seen++; seen'], '2'],
    ['a declared global', ['declare const process: any', 'typeof process.pid'], "'number'"],
    [
      'a comparison with another setting',
      ["const mode = 'paper', size = 2", "switch (size) { case 3: }; mode === 'quick' ? mode.length : 0"],
      '0',
    ],
  ])('%s', async (_, sources, expected) => {
    for (const source of sources.slice(0, -1))
      expect(await run(source)).toMatchObject({ trace: undefined, stderr: '' });
    expect(await run(sources.at(-1))).toMatchObject({ trace: undefined, stderr: '', value: expected });
  });

  test.each([
    'const narrowed: boolean = f({ ok: true, v: 1 })',
    "pick(['a' as const], 'b')",
    'const wrong = (r: R) => (r.ok ? r.e : r.v)',
    "const scale = 'a' as 'a' | 'b'; scale === 'c'",
    "const word = 'a'; word === 1",
    "const neither = (c: boolean): number => (c ? 1 : 'x')",
    'let keys = [1].keys(); keys = 5',
    "const digits = (x: string | number) => typeof x === 'string' && x.toFixed(1)",
    'const size = (all: number[], i: number) => all[i].length',
  ])('still refuses %s', async (source) => {
    expect((await run(source)).error.ename).toBe('TypeCheckError');
  });

  test.each([
    'let copy = new Float64Array(1); const given: Float64Array = copy; copy = given',
    'const raw: ArrayBuffer = new Uint8Array(1)',
    "const text: ArrayBuffer = Buffer.from('a')",
    'const share = 1 / 2 ?? 0',
    "function later(x: string | number) { x = 'a'; return () => x === 1 }",
    "const cast = (all: Record<string, unknown>, key: string) => typeof all[key] === 'string' && (all[key] as number)",
    "function either(c: boolean, a: any): number { return c ? a : 'x' }",
    "const nested = (c: boolean, a): number => (c ? 'x' : c ? a : 1)",
    'class Sorted extends Map<string, number> { keys(): IterableIterator<string> { return super.keys() } }',
    '/\\p{L}/.test("")',
    "const count = (all: Record<string, any>, key: string) => typeof all[key] === 'string' && all[key].size",
    "const twice = (all: any[], i: number) => typeof all[i] === 'string' && Math.abs(all[i]) + all[i] * 2",
    "function kind(x: any) { switch (true) { case typeof x === 'string': const n: number = x } }",
    "const shown = (all: number[], i: number) => typeof all[i] !== 'number' && all[i].toString()",
    'namespace P { export enum E { A, B } }; namespace Q { export enum E { A = 1, B } }; const same = (e: Q.E): P.E => e',
    "const asObject = (key: Parameters<WeakSet<WeakKey>['add']>[0]): object => key",
  ])('runs what TypeScript 5.0 accepted, with a warning: %s', async (source) => {
    expect(await run(source)).toMatchObject({
      trace: undefined,
      stderr: expect.stringMatching(/^TypeWarning: line 1: /),
    });
  });

  test('a cell that fails still disposes', async () => {
    await run(`${resource}; using held = open('held'); throw new Error()`);
    expect(await value('log')).toBe("[ 'held' ]");
  });

  test('a cell stays strict beside the helpers of the compiler', async () => {
    expect(await value('{ using none = null }\n(function () { return typeof this })()')).toBe("'undefined'");
  });
});

describe('a name that is declared again is one variable', () => {
  const kinds = {
    var: (n) => `var it: any = { n: ${n} }`,
    pattern: (n) => `if (true) { var [{ it = { n: ${n} } }]: any = [{}] }`,
    loop: (n) => `for (var it of [{ n: ${n} }]);`,
    const: (n) => `const it = { n: ${n} }`,
    class: (n) => `class it { static n = ${n} }`,
    enum: (n) => `enum it { n = ${n} }`,
    function: (n) => `function it() {} namespace it { export const n = ${n} }`,
  };
  test('of whatever kind', async () => {
    await value(kinds.var(0), 'const readIt = () => it.n');
    const order = [...Object.values(kinds), ...Object.values(kinds).reverse()];
    for (const [n, declare] of order.entries()) expect(await value(declare(n), 'readIt()'), declare(n)).toBe(`${n}`);
  });

  test('an enum loses its old members', async () => {
    expect(await value('enum E { A, B }', 'enum E { C }\nenum E { D = 1 }', 'Object.keys(E).join()')).toBe("'0,1,C,D'");
  });

  test('a var keeps its value, and follows a declaration that failed', async () => {
    await run("const broken = JSON.parse('')");
    expect(await value('let kept = 1', 'var kept: number, broken = 2, Map = 4; kept + broken + Map')).toBe('7');
  });
});

describe('magics', () => {
  test('a line with ! runs in the shell, in order', async () => {
    expect((await run('console.log(1)\n!echo "it\'s" /*.none\n!pwd >/dev/null\nconsole.log(3)')).stdout).toBe(
      "1\nit's /*.none\n3\n",
    );
  });

  test('a command may end as an unfinished expression would', async () => {
    expect(await value('!echo *\nconst after = 1; after')).toBe('1');
  });

  test('a command that fails stops the cell', async () => {
    expect(await run("1\n!exit 3\nconsole.log('on')")).toMatchObject({
      stdout: '',
      error: { line: 2, evalue: expect.stringContaining('exit code 3') },
    });
  });

  test('a negation stays TypeScript', async () => {
    expect(await value('const ls = false', '!ls')).toBe('true');
    expect(await value('`\n!echo a`.length')).toBe('8');
    for (const source of ['!lss.has(1)', '!ls && missing', 'ls ||\n!missing'])
      expect((await run(source)).error.ename).toBe('TypeCheckError');
  });

  test.each(['%time ', '%%time\n'])('%j times the cell', async (magic) => {
    expect(await run(`${magic}const timed = 2; timed`)).toMatchObject({
      value: '2',
      stdout: expect.stringMatching(/^CPU time: .*s, wall time: .*s\n$/),
    });
  });

  test.each([
    ['%pip install x', '!npm install'],
    ['1;\n%matplotlib inline', 'Figures show'],
    ['const before = 1\n%whos', 'only `%time`'],
    ['%%bash\nls', 'shell command'],
  ])('%j gets a hint', async (source, hint) => {
    expect((await run(source)).error).toMatchObject({ ename: 'UsageError', evalue: expect.stringContaining(hint) });
  });
});

test('an error shows its causes', async () => {
  const { trace } = await run(
    "const inner = new RangeError('inner', { cause: 7 })\nconst all = new AggregateError([inner], 'all')\nall.cause = all; throw new Error('outer', { cause: all })",
  );
  expect(trace).toMatch(
    /outer[^]*Caused by: AggregateError: all[^]*1 of 1: RangeError: inner\n.*line 1[^]*Caused by: number: 7$/,
  );
});

test('half a character is replaced, and text that only looks like one is not', async () => {
  expect((await run(String.raw`console.log('😀'[0], '😀', '\\ud83d')`)).stdout).toBe('\uFFFD 😀 \\ud83d\n');
});

test('display data is stored as nbformat asks', async () => {
  const show = (forms) => run(`({ [Symbol.for('Jupyter.display')]: () => (${forms}) })`);
  const { events } = await show(`{
    'image/png': new Uint8Array([0, 1, 2, 3]).subarray(1), 'image/gif': new Uint8Array([1]).buffer, 'image/jpeg': 'data:image/jpeg;base64,AA==',
    'image/svg+xml': Buffer.from('<svg/>'), 'text/plain': 3, 'text/html': null, 'application/json': { a: [1] } }`);
  expect(events[0].data).toEqual({
    'image/png': 'AQID',
    'image/gif': 'AQ==',
    'image/jpeg': 'AA==',
    'image/svg+xml': '<svg/>',
    'text/plain': '3',
    'application/json': { a: [1] },
  });
  expect((await show("{ 'image/png': {} }")).error.evalue).toContain('must be bytes');
  expect((await show("'text'")).error.evalue).toContain('by MIME type');
});

test.each([
  ["read.graph('data/s|", ['streets.csv', 'sub/'], 1],
  ["read.graph('./da|')", ['data/'], 2],
  ["import {} from './data/st|'", ['streets.csv'], 2],
  ['!head -n 1 data/st|', ['streets.csv'], 2],
  ["const side: 'dark' | 'light' = 'da|'", ['dark'], 2],
  ["'none/|", [], 0],
])('completes the string in %s', async (marked, matches, typed) => {
  write('data/streets.csv', '');
  write('data/sub/a', '');
  const cursor = marked.lastIndexOf('|');
  const source = marked.slice(0, cursor) + marked.slice(cursor + 1);
  expect(await engine.complete(source, cursor)).toEqual({ matches, start: cursor - typed, end: cursor });
});

test.each([
  ['complete', ['1', '', '{ a: 1, b: 2 }', 'sweep?', '!ls -l /', '%time 1', 'const id = <T>(x: T) => x']],
  [
    'incomplete',
    ['`a', '`a\n\n', '`${', '`${1}', '/* a', 'f(1,', '1 +', 'if (a) {\n', '{ a: 1, b: 2', 'const a =', 'class A', 'a.'],
  ],
  ['invalid', ['1 +* 2', "'a", ')', 'const = 3; f(', 'f(\n\n']],
])('code is %s', async (status, sources) => {
  for (const source of sources) expect((await engine.completeness(source)).status, source).toBe(status);
});

test('processes that a cell started end with the engine', async () => {
  const { stdout } = await run(
    "require('child_process').execSync('sleep 100 >/dev/null 2>&1 & echo $!', { stdio: 'inherit' })",
  );
  const state = () => spawnSync('ps', ['-o', 'stat=', '-p', stdout.trim()], { encoding: 'utf8' }).stdout;
  expect(state()).toMatch(/^\s*[RS]/);
  await engine.close();
  await expect.poll(state).toMatch(/^\s*(Z|$)/);
});
