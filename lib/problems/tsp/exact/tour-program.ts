import { range } from '../../../core/numbers.js';
import type { Model, Relaxation, Row } from '../../../optimize/index.js';
import type { Edge } from '../heuristic/greedy.js';
import type { Instance } from '../instance.js';
import { subtourCut } from './cuts.js';
import type { Cut } from './support.js';

/** Pricing lists no more. A search on so many edges would not end. */
export const MAX_PRICED_EDGES = 300_000;

/**
 * A cut as it stands in the program. Given the degrees, x(S) = |S| − ½ x(δ(S)), so a set is written by the edges within it
 * or by those that leave it, whichever are fewer. For large sets that makes rows several times sparser.
 */
interface WrittenCut extends Cut {
  byBorder: Set<number[]>;
}

/** The linear program of a tour on some of the edges: a row for each place's degree, each cluster, then each cut. */
export class TourProgram {
  /** The edge of each column. */
  readonly edges: Edge[] = [];
  /** The first of the rows that are cuts. */
  readonly firstCut: number;
  /** What stands in the rows after the degrees. */
  private rowCuts: WrittenCut[] = [];
  private readonly incident: { other: number; column: number }[][];
  private readonly inSet: Uint8Array;

  constructor(
    readonly model: Model,
    private readonly instance: Instance,
    /** Costs are distances times this. */
    readonly scale: number,
    edges: readonly Edge[],
  ) {
    this.inSet = new Uint8Array(instance.size);
    this.incident = range(instance.size).map(() => []);
    for (let place = 0; place < instance.size; place++) model.addRow({ columns: [], lower: 2, upper: 2 });
    this.addEdges(edges);
    for (const cluster of instance.clusters) {
      const { cut, row } = this.write(subtourCut(cluster));
      model.addRow({ ...row, lower: row.upper });
      this.rowCuts.push(cut);
    }
    this.firstCut = model.rowCount;
  }

  get cuts(): Cut[] {
    return this.rowCuts.slice(this.instance.clusters.length);
  }

  /** Skips those that it has. */
  addEdges(edges: readonly Edge[]): void {
    const { size, distances } = this.instance;
    const setsAround = range(size).map(() => new Map<number[], number>());
    this.rowCuts.forEach(({ sets }, k) => {
      for (const set of sets) for (const place of set) setsAround[place].set(set, size + k);
    });
    for (const [a, b] of edges) {
      if (this.has([a, b])) continue;
      const entries = new Map<number, number>().set(a, 1).set(b, 1);
      const add = (row: number, value: number): unknown => entries.set(row, (entries.get(row) ?? 0) + value);
      const isByBorder = (set: number[], row: number): boolean => this.rowCuts[row - size].byBorder.has(set);
      for (const [set, row] of setsAround[a]) {
        if (setsAround[b].has(set) !== isByBorder(set, row)) add(row, isByBorder(set, row) ? -0.5 : 1);
      }
      for (const [set, row] of setsAround[b]) if (!setsAround[a].has(set) && isByBorder(set, row)) add(row, -0.5);
      for (const [row, value] of entries) if (value === 0) entries.delete(row);
      const [cost, rows, values] = [this.scale * distances[a * size + b], [...entries.keys()], [...entries.values()]];
      const column = this.model.addColumn({ cost, upper: 1, integer: true, rows, values });
      this.edges.push([a, b]);
      this.incident[a].push({ other: b, column });
      this.incident[b].push({ other: a, column });
    }
  }

  addCuts(cuts: readonly Cut[]): void {
    for (const { cut, row } of cuts.map((each) => this.write(each))) {
      this.model.addRow(row);
      this.rowCuts.push(cut);
    }
  }

  /** Most cuts that are tight are so only by chance, and have no dual. With `all`, those go too. */
  dropSlackCuts({ activities, duals }: Relaxation, all = false): void {
    const { model, instance } = this;
    const isIdle = (k: number): boolean => activities[k] < model.row(k).upper - 1e-4 || (all && duals[k] === 0);
    const slack = new Set(range(this.firstCut, model.rowCount).filter(isIdle));
    this.rowCuts = this.rowCuts.filter((_, k) => !slack.has(instance.size + k));
    model.deleteRows(slack);
  }

  rowOf(cut: Cut): Row {
    return this.write(cut).row;
  }

  private write(given: Cut): { cut: WrittenCut; row: Row } {
    const { inSet, incident } = this;
    const cut = { ...this.onSmallerSides(given), byBorder: new Set<number[]>() };
    const coefficients = new Map<number, number>();
    let upper = -cut.deficit;
    for (const set of cut.sets) {
      const [within, leaving]: number[][] = [[], []];
      for (const place of set) inSet[place] = 1;
      for (const place of set) {
        for (const { other, column } of incident[place]) {
          if (!inSet[other]) leaving.push(column);
          else if (other < place) within.push(column);
        }
      }
      for (const place of set) inSet[place] = 0;
      const byBorder = leaving.length < within.length;
      if (byBorder) cut.byBorder.add(set);
      else upper += set.length;
      for (const column of byBorder ? leaving : within) {
        coefficients.set(column, (coefficients.get(column) ?? 0) + (byBorder ? -0.5 : 1));
      }
    }
    const entries = [...coefficients].filter(([, value]) => value !== 0);
    return {
      cut,
      row: { columns: entries.map(([column]) => column), values: entries.map(([, value]) => value), upper },
    };
  }

  /**
   * Goes through all edges of the instance. It returns those whose reduced cost is at most `threshold`, and the bound
   * that the duals prove for every tour, which holds however inexact they are.
   */
  price({ duals }: Relaxation, threshold: number): { bound: number; edges: { edge: Edge; reducedCost: number }[] } {
    const { size, distances, clusters } = this.instance;
    const setsAround = range(size).map((): { set: number[]; dual: number }[] => []);
    let bound = 0;
    const placeDuals = duals.slice(0, size);
    this.rowCuts.forEach(({ sets, byBorder }, k) => {
      const dual = k < clusters.length ? duals[size + k] : Math.min(0, duals[size + k]);
      if (dual === 0) return;
      bound += dual * this.model.row(size + k).upper;
      for (const set of sets) for (const place of set) setsAround[place].push({ set, dual });
      // An edge's −½ for leaving a set is its 1 for lying within, less ½ for each end that does.
      for (const set of byBorder) for (const place of set) placeDuals[place] -= dual / 2;
    });
    const edges: { edge: Edge; reducedCost: number }[] = [];
    const shared = new Float64Array(size);
    for (let a = 0; a < size; a++) {
      bound += 2 * duals[a];
      shared.fill(placeDuals[a]);
      for (const { set, dual } of setsAround[a]) for (const b of set) shared[b] += dual;
      for (let b = 0; b < a; b++) {
        const reducedCost = this.scale * distances[a * size + b] - shared[b] - placeDuals[b];
        if (reducedCost < 0) bound += reducedCost;
        if (reducedCost <= threshold && edges.length < MAX_PRICED_EDGES) edges.push({ edge: [a, b], reducedCost });
      }
    }
    return { bound, edges };
  }

  has([a, b]: Edge): boolean {
    return this.incident[a].some(({ other }) => other === b);
  }

  /** The edges in use, the most used first. */
  used(values: Float64Array): Edge[] {
    return range(values.length)
      .filter((column) => values[column] > 1e-6)
      .sort((a, b) => values[b] - values[a])
      .map((column) => this.edges[column]);
  }

  private onSmallerSides({ sets, deficit }: Cut): Cut {
    const { size } = this.instance;
    const complement = (set: Set<number>): number[] => range(size).filter((place) => !set.has(place));
    return { sets: sets.map((set) => (2 * set.length > size ? complement(new Set(set)) : set)), deficit };
  }
}
