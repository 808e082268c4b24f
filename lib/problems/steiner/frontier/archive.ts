import { commonStep } from '../../tsp/exact/step.js';
import { dot, varianceOf } from '../covariance/algebra.js';
import type { Counts } from '../instance.js';
import type { RiskInstance } from './reduce.js';
import type { MeanVariance } from './types.js';

export interface Entry extends MeanVariance {
  counts: Counts;
  /** Variances that differ from this one by no more are equal to it. */
  slack: number;
}

/** Means and variances that agree to this share are equal: 0.1 + 0.2 ties with 0.3. Less would list rounding errors. */
export const TIE = 1e-9;
/** A mean keeps to a limit if it is above it by no more than the rounding error of its sum. */
export const keepsTo = (mean: number, limit: number): boolean => mean <= limit * (1 + 1e-13);
/** The rounding error of a variance, as a share of what it would be if nothing cancelled. */
const ROUNDING = 1e-14;

/** The tours found so far that no other of them dominates, by rising mean. */
export class Archive {
  entries: Entry[] = [];
  private readonly deviations: Float64Array;
  /** Means and variances differ by multiples of these, where they are not 0. */
  private readonly steps: MeanVariance;

  /** It takes no tour with a mean above `epsilon`. */
  constructor(
    private readonly instance: RiskInstance,
    readonly epsilon = Infinity,
  ) {
    const { graph, covariance } = instance;
    this.deviations = Float64Array.from(covariance, (row, e) => Math.sqrt(row[e]));
    const rowSteps = Float64Array.from(covariance, (row) => commonStep(row.map(Math.abs)));
    const fits = covariance.every((row, e) => rowSteps[e] > 0 || row[e] === 0);
    this.steps = { mean: commonStep(graph.weight), variance: fits ? commonStep(rowSteps) : 0 };
  }

  /** The entry of least variance among those whose mean is at most this. */
  bestWithin(mean: number): Entry | undefined {
    const { entries } = this;
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (entries[middle].mean <= mean * (1 + TIE)) low = middle + 1;
      else high = middle;
    }
    return entries[low - 1];
  }

  /** Keeps a tour unless an entry is as good, and says whether it did. */
  offer(counts: Counts): boolean {
    const mean = dot(this.instance.graph.weight, counts);
    if (!keepsTo(mean, this.epsilon)) return false;
    const variance = varianceOf(this.instance.covariance, counts);
    const rival = this.bestWithin(mean);
    if (rival && variance >= rival.variance - rival.slack) return false;
    const slack = TIE * variance + ROUNDING * dot(this.deviations, counts) ** 2;
    const { entries } = this;
    this.entries = [
      ...entries.filter((entry) => entry.mean * (1 + TIE) < mean),
      { mean, variance, slack, counts },
      ...entries.filter((entry) => entry.mean > mean * (1 + TIE) && entry.variance < variance - slack),
    ];
    return true;
  }

  /**
   * As `offer`, for the tours near an entry, which it copies if it keeps them. Most are turned away by a variance that
   * is worked out from the few edges that differ. `pull` is the covariance of each edge with the entry's tour.
   */
  near(entry: Entry, pull: ArrayLike<number>): (counts: Counts) => void {
    const { graph, covariance } = this.instance;
    const [edges, changes] = [new Int32Array(graph.edgeCount), new Int32Array(graph.edgeCount)];
    return (counts) => {
      let { mean, variance } = entry;
      let size = 0;
      for (let edge = 0; edge < counts.length; edge++) {
        const change = counts[edge] - entry.counts[edge];
        if (change === 0) continue;
        const row = covariance[edge];
        let inner = pull[edge];
        for (let k = 0; k < size; k++) inner += row[edges[k]] * changes[k];
        mean += change * graph.weight[edge];
        variance += change * (2 * inner + change * row[edge]);
        edges[size] = edge;
        changes[size++] = change;
      }
      const rival = this.bestWithin(mean);
      if (size > 0 && (!rival || variance < rival.variance - rival.slack)) this.offer(counts.slice());
    };
  }

  /** A tour with a smaller mean than `mean` has at most this. */
  meanBelow(mean: number): number {
    return mean - Math.max(0.999 * this.steps.mean, 2 * TIE * mean, Number.MIN_VALUE);
  }

  /** A tour with a smaller variance than the entry has less than this. */
  varianceBelow({ variance, slack }: Entry): number {
    return variance - Math.max(0.99 * this.steps.variance, slack);
  }
}

/** Those points of a frontier that lie on its lower convex hull, the ones within its sides included. */
export function lowerHull<Point extends MeanVariance>(points: readonly Point[]): Point[] {
  const isAbove = (a: Point, b: Point, c: Point): boolean => {
    const chord = a.variance + ((c.variance - a.variance) * (b.mean - a.mean)) / (c.mean - a.mean);
    return b.variance > chord + TIE * a.variance;
  };
  const hull: Point[] = [];
  for (const point of points) {
    while (hull.length > 1 && isAbove(hull[hull.length - 2], hull[hull.length - 1], point)) hull.pop();
    hull.push(point);
  }
  return hull;
}
