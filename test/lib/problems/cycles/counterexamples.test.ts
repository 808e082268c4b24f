// The notebook's counterexamples, by enumeration of flows edge by edge: no cycle basis, and none of our solvers.
import { expect, test } from 'vitest';
import { cycles, datasets, range } from '../../../../lib/index.js';

const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const edgesOf = (graph) => graph.mapEdges((_, { weight }, from, to) => ({ from, to, weight }));

/** Every balanced flow with at most `most` passes of an edge. */
function allFlows(edges, most: number, flow: number[] = []): number[][] {
  const isSettled = (node) => edges.slice(flow.length).every(({ from, to }) => from !== node && to !== node);
  const surplus = (node) => total(flow.map((net, e) => net * ((edges[e].from === node) - (edges[e].to === node))));
  const last = edges[flow.length - 1];
  if (last && [last.from, last.to].some((node) => isSettled(node) && surplus(node) !== 0)) return [];
  return flow.length === edges.length
    ? [flow]
    : range(-most, most + 1).flatMap((net) => allFlows(edges, most, [...flow, net]));
}

const flowOf = (edges, walk: string[]) =>
  edges.map(({ from, to }) =>
    total(walk.slice(1).map((next, i) => (walk[i] === from && next === to) - (walk[i] === to && next === from))),
  );

function piecesOf(edges, flow: number[]) {
  let pieces: string[][] = [];
  for (const { from, to } of edges.filter((_, e) => flow[e] !== 0)) {
    const joined = pieces.filter((piece) => piece.includes(from) || piece.includes(to));
    pieces = [...pieces.filter((piece) => !joined.includes(piece)), [...new Set([...joined.flat(), from, to])].sort()];
  }
  return pieces.map((piece) => piece.join('')).sort();
}

const least = <T>(items: T[], cost: (item: T) => number) => {
  const best = Math.min(...items.map(cost));
  return items.filter((item) => cost(item) === best);
};

/** The flows that avoid the blocked edges, and the norm of the change to each. */
function corrections(columns: number, blocked: string[]) {
  const { graph, walk } = datasets.ringPatrol(columns);
  const edges = edgesOf(graph).sort((a, b) => (a.to % columns) - (b.to % columns));
  const old = flowOf(edges, walk);
  const flows = allFlows(edges, 3).filter((flow) =>
    edges.every(({ from, to }, e) => !blocked.includes(from + to) || flow[e] === 0),
  );
  return { edges, flows, norm: (flow: number[]) => total(flow.map((net, e) => (net - old[e]) ** 2)) };
}

test('Proposition 2: on the 2 × 4 grid, the only least correction is in two pieces', async () => {
  const { edges, flows, norm } = corrections(4, ['12']);
  expect(least(flows, norm).map((flow) => piecesOf(edges, flow))).toEqual([['0145', '2367']]);
  const { pieces } = await cycles.recover({ ...datasets.ringPatrol(4), blocked: [['1', '2']] }, { method: 'paper' });
  expect(pieces).toEqual([[...'0145'], [...'2367']]);
});

test('Proposition 3: on the 2 × 5 grid, the two stages end in two pieces', () => {
  const { edges, flows, norm } = corrections(5, ['12', '34']);
  const sameTime = least(flows, (flow) => Math.abs(total(flow.map(Math.abs)) - 10));
  expect(least(sameTime, norm).map((flow) => piecesOf(edges, flow))).toEqual([['0156', '2378']]);
});

test('Proposition 4: on the 2 × 3 grid, the shortest detour leaves four edges in use, not six', async () => {
  const ring = datasets.ringPatrol();
  const flow = flowOf(edgesOf(ring.graph), [...'034125430']);
  expect(flow.filter(Boolean)).toHaveLength(4);
  expect((await cycles.recover(ring, { method: 'paper-detour' })).flow).toEqual(flow);
});

test('Algorithm 3 has no successor to its first point, though another point has a patrol', async () => {
  const problem = datasets.twoTriangles();
  const edges = edgesOf(problem.graph);
  const visits = (flow, node) =>
    total(flow.map((net, e) => Math.abs(net) * [edges[e].from, edges[e].to].includes(node))) / 2;
  const flows = allFlows(edges, 7).filter(
    (flow) =>
      total(flow.map((net, e) => Math.abs(net) * edges[e].weight)) <= 21 &&
      [...'abcdef'].every((node) => visits(flow, node) >= 1),
  );
  const loss = (flow) => -total(problem.graph.mapNodes((node, { reward }) => reward * visits(flow, node)));
  const first = least(flows, loss);
  expect(
    new Set(first.map((flow) => `${piecesOf(edges, flow)} ${[...'abcdef'].map((node) => visits(flow, node))}`)),
  ).toEqual(new Set(['abc,def 2,2,2,2,2,2']));
  const later = least(
    flows.filter((flow) => visits(flow, 'a') >= 3),
    loss,
  );
  expect(new Set(later.map((flow) => `${piecesOf(edges, flow)} ${-loss(flow)}`))).toEqual(new Set(['abcdef 23']));
  expect(await cycles.plan(problem, { method: 'paper' })).toMatchObject({ status: 'unknown', iterations: 1 });
});

test('the twelve shortest cycles of P(11, 4) are a basis, and the star is no whole combination of them', () => {
  const graph = datasets.petersenMap();
  const edges = edgesOf(graph);
  const short: string[][] = [];
  const extend = (path: string[], time: number) =>
    graph.forEachEdge(path.at(-1), (edge, { weight }) => {
      const next = graph.opposite(path.at(-1), edge);
      if (time + weight > 44) return;
      if (next === path[0] && path.length > 2 && path[1] < path.at(-1)) short.push([...path, next]);
      else if (next > path[0] && !path.includes(next)) extend([...path, next], time + weight);
    });
  for (const node of graph.nodes()) extend([node], 0);
  expect(short).toHaveLength(graph.size - graph.order + 1);

  // Independent modulo 2: no nonempty set of them uses every edge an even number of times.
  const masks = short.map((walk) => flowOf(edges, walk).reduce((mask, net) => 2n * mask + BigInt(Math.abs(net)), 0n));
  expect(new Set(masks.reduce((sums, mask) => [...sums, ...sums.map((sum) => sum ^ mask)], [0n])).size).toBe(2 ** 12);
  // Each takes a multiple of 3 steps along the star, and so does every whole combination. The star has 11.
  const starSteps = (walk) => total(flowOf(edges, walk).filter((_, e) => edges[e].weight === 5));
  expect(short.every((walk) => starSteps(walk) % 3 === 0)).toBe(true);
  expect(starSteps(range(12).map((i) => `b${(4 * i) % 11}`))).toBe(11);
});
