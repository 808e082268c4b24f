// Shrinks a problem without changing its frontier. Call an edge burdensome if none of its covariances is negative: to
// use it less raises neither mean nor variance. So no efficient tour needs a burdensome loop, or turns back on a
// burdensome edge at a node that is not required: dead ends go, and the two edges at a mere bend become one.
import { range } from '../../../core/numbers.js';
import { compactFromEdges } from '../../../graph/compact.js';
import { closedByZones, components } from '../../../graph/components.js';
import type { Rows } from '../covariance/algebra.js';
import type { Counts, Instance } from '../instance.js';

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
  /** Whether it leads only from its first end to its second. */
  oneWay: boolean;
}

/** The two chains at a bend as one. If either is one-way, so is the whole, in the same direction. */
function joined(pair: Chain[], bend: number): Chain {
  const isBackwards = pair.some(({ oneWay, ends }, k) => oneWay && ends[k] === bend);
  const ends = pair.map(({ ends: [a, b] }) => a + b - bend);
  const members = pair.flatMap((chain) => chain.members);
  return {
    ends: isBackwards ? ends.reverse() : ends,
    members,
    burdensome: true,
    oneWay: pair.some(({ oneWay }) => oneWay),
  };
}

function chainsOf({ graph, terminals, covariance }: RiskInstance): Chain[] {
  const { label } = components(graph, closedByZones(graph, terminals));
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
    if (ends.some((end) => label[end] !== label[terminals[0]])) return;
    add({ ends, members: [edge], burdensome: row.every((q) => q >= 0), oneWay: graph.oneWay[edge] === 1 });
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
    if (here.length === 2) add(joined(here, node));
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
  const merged = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(members.length);
    for (let chain = 0; chain < members.length; chain++)
      for (const edge of members[chain]) totals[chain] += values[edge];
    return totals;
  };
  const [source, target] = [0, 1].map((end) => chains.map(({ ends }) => numbers.get(ends[end])!));
  const rowOf = (edges: number[]): Float64Array =>
    edges.map((edge) => merged(instance.covariance[edge])).reduce((total, row) => total.map((q, f) => q + row[f]));
  const { weight, zone } = instance.graph;
  return {
    graph: compactFromEdges(kept.size, {
      source,
      target,
      weight: merged(weight),
      oneWay: chains.map(({ oneWay }) => Number(oneWay)),
      zone: zone && Uint8Array.from(kept, (node) => zone[node]),
    }),
    terminals: range(instance.terminals.length),
    covariance: members.map(rowOf),
    members,
  };
}

/** The edge counts on the original graph. */
export function expand({ members }: Reduced, counts: Counts, edgeCount: number): Counts {
  const original = new Uint16Array(edgeCount);
  members.forEach((edges, chain) => edges.forEach((edge) => (original[edge] = counts[chain])));
  return original;
}
