import fs from 'node:fs';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { isGraph } from '../../lib/core/graphology.js';
import { packagePath } from '../../lib/core/package.js';
import * as library from '../../lib/index.js';
import { calls } from './calls.js';

const BAD = [undefined, null, NaN, Infinity, -Infinity, -1, 0, 0.5, '', '1', true, [], {}, [[]], () => {}];
const isPlain = (value) => value?.constructor === Object;

function* spoiledGraphs(graph) {
  const changed = (change) => {
    const copy = graph.copy();
    change(copy);
    return copy;
  };
  const [[node], [edge]] = [graph.nodes(), graph.edges()];
  yield ['without nodes', graph.nullCopy()];
  yield ['without edges', graph.emptyCopy()];
  yield [
    'of one node',
    changed((copy) =>
      copy
        .nodes()
        .slice(1)
        .forEach((other) => copy.dropNode(other)),
    ),
  ];
  yield ['with a loop', changed((copy) => copy.addEdge(node, node, { weight: 1 }))];
  yield ['of weight 0', changed((copy) => copy.forEachEdge((each) => copy.setEdgeAttribute(each, 'weight', 0)))];
  yield [
    'directed',
    library.network.fromEdges(
      graph.mapEdges((_, { weight }, from, to) => [from, to, weight]),
      { directed: true },
    ),
  ];
  for (const bad of BAD) {
    yield [`weight = ${inspect(bad)}`, changed((copy) => copy.setEdgeAttribute(edge, 'weight', bad))];
    for (const name of Object.keys(graph.getNodeAttributes(node)))
      yield [`${name} = ${inspect(bad)}`, changed((copy) => copy.setNodeAttribute(node, name, bad))];
  }
}

/** Each way to spoil one part of a value, with its description. */
function* spoiled(value) {
  for (const bad of BAD) yield [` = ${inspect(bad)}`, bad];
  if (isGraph(value)) for (const [how, graph] of spoiledGraphs(value)) yield [` ${how}`, graph];
  if (Array.isArray(value)) {
    yield [' cut to one item', value.slice(0, 1)];
    for (const i of value.slice(0, 3).keys())
      for (const [how, item] of spoiled(value[i])) yield [`[${i}]${how}`, value.with(i, item)];
  }
  for (const key of isPlain(value) ? Object.keys(value) : []) {
    for (const [how, item] of spoiled(value[key])) yield [`.${key}${how}`, { ...value, [key]: item }];
  }
}

const holdsNaN = (value) =>
  Number.isNaN(value) || ((Array.isArray(value) || isPlain(value)) && Object.values(value).some(holdsNaN));

test('every solver has a call to spoil', () => {
  const solvers = fs
    .readdirSync(packagePath('lib/problems'))
    .flatMap((space) => Object.keys(library[space]).map((name) => `${space}.${name}`));
  expect(solvers.filter((solver) => !calls.some(([name]) => name === solver))).toEqual([]);
});

test.each(calls.map(([name, ...args]) => ({ name, args })))(
  '$name leaves its input alone, and answers or refuses whatever is spoiled',
  async ({ name, args }) => {
    const [space, member] = name.split('.');
    const before = JSON.stringify(args);
    await library[space][member](...args);
    expect(JSON.stringify(args)).toBe(before);

    const faults = [];
    for (const [i, argument] of args.entries()) {
      for (const [how, bad] of spoiled(argument)) {
        try {
          const result = await library[space][member](...args.with(i, bad));
          if (holdsNaN(result)) faults.push(`argument ${i}${how}: NaN in the result`);
        } catch (error) {
          if (error.name !== 'InputError') faults.push(`argument ${i}${how}: ${error}`);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);
