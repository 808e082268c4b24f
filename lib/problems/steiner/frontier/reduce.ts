// Shrinks a problem without changing its frontier. Call an edge burdensome if none of its covariances is negative: to
// use it less raises neither mean nor variance. So no efficient tour needs a burdensome loop, or turns back on a
// burdensome edge at a node that is not required: dead ends go, and the two edges at a mere bend become one.
import { range } from '../../../core/numbers.js';
import { compactFromEdges } from '../../../graph/compact.js';
import { components } from '../../../graph/components.js';
import type { Rows } from '../covariance/algebra.js';
import type { Instance } from '../instance.js';

export interface RiskInstance extends Instance {
  covariance: Rows;
}

export interface Reduced extends RiskInstance {
  /** The original edges that make up each edge. */
  members: number[][];
}

interface Chain {
  ends: number[];
  members: number[];
  burdensome: boolean;
}

function chainsOf({ graph, terminals, covariance }: RiskInstance): Chain[] {
  const { label } = components(graph);
  const chains = new Set<Chain>();
  const at = range(graph.nodeCount).map(() => new Set<Chain>());
  const isLoop = ({ ends }: Chain): boolean => ends[0] === ends[1];
  const add = (chain: Chain): void => {
    if (isLoop(chain) && chain.burdensome) return;
    chains.add(chain);
    for (const end of chain.ends) at[end].add(chain);
  };
  covariance.forEach((row, edge) => {
    const ends = [graph.source[edge], graph.target[edge]];
    if (label[ends[0]] === label[terminals[0]]) add({ ends, members: [edge], burdensome: row.every((q) => q >= 0) });
  });

  const required = new Set(terminals);
  const pending = range(graph.nodeCount);
  for (const node of pending) {
    const here = [...at[node]];
    if (required.has(node) || here.length > 2 || !here.every((chain) => chain.burdensome)) continue;
    const ends = here.map(({ ends: [a, b] }) => a + b - node);
    for (const chain of here) {
      chains.delete(chain);
      for (const end of chain.ends) at[end].delete(chain);
    }
    if (here.length === 2) add({ ends, members: here.flatMap(({ members }) => members), burdensome: true });
    pending.push(...ends);
  }
  return [...chains];
}

/** The depot becomes node 0. */
export function reduce(instance: RiskInstance): Reduced {
  const chains = chainsOf(instance);
  const kept = new Set([...instance.terminals, ...chains.flatMap(({ ends }) => ends)]);
  const numbers = new Map([...kept].map((node, k) => [node, k]));
  const members = chains.map((chain) => chain.members);
  const total = (values: Float64Array, edges: number[]): number => edges.reduce((sum, edge) => sum + values[edge], 0);
  const merged = (values: Float64Array): Float64Array => Float64Array.from(members, (edges) => total(values, edges));
  const [source, target] = [0, 1].map((end) => chains.map(({ ends }) => numbers.get(ends[end])!));
  const halfMerged = instance.covariance.map(merged);
  return {
    graph: compactFromEdges(kept.size, { source, target, weight: merged(instance.graph.weight) }),
    terminals: range(instance.terminals.length),
    covariance: members.map((edges) =>
      Float64Array.from(members, (_, f) => edges.reduce((sum, e) => sum + halfMerged[e][f], 0)),
    ),
    members,
  };
}

/** The edge counts on the original graph. */
export function expand({ members }: Reduced, counts: Uint8Array, edgeCount: number): Uint8Array {
  const original = new Uint8Array(edgeCount);
  members.forEach((edges, chain) => edges.forEach((edge) => (original[edge] = counts[chain])));
  return original;
}
