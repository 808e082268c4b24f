import { describe, expect, test } from 'vitest';
import { startSession } from './session.js';

const { engine, run, value, write } = startSession();

describe('cells', () => {
  test.each([
    ['see earlier variables, also in shorthand', ['const side = 3', '({ side })'], '{ side: 3 }'],
    ['can be run again', ['const again = 1; class A {}', 'const again = 2; class A {}', 'again'], '2'],
    [
      'redeclare a name as another kind',
      ['const k = 1', 'function k() {}', 'var k = 2', 'class k {}', 'enum k { A }', 'const k = 5', 'k'],
      '5',
    ],
    ['reset a variable that is declared again', ['let blank = 1', 'let blank: number', 'String(blank)'], "'undefined'"],
    [
      'let old functions see new values',
      ['const rate = 1; function twice() { return 2 * rate }', 'const rate = 4', 'twice()'],
      '8',
    ],
    ['hoist functions', ['const early = late(); function late() { return 7 }\nearly'], '7'],
    [
      'keep overloads',
      ['function f(a: string): 1;\nfunction f(a: number): 1;\nfunction f(a) { return 1 }', 'f(1)'],
      '1',
    ],
    ['keep types', ['interface P { x: number }; type Q = P[]', 'const ps: Q = [{ x: 1 }]; ps[0].x'], '1'],
    ['keep var from loops', ['for (var v = 0; v < 3; v++); var v = v + 1', 'v'], '4'],
    [
      'write back what a loop changed',
      ['let n = 0, last = {}; for (const x of [1, 2]) { n += x; last = { n } }', '[n, last]'],
      '[ 3, { n: 3 } ]',
    ],
    [
      'show a loop its functions',
      ['let m = 0; const peek = () => m', 'const ms = []; while (m++ < 2) ms.push(peek()); ms'],
      '[ 1, 2 ]',
    ],
    ['keep inner variables apart', ['let w = 0; for (const x of [1]) { w++; { let w = 5; w++ } } w'], '1'],
    ['await at the top', ['const got = await (Promise.resolve(5))', 'got'], '5'],
    [
      'loop with await at the top',
      ['let all = 0; for await (const x of [Promise.resolve(2), 3]) all += x', 'all'],
      '5',
    ],
    ['await a last promise', ['Promise.resolve(6)'], '6'],
    ['read braces as a value', ['{ a: 1, b: [2] }'], '{ a: 1, b: [ 2 ] }'],
    ['ignore export', ['export const shared = 1; export default function main() { return 2 }', 'shared + main()'], '3'],
    ['show nothing for a declaration or a loop', ['const quiet = 1; for (const x of [1]) x + quiet'], undefined],
    ['know the newer array methods', ['[2, 1].toSorted().findLast(Boolean)'], '2'],
    ['may hide a library name', ['const claims = 3', 'claims + 1'], '4'],
    ['have the library without an import', ['stats.mean(range(5))'], '2'],
    [
      'import the library and its types',
      ["import { stats as s, type Random, Claim } from 'patrolab'", 'const l = s.fitLine([0, 1], [0, 2])', 'l.slope'],
      '2',
    ],
    [
      'keep an import for later',
      ["import * as os from 'node:os'; import posix from 'path/posix'", 'typeof os.cpus + posix.sep'],
      "'function/'",
    ],
    [
      "import the library's packages",
      ["import Graph, { DirectedGraph } from 'graphology'", 'new Graph().order + new DirectedGraph().type'],
      "'0directed'",
    ],
    [
      'sweep with their own functions',
      [
        'const base = 10; async function plus(n: number) { return base + (await n) }',
        'const swept = await sweep({ n: [1, 2] }, ({ n }) => plus(n), { uses: { base, plus }, workers: 1 })',
        'swept.rows.map((row) => row.value)',
      ],
      '[ 11, 12 ]',
    ],
  ])('%s', async (_, sources, expected) => {
    expect(await value(...sources)).toBe(expected);
  });

  test('may take the name of a global without harm to the library', async () => {
    const cells = ['const { Map } = { Map: 3 }', 'const holder = { Map, inner: { Map: 1 } }'];
    expect(await value(...cells, '[holder.Map + holder.inner.Map, stats.groupBy([1, 1], String).length]')).toBe(
      '[ 4, 1 ]',
    );
  });
});

describe('imports from the folder', () => {
  test('a TypeScript file is checked, and read again when it or its own import changes', async () => {
    expect((await run("import { area } from './shapes'")).error.evalue).toContain('Cannot find module');
    write('unit.ts', 'export const unit: number = 1;');
    write(
      'shapes.ts',
      "import { range } from 'patrolab';\nimport { unit } from './unit.js';\nexport const area = (n: number) => range(n).length * unit;",
    );
    expect(await value("import { area } from './shapes'; area(3)")).toBe('3');
    expect((await run("area('3')")).error.ename).toBe('TypeCheckError');
    write('unit.ts', 'export const unit: number = 10;');
    expect(await value("import { area } from './shapes.ts'; area(3)")).toBe('30');
  });

  test("all of Node's modules are typed", async () => {
    expect((await run("import { gzipSync } from 'node:zlib'; gzipSync(1)")).error.evalue).toContain(
      "'number' is not assignable",
    );
  });

  test('an error in such a file names its line', async () => {
    write('fails.ts', 'type T = 1;\n\nexport function fail(): T {\n  throw new Error("no");\n}');
    expect((await run("import { fail } from './fails'; fail()")).trace).toMatch(/fails\.ts:4:/);
  });

  test('npm packages of both module kinds, and JSON', async () => {
    write('node_modules/old/index.js', 'module.exports = Object.assign(() => 1, { two: 2 });');
    write(
      'node_modules/new/package.json',
      '{ "type": "module", "exports": { "types": "./t.d.ts", "default": "./m.js" } }',
    );
    write('node_modules/new/m.js', 'export const three = () => ({ n: 3 });');
    write('node_modules/new/t.d.ts', 'interface Hidden { n: number }\nexport const three: () => Hidden;\nexport {};');
    write('data.json', '{ "four": 4 }');
    const imports = "import one, { two } from 'old'; import { three } from 'new'; import data from './data.json'";
    expect(
      await value(imports, 'const made = three()', "one() + two + made.n + data.four + (await import('old')).two"),
    ).toBe('12');
  });
});

describe('errors', () => {
  test('a type error names its line, and nothing of the cell runs', async () => {
    await value('const word = "a"');
    const { error, trace, stdout } = await run('console.log("ran")\nconst wrong: number = word');
    expect(error).toMatchObject({ ename: 'TypeCheckError', line: 2 });
    expect(trace).toContain("not assignable to type 'number'");
    expect(stdout).toBe('');
    expect((await run('wrong')).error.evalue).toContain("Cannot find name 'wrong'");
  });

  test('the library is typed without an import', async () => {
    await value('const line = stats.fitLine([0, 1], [0, 1])');
    expect((await run('line.slop')).error.evalue).toContain("Did you mean 'slope'");
  });

  test('an exception names the lines of the cells that it passed', async () => {
    await value('interface Gone {\n  a: 1\n}\nfunction boom() {\n  throw new RangeError("big")\n}');
    const { error, trace } = await run('type T = 1\n\nfor (const i of [1]) {\n  await 0\n  boom()\n}');
    expect(error).toMatchObject({ ename: 'RangeError', evalue: 'big', line: 5 });
    expect(trace).toMatch(/line 5: throw new RangeError\("big"\)\n.*line 5: boom\(\)$/);
  });

  test.each([
    ['1\nthrow "text"', "Uncaught 'text'"],
    ['1\nawait Promise.reject({ code: 1 })', 'Uncaught { code: 1 }'],
    ['1\nstats.mean([])', 'values has 0 items'],
    ['1\nprocess.exit(3)', 'process.exit(3)'],
    ['1\nconst deep = () => deep(); deep()', 'Maximum call stack'],
  ])('%j fails with a line', async (source, message) => {
    const { error } = await run(source);
    expect(error.evalue).toContain(message);
    expect(error.line).toBe(2);
  });

  test('stray rejections and exceptions are shown, and the variables survive', async () => {
    const source =
      'const kept = 1; Promise.reject(new Error("stray")); setTimeout(() => process.exit(1));\nawait new Promise((r) => setTimeout(r, 20))';
    expect((await run(source)).stderr).toMatch(
      /Unhandled rejection: Error: stray[^]*Uncaught exception: Error: process.exit/,
    );
    expect(await value('kept')).toBe('1');
  });
});

test('a loop that throws keeps what it had counted', async () => {
  await run('let counted = 0; for (;;) if (++counted === 3) throw new Error()');
  expect(await value('counted')).toBe('3');
});

describe('output', () => {
  test('arrives whole and in order', async () => {
    const { events } = await run('for (let i = 0; i < 6000; i++) [console.log, console.error, display][i % 3](i)');
    expect(events.map((event) => Number(event.text ?? event.data['text/plain']))).toEqual([...Array(6000).keys()]);
  });

  test('keeps large and unusual text intact', async () => {
    const text = '😀é\x1e\n'.repeat(200_000);
    expect((await run("void process.stdout.write('😀é\\x1e\\n'.repeat(200_000))")).stdout === text).toBe(true);
  });

  test("includes a child process's", async () => {
    const child = "require('child_process').execFileSync(process.execPath, ['-p', '2'], { stdio: 'inherit' })";
    expect((await run(`console.log(1); ${child}; console.log(3)`)).stdout).toBe('1\n2\n3\n');
  });

  test('can be updated, and a handle shows nothing', async () => {
    const { events } = await run("display('a').update('b'); display('c')");
    expect(events.map(({ update, data }) => [update, data['text/plain']])).toEqual([
      [false, "'a'"],
      [true, "'b'"],
      [false, "'c'"],
    ]);
    expect(events[1].id).toBe(events[0].id);
  });

  test('is rich for a value that knows how to show itself', async () => {
    const { events } = await run("({ [Symbol.for('Jupyter.display')]: async () => ({ 'text/html': '<b>x</b>' }) })");
    expect(events).toEqual([{ kind: 'result', data: { 'text/html': '<b>x</b>' } }]);
  });

  test('includes progress of long work', async () => {
    const { events } = await run('await sweep({ i: [1] }, () => new Promise((r) => setTimeout(r, 600)))');
    expect(events.find(({ kind }) => kind === 'progress').progress).toMatchObject({ label: 'sweep', fraction: 1 });
  });
});

describe('an interrupt keeps the variables and stops', () => {
  const hardTour =
    'turns++; const hard = datasets.clumpedPoints({ points: 400, clumping: 0 }); timer = setTimeout(go, 1000);';
  const pause = 'await new Promise((r) => setTimeout(r, 1));';
  test.each([
    ['a loop', 'for (;;) if (turns++ === 3) go()'], // First, while no function has seen `turns`.
    ['a loop after an await', `${pause} for (;;) if (turns++ === 3) go()`],
    ['a loop after an immediate', 'await new Promise(setImmediate); for (;;) if (turns++ === 3) go()'],
    ['a loop that sleeps and catches', `for (;;) try { if (turns++ === 3) go(); ${pause} } catch {}`],
    ['a loop of microtasks', 'for (;;) { if (turns++ === 3) go(); await 0 }'],
    ['a loop that prints', 'for (;;) if (turns++ === 3) go(); else if (turns % 1e5 === 0) console.log(turns)'],
    ['a loop over a stream', "turns++; go(); for await (const _ of require('timers/promises').setInterval(1)) turns++"],
    ['a loop in a timer', 'await new Promise(() => setTimeout(() => { for (;;) if (turns++ === 3) go() }))'],
    ['execSync', "turns++; go(); require('child_process').execSync('sleep 100')"],
    ['spawnSync', "turns++; go(); require('child_process').spawnSync('sleep', ['100']); turns = 0"],
    [
      'a process that ignores it',
      `turns++; require('child_process').execSync('trap "" INT; echo go; sleep 100', { stdio: 'inherit' })`,
    ],

    ['a wait', 'turns++; go(); await new Promise(() => {})'],
    ['a search on linear programs', `${hardTour} await tsp.solve(hard, { method: 'exact', maxIterations: 0 })`],
    ['an integer program', `${hardTour} await tsp.solve(hard, { method: 'integer-program' })`],
    ['a sweep', 'turns++; timer = setTimeout(go, 300); await sweep({ i: [1] }, () => { for (;;); })'],
  ])('%s', async (_, source) => {
    const { error } = await run(`let turns = 1, timer; const go = () => console.log('go');\n${source}`, () =>
      engine.interrupt(),
    );
    expect(error).toMatchObject({ ename: 'Interrupted', line: 2 });
    // Progress may have brought the interrupt first, and then the timer would bring the next case's too soon.
    const check =
      'clearTimeout(timer); const seen = turns; await new Promise((r) => setTimeout(r, 30)); await new Promise(setImmediate); seen > 1 && seen === turns';
    expect(await value(check)).toBe('true');
  });

  test('so that the solver works afterwards', async () => {
    expect(await value('(await tsp.solve(datasets.clumpedPoints({ points: 30 }))).status')).toBe("'optimal'");
  });

  test('a cell that is still being checked', async () => {
    const running = run('const never = 1');
    engine.interrupt();
    expect((await running).error.ename).toBe('Interrupted');
    expect((await run('never')).error.ename).toBe('TypeCheckError');
  });
});

describe('help', () => {
  test("has JavaScript's own doc comments", async () => {
    expect(await engine.inspect('Math.sqrt', 9)).toContain('square root');
  });

  test('completes variables and members of the library', async () => {
    await value('const longName = { inner: 1 }');
    expect(await engine.complete('longN', 5)).toEqual({ matches: ['longName'], start: 0, end: 5 });
    expect((await engine.complete('longName.', 9)).matches).toEqual(['inner']);
    expect((await engine.complete('stats.fit', 9)).matches).toEqual(['fitLine']);
  });

  test.each(['stats.fitLine', 'stats.fitLine(', 'stats.fitLine([1], '])(
    'shows the doc comment at the end of %j',
    async (source) => {
      expect(await engine.inspect(source, source.length)).toMatch(/fitLine\(x: [^]*least-squares line/);
    },
  );
});

test('the death of the process is an error, and the next cell runs', async () => {
  expect((await run("const lost = 1; process.kill(process.pid, 'SIGKILL')")).error.evalue).toContain(
    'variables are gone',
  );
  expect((await run('lost')).error.ename).toBe('TypeCheckError');
  expect(await value('1 + 1')).toBe('2');
});
