// The quadratic programs for a correction C β that cancels the flow on the blocked edges.
import { maximum, range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Model } from '../../../optimize/index.js';
import { detourFlow } from './detour.js';
import {
  addAbsolute,
  addCoordinates,
  type CycleSpace,
  type Flow,
  flowOf,
  smallModel,
  type Terms,
  timeOf,
  timesFor,
} from './space.js';

export interface Task {
  space: CycleSpace;
  flow: Flow;
  blocked: number[];
  maxNodes: number;
  limits: Limits;
}

export interface Corrected {
  flow?: Flow;
  /** False if a limit ended a solve. */
  exact: boolean;
}

/** The paper's ε. */
const TIME_TOLERANCE = 0.2;
/** The paper's M₀, which it does not give, for each pass to be cancelled. */
const MAX_COORDINATE = 10;
/** Keeps each big M within the paper's 20,000. */
const MAX_PASSES = 10_000;

function blockingModel({ space, flow, blocked }: Task): { model: Model; changes: Terms[] } {
  const model = smallModel();
  const changes = addCoordinates(model, space);
  for (const edge of blocked) model.addRow({ ...changes[edge], lower: -flow[edge], upper: -flow[edge] });
  return { model, changes };
}

/**
 * Adds ‖C β‖² to the objective, and solves. At whole numbers, x² is the highest of the secants through a and a + 1.
 * Those near 0 come first; a solution within their range is optimal, since the others only raise the objective.
 */
async function leastNorm(task: Task, model: Model, changes: Terms[], start?: Float64Array): Promise<Corrected> {
  const squares = changes.map(() => model.addColumn({ cost: 1 }));
  const startChange = start && flowOf(task.space, start);
  const guess = startChange && [...start, ...startChange.map((change) => change ** 2)];
  for (let covered = 0, reach = 1 + maximum(task.blocked.map((edge) => Math.abs(task.flow[edge]))); ;) {
    for (const a of range(covered, reach).flatMap((step) => [step, -step - 1])) {
      changes.forEach(({ columns, values }, edge) => {
        const slopes = values.map((value) => -(2 * a + 1) * value);
        model.addRow({ columns: [squares[edge], ...columns], values: [1, ...slopes], lower: -a * (a + 1) });
      });
    }
    const { status, values } = await model.solve(task.limits, { maxNodes: task.maxNodes, start: guess });
    const change = values.length > 0 ? flowOf(task.space, values) : startChange;
    if (!change) return { exact: status === 'infeasible' };
    [covered, reach] = [reach, maximum(change.map(Math.abs))];
    if (reach <= covered || status !== 'optimal') {
      return { flow: task.flow.map((passes, edge) => passes + change[edge]), exact: status === 'optimal' };
    }
  }
}

/** Algorithm 4: the least norm, with the active cycles joined to the blocked edge's in the overlap graph. */
export function correctOneEdge(task: Task): Promise<Corrected> {
  const { model, changes } = blockingModel(task);
  const [edge] = task.blocked;
  const count = task.space.cycles.length;
  const big = MAX_COORDINATE * Math.abs(task.flow[edge]);
  // With this δ, the number of active cycles only breaks ties.
  const active = range(count).map(() => model.addColumn({ integer: true, upper: 1, cost: 1 / (count + 1) }));
  const absorbed = active.map((z, j) => {
    model.addRow({ columns: [j, z], values: [1, -big], upper: 0 });
    model.addRow({ columns: [j, z], values: [1, big], lower: 0 });
    return model.addRow({ columns: [z], values: [-1], lower: 0 });
  });
  const addArc = (ends: number[], values: number[]): void => {
    const arc = model.addColumn({ rows: ends.map((j) => absorbed[j]), values });
    for (const j of ends) model.addRow({ columns: [arc, active[j]], values: [1, 1 - count], upper: 0 });
  };
  for (const anchor of changes[edge].columns) addArc([anchor], [1]);
  const overlaps = new Set(changes.flatMap(({ columns }) => columns.flatMap((a) => columns.map((b) => a * count + b))));
  for (const pair of overlaps) {
    const [from, to] = [Math.floor(pair / count), pair % count];
    if (from !== to) addArc([from, to], [-1, 1]);
  }
  return leastNorm(task, model, changes);
}

/** Algorithm 5: the least change in the lap's time, and within ε of that, the least norm. */
export async function correctTwoEdges(task: Task): Promise<Corrected> {
  const { model, changes } = blockingModel(task);
  const { graph } = task.space;
  const time = timeOf(graph, task.flow);
  // The detour bounds the change in time. So does cancelling the whole flow.
  const detour = detourFlow(graph, task.flow, task.blocked) ?? [];
  const longest = time + Math.abs(timeOf(graph, detour) - time) + TIME_TOLERANCE;
  const most = (edge: number): number => Math.min(MAX_PASSES, Math.ceil(longest / graph.weight[edge]));
  const passes = changes.map((terms, edge) => addAbsolute(model, terms, task.flow[edge], most(edge)));
  const { unit, times } = timesFor(graph, longest);
  const deviation = model.addColumn({ cost: 1 });
  model.addRow({ columns: [deviation, ...passes], values: [-1, ...times], upper: time / unit });
  model.addRow({ columns: [deviation, ...passes], values: [1, ...times], lower: time / unit });

  const { status, values } = await model.solve(task.limits, { maxNodes: task.maxNodes });
  if (values.length === 0) return { exact: status === 'infeasible' };
  const least = Math.abs(sum(passes.map((column, edge) => values[column] * graph.weight[edge])) - time);
  model.setCost(deviation, 0);
  model.setBounds(deviation, 0, (least + TIME_TOLERANCE) / unit);
  const { flow, exact } = await leastNorm(task, model, changes, values);
  return { flow, exact: exact && status === 'optimal' };
}
