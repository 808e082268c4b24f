import { expect, test } from 'vitest';
import { network, plot } from '../../../lib/index.js';

const labelsOf = (figure) => figure.data.at(-1);

test('a label leaves the side on which a route passes, though no edge does', () => {
  const nodes = { hub: { x: 0, y: 0 }, far: { x: 10, y: 4 }, low: { x: -10, y: -6 } };
  const graph = network.fromEdges(
    [
      ['hub', 'low', 1],
      ['low', 'far', 1],
    ],
    { nodes },
  );
  const sideOfHub = (options) => labelsOf(plot.network(graph, options)).textposition[graph.nodes().indexOf('hub')];
  expect(sideOfHub({})).toBe('top right');
  expect(sideOfHub({ route: ['hub', 'far'] })).not.toBe('top right');
});

test('the labels of two nodes close together go to different sides', () => {
  const nodes = { first: { x: 0, y: 0 }, second: { x: 0.1, y: 0 }, far: { x: -10, y: -10 } };
  const graph = network.fromEdges(
    [
      ['first', 'second', 1],
      ['first', 'far', 1],
    ],
    { nodes },
  );
  const [first, second] = labelsOf(plot.network(graph)).textposition;
  expect(first).not.toBe(second);
});

test('a PDF needs a width with a unit, and is the same each time', async () => {
  const figure = plot.lines({ x: [1, 2], y: [3, 1] });
  await expect(figure.toPDF({ width: '85' })).rejects.toThrow(/'85mm' or '3.5in'/);
  const [first, second] = [await figure.toPDF({ width: '3.5in' }), await figure.toPDF({ width: '3.5in' })];
  expect(Buffer.from(first).toString('latin1')).toMatch(/^%PDF[^]*MediaBox \[0 0 252 /);
  expect(Buffer.compare(first, second)).toBe(0);
});
