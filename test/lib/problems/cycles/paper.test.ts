import { expect, test } from 'vitest';
import { patrolGrid, ringPatrol } from '../../../../datasets/cycles.js';
import { minimum, range, sum } from '../../../../lib/core/numbers.js';
import { Limits } from '../../../../lib/experiment/limits.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import type { CompactGraph } from '../../../../lib/graph/compact.js';
import { netFlow } from '../../../../lib/graph/cycle-basis.js';
import { plan, recover } from '../../../../lib/problems/cycles/index.js';
import { toInstance, walkThrough } from '../../../../lib/problems/cycles/instance.js';
import { solveBaseline } from '../../../../lib/problems/cycles/paper/baseline.js';
import { correctOneEdge, correctTwoEdges } from '../../../../lib/problems/cycles/paper/corrections.js';
import { guidedFleury } from '../../../../lib/problems/cycles/paper/fleury.js';
import { cycleSpace, isEulerian, timeOf } from '../../../../lib/problems/cycles/paper/space.js';
import { verifyLatency } from '../../../../lib/problems/cycles/paper/urgency.js';
import { mapOf, simulate } from './oracle.js';

const limits = new Limits('test');

/** Every balanced flow of at most this time, found edge by edge, without a cycle basis. */
function allFlows(graph: CompactGraph, time: number, flow: number[] = []): number[][] {
  const edge = flow.length;
  for (const node of range(graph.nodeCount)) {
    const signs = range(graph.edgeCount).map(
      (e) => Number(graph.source[e] === node) - Number(graph.target[e] === node),
    );
    if (!signs.slice(edge).some(Boolean) && sum(flow.map((passes, e) => passes * signs[e])) !== 0) return [];
  }
  if (edge === graph.edgeCount) return [flow];
  const most = Math.floor(time / graph.weight[edge] + 1e-9);
  return range(-most, most + 1).flatMap((passes) =>
    allFlows(graph, time - Math.abs(passes) * graph.weight[edge], [...flow, passes]),
  );
}

function smallCase(seed: number) {
  const random = createRandom(seed);
  const edges = ['01', '03', '04', '34', '14', '12', '25', '45'].map((ends) => [...ends, random.integer(20, 40) / 10]);
  const instance = toInstance({ graph: mapOf(edges, () => ({ reward: random.integer(1, 9) })), maxTourTime: 36 });
  const { graph } = instance;
  const flows = allFlows(graph, 72.2);
  const baseline = random.pick(flows.filter((flow) => timeOf(graph, flow) <= 36 && isEulerian(graph, flow)));
  return { random, instance, graph, flows, baseline, space: cycleSpace(graph) };
}

test.each(range(5))('Algorithms 1, 4, 5 and 8 agree with enumeration, on map %i', async (seed) => {
  const { random, instance, graph, flows, baseline, space } = smallCase(seed);
  const visits = (flow: number[]) =>
    range(6).map(
      (node) => sum(flow.filter((_, e) => graph.source[e] === node || graph.target[e] === node).map(Math.abs)) / 2,
    );
  const reward = (flow: number[]) => sum(visits(flow).map((count, node) => count * instance.reward[node]));
  const allowed = flows.filter((flow) => timeOf(graph, flow) <= 36 + 1e-9 && minimum(visits(flow)) >= 1);
  const best = await solveBaseline(space, instance, [1, 1, 1, 1, 1, 1], Infinity, limits);
  expect(reward(best.flow!)).toBe(Math.max(...allowed.map(reward)));

  const norm = (flow: number[]) => sum(flow.map((passes, e) => (passes - baseline[e]) ** 2));
  const shift = (flow: number[]) => Math.abs(timeOf(graph, flow) - timeOf(graph, baseline));
  const task = { space, flow: baseline, maxNodes: Infinity, limits };
  const used = random.shuffle(range(8).filter((edge) => baseline[edge] !== 0));
  for (const [i, edge] of used.slice(0, 3).entries()) {
    const one = await correctOneEdge({ ...task, blocked: [edge] });
    expect([one.flow![edge], one.exact]).toEqual([0, true]);
    expect(norm(one.flow!)).toBe(minimum(flows.filter((flow) => flow[edge] === 0).map(norm)));

    const blocked = [edge, used[(i + 1) % used.length]];
    const open = flows.filter((flow) => blocked.every((e) => flow[e] === 0));
    const tolerated = minimum(open.map(shift)) + 0.2 + 1e-9;
    const two = (await correctTwoEdges({ ...task, blocked })).flow!;
    expect(shift(two)).toBeLessThanOrEqual(tolerated);
    expect(norm(two)).toBe(minimum(open.filter((flow) => shift(flow) <= tolerated).map(norm)));
  }

  const guide = guidedFleury(graph, baseline, []);
  for (const flow of random.shuffle(flows.filter((other) => isEulerian(graph, other))).slice(0, 30)) {
    const walk = guidedFleury(graph, flow, guide);
    expect(netFlow(graph, walkThrough(graph, walk))).toEqual(flow.map((passes) => passes + 0));
    expect(walk.length - 1).toBe(sum(flow.map(Math.abs)));
    expect(guidedFleury(graph, flow, walk)).toEqual(walk);
  }
});

test('Algorithm 2 spreads out the visits, and rejects a flow in pieces', async () => {
  const edges = ['ha', 'ab', 'bh', 'hc', 'cd', 'dh', 'ce', 'ef', 'fc'].map((ends) => [...ends, 1]);
  const verify = (latency: number, flow: number[]) =>
    verifyLatency(toInstance({ graph: mapOf(edges, () => ({ latency })) }), flow, limits);
  const twice = edges.map(() => 2);
  expect((await verify(9, twice))?.feasible).toBe(true);
  expect((await verify(8.5, twice))?.feasible).not.toBe(true);
  expect(await verify(99, [1, 1, 1, 0, 0, 0, 1, 1, 1])).toBeUndefined();
});

test('Algorithm 3 raises the least visits until the flow is a patrol', async () => {
  const iterations = [];
  for (const seed of range(1, 9)) {
    const graph = patrolGrid({ rows: 2, columns: 4, spacing: 8, seed });
    const result = await plan({ graph, maxTourTime: 160 }, { method: 'paper', maxIterations: 10 });
    expect(result.iterations).toBeLessThanOrEqual(10);
    if (result.status === 'unknown') continue;
    expect(simulate(graph, result.walk)).toMatchObject({ isPatrol: true, reward: result.reward });
    iterations.push(result.iterations);
  }
  expect(Math.max(...iterations)).toBeGreaterThan(1);
});

test('the paper cannot cross a bridge, which proves nothing', async () => {
  const graph = mapOf(
    ['ab', 'bc', 'ca', 'cd'].map((ends) => [...ends, 1]),
    () => ({ reward: 1, latency: 9 }),
  );
  expect(await plan({ graph, maxTourTime: 9 }, { method: 'paper' })).toMatchObject({
    status: 'unknown',
    trouble: ['c', 'd'],
  });
});

test('Algorithm 7 reports what it drops, and never hands back a blocked walk', async () => {
  const ring = ringPatrol();
  expect(await recover(ring, { method: 'paper' })).toMatchObject({
    method: 'single-edge',
    dropped: ['0', '3'],
    norm: 4,
  });
  expect(await recover(ring, { method: 'paper-detour' })).toMatchObject({
    method: 'paper-detour',
    dropped: ['0', '3'],
  });
  const blocking = (...pairs: string[]) =>
    recover({ ...ring, blocked: pairs.map((pair) => [...pair]) }, { method: 'paper' });
  expect(await blocking('01', '45')).toMatchObject({ method: 'none', walk: [] });
  expect(await blocking('14')).toMatchObject({ method: 'unchanged', walk: ring.walk });
  await expect(blocking('01', '12')).rejects.toThrow(/share a node/);
});

test('the programs take any unit of time, and a road closed by a vast weight', { timeout: 60_000 }, async () => {
  for (const unit of [1e-9, 1, 2 ** 60]) {
    const edges = ['ab', 'bc', 'cd', 'da', 'ac'].map((ends) => [...ends, unit]);
    const graph = mapOf([...edges, ['b', 'd', 1e16 * unit]], () => ({ reward: 1, latency: 8 * unit }));
    expect(await plan({ graph, maxTourTime: 8 * unit }, { method: 'paper' })).toMatchObject({ reward: 8 });
    const blocked = [[...'ab'], [...'cd']];
    expect(await recover({ graph, walk: [...'abcda'], blocked }, { method: 'paper' })).toMatchObject({ exact: true });
  }
});
