// A cycle that can be changed slot by slot, with a smooth stand-in for an objective that depends only on each
// element's gaps between probes. High powers stand in for maxima, which would give a search no slope to follow.
import type { Instance, Objective } from '../problem.js';

/** The stand-in is Σ_e `ofElement(e, Σ gap^power)`. */
interface Smoothing {
  power: 2 | 4 | 8;
  ofElement: (element: number, total: number) => number;
}

function raise(value: number, power: number): number {
  const square = value * value;
  return power === 2 ? square : power === 4 ? square * square : square * square * square * square;
}

function smoothingOf({ weights: { sum, max } }: Instance, objective: Objective, length: number): Smoothing {
  switch (objective) {
    case 'EeEt':
    case 'MtEe':
      return { power: 2, ofElement: (e, total) => sum[e] * total };
    case 'EeMt':
      return { power: 8, ofElement: (e, total) => sum[e] * Math.sqrt(Math.sqrt(Math.sqrt(total))) };
    case 'MeEt':
      return { power: 2, ofElement: (e, total) => raise(raise(max[e] * (total / length + 1), 8), 2) };
    case 'EtMe':
      return { power: 8, ofElement: (e, total) => (raise(max[e], 8) / (max[e] || 1)) * total };
    case 'MeMt':
      return { power: 8, ofElement: (e, total) => raise(raise(max[e], 8) * total, 2) };
  }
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
  private readonly smoothing: Smoothing;
  /** Marks the elements of one test: those that hold the current stamp. */
  private readonly marks: Float64Array;
  private stamp = 0;

  constructor(
    private readonly instance: Instance,
    readonly schedule: number[],
    objective: Objective,
  ) {
    const { first, item } = instance.byTest;
    this.smoothing = smoothingOf(instance, objective, schedule.length);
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
    return raise(gap, this.smoothing.power);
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
    if (this.instance.weights.max[element] === 0) return 0;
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
    return this.smoothing.ofElement(element, total) - this.smoothing.ofElement(element, old);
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
