// The steps of the default method, for any number of robots on one roadmap.
import { maximum, range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { isTwoWay, withoutRules } from '../../../graph/one-way.js';
import { minimumSpanningTree } from '../../../graph/spanning-tree.js';
import { forestBound, loneRobotBound, thresholdBound } from '../bounds/counting.js';
import { PresenceBound } from '../bounds/presence.js';
import { anneal, workFor } from '../search/anneal.js';
import { startsFor, withAllRobots } from '../search/starts.js';
import { chainApproximation, pathCover } from './approximations.js';
import { closingEdge } from './check.js';
import { closureOf, withPassed } from './closure.js';
import { forestOf } from './forest.js';
import type { Instance } from './instance.js';
import { subtreeCollection } from './subtrees.js';
import { TourPlanner } from './tours.js';
import { type Beat, deploy, type Deployment } from './tracks.js';
import type { Method } from './types.js';

export interface Plan extends Deployment {
  method: Method;
}

/** The distances between more viewpoints than this take over 100 MB, and seconds to find. */
export const TOURS_UP_TO = 3000;

const better = (plan: Plan, other: Plan): Plan => (other.refreshTime < plan.refreshTime * (1 - 1e-9) ? other : plan);

export class Planner {
  /** Whether it is the paper's setting: two-way roads, and every node a viewpoint of the same priority. */
  readonly isPlain: boolean;
  readonly isTree: boolean;
  tours?: TourPlanner;
  presence?: PresenceBound;
  private readonly treeEdges: number[];

  constructor(
    readonly instance: Instance,
    private readonly limits: Limits,
    private readonly seed?: number,
  ) {
    const { graph, viewpoints, commonPriority } = instance;
    this.isPlain = isTwoWay(graph) && viewpoints.length === graph.nodeCount && commonPriority !== undefined;
    this.isTree = this.isPlain && closingEdge(graph) === undefined;
    this.treeEdges = minimumSpanningTree(withoutRules(graph));
  }

  /** Finds the distances between viewpoints, unless they are too many or the time runs out. */
  async prepare(boundLimits: Limits): Promise<void> {
    const closure = this.instance.viewpoints.length <= TOURS_UP_TO && (await closureOf(this.instance, this.limits));
    if (!closure) return;
    this.tours = new TourPlanner(closure, this.limits, this.seed);
    this.presence = PresenceBound.of(closure, boundLimits);
  }

  private planOf(method: Method, beats: Beat[]): Plan {
    return { method, ...deploy(this.instance, beats) };
  }

  private fromClosure(method: Method, beats: Beat[]): Plan {
    const { viewpoints } = this.instance;
    const nodesOf = (stops: number[]): number[] =>
      withPassed(this.tours!.closure, stops).map((stop) => viewpoints[stop]);
    return this.planOf(
      method,
      beats.map(({ stops, robots }) => ({ stops: nodesOf(stops), robots })),
    );
  }

  /** All robots on the viewpoints in the order of a spanning tree, which needs no distances. */
  private roughCycle(robots: number): Plan {
    const { graph, priority } = this.instance;
    const stops = forestOf(graph, this.treeEdges).trees.flatMap(({ nodes }) =>
      nodes.filter((node) => priority[node] > 0),
    );
    return this.planOf('cyclic', [{ stops, robots }]);
  }

  async byName(method: Exclude<Method, 'search'>, robots: number): Promise<Plan> {
    const { instance, treeEdges, tours } = this;
    if (method === 'path-cover') return this.planOf(method, pathCover(instance.graph, treeEdges, robots));
    if (method === 'chain') return this.planOf(method, chainApproximation(instance.graph, treeEdges, robots));
    if (method !== 'subtrees')
      return tours ? this.fromClosure(method, await tours[method](robots)) : this.roughCycle(robots);
    const beats = subtreeCollection(instance.graph, treeEdges, robots);
    return tours && this.isPlain ? this.fromClosure(method, await tours.shorten(beats)) : this.planOf(method, beats);
  }

  /** The best plan that needs no search. */
  async quick(robots: number): Promise<Plan> {
    const { viewpoints } = this.instance;
    if (robots >= viewpoints.length)
      return this.planOf(
        'partition',
        viewpoints.map((node) => ({ stops: [node], robots: 1 })),
      );
    if (this.isTree) return this.byName('subtrees', robots);
    let plan = await this.byName('cyclic', robots);
    for (const method of this.isPlain ? (['subtrees', 'path-cover', 'chain'] as const) : []) {
      if (!this.limits.reached()) plan = better(plan, await this.byName(method, robots));
    }
    return plan;
  }

  /** Improves on `plan` until it reaches `goal`, or has done its work, which under a time limit is long. */
  async search(plan: Plan, robots: number, goal: number, isShort = false): Promise<Plan> {
    const { tours, instance, limits } = this;
    if (!tours || plan.refreshTime <= goal * (1 + 1e-9) || limits.reached()) return plan;
    const starts = await startsFor(tours, robots);
    if (this.isPlain) {
      const subtrees = await tours.shorten(subtreeCollection(instance.graph, this.treeEdges, robots));
      starts.push(withAllRobots(tours.closure, subtrees, robots));
    }
    const work = workFor(tours.closure, isShort ? 'short' : limits.remaining < Infinity ? 'long' : 'usual');
    const effort = { goal, work, seed: this.seed };
    return better(plan, this.fromClosure('search', await anneal(tours.closure, starts, effort, limits)));
  }

  /** For one robot and equal priorities, a shortest tour is optimal. */
  async loneTour(): Promise<{ plan: Plan; bound: number } | undefined> {
    const { tours, instance } = this;
    if (!tours || instance.commonPriority === undefined) return undefined;
    const { stops, bound } = await tours.solve(range(tours.closure.count), true);
    return { plan: this.fromClosure('cyclic', [{ stops, robots: 1 }]), bound: instance.commonPriority * bound };
  }

  /** The best bound that needs no linear program. */
  async countingBound(robots: number): Promise<number> {
    const { instance, tours, treeEdges } = this;
    if (robots >= instance.viewpoints.length) return 0;
    if (this.isTree) return deploy(instance, subtreeCollection(instance.graph, treeEdges, robots)).refreshTime;
    const bounds = [0];
    if (this.isPlain) bounds.push(instance.commonPriority! * forestBound(instance.graph, treeEdges, robots));
    else if (tours) bounds.push(thresholdBound(tours.closure, robots));
    if (tours && robots === 1) bounds.push(await loneRobotBound(tours));
    return maximum(bounds);
  }
}
