import { InputError } from '../../../core/errors.js';
import type { Limits } from '../../../experiment/limits.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { netFlow } from '../../../graph/cycle-basis.js';
import { lightestEdge } from '../../../graph/walk.js';
import { walkThrough } from '../instance.js';
import type { Correction } from '../types.js';
import { correctOneEdge, correctTwoEdges } from './corrections.js';
import { detourFlow } from './detour.js';
import { guidedFleury } from './fleury.js';
import { cycleSpace, isEulerian, piecesOf, plainGraph } from './space.js';

export interface Recovered {
  nodes: number[];
  made: Correction;
  exact: boolean;
  /** Of the quadratic program's flow. */
  pieces?: number[][];
  /** The corrected flow, for each pair of neighbours. */
  passes?: { from: number; to: number; count: number }[];
}

/** Whether the paper treats a blockage: one edge, or two that share no node. */
export function isCovered<Node>(blocked: readonly (readonly Node[])[]): boolean {
  return blocked.length < 2 || (blocked.length === 2 && !blocked[0].some((end) => blocked[1].includes(end)));
}

/** Algorithm 7, or without `usePrograms` its fallback alone. Where it has no solution, there are no nodes. */
export async function recoverFlow(
  network: CompactGraph,
  old: readonly number[],
  pairs: readonly number[][],
  usePrograms: boolean,
  maxNodes: number,
  limits: Limits,
): Promise<Recovered> {
  if (!isCovered(pairs)) {
    throw new InputError(
      `blocked has ${pairs.length} edges${pairs.length === 2 ? ' that share a node' : ''}, but the paper's methods ` +
        'take one, or two that share no node. The default method takes any.',
    );
  }
  const graph = plainGraph(network);
  const blocked = pairs.map(([a, b]) => lightestEdge(graph, a, b)).filter((edge) => edge >= 0);
  const walk = walkThrough(
    graph,
    old.filter((node, i) => node !== old[i - 1]),
  );
  if (!blocked.some((edge) => walk.edges.includes(edge))) return { nodes: walk.nodes, made: 'unchanged', exact: true };

  const flow = netFlow(graph, walk);
  const [correct, made] =
    blocked.length === 1 ? ([correctOneEdge, 'single-edge'] as const) : ([correctTwoEdges, 'two-stage'] as const);
  const { flow: corrected, exact } = usePrograms
    ? await correct({ space: cycleSpace(graph), flow, blocked, maxNodes, limits })
    : { flow: undefined, exact: true };
  const pieces = corrected && piecesOf(graph, corrected);
  const isAccepted = corrected !== undefined && isEulerian(graph, corrected);
  const final = isAccepted ? corrected : detourFlow(graph, flow, blocked);
  if (!final) return { nodes: [], made: 'none', exact, pieces };
  const passes = final.map((count, edge) => ({ from: graph.source[edge], to: graph.target[edge], count }));
  return {
    nodes: guidedFleury(graph, final, walk.nodes),
    made: isAccepted ? made : 'paper-detour',
    exact,
    pieces,
    passes,
  };
}
