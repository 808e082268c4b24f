import { checkInteger, checkList, checkNumber, checkNumbers, checkObject } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import type { Graph } from '../../../core/graphology.js';
import { range, sum } from '../../../core/numbers.js';
import { type CompactGraph, compactGraph, describeEdge } from '../../../graph/compact.js';
import { gram, type Rows } from './algebra.js';
import { edgeDistances } from './edge-distances.js';
import { requireFewEdges } from './matrix.js';
import { principalFactors, shrink } from './repair.js';

export interface Observations {
  /** Its weights are ignored. */
  graph: Graph;
  /**
   * One row for each occasion, such as a day, with the cost of every edge: a list in the order of `graph.edges()`, or a
   * row of `read.table` whose columns are named `source-target` or by the edges' keys. Other columns are ignored.
   */
  observations: readonly (readonly number[] | Readonly<Record<string, unknown>>)[];
}

export interface EstimateOptions {
  /** Keeps only this many principal components. */
  components?: number;
  /** Keeps only the covariances of roads with at most this many roads between them: with 0, of those that meet. */
  maxDistance?: number;
}

export interface Estimate {
  /** A copy of the graph with the mean costs as weights. */
  graph: Graph;
  /** Positive semidefinite, in the order of `graph.edges()`. */
  covariance: number[][];
  /** The share of the edges' total variance that the principal components keep. */
  explained: number;
  /** Truncation can make a matrix invalid. Then all covariances were scaled by this factor; otherwise it is 1. */
  shrinkage: number;
}

const COST = { min: 0, max: 1e40 };

function columnOf(graph: CompactGraph, edge: number, row: object): string {
  const [from, to] = [graph.keys[graph.source[edge]], graph.keys[graph.target[edge]]];
  const names = [graph.edgeKeys[edge], `${from}-${to}`, ...(graph.oneWay[edge] ? [] : [`${to}-${from}`])];
  const name = names.find((each) => Object.hasOwn(row, each));
  if (name !== undefined) return name;
  throw new InputError(
    `observations has no column for the edge ${describeEdge(graph, edge)}. Name it '${names[1]}' or '${names[0]}'.`,
  );
}

function costTable(graph: CompactGraph, observations: Observations['observations']): (readonly number[])[] {
  let columns: string[] | undefined;
  return Array.from(checkList('observations', observations, { minLength: 2 }), (row, i) => {
    const name = `observations[${i}]`;
    if (Array.isArray(row) || ArrayBuffer.isView(row))
      return checkNumbers(name, row, { ...COST, length: graph.edgeCount });
    const fields = checkObject(name, row) as Record<string, unknown>;
    if (!columns) {
      columns = range(graph.edgeCount).map((edge) => columnOf(graph, edge, fields));
      const shared = columns.find((column, edge, all) => all.indexOf(column) < edge);
      if (shared) throw new InputError(`The column '${shared}' fits more than one edge. Name columns by edge keys.`);
    }
    return columns.map((column) => checkNumber(`${name}['${column}']`, fields[column], COST));
  });
}

const trace = (rows: Rows): number => sum(rows.map((row, e) => row[e]));

/**
 * Mean costs and a valid covariance matrix from observed costs: the unbiased sample covariance, reduced to principal
 * components or to nearby roads if asked.
 * @example
 * const estimate = steiner.estimate({ graph, observations: await read.table('times.csv') }, { components: 3 });
 * await steiner.frontier({ ...estimate, required });
 */
export function estimate(data: Observations, options: EstimateOptions = {}): Estimate {
  const { components, maxDistance } = checkObject('options', options);
  if (components !== undefined) checkInteger('components', components, { min: 1 });
  if (maxDistance !== undefined) checkInteger('maxDistance', maxDistance, { min: 0 });
  const roads = compactGraph(checkObject('data', data).graph, { unweighted: true });
  requireFewEdges(roads.edgeCount);
  const costs = costTable(roads, data.observations);
  // Measured from the first row, so that a constant cost has a variance of exactly 0.
  const means = Array.from(costs[0], (first, e) => first + sum(costs.map((row) => row[e] - first)) / costs.length);
  const centred = costs.map((row) => Array.from(row, (cost, e) => (cost - means[e]) / Math.sqrt(costs.length - 1)));
  const sample = gram(centred, roads.edgeCount);

  let kept = { rows: components ? gram(principalFactors(sample, components), roads.edgeCount) : sample, shrinkage: 1 };
  const explained = trace(sample) > 0 ? Math.min(1, trace(kept.rows) / trace(sample)) : 1;
  if (maxDistance !== undefined) {
    const distances = edgeDistances(roads);
    kept = shrink(kept.rows.map((row, e) => row.map((value, f) => (distances[e][f] <= maxDistance ? value : 0))));
  }
  const graph = data.graph.copy();
  roads.edgeKeys.forEach((key, e) => graph.setEdgeAttribute(key, 'weight', means[e]));
  return { graph, covariance: kept.rows.map((row) => Array.from(row)), explained, shrinkage: kept.shrinkage };
}
