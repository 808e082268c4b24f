import { expect, it } from 'vitest';
import { range, sum } from '../../../lib/core/numbers.js';
import { createRandom } from '../../../lib/experiment/random.js';
import { compactFromEdges } from '../../../lib/graph/compact.js';
import { gomoryHuCuts, MaxFlow } from '../../../lib/graph/min-cut.js';

const sides = range(2 ** 7).map((mask) => range(7).filter((node) => (mask >> node) & 1));

it.each([false, true])('finds the cuts that enumeration finds (one-way edges: %s)', (directed) => {
  const random = createRandom(1);
  for (let trial = 0; trial < 40; trial++) {
    const draw = (high) => range(4 + (trial % 12)).map(() => random.integer(0, high));
    const edges = { source: draw(6), target: draw(6), weight: draw(4), oneWay: draw(Number(directed)) };
    const graph = compactFromEdges(7, edges);
    const capacityOf = (side) =>
      sum(
        edges.weight.filter((_, edge) => {
          const [tail, head] = [side.includes(edges.source[edge]), side.includes(edges.target[edge])];
          return tail !== head && (tail || !edges.oneWay[edge]);
        }),
      );
    const tree = directed ? [] : gomoryHuCuts(graph);
    for (const { side, capacity } of tree) expect(capacityOf(side)).toBe(capacity);
    for (const from of range(7)) {
      for (const to of range(from)) {
        const least = Math.min(...sides.filter((side) => side.includes(from) && !side.includes(to)).map(capacityOf));
        const { capacity, side } = new MaxFlow(graph).cut(from, to);
        expect([capacity, capacityOf(side)]).toEqual([least, least]);
        const separating = tree.filter((cut) => cut.side.includes(from) !== cut.side.includes(to));
        if (!directed) expect(Math.min(...separating.map((cut) => cut.capacity))).toBe(least);
      }
    }
  }
});
