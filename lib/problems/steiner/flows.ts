// The two compact formulations of a tour. Column 2e is edge e from its source, and column 2e + 1 from its target.
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import type { CompactGraph } from '../../graph/compact.js';
import type { Model, Row } from '../../optimize/index.js';
import type { Instance } from './instance.js';

/** More would take HiGHS over a gigabyte. */
const MAX_COLUMNS = 300_000;

export function requireRoom(name: string, columns: number): void {
  if (columns <= MAX_COLUMNS) return;
  throw new InputError(
    `The formulation '${name}' needs ${columns} variables here, but the limit is ${MAX_COLUMNS}. Use the default.`,
  );
}

/** The arcs that leave each node. The reverse of an arc is `arc ^ 1`. */
export function arcsOut({ nodeCount, edgeCount, source, target }: CompactGraph): number[][] {
  const out = range(nodeCount).map((): number[] => []);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (source[edge] === target[edge]) continue;
    out[source[edge]].push(2 * edge);
    out[target[edge]].push(2 * edge + 1);
  }
  return out;
}

/** What enters a node by the reverses of `out`, less what leaves by `out`, is `demand`. */
export function balance(out: readonly number[], columnOf: (arc: number) => number, demand = 0): Row {
  return {
    columns: out.flatMap((arc) => [columnOf(arc ^ 1), columnOf(arc)]),
    values: out.flatMap(() => [1, -1]),
    lower: demand,
    upper: demand,
  };
}

/** Fills an empty model with constraints (2) to (7), or (3) and (7) to (10). It needs two required nodes. */
export function addFlowModel(model: Model, { graph, terminals }: Instance, kind: 'scf' | 'mcf'): void {
  const [depot, ...customers] = terminals;
  const commodities = kind === 'scf' ? [customers] : customers.map((customer) => [customer]);
  const arcs = range(2 * graph.edgeCount);
  requireRoom(kind, arcs.length * (1 + commodities.length));
  const out = arcsOut(graph);
  const others = range(graph.nodeCount).filter((node) => node !== depot);
  arcs.forEach(() => model.addColumn({ upper: 1, integer: true }));
  for (const node of others) model.addRow(balance(out[node], (arc) => arc));
  if (kind === 'scf') for (const node of terminals) model.addRow({ columns: out[node], lower: 1 });
  for (const receivers of commodities) {
    const flows = arcs.map(() => model.addColumn());
    for (const arc of arcs) model.addRow({ columns: [flows[arc], arc], values: [1, -receivers.length], upper: 0 });
    for (const node of others) model.addRow(balance(out[node], (arc) => flows[arc], Number(receivers.includes(node))));
  }
}

/** How often a solution of a flow model uses each edge. */
export function edgeUses(graph: CompactGraph, values: Float64Array): Float64Array {
  return Float64Array.from(graph.weight, (_, edge) => values[2 * edge] + values[2 * edge + 1]);
}
