import { describe, expect, it } from 'vitest';
import { courseOf } from '../../../lib/graph/geometry.js';
import { createRandom, datasets, network, plot, range, read, sweep } from '../../../lib/index.js';

/** Nine rooms of 2 m. Their doors of 0.8 m or 0.3 m are placed at random, and so are a few specks. */
function building(seed) {
  const random = createRandom(seed);
  const cells = new Uint8Array(61 * 61).map((_, i) => Number((i % 61) % 20 === 0 || Math.floor(i / 61) % 20 === 0));
  const doors = [];
  for (const room of range(9)) {
    const [x, y] = [20 * (room % 3), 20 * Math.floor(room / 3)];
    for (const [next, along] of [
      [x < 40 && room + 1, (k) => (y + k) * 61 + x + 20],
      [y < 40 && room + 3, (k) => (y + 20) * 61 + x + k],
    ]) {
      if (!next) continue;
      const [span, first] = [random.uniform() < 0.7 ? 8 : 3, 1 + Math.floor(11 * random.uniform())];
      for (const k of range(first, first + span)) cells[along(k)] = 0;
      if (span === 8) doors.push([room, next, 1]);
    }
    if (room > 0 && random.uniform() < 0.4) cells[(y + 8 + Math.floor(5 * random.uniform())) * 61 + x + 10] = 2;
  }
  const rooms = network.fromEdges(doors, { nodes: Object.fromEntries(range(9).map((room) => [room, {}])) });
  const reached = range(9).filter((room) => network.distances(rooms)[0][room] < Infinity);
  return { plan: { width: 61, height: 61, resolution: 0.1, origin: [0, 0, 0], cells }, reached };
}

/** The least distance from any edge to a blocked square, by sampling. */
function leastRoom(graph, { cells, width, resolution }) {
  const blocked = range(cells.length).filter((i) => cells[i]);
  let least = Infinity;
  graph.forEachEdge((_, attributes, _a, _b, a, b) => {
    const course = courseOf(attributes, [a.x, a.y], [b.x, b.y]);
    for (const k of range(1, course.length)) {
      for (const step of range(41)) {
        const [x, y] = [0, 1].map(
          (axis) => (course[k - 1][axis] + ((course[k][axis] - course[k - 1][axis]) * step) / 40) / resolution - 0.5,
        );
        for (const i of blocked) {
          least = Math.min(
            least,
            Math.max(0, Math.abs((i % width) - x) - 0.5) ** 2 +
              Math.max(0, Math.abs(Math.floor(i / width) - y) - 0.5) ** 2,
          );
        }
      }
    }
  });
  return Math.sqrt(least) * resolution;
}

const middleOf = (room) => [2 * (room % 3) + 0.52, 2 * Math.floor(room / 3) + 0.57];

describe.each(range(12))('in building %i', (seed) => {
  const { plan, reached } = building(seed);

  it('the graph is connected and clear, with a node in just the rooms that can be entered', () => {
    const graph = network.fromFloorPlan(plan, { clearance: 0.25, start: [1, 1] });
    const rooms = new Set(graph.mapNodes((_, { x, y }) => Math.floor((x - 0.05) / 2) + 3 * Math.floor((y - 0.05) / 2)));
    expect([...rooms].sort()).toEqual(reached);
    expect(network.largestComponent(graph).order).toBe(graph.order);
    expect(graph.order).toBeLessThanOrEqual(6 * reached.length);
    expect(leastRoom(graph, plan)).toBeGreaterThan(0.2499);
  });

  it('viewpoints are joined by clear ways, or refused by name', () => {
    const connect = (rooms) =>
      network.fromFloorPlan(plan, {
        clearance: 0.25,
        viewpoints: Object.fromEntries(rooms.map((room) => [`r${room}`, middleOf(room)])),
      });
    const graph = connect(reached);
    expect(network.largestComponent(graph).nodes()).toEqual(reached.map((room) => `r${room}`));
    expect(leastRoom(graph, plan)).toBeGreaterThan(0.2499);
    const closed = range(9).find((room) => !reached.includes(room));
    if (closed) expect(() => connect([0, closed])).toThrow(`to 'r${closed}'`);
  });
});

it('a turned plan turns its graph', () => {
  const plan = { width: 3, height: 1, resolution: 2, origin: [10, 20, Math.PI / 2], cells: [1, 1, 0] };
  expect(network.fromFloorPlan(plan, { clearance: 1 }).getNodeAttributes('0')).toEqual({ x: 9, y: 25 });
  expect(network.fromFloorPlan(plan, { clearance: 1, start: [9, 25] }).order).toBe(1);
  expect(() => network.fromFloorPlan(plan, { clearance: 1.1 })).toThrow('fits nowhere');
  expect(() => network.fromFloorPlan(plan, { clearance: 1, start: [9, 21] })).toThrow('on free floor');
});

it('the plan goes with its graph into figures and sweeps', async () => {
  const graph = network.fromFloorPlan(await read.floorPlan(datasets.path('office.yaml')), { clearance: 0.3 });
  const fills = (options) =>
    plot.network(network.largestComponent(graph), options).data.filter(({ fill }) => fill).length;
  expect([fills({}), fills({ floorPlan: false })]).toEqual([1, 0]);
  const rows = await sweep(
    { n: [1] },
    () => ({ cells: graph.getAttribute('floorPlan').cells.length, size: graph.size }),
    { cache: false },
  );
  expect(JSON.stringify(rows)).toContain(`"cells":150000,"size":${graph.size}`);
});
