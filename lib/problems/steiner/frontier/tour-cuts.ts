// A tour in 0-1 variables. Edge e has three: used once (y), or twice and pointing away from the depot, from its source
// (d⁺) or from its target (d⁻). Then x = y + 2d⁺ + 2d⁻, the y have even degrees, and a set S of nodes that holds a
// required node but not the depot has y(δ(S))/2 + d(into S) ≥ 1. That is much stronger than the usual x(δ(S)) ≥ 2,
// which half of a doubled edge meets as well as a single one, at no cost in parity.
import { range } from '../../../core/numbers.js';
import { type CompactGraph, compactFromEdges } from '../../../graph/compact.js';
import { gomoryHuCuts, MaxFlow } from '../../../graph/min-cut.js';
import type { Row } from '../../../optimize/index.js';
import type { Instance } from '../instance.js';

export const COLUMNS_PER_EDGE = 3;
/** Cuts that are broken by less are not worth a row. Whole values break a cut by far more. */
const MIN_VIOLATION = 1e-3;

export const once = (edge: number): number => COLUMNS_PER_EDGE * edge;
export const columnsOf = (edge: number): number[] => [once(edge), once(edge) + 1, once(edge) + 2];

export class TourCuts {
  private readonly graph: CompactGraph;
  /** Arcs 2e and 2e + 1 run against d⁺ and d⁻. Then one arc from each node leads to a last, extra node. */
  private readonly flows: MaxFlow;
  private readonly capacities: Float64Array;

  /** The required nodes must be the first, and the depot node 0. */
  constructor(private readonly instance: Instance) {
    const { nodeCount, edgeCount, source, target } = (this.graph = instance.graph);
    const tails = [...range(edgeCount).flatMap((e) => [target[e], source[e]]), ...range(nodeCount)];
    const heads = [...range(edgeCount).flatMap((e) => [source[e], target[e]]), ...range(nodeCount).fill(nodeCount)];
    const ones = tails.map(() => 1);
    this.flows = new MaxFlow(
      compactFromEdges(nodeCount + 1, { source: tails, target: heads, weight: ones, oneWay: ones }),
    );
    this.capacities = new Float64Array(tails.length);
  }

  /** Rows that the values violate. There is none for whole values only if they are a tour. */
  find(values: Float64Array): Row[] {
    const cuts = [...this.singleUse(values), ...this.connection(values)];
    for (let node = 0; node < this.graph.nodeCount; node++) cuts.push(...this.parity([node], values));
    return cuts.length > 0 ? cuts : this.parityOfSets(values);
  }

  private use(edge: number, values: Float64Array): number {
    return values[once(edge)] + values[once(edge) + 1] + values[once(edge) + 2];
  }

  private singleUse(values: Float64Array): Row[] {
    return range(this.graph.edgeCount)
      .filter((edge) => this.use(edge, values) > 1 + MIN_VIOLATION)
      .map((edge) => ({ columns: columnsOf(edge), upper: 1 }));
  }

  private border(side: readonly number[]): { edge: number; inner: number }[] {
    const { firstArc, arcHead, arcEdge } = this.graph;
    const inside = side.length > 1 ? new Set(side) : undefined;
    const border = [];
    for (const inner of side) {
      for (let arc = firstArc[inner]; arc < firstArc[inner + 1]; arc++) {
        if (arcHead[arc] !== inner && !inside?.has(arcHead[arc])) border.push({ edge: arcEdge[arc], inner });
      }
    }
    return border;
  }

  /**
   * Each node joins the sink once it is dealt with, which keeps the flows local and still finds a violation if there is
   * one (Hao and Orlin). A node that is not required needs as much connection as its busiest edge is used.
   */
  private connection(values: Float64Array): Row[] {
    const { nodeCount, edgeCount, target, firstArc, arcEdge } = this.graph;
    const { capacities } = this;
    for (let arc = 0; arc < 2 * edgeCount; arc++) {
      capacities[arc] = values[once(arc >> 1)] / 2 + values[once(arc >> 1) + 1 + (arc & 1)];
    }
    capacities.fill(0, 2 * edgeCount);
    capacities[2 * edgeCount] = 1;
    const cuts: Row[] = [];
    for (let node = 1; node < nodeCount; node++) {
      const isRequired = node < this.instance.terminals.length;
      const edges = arcEdge.subarray(firstArc[node], firstArc[node + 1]);
      const busiest = isRequired ? -1 : edges.reduce((e, f) => (this.use(f, values) > this.use(e, values) ? f : e));
      const demand = isRequired ? 1 : Math.min(1, this.use(busiest, values));
      if (demand < MIN_VIOLATION) continue;
      const { capacity, side } = this.flows.cut(node, nodeCount, capacities);
      if (capacity < demand - MIN_VIOLATION) {
        const border = this.border(side);
        const needed = isRequired ? [] : columnsOf(busiest);
        cuts.push({
          columns: [
            ...border.flatMap(({ edge, inner }) => [once(edge), once(edge) + (target[edge] === inner ? 1 : 2)]),
            ...needed,
          ],
          values: [...border.flatMap(() => [1, 2]), ...needed.map(() => -2)],
          lower: isRequired ? 2 : 0,
        });
      }
      capacities[2 * edgeCount + node] = demand;
    }
    return cuts;
  }

  /** An odd set of a border's edges cannot be exactly those that are used once. */
  private parity(side: readonly number[], values: Float64Array): Row[] {
    const columns = this.border(side).map(({ edge }) => once(edge));
    const signs = columns.map((column) => (values[column] > 0.5 ? 1 : -1));
    let [nearest, odd] = [0, 0];
    columns.forEach((column, k) => {
      if (signs[k] > 0) odd++;
      if (Math.abs(values[column] - 0.5) < Math.abs(values[columns[nearest]] - 0.5)) nearest = k;
    });
    if (odd % 2 === 0 && columns.length > 0) odd += signs[nearest] *= -1;
    const activity = columns.reduce((total, column, k) => total + signs[k] * values[column], 0);
    return odd > 0 && activity > odd - 1 + MIN_VIOLATION ? [{ columns, values: signs, upper: odd - 1 }] : [];
  }

  /** The sets come from a cut tree with capacities min(y, 1 − y), as in Letchford, Reinelt and Theis. */
  private parityOfSets(values: Float64Array): Row[] {
    const { source, target, edgeCount } = this.graph;
    const doubt = (edge: number): number => Math.min(values[once(edge)], 1 - values[once(edge)]);
    const edges = range(edgeCount).filter((edge) => doubt(edge) > 1e-6);
    const nodes = [...new Set(edges.flatMap((edge) => [source[edge], target[edge]]))];
    if (nodes.length === 0) return [];
    const support = compactFromEdges(nodes.length, {
      source: edges.map((edge) => nodes.indexOf(source[edge])),
      target: edges.map((edge) => nodes.indexOf(target[edge])),
      weight: edges.map(doubt),
    });
    const sides = gomoryHuCuts(support, 1 - MIN_VIOLATION).map(({ side }) => side.map((k) => nodes[k]));
    return [nodes, ...sides].flatMap((side) => this.parity(side, values));
  }
}
