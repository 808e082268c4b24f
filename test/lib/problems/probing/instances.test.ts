import { expect, test } from 'vitest';
import { datasets, InputError, network, probing, range } from '../../../../lib/index.js';
import { total } from './helpers.js';

const edges = ['sa', 'sb', 'at', 'ac', 'bt', 'ct', 'tz'].map((ends) => [
  ...ends,
  ends === 'at' || ends === 'bt' ? 2 : 1,
]);

test('one path, all paths, and equal splitting at each hop', () => {
  const input = { graph: network.fromEdges(edges, { directed: true }), pairs: [['s', 't']] };
  const names = ({ tests, elementNames }) => tests.map((each) => each.map((e) => elementNames[e]).join());
  const all = probing.fromNetwork(input, { routing: 'all' });
  expect(names(all)).toEqual(['s → a,a → t', 's → a,a → c,c → t', 's → b,b → t']);
  expect(all.unprobedEdges).toEqual(['6']);
  expect(names(all)).toContain(names(probing.fromNetwork(input))[0]);
  const { tests, probabilities, elementNames } = probing.fromNetwork(input, { routing: 'ecmp' });
  const shares = Object.fromEntries(tests[0].map((e, k) => [elementNames[e], probabilities[0][k]]));
  expect(shares).toEqual({ 's → a': 0.5, 's → b': 0.5, 'a → t': 0.25, 'a → c': 0.25, 'c → t': 0.25, 'b → t': 0.5 });
  expect(probing.fromNetwork(input, { routing: 'all', metric: 'hops' }).tests).toHaveLength(2);
  expect(() => probing.fromNetwork({ ...input, pairs: [['t', 's']] })).toThrow(/No path leads from 't' to 's'/);
});

test('generators have the stated sizes', () => {
  const size = ({ weights, tests }) => [weights.length, tests.length];
  expect(size(probing.fromNetwork(datasets.foldedClos(), { routing: 'all' }))).toEqual([128, 1632]);
  for (const links of range(10, 40)) {
    for (const paths of [links, 6 * links]) {
      const problem = datasets.backboneProbing({ links, paths, seed: links });
      expect([...size(problem), new Set(problem.tests.flat()).size]).toEqual([links, paths, links]);
    }
  }
});

test("paths keep the user's names, and take the three kinds of weights", () => {
  const problem = probing.fromPaths([['007', '__proto__', '007'], { name: 'two', links: [7, '007'] }]);
  expect(problem).toMatchObject({
    tests: [
      [0, 1],
      [2, 0],
    ],
    elementNames: ['007', '__proto__', '7'],
  });
  expect(probing.withWeights(problem, 'popularity').weights).toEqual([2, 1, 1]);
  expect(total(probing.withWeights(problem, 'zipf').weights)).toBeCloseTo(1 + 2 ** -1.5 + 3 ** -1.5, 12);
  expect(probing.fromPaths([['a', 'b']], { weights: { b: 2, a: 5 } }).weights).toEqual([5, 2]);
  expect(() => probing.fromPaths([['a']], { weights: { a: 1, b: 1 } })).toThrow(/No path covers the link 'b'/);
});

const problem = { weights: [1, 2], tests: [[0], [1]], elementNames: ['a', 'b'] };

test.each([
  [{ tests: [[0]] }, /No test covers element 1 \('b'\)/],
  [{ probabilities: [[1], [0]] }, /No test covers element 1/],
  [{ weights: [1, -2] }, /weights\[1\] \('b'\) is -2/],
  [{ weights: [0, 0] }, /all 0/],
  [{ probabilities: [[1], [1.5]] }, /probabilities\[1\]\[0\] is 1.5/],
  [{ tests: [[0], [2]] }, /tests\[1\]\[0\] is 2/],
])('%j is refused by name', async (change, message) => {
  await expect(probing.memoryless({ ...problem, ...change })).rejects.toThrow(message);
});

test('work that is too large is refused with its size', () => {
  expect(() => probing.treeSchedule([1, 1e-9])).toThrow(/1.00e\+9 slots/);
  expect(() => datasets.subsetProbing({ tests: 40 })).toThrow(/137846528820 elements/);
});

test('odd values in any field give an answer or an InputError', async () => {
  const work = {
    maxMoves: 8,
    draws: 1,
    maxSteps: 20,
    maxNodes: 0,
    gap: 0.01,
    maxIterations: 100,
    seed: 1,
    timeLimit: 9,
  };
  const full = { ...problem, probabilities: [[1], [1]], testNames: ['x', 'y'], schedule: [0, 1], frequencies: [1, 1] };
  const graph = network.fromEdges(edges);
  const calls = [
    [probing.evaluate, full],
    [probing.evaluateMemoryless, full, { quantile: 0.5 }],
    [probing.memoryless, full, { ...work, objective: 'max', method: 'kuhn-tucker' }],
    [probing.tradeOff, full, { points: 3 }],
    [probing.deterministic, full, { ...work, objective: 'MeMt', method: 'r-tree', frequencies: [1, 1] }],
    [probing.d2mTable, problem, { ...work, improve: true, schedules: { a: [0] } }],
    [probing.kuhnTucker, full],
    [probing.kuhnTucker(problem).setWeight, 0, 1],
    [probing.kuhnTucker(problem).setWeights, [1, 1]],
    [probing.treeSchedule, [1, 1], { seed: 1, firstSlots: [0, 1] }],
    [probing.withWeights, problem, 'zipf', { exponent: 1, seed: 1 }],
    [probing.fromPaths, [['a'], { name: 'x', links: ['b'] }], { weights: { a: 1, b: 1 } }],
    [probing.fromNetwork, { graph, endpoints: ['s', 't'] }, { routing: 'ecmp', metric: 'hops' }],
    [probing.fromNetwork, { graph, pairs: [['s', 't']] }],
    [datasets.foldedClos, { pods: 1, width: 1 }],
    [datasets.backboneProbing, { links: 10, paths: 20, seed: 1 }],
    [datasets.subsetProbing, { tests: 3, overlap: 1 }],
    [datasets.singletonProbing, [1]],
  ];
  const odd = [null, NaN, Infinity, -1, 0, 0.5, 'x', [], {}, [null], true];
  const spoiled = (value) =>
    typeof value !== 'object' || value === graph
      ? []
      : Object.keys(value).flatMap((key) =>
          [...odd, ...spoiled(value[key])].map((each) =>
            Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: each }),
          ),
        );
  for (const [call, ...args] of calls) {
    for (const changed of spoiled(args)) {
      const outcome = await (async () => call(...changed))().catch((error) => error);
      if (outcome instanceof Error) expect(outcome, `${call.name} ${outcome.stack}`).toBeInstanceOf(InputError);
    }
  }
}, 60_000);
