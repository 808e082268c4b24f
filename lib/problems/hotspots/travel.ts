import { checkIndex, checkList, checkNumber, checkNumbers, checkSquareMatrix } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Limits } from '../../experiment/limits.js';
import { compactGraph, nodeIndex } from '../../graph/compact.js';
import { terminalPaths } from '../../graph/terminals.js';
import type { Problem } from './types.js';

/** The places of a problem, however they were given. */
export interface Geography {
  indexOf: (name: string, place: unknown) => number;
  /** The quickest times between these places. */
  between: (places: number[]) => ArrayLike<number>[];
}

/** Floyd and Warshall. */
function quickest(matrix: readonly (readonly number[])[], limits: Limits): Float64Array[] {
  const times = matrix.map((row, i) => Float64Array.from(row).fill(0, i, i + 1));
  times.forEach((onward, via) => {
    for (const row of times) {
      const there = row[via];
      for (let to = 0; to < row.length; to++) if (there + onward[to] < row[to]) row[to] = there + onward[to];
    }
    limits.reached();
  });
  return times;
}

function unscaled({ travelTimes, points, graph }: Problem, limits: Limits): Geography {
  const given = Object.entries({ travelTimes, points, graph }).filter(([, value]) => value !== undefined);
  if (given.length !== 1) {
    const names = given.map(([name]) => name).join(' and ') || 'none';
    throw new InputError(`The problem must have one of travelTimes, points and graph, but has ${names}.`);
  }
  if (graph !== undefined) {
    const compact = compactGraph(graph);
    return {
      indexOf: (name, place) => nodeIndex(compact, name, place),
      between: (places) => terminalPaths(compact, places, { onTerminal: () => limits.reached() }).distances,
    };
  }
  if (points !== undefined) {
    const at = Array.from(checkList('points', points, { minLength: 1 }), (point, i) =>
      checkNumbers(`points[${i}]`, point, { length: 2 }),
    );
    return {
      indexOf: (name, place) => checkIndex(name, place, at.length),
      between: (places) => places.map((a) => places.map((b) => Math.hypot(at[a][0] - at[b][0], at[a][1] - at[b][1]))),
    };
  }
  const matrix = checkSquareMatrix('travelTimes', travelTimes, { min: 0, allowInfinity: true });
  return {
    indexOf: (name, place) => checkIndex(name, place, matrix.length),
    between(places) {
      const times = quickest(matrix, limits);
      return places.map((a) => places.map((b) => times[a][b]));
    },
  };
}

export function geographyOf(problem: Problem, limits: Limits): Geography {
  const { indexOf, between } = unscaled(problem, limits);
  const speed = checkNumber('speed', problem.speed ?? 1, { above: 0 });
  return {
    indexOf,
    between: (places) => between(places).map((row) => Float64Array.from(row).map((length) => length / speed)),
  };
}
