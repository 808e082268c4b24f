import type { CompactGraph } from '../../../graph/compact.js';
import { netFlow } from '../../../graph/cycle-basis.js';
import { shortestSimplePaths } from '../../../graph/yen.js';
import { type Flow, isEulerian } from './space.js';

/** The paper's K. */
const MAX_PATHS = 10;

/** Algorithm 6: sends each blocked edge's flow along the first of Yen's paths that leaves the whole Eulerian. */
export function detourFlow(graph: CompactGraph, baseline: Flow, blocked: readonly number[]): Flow | undefined {
  const closed = new Uint8Array(graph.edgeCount);
  for (const edge of blocked) closed[edge] = 1;
  let flow = baseline;
  for (const edge of blocked.filter((edge) => baseline[edge] !== 0)) {
    const ends = [graph.source[edge], graph.target[edge]];
    const [from, to] = baseline[edge] > 0 ? ends : ends.reverse();
    let chosen: Flow | undefined;
    for (const path of shortestSimplePaths(graph, from, to, MAX_PATHS, closed)) {
      const bypass = netFlow(graph, path);
      const trial = flow.map((passes, e) => (e === edge ? 0 : passes + Math.abs(baseline[edge]) * bypass[e]));
      chosen ??= trial;
      if (!isEulerian(graph, trial)) continue;
      chosen = trial;
      break;
    }
    // The paper skips an edge with no way round, and then keeps the flow over it.
    if (!chosen) return undefined;
    flow = chosen;
  }
  return isEulerian(graph, flow) ? flow : undefined;
}
