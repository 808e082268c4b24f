import { describe, expect, it } from 'vitest';
import { roadCovariance } from '../../../../datasets/covariances.js';
import { roadLikeGraph } from '../../../../datasets/roads.js';
import { InputError } from '../../../../lib/core/errors.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';
import { checkCovariance } from '../../../../lib/problems/steiner/covariance/matrix.js';
import { estimate, repairCovariance } from '../../../../lib/problems/steiner/index.js';

const full = (covariance, size = 3) => checkCovariance(covariance, size).map((row) => [...row]);
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 9)));
// Its eigenvalues are 2, 2 and −1, the last for (1, 1, 1).
const indefinite = [
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];

describe('covariances', () => {
  it('reads all three forms alike', () => {
    const matrix = [
      [2, -2, 0],
      [-2, 4, 0],
      [0, 0, 3],
    ];
    expect(full(matrix)).toEqual(matrix);
    expect(full({ factors: [[1, -2, 0]], variances: [1, 0, 3] })).toEqual(matrix);
    expect(
      full({
        entries: [
          [0, 0, 2],
          [1, 1, 4],
          [2, 2, 3],
          [0, 1, -2],
        ],
      }),
    ).toEqual(matrix);
  });

  it('refuses an invalid matrix with the evidence', () => {
    expect(() =>
      full(
        [
          [2, 1],
          [0, 2],
        ],
        2,
      ),
    ).toThrow(/not symmetric: \[0\]\[1\] is 1, but \[1\]\[0\] is 0.*repairCovariance/);
    expect(() =>
      full({
        entries: [
          [0, 0, 9],
          [1, 1, 9],
          [0, 1, 1],
          [1, 0, 2],
        ],
      }),
    ).toThrow(/not symmetric/);
    expect(() =>
      full(
        [
          [1, 3],
          [3, 4],
        ],
        2,
      ),
    ).toThrow(/not positive semidefinite.*at most ±2/);
    expect(() => full([[-1]], 1)).toThrow(/variance \[0\]\[0\] is -1/);
    expect(() => full(indefinite)).toThrow(/eigenvalue -1,.*repairCovariance/);
    const others = [
      undefined,
      null,
      'x',
      {},
      [],
      [[1], [1], [1]],
      new Map(),
      { factors: [[1, NaN, 1]] },
      { factors: [null] },
    ];
    others.push(
      { entries: [[0, 3, 1]] },
      {
        entries: [
          [0, 0, 1],
          [0, 0, 1],
        ],
      },
      { factors: [], variances: [1, 1, -1] },
    );
    for (const covariance of others) expect(() => full(covariance)).toThrow(InputError);
  });

  it('repairs it', () => {
    expect(full(repairCovariance(indefinite))).toEqual(
      near(indefinite.map((row) => row.map((value) => value + 1 / 3))),
    );
    const shrunk = indefinite.map((row) => row.map((value) => (value < 0 ? -0.5 : 1)));
    expect(full(repairCovariance(indefinite, { method: 'shrink' }))).toEqual(near(shrunk));
    expect(
      repairCovariance([
        [2, 1],
        [0, 2],
      ]),
    ).toEqual(
      near([
        [2, 0.5],
        [0.5, 2],
      ]),
    );
  });
});

describe('steiner.estimate', () => {
  const graph = fromEdges([
    ['a', 'b', 0],
    ['b', 'c', 0],
    ['c', 'd', 0],
  ]);
  const observations = [
    [1, 2, 6],
    [2, 4, 5],
    [3, 6, 4],
  ];
  const sample = [
    [1, 2, -1],
    [2, 4, -2],
    [-1, -2, 1],
  ];

  it('gives the sample means and covariances, from lists or named columns', () => {
    const named = observations.map(([x, y, z], day) => ({ day, 'a-b': x, 'c-b': y, 2: z }));
    for (const rows of [observations, named]) {
      const result = estimate({ graph, observations: rows });
      expect(result.covariance).toEqual(near(sample));
      expect(result.graph.mapEdges((_, { weight }) => weight)).toEqual([2, 4, 5]);
    }
    expect(graph.getEdgeAttribute('0', 'weight')).toBe(0);
  });

  it('keeps the principal components', () => {
    const rows = [
      [7, 1, 1],
      [1, 1, 1],
      [4, 2, 1],
      [4, 0, 1],
    ];
    const { covariance, explained } = estimate({ graph, observations: rows }, { components: 1 });
    expect(covariance).toEqual(
      near([
        [6, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ]),
    );
    expect(explained).toBeCloseTo(0.9, 9);
  });

  it('truncates by distance, and stays valid', () => {
    const { covariance, shrinkage } = estimate({ graph, observations }, { maxDistance: 0 });
    const s = Math.SQRT2;
    expect(shrinkage).toBeCloseTo(1 / s, 9);
    expect(full(covariance)).toEqual(
      near([
        [1, s, 0],
        [s, 4, -s],
        [0, -s, 1],
      ]),
    );
    expect(estimate({ graph, observations }, { maxDistance: 1 }).covariance).toEqual(near(sample));
  });

  it('names what is missing', () => {
    expect(() => estimate({ graph, observations: [{ 0: 1 }, { 0: 1 }] })).toThrow(
      /no column for the edge from 'b' to 'c'/,
    );
    for (const rows of [
      undefined,
      [[1, 2, 3]],
      [
        [1, 2, 3],
        [1, NaN, 3],
      ],
      [null, null],
    ]) {
      expect(() => estimate({ graph, observations: rows })).toThrow(InputError);
    }
  });
});

describe('the generators', () => {
  const graph = roadLikeGraph({ nodes: 50, seed: 3 });
  const ends = graph.mapEdges((_, __, a, b) => [a, b]);

  it('draws roads that neither cross nor meet at a sharp angle', () => {
    const at = (node) => graph.getNodeAttributes(node);
    const bearing = (a, b) => Math.atan2(at(b).y - at(a).y, at(b).x - at(a).x);
    const side = (a, b, c) => Math.sign(Math.sin(bearing(a, c) - bearing(a, b)));
    for (const [i, first] of ends.entries()) {
      for (const second of ends.slice(0, i)) {
        const shared = first.find((node) => second.includes(node));
        const [[a, b], [c, d]] = [first, second];
        if (shared === undefined) expect(side(a, b, c) === side(a, b, d) || side(c, d, a) === side(c, d, b)).toBe(true);
        else
          expect(Math.cos(bearing(shared, a === shared ? b : a) - bearing(shared, c === shared ? d : c))).toBeLessThan(
            0.5,
          );
      }
    }
  });

  it('draws valid covariances of each structure', () => {
    const [general, rankOne, adjacent] = ['general', 'rank-one', 'adjacent'].map((structure) =>
      full(roadCovariance(graph, { structure }), graph.size),
    );
    expect(general.flat().every((value) => Number.isInteger(value) && value >= 0)).toBe(true);
    expect(rankOne).toEqual(rankOne.map((row, e) => row.map((_, f) => Math.sqrt(row[e] * rankOne[f][f]))));
    expect(adjacent.map((row) => row.map(Boolean))).toEqual(
      ends.map((e) => ends.map((f) => e.some((node) => f.includes(node)))),
    );
  });
});

it("the paper's recipe can round a vector of length under 10 to a variance over 100", () => {
  const vector = [6.6, 7.5];
  expect(Math.hypot(...vector)).toBeLessThan(10);
  expect(vector.reduce((total, part) => total + Math.round(part) ** 2, 0)).toBe(113);
});
