// Algorithm 1: always send the test with the largest Σ p_e x_e², where x_e is the age of e's last probe.
import { checkIndex, checkList } from '../../../core/check.js';
import { type Instance, instanceOf, type Problem, requireCertain, scaledWeights } from '../problem.js';

/** The Kuhn-Tucker rule as it runs. */
export interface Scheduler {
  /** The index of the test to send now. Each call is one step of time. */
  next(): number;
  /** Replaces all the priorities. What has been probed when is remembered. */
  setWeights(weights: readonly number[]): void;
  /** Replaces one priority, on the scale of the others. */
  setWeight(element: number, weight: number): void;
}

/** The scores are rebuilt this often, so that rounding errors stay below `TIE`. */
const STEPS_BETWEEN_REBUILDS = 256;
/** Of scores this close, the first test wins, as in the paper. */
const TIE = 1 + 1e-9;

/** A score is a quadratic in time that changes only when one of the test's elements is probed. */
export class Rule {
  private now = 0;
  private origin = 0;
  private stale = true;
  private readonly probedAt: Float64Array;
  private readonly square: Float64Array;
  private readonly linear: Float64Array;
  private readonly constant: Float64Array;

  constructor(
    private readonly instance: Instance,
    private weights: Float64Array,
  ) {
    this.probedAt = new Float64Array(instance.elementCount).fill(-1);
    [this.square, this.linear, this.constant] = [0, 1, 2].map(() => new Float64Array(instance.testCount));
  }

  age(element: number): number {
    return this.now - this.probedAt[element];
  }

  reweigh(weights: Float64Array): void {
    this.weights = weights;
    this.stale = true;
  }

  private rebuild(): void {
    const { first, item } = this.instance.byTest;
    const { square, linear, constant, weights } = this;
    for (let test = 0; test < square.length; test++) {
      square[test] = linear[test] = constant[test] = 0;
      for (let k = first[test]; k < first[test + 1]; k++) {
        const age = this.age(item[k]);
        square[test] += weights[item[k]];
        linear[test] += 2 * weights[item[k]] * age;
        constant[test] += weights[item[k]] * age * age;
      }
    }
    this.origin = this.now;
    this.stale = false;
  }

  next(): number {
    if (this.stale || this.now - this.origin >= STEPS_BETWEEN_REBUILDS) this.rebuild();
    const { square, linear, constant, weights, probedAt } = this;
    const { byTest, byElement } = this.instance;
    const { first, item } = byElement;
    const time = this.now - this.origin;
    let best = 0;
    let toBeat = 0;
    for (let test = 0; test < square.length; test++) {
      const score = (square[test] * time + linear[test]) * time + constant[test];
      if (score > toBeat) {
        best = test;
        toBeat = score * TIE;
      }
    }
    for (let j = byTest.first[best]; j < byTest.first[best + 1]; j++) {
      const element = byTest.item[j];
      const before = probedAt[element] - this.origin;
      const linearChange = 2 * weights[element] * (before - time);
      const constantChange = weights[element] * (time * time - before * before);
      for (let k = first[element], end = first[element + 1]; k < end; k++) {
        linear[item[k]] += linearChange;
        constant[item[k]] += constantChange;
      }
      probedAt[element] = this.now;
    }
    this.now++;
    return best;
  }
}

/**
 * A running Kuhn-Tucker scheduler (Algorithm 1), whose priorities may change between any two probes. A heuristic for
 * the SUM objectives: a step takes time linear in the number of tests.
 * @example const scheduler = probing.kuhnTucker(problem); scheduler.next(); scheduler.setWeight(3, 10);
 */
export function kuhnTucker(problem: Problem): Scheduler {
  const instance = requireCertain(instanceOf(problem), 'The Kuhn-Tucker scheduler');
  const rule = new Rule(instance, instance.weights.max);
  const names = problem.elementNames?.slice();
  let current = Array.from(problem.weights);
  const setWeights = (weights: readonly number[]): void => {
    rule.reweigh(scaledWeights(checkList('weights', weights, { length: instance.elementCount }), names).max);
    current = Array.from(weights);
  };
  return {
    next: () => rule.next(),
    setWeights,
    setWeight: (element, weight) => setWeights(current.with(checkIndex('element', element, current.length), weight)),
  };
}
