import { range } from '../../../core/numbers.js';
import type { Limits, Status } from '../../../experiment/limits.js';
import type { Instance } from '../instance.js';
import { generous } from '../measure.js';
import { addAbsolute, addCoordinates, type CycleSpace, type Flow, flowOf, smallModel, timesFor } from './space.js';

export interface Baseline {
  status: Status;
  flow?: Flow;
}

/** Algorithm 1: the flow of most reward that fits the time and visits each node often enough. It may be in pieces. */
export async function solveBaseline(
  space: CycleSpace,
  { reward, maxTourTime }: Instance,
  leastVisits: readonly number[],
  maxNodes: number,
  limits: Limits,
): Promise<Baseline> {
  const { source, target, weight, firstArc, arcEdge } = space.graph;
  const model = smallModel(true);
  const passes = addCoordinates(model, space).map((terms, edge) => {
    const column = addAbsolute(model, terms, 0, Math.floor(generous(maxTourTime) / weight[edge]));
    model.setCost(column, (reward[source[edge]] + reward[target[edge]]) / 2);
    return column;
  });
  const { unit, times } = timesFor(space.graph, maxTourTime);
  model.addRow({ columns: passes, values: times, upper: maxTourTime / unit });
  leastVisits.forEach((visits, node) => {
    const columns = range(firstArc[node], firstArc[node + 1]).map((arc) => passes[arcEdge[arc]]);
    model.addRow({ columns, lower: 2 * visits });
  });
  const { status, values } = await model.solve(limits, { maxNodes });
  return { status, flow: values.length > 0 ? flowOf(space, values) : undefined };
}
