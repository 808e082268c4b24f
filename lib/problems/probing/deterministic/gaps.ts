// A cycle that can be changed slot by slot, with a smooth stand-in for an objective that depends only on each
// element's gaps between probes. High powers stand in for maxima, which would give a search no slope to follow.
import type { Instance, Objective } from '../problem.js';

/** The power of a gap that is summed, for each element. */
const POWERS: Record<Objective, 2 | 8> = { EeEt: 2, MtEe: 2, EeMt: 8, MeEt: 2, EtMe: 8, MeMt: 8 };

function eighthPower(value: number): number {
  const fourth = value * value * (value * value);
  return fourth * fourth;
}

/** An element's part of the stand-in, from the `total` of its gaps' powers in a cycle of this length. */
function smooth(objective: Objective, weight: number, total: number, length: number): number {
  if (objective === 'EeEt' || objective === 'MtEe') return weight * total;
  if (objective === 'EeMt') return weight * Math.sqrt(Math.sqrt(Math.sqrt(total)));
  if (objective === 'EtMe') return (eighthPower(weight) / weight) * total;
  const root = objective === 'MeEt' ? eighthPower(weight * (total / length + 1)) : eighthPower(weight) * total;
  return root * root;
}

function countBelow(sorted: number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Gaps {
  /** The slots at which each element is probed, in order. */
  private readonly slots: number[][];
  private readonly totals: Float64Array;
  private readonly squares: boolean;
  /** Marks the elements of one test: those that hold the current stamp. */
  private readonly marks: Float64Array;
  private stamp = 0;

  constructor(
    private readonly instance: Instance,
    readonly schedule: number[],
    private readonly objective: Objective,
  ) {
    const { first, item } = instance.byTest;
    this.squares = POWERS[objective] === 2;
    this.slots = Array.from(instance.weights.max, (): number[] => []);
    schedule.forEach((test, slot) => {
      for (let k = first[test]; k < first[test + 1]; k++) this.slots[item[k]].push(slot);
    });
    this.totals = Float64Array.from(this.slots, (slots) =>
      slots.reduce((total, slot, i) => total + this.cost((slots[i + 1] ?? slots[0] + schedule.length) - slot), 0),
    );
    this.marks = new Float64Array(instance.elementCount);
  }

  private cost(gap: number): number {
    return this.squares ? gap * gap : eighthPower(gap);
  }

  /** The element's total with a probe at `slot`, less its total without. It must have another probe. */
  private split(slots: number[], slot: number): number {
    const { length } = this.schedule;
    const place = countBelow(slots, slot);
    const later = place < slots.length && slots[place] === slot ? place + 1 : place;
    const before = place > 0 ? slots[place - 1] : slots[slots.length - 1] - length;
    const after = later < slots.length ? slots[later] : slots[0] + length;
    return this.cost(slot - before) + this.cost(after - slot) - this.cost(after - before);
  }

  /** Gives the element a probe at `gained` and takes away that at `lost`; −1 is neither. Returns the change in cost. */
  private shift(element: number, gained: number, lost: number, commit: boolean): number {
    const weight = this.instance.weights.max[element];
    if (weight === 0) return 0;
    const slots = this.slots[element];
    if (gained < 0 && slots.length === 1) return Infinity;
    const old = this.totals[element];
    let total = old;
    if (gained >= 0 && lost >= 0) {
      if (slots.length > 1) total += this.moved(slots, gained, lost);
    } else {
      total += gained >= 0 ? this.split(slots, gained) : -this.split(slots, lost);
    }
    if (commit) {
      if (gained >= 0) slots.splice(countBelow(slots, gained), 0, gained);
      if (lost >= 0) slots.splice(countBelow(slots, lost), 1);
      this.totals[element] = total;
    }
    const { length } = this.schedule;
    return smooth(this.objective, weight, total, length) - smooth(this.objective, weight, old, length);
  }

  /** The change in an element's total when one of its several probes moves. */
  private moved(slots: number[], gained: number, lost: number): number {
    const { length } = this.schedule;
    const place = countBelow(slots, lost);
    const before = place > 0 ? slots[place - 1] : slots[slots.length - 1] - length;
    const after = place + 1 < slots.length ? slots[place + 1] : slots[0] + length;
    const left = (gained - before + length) % length;
    if (left > after - before) return this.split(slots, gained) - this.split(slots, lost);
    return this.cost(left) + this.cost(after - before - left) - this.cost(lost - before) - this.cost(after - lost);
  }

  /** Shifts the elements that `test` has and `other` lacks. */
  private shiftDifference(test: number, other: number, gained: number, lost: number, commit: boolean): number {
    const { first, item } = this.instance.byTest;
    const stamp = ++this.stamp;
    for (let k = first[other]; k < first[other + 1]; k++) this.marks[item[k]] = stamp;
    let change = 0;
    for (let k = first[test]; k < first[test + 1] && change < Infinity; k++) {
      if (this.marks[item[k]] !== stamp) change += this.shift(item[k], gained, lost, commit);
    }
    return change;
  }

  /** The change in cost if `slot` gets this test. */
  replace(slot: number, test: number, commit: boolean): number {
    const old = this.schedule[slot];
    const loss = this.shiftDifference(old, test, -1, slot, commit);
    if (loss === Infinity) return loss;
    if (commit) this.schedule[slot] = test;
    return loss + this.shiftDifference(test, old, slot, -1, commit);
  }

  /** The change in cost if two slots trade their tests. */
  swap(a: number, b: number, commit: boolean): number {
    const first = this.schedule[a];
    const second = this.schedule[b];
    if (commit) [this.schedule[a], this.schedule[b]] = [second, first];
    return this.shiftDifference(first, second, b, a, commit) + this.shiftDifference(second, first, a, b, commit);
  }
}
