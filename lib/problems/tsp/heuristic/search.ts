import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import { gather, penalised, splitClusters } from '../clusters.js';
import { type Instance, lengthOf } from '../instance.js';
import { type Edge, greedyTour } from './greedy.js';
import { type Landscape, LinKernighan } from './lin-kernighan.js';
import { candidateLists } from './neighbours.js';

const KICKS_BETWEEN_CHECKS = 16;
/** More makes fresh tours more varied, and their descents longer. */
const BLUR = 2;

/** Keeps the best tour of a symmetric instance, and looks for better ones by chained Lin–Kernighan. */
export class TourSearch {
  length: number;
  /** The likely edges of a good tour, some of them twice. */
  readonly candidates: Edge[];
  readonly landscape: Landscape;

  /** `tour` keeps the clusters together, and so does every later one. */
  constructor(
    readonly instance: Instance,
    public tour: number[],
    private readonly random: Random,
    private readonly limits: Limits,
  ) {
    const { size, distances, clusters } = instance;
    this.length = lengthOf(instance, tour);
    const costs = penalised(instance, this.length);
    const partner = new Int32Array(size).fill(-1);
    for (const [a, b] of clusters.filter((cluster) => cluster.length === 2)) [partner[a], partner[b]] = [b, a];
    this.landscape = { size, costs, partner, neighbours: Array.from(partner, (): number[] => []) };
    this.candidates = (clusters.length > 0 ? [distances, costs] : [distances])
      .flatMap((matrix) => candidateLists(matrix, size, limits).flatMap((list, a) => list.map((b): Edge => [a, b])))
      .sort(([a, b], [c, d]) => costs[a * size + b] - costs[c * size + d]);
    this.addNeighbours(this.candidates);
    this.restart(this.candidates, 0);
  }

  offer(tour: number[]): void {
    const length = lengthOf(this.instance, tour);
    if (length >= this.length || splitClusters(tour, this.instance.clusters).length > 0) return;
    this.tour = tour;
    this.length = length;
  }

  async improve(kicks: number, start: readonly number[] = this.tour): Promise<void> {
    const search = this.descendFrom(start);
    for (let done = 0; done < kicks; done++) {
      if (done % KICKS_BETWEEN_CHECKS === 0) {
        if (await this.limits.checkpoint()) break;
        const detail = `best ${formatNumber(lengthOf(this.instance, search.tour.order), 6)}`;
        this.limits.report({ detail, ...(kicks < Infinity && { fraction: done / kicks }) });
      }
      search.kick(this.random);
    }
    this.offer([...search.tour.order]);
  }

  /** A local optimum unlike the others: the greedy tour on lengths that are each off by a random share, then improved. */
  freshTour(): Int32Array {
    const { size, costs } = this.landscape;
    const { candidates, random } = this;
    const blurred = Float32Array.from(candidates, ([a, b]) => costs[a * size + b] * (1 + BLUR * random.uniform()));
    const ranks = Int32Array.from(blurred.keys()).sort((i, j) => blurred[i] - blurred[j]);
    return this.descendFrom(this.greedyStart(Array.from(ranks, (i) => candidates[i]))).tour.order;
  }

  /** The greedy tour on these edges, the most wanted first. */
  greedyStart(edges: readonly Edge[]): number[] {
    return gather(greedyTour(this.instance, edges), this.instance.clusters);
  }

  /** A short search from `greedyStart`, for callers that cannot wait. */
  restart(edges: readonly Edge[], kicks: number): void {
    const search = this.descendFrom(this.greedyStart(edges));
    for (let done = 0; done < kicks && !this.limits.reached(); done++) search.kick(this.random);
    this.offer([...search.tour.order]);
  }

  /** Lets moves add these edges too. */
  addNeighbours(edges: readonly Edge[]): void {
    const { size, costs, neighbours } = this.landscape;
    for (const [a, b] of edges) if (!neighbours[a].includes(b)) neighbours[a].push(b);
    neighbours.forEach((list, a) => list.sort((b, c) => costs[a * size + b] - costs[a * size + c]));
  }

  private descendFrom(tour: readonly number[]): LinKernighan {
    const search = new LinKernighan(this.landscape, tour);
    search.descend();
    return search;
  }
}
