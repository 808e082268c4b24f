import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../lib/core/errors.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';
import { frontier, steinerTour } from '../../../../lib/plot/index.js';

const problem = {
  graph: fromEdges([
    ['a', 'b', 1],
    ['b', 'c', 1],
    ['c', 'a', 1],
    ['c', 'd', 1],
  ]),
  required: ['a', 'd'],
};
const points = [
  { mean: 4, variance: 9, onHull: true, proved: true, walk: [...'acdca'] },
  { mean: 5, variance: 8, onHull: false, proved: false, walk: [...'abcdca'] },
  { mean: 6, variance: 1, onHull: true, proved: false, walk: [...'abcdcba'] },
];
const legend = ({ data }) =>
  data.filter(({ showlegend, name }) => showlegend !== false && name).map(({ name }) => name);

describe('plot.frontier', () => {
  it('marks what each method misses', () => {
    const figure = frontier({ points }, { approximation: { name: 'steps', points: points.slice(0, 2) } });
    expect(legend(figure)).toEqual(
      expect.arrayContaining(['on the hull (2)', 'missed by weighting (1)', 'hollow: missed by steps (1)']),
    );
    const hull = figure.data.find(({ text }) => text?.length === 2);
    expect([hull.x, hull.marker.color]).toEqual([
      [4, 6],
      ['#0072b2', '#ffffff'],
    ]);
  });

  it('cuts the bound at the edge of the figure', () => {
    const figure = frontier(
      {
        points,
        bound: [
          { mean: 4, variance: 6 },
          { mean: 10, variance: 0 },
        ],
      },
      { x: { range: [3, 7] } },
    );
    expect(figure.data.find(({ name }) => name === 'lower bound')).toMatchObject({ x: [4, 7], y: [6, 3] });
    expect(legend(figure)).toContain('faint: not proved (2)');
  });

  it('adds a map for each end', () => {
    const axes = (some) => [
      ...new Set(frontier({ points: some }, { problem }).data.flatMap(({ xaxis }) => xaxis ?? [])),
    ];
    expect([points, points.slice(0, 1), []].map(axes)).toEqual([['x2', 'x3'], ['x2'], []]);
  });

  it('refuses bad input', () => {
    for (const scene of [null, {}, { points: [null] }, { points: [{ mean: NaN, variance: 1 }] }])
      expect(() => frontier(scene)).toThrow(InputError);
    for (const options of [null, { approximation: null }, { problem: null }, { problem: { required: ['a'] } }])
      expect(() => frontier({ points }, options)).toThrow(InputError);
  });
});

describe('plot.steinerTour', () => {
  it('tells edges used once from those used twice', () => {
    const { data } = steinerTour(problem, points[1]);
    const nodesOf = (group) => new Set(data.find(({ name }) => name === group).x.filter((x) => x !== null)).size;
    expect([nodesOf('used once'), nodesOf('used twice')]).toEqual([3, 2]);
  });
});
