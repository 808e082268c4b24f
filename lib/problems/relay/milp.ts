// The appendix's multi-commodity flow model. An arc is known by the child's exit; numbers are the paper's equations.
import { InputError } from '../../core/errors.js';
import { maximum, range, sum } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { Model } from '../../optimize/index.js';
import { FREE, type Instance, mateOf, type Way, WAYS } from './instance.js';
import type { Outcome } from './search.js';
import { direct, type RatedTree } from './tree.js';

/** A larger model takes more memory than HiGHS has. */
const MAX_PRODUCTS = 300_000;
/** Times are scaled to this, clear of HiGHS's tolerances. */
const SCALED_PERIOD = 1000;

/** (21) to (24): a column that equals the product of 0–1 columns. */
function addProduct(model: Model, factors: number[]): number {
  const product = model.addColumn({ upper: 1 });
  for (const factor of factors) model.addRow({ columns: [product, factor], values: [1, -1], upper: 0 });
  model.addRow({ columns: [product, ...factors], values: [1, ...factors.map(() => -1)], lower: 1 - factors.length });
  return product;
}

function formulate(instance: Instance, ways: readonly Way[], scale: number): { model: Model; inTree: number[] } {
  const { size, tourOf, ports, basePort } = instance;
  const model = new Model();
  const worst = model.addColumn({ cost: 1 });
  const inTree = tourOf.map(() => model.addColumn({ upper: 1, integer: true }));
  model.addRow({ columns: inTree, lower: size, upper: size }); // (12)
  const moves = ways.map((given) => {
    const pair = WAYS.map((way) => model.addColumn({ upper: Number(given === FREE || given === way), integer: true }));
    model.addRow({ columns: pair, lower: 1, upper: 1 }); // (19)
    return pair;
  });
  const entries = ports.map((own) => own.filter((port) => port !== basePort));

  for (const source of range(size)) {
    const flow = tourOf.map(() => model.addColumn());
    flow.forEach((column, arc) => model.addRow({ columns: [column, inTree[arc]], values: [1, -1], upper: 0 })); // (11)
    const delay = { columns: [worst], values: [-1], upper: 0 }; // (15) to (18)
    const charge = (time: number, factors: number[]): void => {
      delay.columns.push(addProduct(model, factors));
      delay.values.push(scale * time);
    };
    for (const tour of range(size)) {
      const supply = Number(tour === source);
      model.addRow({
        columns: [...ports[tour].map((exit) => flow[exit]), ...entries[tour].map((entry) => flow[mateOf(entry)])],
        values: [...ports[tour].map(() => 1), ...entries[tour].map(() => -1)],
        lower: supply,
        upper: supply,
      }); // (8) to (10)
      if (instance.sensed[source].length === 0) continue;
      for (const exit of ports[tour]) {
        for (const way of WAYS) {
          const leaving = [flow[exit], moves[tour][way]];
          if (tour === source) charge(instance.ownDelay(exit, way), leaving);
          for (const entry of entries[tour]) {
            if (entry !== exit) charge(instance.ride(entry, exit, way), [flow[mateOf(entry)], ...leaving]);
          }
        }
      }
    }
    model.addRow(delay);
  }
  return { model, inTree };
}

/** The solver is not told of `fallback`, which is returned only if a limit leaves it with nothing better. */
export async function solveMilp(
  instance: Instance,
  ways: readonly Way[],
  fallback: RatedTree,
  limits: Limits,
  maxNodes: number,
): Promise<Outcome> {
  const products = 2 * instance.size * sum(instance.ports.map((ports) => ports.length ** 2));
  if (products > MAX_PRODUCTS) {
    throw new InputError(
      `The MILP would have ${products} products, but may have ${MAX_PRODUCTS}. ` +
        `Use method 'optimal', or call relay.selectMeetings first.`,
    );
  }
  const scale = SCALED_PERIOD / maximum(instance.lengths);
  const { model, inTree } = formulate(instance, ways, scale);
  const { status, values, bound, nodes } = await model.solve(limits, { maxNodes });
  if (values.length === 0) return { tree: fallback, bound: 0, nodes };
  const exits = instance.ports.map((ports) => ports.find((port) => values[inTree[port]] === 1)!);
  const tree = direct(instance, { exits, ways: [...ways] });
  if (status === 'optimal') return { tree, bound: tree.delay, nodes };
  return { tree: tree.delay <= fallback.delay ? tree : fallback, bound: bound / scale, nodes };
}
