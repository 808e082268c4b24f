import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { startSession } from './session.js';

const FILES = {
  'helper.ts': `let rate = 1;
    export const setRate = (value: number) => void (rate = value);
    export const cost = (x: number) => rate * x;
    export class Point { constructor(public x: number) {} twice() { return 2 * this.x; } }`,
  'data.json': '{ "offset": 7 }',
  'node_modules/tiny/package.json': '{ "name": "tiny", "version": "1.0.0", "main": "index.js" }',
  'node_modules/tiny/index.js': `let base = 1;
    exports.triple = (x) => 3 * x; exports.scaler = (k) => (x) => k * exports.triple(x);
    exports.setBase = (value) => { base = value; }; exports.plusBase = (x) => x + base;`,
};

const { run, value, write } = startSession();
for (const [name, text] of Object.entries(FILES)) write(name, text);

/** Declarations, and an expression in `x` that uses them. K stands for a number. */
const CARRIED = [
  ['const { solve } = tsp, far = K', '(await solve({ points: [[0, 0], [far, 0], [far, x]] })).length'],
  ['const tools = { make: datasets.patrolGrid }', 'tools.make().order + x'],
  ['const stations = [K, 2, 3]', 'stations[0] + x'],
  ['const adder = (a) => (b) => a + b, addK = adder(K), addOne = adder(1)', 'addK(x) * addOne(x)'],
  ['class Tally { static made = 0; static next() { return Tally.made + 1 } }; Tally.made = K', 'Tally.next() + x'],
  ['const box = { side: K, get area() { return this.side ** 2 } }', 'box.area + x'],
  [
    'class A { k = K; f(v) { return v * this.k } }; class B extends A { f(v) { return super.f(v) + 1 } }; const b = new B(); b.k++',
    '[b.f(x), b instanceof A, new B().f(x)]',
  ],
  ['class Safe { #k = K; #f() { return this.#k } get(v) { return this.#f() + v } }', 'new Safe().get(x)'],
  [
    'function even(n) { return n === 0 || odd(n - 1) }; function odd(n) { return n !== 0 && even(n - 1) }',
    'even(x + 3)',
  ],
  ['const ring: any = { k: K }; ring.next = ring; const marks = new Map([[ring, 5]])', 'marks.get(ring.next) + ring.k'],
  [
    'const bytes = new Float64Array([K, 2, 3]), tail = bytes.subarray(1)',
    '[tail[x], tail.buffer === bytes.buffer, bytes[0]]',
  ],
  ['enum Mode { Slow = K, Fast }', 'Mode[Mode.Fast] + Mode.Fast'],
  ['const { max } = Math, atLeast = max.bind(null, K)', 'atLeast(x)'],
  [
    'const tag = Symbol("t"), tagged = { [tag]: K, *[Symbol.iterator]() { yield this[tag] } }',
    '[...tagged, tagged[tag]]',
  ],
  ['const when = new Date(K), word = /a+/i, holes = [K, , 3]', '[when.getTime(), word.test("A"), 1 in holes]'],
  ['var legacy = K; (globalThis as any).loose = K', 'legacy + (globalThis as any).loose'],
  [
    'const roads = network.fromEdges([["a", "b", K]]), [road] = roads.edges()',
    'roads.getEdgeAttribute(road, "weight")',
  ],
  ["import { cost, setRate, Point } from './helper.ts'; setRate(K)", '[cost(x), new Point(x)]'],
  ["import data from './data.json'", 'data.offset + x'],
  ["import { triple, scaler } from 'tiny'; const scaled = scaler(K)", 'triple(x) + scaled(x)'],
  ["import { createHash } from 'node:crypto'", 'createHash("md5").update(String(x)).digest("hex")'],
  ['const later = async (v) => (await import("node:path")).join("a", String(v + K))', 'await later(x)'],
  [
    'function plus(method, context) { return function (v) { return method.call(this, v) + K } }; class Fancy { @plus f(v) { return v } }',
    'new Fancy().f(x)',
  ],
  ['const table = Object.assign(new Float64Array([1, NaN]), { rows: K })', '[table.rows, table]'],
  [
    'class Vector extends Float64Array { size = K; top() { return this[0] + this.size } }; const vector = new Vector(2)',
    'vector.top()',
  ],
  ['declare const WebAssembly: any; const code = Uint8Array.of(K)', 'WebAssembly.validate(code)'],
  ['var hoisted = K', '(globalThis as any).hoisted + x'],
  ['globalThis.atob = (text) => text + K', '[atob("a"), globalThis.atob("b")]'],
  ["import os from 'node:os'; os.machine = () => 'K'; const { machine } = os", '[machine(), os.platform()]'],
  ['const Map2 = Map, Set = K', '[new Map2([[x, Set]]), -0, 1n, undefined, NaN]'],
];

const REFUSED = [
  ['let calls = K', 'calls++', /assigns to calls/],
  ['const stream = createRandom(K)', 'stream.uniform()', /changes stream/],
  ['const seen = [K]', 'seen.push(x)', /changes seen/],
  [
    'const counter = (() => { let n = K; return { up: () => ++n, read: () => n } })()',
    'counter.up() + counter.read()',
    /assigns to n/,
  ],
  [
    'class Vault { #k = K; get() { return this.#k } }; const vault = new Vault()',
    'vault.get()',
    /vault .*private member #k/,
  ],
  ['const weak = new WeakMap([[Math, K]])', 'weak.get(Math)', /weak .*WeakMap/],
  ['const promised = Promise.resolve(K)', 'await promised', /promised .*Promise/],
  ['const proxy = new Proxy({}, { get: () => K }) as any', 'proxy.k', /proxy .*Proxy/],
  ['class Own { k = K; f = () => this.k }; const own = new Own()', 'own.f()', /own\.f .*this/],
  ['const steps = (function* () { yield K })()', 'steps.next().value', /steps .*iterator/],
  ['(Math as any).TAU = K', '(Math as any).TAU', /Math\.TAU/],
  ['(process as any).rate = K', '(process as any).rate', /process\.rate/],
  ['(console as any).rate = K', '(console as any)["rate"]', /console\.rate/],
  ['(process as any).pace = K; const paceOf = ({ pace }) => pace', 'paceOf(process as any)', /process\.pace/],
  ['(tsp.solve as any).rate = K; const solver: any = tsp.solve', 'solver.rate', /tsp\.solve\.rate/],
  [
    "import system from 'node:os'; system.hostname = () => 'K'; const held = { system }",
    'held.system.hostname()',
    /os\.hostname/,
  ],
  [
    "import fs from 'node:fs'; fs.promises.readlink = (async () => K) as any",
    'await fs.promises.readlink(".")',
    /readlink/,
  ],
  ['(Int8Array.prototype as any).total = () => K', '(new Int8Array(1) as any).total()', /Int8Array\.prototype\.total/],
  [
    "Object.defineProperty(globalThis, 'unlisted', { value: K, configurable: true })",
    '(globalThis as any).unlisted',
    /globalThis\.unlisted/,
  ],
  ['const tallies = Object.assign([K], { count: 0 })', 'tallies.count++', /changes tallies/],
  ['const secret = K', 'eval("secret")', /eval/],
  ["import { setBase, plusBase } from 'tiny'; setBase(K + 1)", 'plusBase(x)', /tiny has changed its base/],
] as const;

async function compare(parts, k) {
  await value(...parts.map(([declarations]) => declarations.replace(/\bK\b/g, k)));
  await value(`const task = async ({ x }) => [${parts.map(([, expression]) => expression)}]`);
  const swept = await run('(await sweep({ x: [0, 1] }, task, { workers: 1 })).rows.map((row) => row.value)');
  return { swept, direct: await value('[await task({ x: 0 }), await task({ x: 1 })]') };
}

test('a task that uses everything that can be carried gives what it gives in the cell', async () => {
  const { swept, direct } = await compare(CARRIED, 4);
  expect(swept.trace ?? swept.value).toBe(direct);
});

test('what cannot be carried is named', async () => {
  for (const part of REFUSED) {
    const { swept } = await compare([part], 2);
    expect(`${swept.error?.ename}: ${swept.error?.evalue}`).toMatch(new RegExp(`^InputError: .*${part[2].source}`));
  }
});

test('for generated tasks, worker and cell agree or the sweep is refused', async () => {
  const parts = fc.tuple(
    fc.shuffledSubarray(CARRIED, { minLength: 1, maxLength: 4 }),
    fc.option(fc.constantFrom(...REFUSED), { freq: 2 }),
  );
  const agrees = async ([carried, refused], k) => {
    const { swept, direct } = await compare(refused ? [...carried, refused] : carried, k);
    if (refused) expect(swept.error?.ename).toBe('InputError');
    else expect(swept.trace ?? swept.value).toBe(direct);
  };
  await fc.assert(fc.asyncProperty(parts, fc.integer({ min: 1, max: 99 }), agrees), { numRuns: 12 });
});

test('an ES module from npm is carried by name, and an edited file misses the cache', async () => {
  write('edited.ts', FILES['helper.ts']);
  const cell = `import { cost } from './edited.ts'; import { mean } from 'mathjs';
    (await sweep({ x: [3] }, ({ x }) => mean([cost(x), 1]), { cache: 'cache' })).rows[0].value`;
  expect(await value(cell)).toBe('2');
  write('edited.ts', FILES['helper.ts'].replace('rate * x', 'rate * x * x'));
  expect(await value(cell)).toBe('5');
});

const patching = startSession();
test("a method set on one of JavaScript's classes is refused, unless the task sets it itself", async () => {
  const patch = '(Array.prototype as any).sum = function () { return this[0] + this[1] }';
  const sweepOf = (body) => `(await sweep({ x: [1] }, ({ x }) => { ${body} })).rows[0].value`;
  await patching.value(patch, "String.prototype.anchor = () => 'mine'");
  const refusal = async (body) => (await patching.run(sweepOf(body))).error.evalue;
  expect(await refusal('return ([x, 2] as any).sum()')).toMatch(/Array\.prototype\.sum/);
  expect(await refusal("return 'a'.anchor('b')")).toMatch(/String\.prototype\.anchor/);
  expect(await patching.value(sweepOf(`${patch}; return ([x, 2] as any).sum()`))).toBe('3');
  expect(await patching.value(sweepOf('const sum = [x]; return [...sum].length'))).toBe('1');
});

describe('what a point sets on a global does not reach the next', () => {
  const { run, value } = startSession();
  const sweepOf = (body, options = '') => `// @ts-nocheck
    (await sweep({ x: [1, 2] }, ({ x }) => { ${body} }, { workers: 1, ${options} })).rows.map((row) => row.value).join()`;
  beforeAll(() => value('// @ts-nocheck\nconst bump = () => (globalThis.calls = (globalThis.calls ?? 0) + 1)'));

  test.each(['return process.calls++', 'return (globalThis.calls += x)', 'return bump()'])(
    'a count is refused: %s',
    async (body) => {
      expect((await run(sweepOf(body))).error).toMatchObject({
        ename: 'InputError',
        evalue: expect.stringMatching(/counts on \w+\.calls/),
      });
    },
  );

  test.each([
    'return (globalThis.first ??= x)',
    'if (!globalThis.first) globalThis.first = x; return globalThis.first',
  ])('a memo is warned about: %s', async (body) => {
    expect(await run(sweepOf(body))).toMatchObject({
      value: "'1,2'",
      stderr: expect.stringMatching(/keeps globalThis\.first/),
    });
    expect(await run(sweepOf(body, 'mayChange: true'))).toMatchObject({ value: "'1,2'", stderr: '' });
  });

  test.each([
    ['globalThis.calls = 10 * x; return bump()', '11,21'],
    ['if (x === 1) Math.cbrt = () => 0; return Math.cbrt(8)', '0,2'],
    ['const { cbrt } = Math; Math.cbrt = () => x; const root = Math.cbrt(8); Math.cbrt = cbrt; return root', '1,2'],
  ])('a task may set what it needs: %s', async (body, expected) => {
    expect(await run(sweepOf(body))).toMatchObject({ value: `'${expected}'`, stderr: '' });
  });

  test.each([
    ['Math.SPEED', 'if (x === 2) Math.SPEED = 1'],
    ['process.speed', 'x === 2 && (process.speed = 1)'],
    ['process.limit', 'const set = () => { process.limit = 1 }; if (x === 2) set()'],
  ])('what the cell set is refused if a point may leave it as it is: %s', async (member, sometimes) => {
    await value(`// @ts-nocheck\n${member} = 5`);
    expect((await run(sweepOf(`${sometimes}; return ${member}`))).error).toMatchObject({
      ename: 'InputError',
      evalue: expect.stringContaining(`cannot carry ${member} `),
    });
    expect(await value(sweepOf(`${member} = x; return ${member}`))).toBe("'1,2'");
  });

  test('a console that was replaced is no obstacle', async () => {
    expect(await value('console.debug = () => {}', sweepOf('if (x > 2) console.debug(x); return x'))).toBe("'1,2'");
  });
});

test('the environment reaches a task under any name', async () => {
  const cell =
    "import { env } from 'node:process'; env.SPEED = '3'; (await sweep({ x: [1] }, () => env.SPEED)).rows[0].value";
  expect(await value(cell)).toBe("'3'");
});
