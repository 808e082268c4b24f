import { range } from '../../../core/numbers.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { type Exit, exits, type Flow, isConnected } from './space.js';

/**
 * Algorithm 8: a circuit of an Eulerian flow that follows `guide` wherever that strands no arc. It begins at the first
 * node of the guide that the flow still visits.
 */
export function guidedFleury(graph: CompactGraph, flow: Flow, guide: readonly number[]): number[] {
  const left = [...flow];
  const isSafe = ({ edge, next, sign }: Exit): boolean => {
    left[edge] -= sign;
    const safe = exits(graph, left, next).length > 0 && isConnected(graph, left);
    left[edge] += sign;
    return safe;
  };
  let node = [...guide, ...range(graph.nodeCount)].find((first) => exits(graph, left, first).length > 0)!;
  const walk = [node];
  for (let bookmark = 0, ways; (ways = exits(graph, left, node)).length > 0; walk.push(node)) {
    const valid = ways.length === 1 ? ways : ways.filter(isSafe);
    let chosen: Exit | undefined;
    for (let i = bookmark; i < guide.length - 1 && !chosen; i++) {
      if (guide[i] === node) chosen = valid.find(({ next }) => next === guide[i + 1]);
      if (chosen) bookmark = i + 1;
    }
    chosen ??= valid[0];
    left[chosen.edge] -= chosen.sign;
    node = chosen.next;
  }
  return walk;
}
