import { checkList, checkObject } from '../../core/check.js';
import type { Problem, Tour } from '../../problems/steiner/index.js';
import type { Figure } from '../figure.js';
import { network, type NetworkOptions } from '../network/network.js';
import { INK, palette } from '../theme.js';

const [BLUE, VERMILION, GREEN] = palette;
/** With more nodes than this for each required one, dots on those passed would hide the required ones. */
const DOTTED_UP_TO = 4;

/**
 * Draws a Steiner tour on its graph: the depot, the other required nodes, and the edges used once and twice. Among
 * one-way streets the direction matters, so there the tour is drawn with arrows.
 * @example plot.steinerTour(problem, await steiner.solve(problem))
 */
export function steinerTour(problem: Problem, tour: Tour, options: NetworkOptions = {}): Figure {
  const required = Array.from(
    checkList('required', checkObject('problem', problem).required, { minLength: 1 }),
    String,
  );
  const walk = Array.from(checkList('walk', checkObject('tour', tour).walk), String);
  const passes = new Map<string, string[][]>();
  walk.slice(1).forEach((to, i) => {
    const pair = JSON.stringify([walk[i], to].sort());
    passes.set(pair, [...(passes.get(pair) ?? []), [walk[i], to]]);
  });
  const used = (twice: boolean): string[][] =>
    [...passes.values()].filter(({ length }) => length > 1 === twice).map(([pair]) => pair);
  const byUse = [
    { name: 'used once', edges: used(false), color: BLUE, width: 2 },
    { name: 'used twice', edges: used(true), color: BLUE, width: 5 },
  ];
  const others = [...new Set(walk)].filter((node) => !required.includes(node));
  return network(problem.graph, {
    nodeLabels: false,
    showNodes: false,
    ...(problem.graph?.directedSize > 0 ? { routes: [{ name: 'tour', walk, color: BLUE }] } : { edges: byUse }),
    nodes: [
      ...(problem.graph?.order <= DOTTED_UP_TO * required.length
        ? [{ name: 'passed', nodes: others, color: GREEN, symbol: 'circle', size: 6 } as const]
        : []),
      { name: 'required', nodes: required.slice(1), color: VERMILION, symbol: 'circle', size: 8 },
      { name: 'depot', nodes: required.slice(0, 1), color: INK, symbol: 'square', size: 11 },
    ],
    ...checkObject('options', options),
  });
}
