import { expect, test } from 'vitest';
import { ringPatrol } from '../../../../datasets/cycles.js';
import { range } from '../../../../lib/core/numbers.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import { compareRecoveries, recover } from '../../../../lib/problems/cycles/index.js';
import { mapOf, randomMap, simulate } from './oracle.js';

const stepsOf = (walk: string[]) => walk.slice(1).map((to, i) => [walk[i], to]);

test('any blockage of any walk: no blocked edge, no node lost, and a true report', async () => {
  const methods = new Set<string>();
  for (const seed of range(200)) {
    const random = createRandom(seed);
    const graph = randomMap(random, random.integer(2, 10), random.integer(0, 7), () => random.uniform(15, 60));
    const walk = ['0'];
    while (walk.length < seed % 20 || walk.at(-1) !== '0') walk.push(random.pick(graph.neighbors(walk.at(-1))));
    const blocked = range(random.integer(0, 4)).map(() => graph.extremities(random.pick(graph.edges())));
    const start = seed % 2 ? random.pick(graph.nodes()) : undefined;
    const isOpen = ([a, b]: string[]) => !blocked.some(([c, d]) => (a === c && b === d) || (a === d && b === c));
    const reachable = new Set([start ?? '0']);
    for (const a of reachable) for (const b of graph.neighbors(a)) if (isOpen([a, b])) reachable.add(b);

    const problem = { graph, walk, blocked, start };
    const [first, mended] = [await recover(problem, { method: 'detour' }), await recover(problem)];
    for (const result of [first, mended]) {
      methods.add(result.method);
      expect([result.walk[0], result.walk.at(-1)]).toEqual([start ?? '0', start ?? '0']);
      expect(stepsOf(result.walk).every(isOpen)).toBe(true);
      expect(new Set(result.walk)).toEqual(reachable);
      expect(result.unreachable).toEqual(graph.filterNodes((node) => !reachable.has(node)));
      expect(result.late).toEqual(simulate(graph, result.walk).late);
      expect(result.time).toBeCloseTo(simulate(graph, result.walk).time, 9);
    }
    expect(mended.late.length).toBeLessThanOrEqual(first.late.length);
    if (start !== undefined) continue;
    const kept = stepsOf(walk).filter((step) => isOpen(step) && reachable.has(step[0]));
    for (const step of stepsOf(first.walk)) if (String(step) === String(kept[0])) kept.shift();
    expect(kept).toEqual([]);
  }
  expect(methods).toEqual(new Set(['unchanged', 'detour', 'mended']));
});

test('the 2 × 3 grid keeps all its nodes', async () => {
  const result = await recover(ringPatrol());
  expect([result.walk.join(''), result.method, result.timeChange, result.norm]).toEqual(['034125430', 'detour', 2, 4]);
});

test('a detour that is too long is mended', async () => {
  const edges = ['ab', 'bc', 'cd', 'da', 'ac', 'bd'].map((ends) => [...ends, 1]);
  const problem = { graph: mapOf(edges, () => ({ latency: 4 })), walk: [...'abcda'], blocked: [['a', 'b']] };
  expect((await recover(problem, { method: 'detour' })).late).not.toEqual([]);
  expect(await recover(problem)).toMatchObject({ method: 'mended', late: [], time: 4 });
  const unlimited = { ...problem, graph: mapOf(edges, () => ({})), maxTourTime: 4 };
  expect(await recover(unlimited, { method: 'detour' })).toMatchObject({ overtime: 1 });
  expect(await recover(unlimited)).toMatchObject({ method: 'mended', overtime: 0 });
});

test('position tells two visits to a node apart', async () => {
  const problem = { ...ringPatrol(), walk: [...'034125430'], blocked: [] };
  expect((await recover({ ...problem, position: 6 })).walk.join('')).toBe('430341254');
  await expect(recover({ ...problem, position: 6, start: '0' })).rejects.toThrow(/walk\[6\] is '4'/);
});

test('unknown edges and nodes are refused by name', async () => {
  const blocking = (blocked: unknown) => recover({ ...ringPatrol(), blocked: blocked as never });
  await expect(blocking([['0', '5']])).rejects.toThrow(/'0' and '5', but no edge/);
  await expect(blocking([['0', 'x']])).rejects.toThrow(/blocked\[0\]\[1\] is 'x'/);
  await expect(blocking(['0', '1'])).rejects.toThrow(/blocked\[0\] is '0', but must be a list/);
  await expect(blocking(undefined)).rejects.toThrow(/blocked is missing/);
});

test('the comparison tries each pair of edges, and the paper only those that share no node', async () => {
  const records = await compareRecoveries(ringPatrol(), { edges: 2, methods: ['paper-detour', 'mend'] });
  expect(records.map(({ cases }) => cases.filter(({ recovery }) => recovery).length)).toEqual([9, 15]);
  expect(records[1]).toMatchObject({ blockages: 15, successes: 15, meanDropped: 0 });
});
