import { checkChoice, checkInteger, checkList } from '../../core/check.js';
import { sum } from '../../core/numbers.js';
import { type LimitOptions, Limits } from '../../experiment/limits.js';
import type { SeedOptions } from '../../experiment/random.js';
import { groupBy } from '../../experiment/stats.js';
import { checkClosedWalk, pairKey, toInstance } from './instance.js';
import { isCovered } from './paper/pipeline.js';
import { isPublished, recover, RECOVER_METHODS } from './recover.js';
import type { Blockage, RecoverMethod, Recovery } from './types.js';

export interface CompareOptions extends LimitOptions, SeedOptions {
  /** How many edges are blocked at once: 1 or 2. Default: 1. */
  edges?: number;
  /** Default: all four or, where there are one-way edges, the two that take them. */
  methods?: readonly RecoverMethod[];
}

/** One method's record. Means are over the blockages for which it gave a walk, and missing if there are none. */
export interface Comparison {
  method: RecoverMethod;
  blockages: number;
  /** How many of them it gave a walk for. The paper's methods do not take two edges that share a node. */
  walks: number;
  /** How many of those walks visit every node that can be reached, within every limit. */
  successes: number;
  meanTimeChange?: number;
  meanNorm?: number;
  meanLate?: number;
  meanDropped?: number;
  /** Each blockage, with its recovery where the method takes it. */
  cases: { blocked: string[][]; recovery?: Recovery }[];
}

function summarise(method: RecoverMethod, cases: Comparison['cases']): Comparison {
  const walks = cases.flatMap(({ recovery }) => (recovery?.walk.length ? [recovery] : []));
  const mean = (value: (recovery: Recovery) => number): number | undefined =>
    walks.length > 0 ? sum(walks.map(value)) / walks.length : undefined;
  return {
    method,
    blockages: cases.length,
    walks: walks.length,
    successes: walks.filter(({ late, dropped, overtime }) => late.length + dropped.length + overtime === 0).length,
    meanTimeChange: mean(({ timeChange }) => timeChange),
    meanNorm: mean(({ norm }) => norm),
    meanLate: mean(({ late }) => late.length),
    meanDropped: mean(({ dropped }) => dropped.length),
    cases,
  };
}

/**
 * Blocks each edge of a walk in turn, or each pair of them, and gives every method's record on the same blockages.
 * At a limit, the records cover the blockages done so far.
 * @example await cycles.compareRecoveries({ graph, walk }, { edges: 1 })
 */
export async function compareRecoveries(
  problem: Omit<Blockage, 'blocked'>,
  options: CompareOptions = {},
): Promise<Comparison[]> {
  const limits = new Limits('cycles.compareRecoveries', options);
  const instance = toInstance(problem);
  const { graph } = instance;
  const {
    edges = 1,
    methods = graph.directed ? RECOVER_METHODS.filter((name) => !isPublished(name)) : RECOVER_METHODS,
    seed,
  } = options;
  checkInteger('edges', edges, { min: 1, max: 2 });
  const chosen = Array.from(checkList('methods', methods), (name, i) =>
    checkChoice(`methods[${i}]`, name, RECOVER_METHODS),
  );
  const used = [...new Set(checkClosedWalk(instance, problem.walk).edges)].sort((a, b) => a - b);
  // Two one-way edges between the same nodes are blocked together.
  const pairs = groupBy(used, (edge) => pairKey(graph, graph.source[edge], graph.target[edge])).map(
    ({ items: [edge] }) => [graph.keys[graph.source[edge]], graph.keys[graph.target[edge]]],
  );

  const cases = chosen.map((): Comparison['cases'] => []);
  for (const [i, pair] of pairs.entries()) {
    for (const blocked of edges === 1 ? [[pair]] : pairs.slice(0, i).map((other) => [other, pair])) {
      if (await limits.checkpoint()) break;
      limits.report({ fraction: (i / pairs.length) ** edges });
      for (const [m, method] of chosen.entries()) {
        const takesIt = !isPublished(method) || isCovered(blocked);
        const part = { method, seed, onProgress: () => {} };
        cases[m].push({ blocked, ...(takesIt && { recovery: await recover({ ...problem, blocked }, part) }) });
      }
    }
  }
  return chosen.map((method, m) => summarise(method, cases[m]));
}
