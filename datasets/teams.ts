import { checkNumber, checkObject } from '../lib/core/check.js';
import type { Graph } from '../lib/core/graphology.js';
import { fromEdges } from '../lib/graph/reshape.js';

/** The trees of Figures 10 and 12 in Pasqualetti, Franchi and Bullo, rebuilt from their text. Short edges have length `epsilon`. */
export function patrolTrees(options: { epsilon?: number } = {}): Record<'figure10a' | 'figure10b' | 'figure12', Graph> {
  const epsilon = checkNumber('epsilon', checkObject('options', options).epsilon ?? 0.1, { min: 0 });
  const tree = (lengths: number[], places: number[][]): Graph => {
    const nodes = Object.fromEntries(places.map(([x, y], i) => [`v${i + 1}`, { x, y }]));
    // Every edge has v2 at one end.
    const others = Object.keys(nodes).filter((node) => node !== 'v2');
    return fromEdges(
      others.map((node, i) => [node, 'v2', lengths[i]]),
      { nodes },
    );
  };
  return {
    figure10a: tree(
      [epsilon, 1],
      [
        [-0.4, 0],
        [0, 0],
        [1, 0],
      ],
    ),
    figure10b: tree(
      [1, 1, 1],
      [
        [-1, 0],
        [0, 0],
        [0.6, 0.8],
        [0.6, -0.8],
      ],
    ),
    figure12: tree(
      [epsilon, 1, 1, 1],
      [
        [-0.4, 0],
        [0, 0],
        [0, 1],
        [1, 0],
        [0, -1],
      ],
    ),
  };
}
