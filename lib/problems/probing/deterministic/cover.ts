import { range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { Model } from '../../../optimize/index.js';
import { type Instance, itemsOf } from '../problem.js';

/** Tests that cover every element that has weight: each is the first that covers most of what is left. */
export function greedyCover({ testCount, byTest, byElement, weights }: Instance): number[] {
  const open = Uint8Array.from(weights.max, (weight) => Number(weight > 0));
  const gains = Int32Array.from(range(testCount), (test) => sum(itemsOf(byTest, test).map((e) => open[e])));
  const cover: number[] = [];
  // Gains only fall, so one pass in order finds all the picks of each size.
  for (let gain = gains.reduce((a, b) => Math.max(a, b)); gain > 0; gain--) {
    for (let test = gains.indexOf(gain); test >= 0; test = gains.indexOf(gain, test + 1)) {
      cover.push(test);
      for (const element of itemsOf(byTest, test)) {
        if (!open[element]) continue;
        open[element] = 0;
        for (const other of itemsOf(byElement, element)) gains[other]--;
      }
    }
  }
  return cover;
}

/** The least cover that an integer program finds from `start`, and a size below which there is none. */
export async function exactCover(
  { testCount, elementCount, byElement, weights }: Instance,
  start: readonly number[],
  maxNodes: number,
  limits: Limits,
): Promise<{ cover: readonly number[]; bound: number }> {
  const model = new Model();
  for (let test = 0; test < testCount; test++) model.addColumn({ cost: 1, upper: 1, integer: true });
  for (let e = 0; e < elementCount; e++) {
    if (weights.max[e] > 0) model.addRow({ columns: itemsOf(byElement, e), lower: 1 });
  }
  const chosen = new Float64Array(testCount);
  for (const test of start) chosen[test] = 1;
  const { values, objective, bound } = await model.solve(limits, { start: chosen, maxNodes });
  const cover = objective < start.length - 0.5 ? range(testCount).filter((test) => values[test] === 1) : start;
  return { cover, bound: Math.max(1, Math.ceil(bound - 1e-6)) };
}
