import { checkNumber, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import type { Status } from '../../experiment/limits.js';
import { compactGraph, nodeIndices } from '../../graph/compact.js';
import { requireConnected } from '../../graph/components.js';
import { terminalPaths } from '../../graph/terminals.js';
import { keysOf } from '../../graph/walk.js';
import { solve, type SolveOptions } from '../tsp/index.js';
import type { Evaluation } from './evaluate.js';
import { optimalPolicy, type PolicyOptions } from './policy.js';
import type { Problem } from './problem.js';

export interface NetworkProblem {
  /** Its weights are travel times. */
  graph: Graph;
  /** Events per unit of time, by node key. Default: the attribute `rate` of the nodes where it is set and not 0. */
  rates?: Readonly<Record<string, number>>;
}

export interface RouteOptions extends PolicyOptions, SolveOptions {}

/** A loop and its policy, with lists in the order of `stations`. It can be given to `evaluate` and `simulate` as both. */
export interface Route extends Problem, Evaluation {
  stations: string[];
  /** Every node passed, the first repeated at the end. */
  walk: string[];
  /** `'optimal'` if the tour is proved shortest. */
  status: Status;
}

function ratesOf({ graph, rates }: NetworkProblem): [string, number][] {
  const given =
    rates === undefined
      ? graph.mapNodes((node, { rate }): [string, unknown] => [node, rate ?? 0]).filter(([, rate]) => rate !== 0)
      : Object.entries(checkObject('rates', rates));
  if (given.length < 2) {
    throw new InputError(`A route needs two stations, but has ${given.length}. Give rates, or nodes with a 'rate'.`);
  }
  return given.map(([node, rate]) => [node, checkNumber(`The rate of '${node}'`, rate, { above: 0 })]);
}

/**
 * Orders the stations of a network by a shortest tour, and gives that loop's optimal policy. Delays depend on the order
 * only through the total travel time, and grow with it, so this is the best of all balanced policies that stop at each
 * station once in a cycle, as the paper conjectures. Cycles that stop at a station more often are not considered.
 * @example await stations.optimalRoute({ graph, rates: { gate: 0.5, yard: 1.3, dock: 2.5 } })
 */
export async function optimalRoute(problem: NetworkProblem, options: RouteOptions = {}): Promise<Route> {
  const graph = compactGraph(checkObject('problem', problem).graph);
  const given = ratesOf(problem);
  const keys = given.map(([node]) => node);
  const nodes = nodeIndices(graph, 'The keys of rates', keys);
  requireConnected(graph, 'stations.optimalRoute', nodes);
  const paths = terminalPaths(graph, nodes);
  const { tour, status } = await solve({ distances: paths.distances }, options);
  const loop = {
    rates: tour.map((station) => given[station][1]),
    travelTimes: tour.map((station, k) => paths.distances[station][tour[(k + 1) % tour.length]]),
  };
  const walk = keysOf(graph, paths.walk([...tour, tour[0]])!.nodes);
  return { stations: tour.map((station) => keys[station]), walk, status, ...loop, ...optimalPolicy(loop, options) };
}
