import { maximum } from '../../../core/numbers.js';
import { type Gap, heightOf, type Line } from './tree.js';
import type { MeanVariance } from './types.js';

/** The share of a line's own height that is put down to the solver's rounding, where it is used far from its mean. */
const LINE_ERROR = 1e-7;

/** What is proved to lie below every tour: lines from relaxations, and steps from gaps that a tree found empty. */
export class Floor {
  readonly lines: Line[] = [];
  /** By rising mean and falling value. */
  steps: Gap[] = [];

  /** Records that the gap holds no tour. */
  add(gap: Gap): void {
    if (this.stepAt(gap.mean) >= gap.value) return;
    const kept = this.steps.filter(({ mean, value }) => mean > gap.mean || value > gap.value);
    this.steps = [...kept, gap].sort((a, b) => a.mean - b.mean);
  }

  /** Whether the gap is known to hold no tour. */
  closes({ mean, value }: Gap): boolean {
    return this.stepAt(mean) >= value || this.lines.some((l) => heightOf(l, mean) - LINE_ERROR * l.value >= value);
  }

  /** The floor between two means, as the corners of a line. Each step is drawn sloping down to the next. */
  outline(first: number, last: number): MeanVariance[] {
    const { lines, steps } = this;
    const levels = [0, ...steps.map(({ value }) => value)].map((value) => ({ mean: 0, value, slope: 0, upTo: 0 }));
    const height = (mean: number): number =>
      Math.max(steps.find((step) => step.mean > mean)?.value ?? 0, maximum(lines.map((line) => heightOf(line, mean))));
    // The highest line changes only where a step ends, or where a line crosses another, a step or the axis.
    const crossings = lines.flatMap((a) =>
      [...lines, ...levels]
        .map((b) => (heightOf(a, 0) - heightOf(b, 0)) / (a.slope - b.slope))
        .filter((mean) => heightOf(a, mean) >= height(mean) - LINE_ERROR * a.value),
    );
    const bends = [...crossings, ...steps.map(({ mean }) => mean)].filter((mean) => mean > first && mean < last);
    const means = [...new Set([first, ...bends, last])].sort((a, b) => a - b);
    return means.map((mean) => ({ mean, variance: height(mean) }));
  }

  private stepAt(mean: number): number {
    return this.steps.find((step) => step.mean >= mean)?.value ?? 0;
  }
}
