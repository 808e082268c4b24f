// The simulator's running account of idleness. `evaluate.ts` measures the same from tracks, and shares no code with it.
import { maximum, minimum, sum } from '../../../core/numbers.js';
import type { Instance } from '../roadmap/instance.js';
import type { Span } from './scenario.js';
import type { Idleness } from './types.js';

export class Ledger {
  /** When each node was last left. */
  private readonly left: Float64Array;
  private readonly present: Int32Array;
  private readonly wasVisited: Uint8Array;
  private readonly gapCount: Float64Array;
  private readonly gapSum: Float64Array;
  /** Over all gaps, by Welford's method. */
  private readonly pooled = { count: 0, mean: 0, squares: 0, min: Infinity, max: 0 };
  private worst = 0;
  /** The integral of priority × idleness, and the time in which an intruder could have begun unpunished. */
  private area = 0;
  private unguarded = 0;
  private distance = 0;

  constructor(
    private readonly instance: Instance,
    private readonly span: Span,
  ) {
    const { nodeCount } = instance.graph;
    this.left = new Float64Array(nodeCount);
    this.present = new Int32Array(nodeCount);
    this.wasVisited = new Uint8Array(nodeCount);
    this.gapCount = new Float64Array(nodeCount);
    this.gapSum = new Float64Array(nodeCount);
  }

  idleness(node: number, time: number): number {
    return this.present[node] > 0 ? 0 : time - this.left[node];
  }

  arrive(node: number, time: number): void {
    const gap = this.idleness(node, time);
    if (gap > 0 && time >= this.span.warmUp && this.instance.priority[node] > 0) {
      this.charge(node, time);
      if (this.wasVisited[node] && time > this.span.warmUp) this.countGap(node, gap);
    }
    this.present[node]++;
    this.wasVisited[node] = 1;
  }

  leave(node: number, time: number): void {
    this.present[node]--;
    this.left[node] = time;
  }

  drive(length: number, from: number, to: number): void {
    const inside = Math.min(to, this.span.duration) - Math.max(from, this.span.warmUp);
    if (inside > 0) this.distance += (length * inside) / (to - from);
  }

  /** The integral of the mean of priority × idleness, from the warm-up until now. */
  costUntil(time: number): number {
    const { viewpoints, priority } = this.instance;
    if (time <= this.span.warmUp) return 0;
    let area = this.area;
    for (const node of viewpoints) if (this.present[node] === 0) area += priority[node] * this.integral(node, time);
    return area / viewpoints.length;
  }

  /** Ends the account. */
  close(): Idleness {
    const { viewpoints } = this.instance;
    const { warmUp, duration, intrusionTime } = this.span;
    for (const node of viewpoints) if (this.present[node] === 0) this.charge(node, duration);
    const counts = viewpoints.map((node) => this.gapCount[node]);
    const means = viewpoints.map((node) => this.gapSum[node] / (this.gapCount[node] || 1));
    const { count, mean, squares, min, max } = this.pooled;
    const chances = viewpoints.length * (duration - warmUp - (intrusionTime ?? 0));
    return {
      refreshTime: this.worst,
      meanIdleness: this.area / viewpoints.length / (duration - warmUp),
      gaps: {
        ...{ count, min: Math.min(min, max), mean, deviation: Math.sqrt(squares / (count || 1)), max },
        meanOfMeans: sum(means) / means.length,
        worstMean: maximum(means),
        cycles: minimum(counts),
        neglected: counts.filter((each) => each === 0).length,
        longestOpen: maximum(viewpoints.map((node) => this.idleness(node, duration))),
      },
      distance: this.distance,
      ...(intrusionTime !== undefined && { catchChance: Math.max(0, 1 - this.unguarded / chances) }),
    };
  }

  private integral(node: number, time: number): number {
    const left = this.left[node];
    const from = Math.max(left, this.span.warmUp);
    return ((time - from) * (time - left + (from - left))) / 2;
  }

  private charge(node: number, time: number): void {
    const { warmUp, intrusionTime = 0 } = this.span;
    const priority = this.instance.priority[node];
    this.worst = Math.max(this.worst, priority * (time - this.left[node]));
    this.area += priority * this.integral(node, time);
    this.unguarded += Math.max(0, time - intrusionTime - Math.max(this.left[node], warmUp));
  }

  private countGap(node: number, gap: number): void {
    const { pooled } = this;
    this.gapCount[node]++;
    this.gapSum[node] += gap;
    const surprise = gap - pooled.mean;
    pooled.mean += surprise / ++pooled.count;
    pooled.squares += surprise * (gap - pooled.mean);
    pooled.min = Math.min(pooled.min, gap);
    pooled.max = Math.max(pooled.max, gap);
  }
}
