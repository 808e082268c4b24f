// The covering program: minimise Σ x_i + Σ cost_e / Q_e over x ≥ 0, subject to Q_e ≥ floor_e, where Q = A x.
// x_i is the amount of test i, and Q_e the rate at which element e is probed. Without costs it is the LP (7) with
// x = q / z. With both, its solutions trade SUM against MAX.
//
// The bound. Give each element a price y_e ≥ 0, so that no test's elements are worth more than its cost of 1. Then
// Σ x_i ≥ Σ y_e Q_e, and the objective is at least the sum of each element's least y_e Q + cost_e / Q over Q ≥ floor_e.
//
// 1. presolve.ts makes the program smaller.
// 2. Amounts and prices move in turn: a test grows while its elements are worth more than 1, and a price while its
//    element is short. This is the primal-dual hybrid gradient method, with Halpern's anchoring and restarts (Lu and Yang).
// 3. Neither side is feasible on the way, so both are repaired before they are compared: the gap is then a proof.
//
// solve.ts turns the amounts into frequencies. The SUM objective alone has the quicker method of convex.ts.
import { range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { extend, type Instance, multiply, normalised } from '../problem.js';
import type { Accuracy, Optimum } from './convex.js';
import { presolve } from './presolve.js';

export interface Covering {
  floors: Float64Array;
  costs: Float64Array;
}

/** The amount x of each test, and the price y of each element. */
interface Point {
  x: Float64Array;
  y: Float64Array;
}

/** A check looks at every test, resting ones too. Fewer checks are cheaper, and notice the end later. */
const STEPS_BETWEEN_CHECKS = 40;
/** A restart is due when the residual has fallen to this share, or the run is this share of all steps so far. */
const ENOUGH_DECAY = 0.2;
const LONGEST_RUN = 0.36;
/** An unused test rests while its elements' prices add up to less than this share of its cost. */
const PROMISING_WORTH = 0.9;

/** The Q > 0 that minimises cost / Q + step × (Q − centre)² / 2, by Newton's method from above. */
function proximalRate(ratio: number, centre: number): number {
  let rate = centre > 0 ? centre + Math.cbrt(ratio) : Math.min(Math.cbrt(ratio), Math.sqrt(ratio / Math.abs(centre)));
  for (let change = rate; change > 1e-9 * rate; rate -= change) {
    change = (rate * rate * (rate - centre) - ratio) / (rate * (3 * rate - 2 * centre));
  }
  return rate;
}

function distance(a: Float64Array, b: Float64Array, steps: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2 / steps[i];
  return Math.sqrt(total);
}

function reflect(
  indices: number[],
  current: Float64Array,
  next: Float64Array,
  anchor: Float64Array,
  pull: number,
): void {
  for (let k = 0; k < indices.length; k++) {
    const i = indices[k];
    current[i] = (1 - pull) * (2 * next[i] - current[i]) + pull * anchor[i];
  }
}

class Search {
  private readonly steps: Point;
  private readonly current: Point;
  private readonly next: Point;
  private readonly anchor: Point;
  private readonly rates: Float64Array;
  /** The rate that the last step asked for each element. */
  private readonly demands: Float64Array;
  /** Scales the steps in y up, and those in x down. */
  private balance: number;
  /** The tests that the steps may change. The bound looks at all. */
  private readonly active: number[] = [];
  /** The elements that ask for any rate. */
  private readonly elements: number[];
  private readonly isActive: Uint8Array;
  /** For each element, the sum of its chances in the active tests. */
  private readonly loads: Float64Array;
  /** Of each test, at the prices of the last check. */
  private readonly worth: Float64Array;
  private run = 0;
  private firstResidual = Infinity;

  constructor(
    private readonly instance: Instance,
    private readonly program: Covering,
  ) {
    const point = (): Point => ({
      x: new Float64Array(instance.testCount),
      y: new Float64Array(instance.elementCount),
    });
    [this.current, this.next, this.anchor] = [point(), point(), point()];
    this.rates = point().y;
    this.demands = program.floors.map((floor, e) => Math.max(floor, Math.sqrt(program.costs[e])));
    this.elements = range(instance.elementCount).filter((e) => this.demands[e] > 0);
    this.isActive = new Uint8Array(instance.testCount);
    this.loads = point().y;
    this.worth = point().x.fill(1);
    // Pock and Chambolle's diagonal steps.
    const inverse = (total: number): number => 1 / (total || 1);
    this.steps = {
      x: multiply(instance.byTest, point().y.fill(1), point().x).map(inverse),
      y: multiply(instance.byElement, point().x.fill(1), point().y).map(inverse),
    };
    this.balance = Math.sqrt(sum(this.steps.x) / sum(this.demands.map((rate, e) => rate * rate * this.steps.y[e])));
  }

  /**
   * Adds the tests that nearly pay for themselves to those in play. Only a restart drops any, so within a run the steps
   * can only shrink.
   */
  private chooseActive(): void {
    const { next, steps, active, isActive } = this;
    const { first, item, chance } = this.instance.byTest;
    if (this.run === 0) {
      active.length = 0;
      isActive.fill(0);
      this.loads.fill(0);
    }
    for (let i = 0; i < isActive.length; i++) {
      if (isActive[i] || (next.x[i] === 0 && this.worth[i] < PROMISING_WORTH)) continue;
      isActive[i] = 1;
      active.push(i);
      for (let k = first[i]; k < first[i + 1]; k++) this.loads[item[k]] += chance[k];
    }
    for (let e = 0; e < steps.y.length; e++) if (this.loads[e] > 0) steps.y[e] = 1 / this.loads[e];
  }

  private step(): void {
    const { current, next, steps, balance, demands, active, elements } = this;
    const { floors, costs } = this.program;
    const rates = this.rates.fill(0);
    const { first, item, chance } = this.instance.byTest;
    const { x: amounts, y: prices } = current;
    for (let a = 0; a < active.length; a++) {
      const i = active[a];
      const start = first[i];
      const end = first[i + 1];
      let worth = 0;
      for (let k = start; k < end; k++) worth += chance[k] * prices[item[k]];
      const amount = amounts[i] + (steps.x[i] / balance) * (worth - 1);
      next.x[i] = amount > 0 ? amount : 0;
      const ahead = 2 * next.x[i] - amounts[i];
      if (ahead !== 0) for (let k = start; k < end; k++) rates[item[k]] += chance[k] * ahead;
    }
    for (let k = 0; k < elements.length; k++) {
      const e = elements[k];
      const step = steps.y[e] * balance;
      const centre = rates[e] - current.y[e] / step;
      demands[e] = costs[e] > 0 ? Math.max(floors[e], proximalRate(costs[e] / step, centre)) : floors[e];
      next.y[e] = demands[e] > centre ? step * (demands[e] - centre) : 0;
    }
  }

  /** Takes the steps up to the next check; `done` is the number taken before. */
  advance(done: number): void {
    const { current, next, anchor, steps } = this;
    let residual = 0;
    this.chooseActive();
    for (let i = 1; i <= STEPS_BETWEEN_CHECKS; i++) {
      this.step();
      if (this.run === 0 || i === STEPS_BETWEEN_CHECKS) {
        residual = Math.hypot(
          this.balance * distance(current.x, next.x, steps.x),
          distance(current.y, next.y, steps.y),
        );
        if (this.run === 0) this.firstResidual = residual;
      }
      const pull = 1 / (++this.run + 1);
      reflect(this.active, current.x, next.x, anchor.x, pull);
      reflect(this.elements, current.y, next.y, anchor.y, pull);
    }
    multiply(this.instance.byTest, next.y, this.worth);
    if (residual > ENOUGH_DECAY * this.firstResidual && this.run < LONGEST_RUN * done) return;
    const ratio = distance(next.y, anchor.y, steps.y) / distance(next.x, anchor.x, steps.x);
    if (ratio > 0 && ratio < Infinity) this.balance = Math.sqrt(this.balance * ratio);
    for (const { x, y } of [current, anchor]) {
      x.set(next.x);
      y.set(next.y);
    }
    this.run = 0;
  }

  /** A feasible point and its value: each shortfall is made up by the element's surest, then most used, test. */
  feasible(): { amounts: Float64Array; value: number } {
    const { byElement, byTest } = this.instance;
    const { first, item, chance } = byElement;
    const amounts = this.next.x.slice();
    const rates = multiply(byElement, amounts, this.rates);
    for (let e = 0; e < rates.length; e++) {
      if (rates[e] >= this.demands[e]) continue;
      let best = first[e];
      for (let k = best + 1; k < first[e + 1]; k++) {
        if ((chance[k] - chance[best] || amounts[item[k]] - amounts[item[best]]) > 0) best = k;
      }
      const [test, extra] = [item[best], (this.demands[e] - rates[e]) / chance[best]];
      amounts[test] += extra;
      for (let k = byTest.first[test]; k < byTest.first[test + 1]; k++)
        rates[byTest.item[k]] += byTest.chance[k] * extra;
    }
    const { costs } = this.program;
    let value = 0;
    for (let i = 0; i < amounts.length; i++) value += amounts[i];
    for (let e = 0; e < costs.length; e++) if (costs[e] > 0) value += costs[e] / rates[e];
    return { amounts, value };
  }

  /** The Lagrangian bound, at prices scaled so that no test is worth more than 1. */
  bound(): number {
    const { first, item } = this.instance.byElement;
    const { floors, costs } = this.program;
    const { worth } = this;
    let total = 0;
    for (let e = 0; e < floors.length; e++) {
      if (this.next.y[e] === 0) continue;
      let largest = 0;
      for (let k = first[e]; k < first[e + 1]; k++) if (worth[item[k]] > largest) largest = worth[item[k]];
      const price = this.next.y[e] / largest;
      const rate = Math.max(floors[e], Math.sqrt(costs[e] / price));
      if (rate > 0) total += costs[e] / rate + price * rate;
    }
    return total;
  }
}

/** The best distribution found, the covering program's bound, and the relative gap between them. */
export async function solveCovering(
  instance: Instance,
  program: Covering,
  accuracy: Accuracy,
  limits: Limits,
): Promise<Optimum & { gap: number }> {
  const { costs } = program;
  const core = presolve(instance, program.floors, sum(costs) === 0);
  const search = new Search(core.instance, { floors: core.floors, costs });
  const forced = sum(core.forced);
  let best = search.feasible();
  let bound = 0;
  const gap = (): number => Math.max(0, 1 - (forced + bound) / (forced + best.value));
  for (let done = 0; gap() > accuracy.gap && done < accuracy.maxIterations; done += STEPS_BETWEEN_CHECKS) {
    if (await limits.checkpoint()) break;
    search.advance(done);
    const found = search.feasible();
    if (found.value < best.value) best = found;
    const proved = search.bound();
    if (proved > bound) bound = proved;
    limits.report({ detail: `MAX, gap ${gap().toExponential(1)}` });
  }
  const amounts = extend(instance, core.tests, best.amounts).map((amount, test) => amount + core.forced[test]);
  return { frequencies: normalised(amounts), bound: forced + bound, gap: gap() };
}

export function minimiseMax(instance: Instance, accuracy: Accuracy, limits: Limits): Promise<Optimum> {
  const program = { floors: instance.weights.max, costs: new Float64Array(instance.elementCount) };
  return solveCovering(instance, program, accuracy, limits);
}
