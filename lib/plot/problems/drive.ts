import { checkInteger, checkList, checkObject } from '../../core/check.js';
import type { Drive, Problem } from '../../problems/steiner/index.js';
import type { Figure } from '../figure.js';
import { network, type NetworkOptions } from '../network/network.js';

export interface DriveFigureOptions extends NetworkOptions {
  /** Shows only this one of the drive's `rounds`, with what was known at its end. */
  round?: number;
}

/** A drive of `steiner.drive` on its network, with the blockages that the driver found. */
export function drive(problem: Problem, result: Drive, options: DriveFigureOptions = {}): Figure {
  const { round, ...rest } = checkObject('options', options);
  const walk = checkList('walk', checkObject('drive', result).walk);
  const rounds = checkList('rounds', result.rounds);
  const whole = { start: 0, end: walk.length - 1 };
  const { start, end } =
    round === undefined ? whole : rounds[checkInteger('round', round, { min: 0, max: rounds.length - 1 })];
  const [depot, ...others] = Array.from(checkList('required', checkObject('problem', problem).required), String);
  const visited = new Set(walk.slice(0, end + 1));
  const found = checkList('discoveries', result.discoveries).filter(({ step }) => step <= end);
  return network(problem.graph, {
    nodeLabels: false,
    routes: [{ name: 'drive', walk: walk.slice(start, end + 1), color: 0 }],
    edges: [{ name: 'blocked', edges: found.map(({ road }) => road), color: 1, dash: 'dot', width: 4 }],
    nodes: [
      { name: 'depot', nodes: [depot], color: 'black', symbol: 'square' },
      { name: 'visited', nodes: others.filter((node) => visited.has(node)), color: 2, symbol: 'circle' },
      { name: 'to visit', nodes: others.filter((node) => !visited.has(node)), color: 3, symbol: 'diamond' },
    ],
    ...rest,
  });
}
