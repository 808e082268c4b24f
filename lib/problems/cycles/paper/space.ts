// Section III-A: flows, and their coordinates in a cycle basis.
import { range, sum } from '../../../core/numbers.js';
import { groupBy } from '../../../experiment/stats.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { components } from '../../../graph/components.js';
import { fundamentalCycles, minimumCycleBasis, netFlow, spansIntegerFlows } from '../../../graph/cycle-basis.js';
import { UnionFind } from '../../../graph/union-find.js';
import { Model } from '../../../optimize/index.js';
import { simplified } from '../instance.js';

/** For each edge, its passes from source to target; negative for passes the other way. */
export type Flow = number[];

export interface CycleSpace {
  graph: CompactGraph;
  /** The columns of C. */
  cycles: Flow[];
}

/** A linear expression in a model's columns. */
export interface Terms {
  columns: number[];
  values: number[];
}

/** The paper's graphs have no loops or parallel edges. */
export function plainGraph(graph: CompactGraph): CompactGraph {
  return simplified(graph, (from, to) => from !== to);
}

/** The minimum basis or, in the rare case that some integer flow is out of its reach, a fundamental one. */
export function cycleSpace(graph: CompactGraph): CycleSpace {
  const minimum = minimumCycleBasis(graph);
  const basis = spansIntegerFlows(graph, minimum) ? minimum : fundamentalCycles(graph);
  return { graph, cycles: basis.map((cycle) => netFlow(graph, cycle)) };
}

/** These programs are so small that HiGHS's heuristics, restarts and strong branching cost more than they save. */
export function smallModel(maximize = false): Model {
  const settings = {
    mip_heuristic_run_rins: false,
    mip_heuristic_run_rens: false,
    mip_heuristic_run_root_reduced_cost: false,
    mip_heuristic_run_feasibility_jump: false,
    mip_allow_restart: false,
    mip_allow_cut_separation_at_nodes: false,
    mip_pscost_minreliable: 0,
  };
  return new Model({ maximize, settings });
}

/** Adds the coordinates as a model's first columns, and gives the rows of C in them. */
export function addCoordinates(model: Model, { graph, cycles }: CycleSpace): Terms[] {
  const coordinates = cycles.map(() => model.addColumn({ lower: -Infinity, integer: true }));
  return range(graph.edgeCount).map((edge) => {
    const columns = coordinates.filter((j) => cycles[j][edge] !== 0);
    return { columns, values: columns.map((j) => cycles[j][edge]) };
  });
}

/** C times the coordinates in a model's solution. */
export function flowOf({ graph, cycles }: CycleSpace, solution: ArrayLike<number>): Flow {
  return range(graph.edgeCount).map((edge) => sum(cycles.map((cycle, j) => cycle[edge] * solution[j])));
}

/** Adds a column z = |constant + terms| of at most `most`, by the paper's four rows with M = 2 · most. */
export function addAbsolute(model: Model, { columns, values }: Terms, constant: number, most: number): number {
  const z = model.addColumn({ integer: true, upper: most });
  const isForward = model.addColumn({ integer: true, upper: 1 });
  const big = 2 * most;
  const negated = values.map((value) => -value);
  model.addRow({ columns: [z, ...columns], values: [1, ...negated], lower: constant });
  model.addRow({ columns: [z, ...columns], values: [1, ...values], lower: -constant });
  model.addRow({ columns: [z, isForward, ...columns], values: [1, big, ...negated], upper: big + constant });
  model.addRow({ columns: [z, isForward, ...columns], values: [1, -big, ...values], upper: -constant });
  return z;
}

/**
 * The edges' times in a unit that suits HiGHS, for a program in which no lap takes over `longest`. An edge that is far
 * longer, such as a closed road, only needs to stay too long.
 */
export function timesFor({ weight }: CompactGraph, longest: number): { unit: number; times: Float64Array } {
  const unit = longest === 0 || (longest >= 1 && longest <= 1e6) ? 1 : 2 ** Math.round(Math.log2(longest / 1000));
  return { unit, times: weight.map((time) => Math.min(time, 4 * longest) / unit) };
}

export function timeOf(graph: CompactGraph, flow: Flow): number {
  return sum(flow.map((passes, edge) => Math.abs(passes) * graph.weight[edge]));
}

/** The nodes that a flow visits, by the connected parts of its edges. */
export function piecesOf(graph: CompactGraph, flow: Flow): number[][] {
  const { label } = components(
    graph,
    flow.map((passes) => Number(passes === 0)),
  );
  return groupBy(label.keys(), (node) => label[node])
    .map(({ items }) => items)
    .filter((nodes) => nodes.length > 1);
}

/** Whether the edges in use hang together. */
export function isConnected({ nodeCount, source, target }: CompactGraph, flow: Flow): boolean {
  const parts = new UnionFind(nodeCount);
  const used = range(flow.length).filter((edge) => flow[edge] !== 0);
  for (const edge of used) parts.union(source[edge], target[edge]);
  return used.every((edge) => parts.find(source[edge]) === parts.find(source[used[0]]));
}

/** The paper's IsEulerian. A flow of nothing is no patrol, so it fails. */
export function isEulerian(graph: CompactGraph, flow: Flow): boolean {
  const surplus = new Int32Array(graph.nodeCount);
  flow.forEach((passes, edge) => {
    surplus[graph.source[edge]] += passes;
    surplus[graph.target[edge]] -= passes;
  });
  return flow.some(Boolean) && !surplus.some(Boolean) && isConnected(graph, flow);
}

export interface Exit {
  edge: number;
  next: number;
  /** What a pass adds to the edge's flow. */
  sign: number;
}

/** The ways in which a flow leaves a node. */
export function exits(graph: CompactGraph, flow: Flow, node: number): Exit[] {
  return range(graph.firstArc[node], graph.firstArc[node + 1])
    .map((arc) => {
      const edge = graph.arcEdge[arc];
      return { edge, next: graph.arcHead[arc], sign: graph.source[edge] === node ? 1 : -1 };
    })
    .filter(({ edge, sign }) => flow[edge] * sign > 0);
}
