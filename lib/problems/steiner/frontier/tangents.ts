import { sum } from '../../../core/numbers.js';
import type { Model, Row } from '../../../optimize/index.js';
import { type Rows, supportOf } from '../covariance/algebra.js';
import type { Terms } from './passes.js';

/** The columns that add up to an edge's count, with their coefficients. */
export type CountOf = (edge: number) => Terms;

interface Factor {
  edges: number[];
  values: number[];
}

/** Factors that touch at most this share of the edges are sparse. More gives fewer rounds, of more rows each. */
const SPARSE = 0.25;
/** No coefficient is larger. Lowering one only weakens its row, and keeps HiGHS's arithmetic sound. */
export const MAX_COEFFICIENT = 1e9;
/** A tangent touches no higher, which keeps its coefficients in range, but takes more rounds to reach a high point. */
const MAX_HEIGHT = 1e8;

/**
 * Adds `scale` · Σ (fᵀx)² to a model's objective, by variables that lie above tangents. Sparse factors get a variable
 * each, which needs far fewer tangents; dense ones share one, since every dense row slows the solver.
 */
export class Tangents {
  private readonly terms: { column: number; factors: Factor[] }[];

  constructor(
    model: Model,
    factors: Rows,
    scale: number,
    private readonly countOf: CountOf,
  ) {
    const all = factors.map((factor) => {
      const edges = supportOf(factor);
      return { edges, values: edges.map((edge) => Math.sqrt(scale) * factor[edge]) };
    });
    const touched = new Set(all.flatMap(({ edges }) => edges)).size;
    const isSparse = sum(all.map(({ edges }) => edges.length)) <= SPARSE * touched * all.length;
    const groups = isSparse ? all.map((factor) => [factor]) : [all];
    this.terms = groups.map((group) => ({ column: model.addColumn({ cost: 1 }), factors: group }));
  }

  /** Tangents at these counts, if the variables fall short of the true value by more than `allowed` in all. */
  find(counts: Float64Array, values: Float64Array, allowed: number): Row[] {
    const measured = this.terms.map(({ column, factors }) => {
      const levels = factors.map(({ edges, values: loads }) => {
        let level = 0;
        for (let k = 0; k < edges.length; k++) level += loads[k] * counts[edges[k]];
        return level;
      });
      const height = sum(levels.map((level) => level * level));
      return { column, factors, levels, height, shortfall: Math.max(0, height - values[column]) };
    });
    const total = sum(measured.map(({ shortfall }) => shortfall));
    if (total <= allowed) return [];
    return measured
      .filter(({ shortfall }) => shortfall >= total / (2 * measured.length))
      .map(({ column, factors, levels, height }) => {
        // A tangent nearer the origin still cuts off a point that is very high.
        const reach = Math.min(1, Math.sqrt(MAX_HEIGHT / height));
        const slopes = new Float64Array(counts.length);
        factors.forEach(({ edges, values: loads }, i) => {
          for (let k = 0; k < edges.length; k++) slopes[edges[k]] += 2 * reach * levels[i] * loads[k];
        });
        const row = { columns: [column], values: [1], lower: -reach * reach * height };
        for (const edge of supportOf(slopes)) {
          const count = this.countOf(edge);
          row.columns.push(...count.columns);
          row.values.push(...count.values.map((value) => -Math.min(slopes[edge] * value, MAX_COEFFICIENT)));
        }
        return row;
      });
  }
}
