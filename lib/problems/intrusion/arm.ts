import { firstPassing } from '../../core/numbers.js';

/** The mean cost and the mean number of probes of a slot. */
export interface Cycle {
  cost: number;
  probeRate: number;
}

const cycleOf = (length: number, cost: number): Cycle => ({ cost: cost / length, probeRate: 1 / length });

/** One component on its own, at unit cost. */
export interface Arm {
  /** p(age). */
  probability(age: number): number;
  /** The Whittle index: the least subsidy for which it is best not to probe at this age. */
  index(age: number): number;
  /** The best way to probe in the long run when each probe costs `price`. */
  bestCycle(price: number): Cycle;
}

/** The paper's Equation 4, from p(age), p(age + 1) and S(age). */
function closedFormIndex(age: number, now: number, next: number, summed: number): number {
  return (next * (age + now)) / (1 + next - now) - summed;
}

/** Attacks succeed at the same rate in every slot. */
export class MarkovArm implements Arm {
  private readonly logSurvival: number;

  constructor(private readonly rate: number) {
    this.logSurvival = Math.log1p(-rate);
  }

  probability(age: number): number {
    return age === 0 ? 0 : -Math.expm1(age * this.logSurvival);
  }

  index(age: number): number {
    const now = this.probability(age);
    return closedFormIndex(age, now, now + this.rate * (1 - now), this.summed(age, now));
  }

  bestCycle(price: number): Cycle {
    // The index rises towards 1 / rate, and is there, to rounding, after 40 / rate slots.
    if (this.rate === 0 || price * this.rate >= 1) return { cost: Math.sign(this.rate), probeRate: 0 };
    const age = firstPassing(1, Math.min(Math.ceil(40 / this.rate), 2 ** 50), (t) => this.index(t) >= price);
    const now = this.probability(age);
    return cycleOf(age + now, this.summed(age, now) + price);
  }

  private summed(age: number, now: number): number {
    return this.rate === 0 ? 0 : age - ((1 - this.rate) * now) / this.rate;
  }
}

/** Any rising sequence, which stays at its last value. */
export class SequenceArm implements Arm {
  private readonly summed: number[] = [0];
  private readonly indices: number[] = [0];
  private readonly last: number;

  constructor(private readonly probabilities: readonly number[]) {
    this.last = Math.max(1, probabilities.length - 1);
    for (let age = 1; age <= this.last; age++) {
      const [now, next] = [this.probability(age), this.probability(age + 1)];
      this.summed.push(this.summed[age - 1] + now);
      this.indices.push(closedFormIndex(age, now, next, this.summed[age]));
    }
  }

  probability(age: number): number {
    return this.probabilities[Math.min(age, this.probabilities.length - 1)];
  }

  index(age: number): number {
    return this.indices[Math.min(age, this.last)];
  }

  bestCycle(price: number): Cycle {
    if (price >= this.index(this.last)) return { cost: this.probability(this.last), probeRate: 0 };
    const age = firstPassing(1, this.last, (t) => this.index(t) >= price);
    return cycleOf(age + this.probability(age), this.summed[age] + price);
  }
}
