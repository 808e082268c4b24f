// Several strategies on one map with one team size. They share the plans, the starts and the seeds.
import { checkInteger, checkList, checkNumbers, checkObject, refuse } from '../../../core/check.js';
import type { Graph } from '../../../core/graphology.js';
import { range } from '../../../core/numbers.js';
import { type LimitOptions, Limits } from '../../../experiment/limits.js';
import { createRandom } from '../../../experiment/random.js';
import { summarize } from '../../../experiment/stats.js';
import type { NodeKey } from '../../../graph/compact.js';
import { STRATEGIES } from '../strategies/index.js';
import { Plans } from '../strategies/plans.js';
import type { Tactic } from '../strategies/tactic.js';
import type { ByNode } from '../types.js';
import { Roads } from './roads.js';
import { type Scenario, scenarioOf } from './scenario.js';
import { play, tacticOf } from './simulate.js';
import { type Terrain, terrainOf } from './terrain.js';
import type { Run, Strategy, StrategyName, WorldOptions } from './types.js';
import { World } from './world.js';

/** A map, with what is its own. Its `duration` and `warmUp` go before those of the options. */
export interface Arena {
  graph: Graph;
  priorities?: ByNode;
  /** A team takes as many of these as it needs, from the first. Default: viewpoints drawn from each seed. */
  starts?: readonly NodeKey[];
  duration?: number;
  warmUp?: number;
}

export interface RaceOptions extends Omit<WorldOptions, 'seed'> {
  /** A list, in which your own go by their functions' names; or strategies by name. Default: all that are built in. */
  strategies?: readonly (StrategyName | Strategy)[] | Record<string, StrategyName | Strategy>;
  /** Default: 1 to 10. */
  seeds?: readonly number[];
  /** Default: 1,800. */
  duration?: number;
}

/** A mean over the seeds, and half the width of its 95% confidence interval, which is infinite for one seed. */
export interface Estimate {
  mean: number;
  margin: number;
}

export interface Standing {
  strategy: string;
  refreshTime: Estimate;
  meanIdleness: Estimate;
  catchChance?: Estimate;
  /** No team of this size can keep up a shorter refresh time for ever. */
  bound: number;
  /** The mean refresh time over the bound. It is missing if the bound is 0, as with a robot for each viewpoint. */
  ratio?: number;
}

export function entrantsOf({
  strategies = Object.keys(STRATEGIES) as StrategyName[],
}: RaceOptions): [string, Tactic][] {
  const named: [string, StrategyName | Strategy][] = Array.isArray(strategies)
    ? Array.from(strategies as (StrategyName | Strategy)[], (each, i) => [
        typeof each === 'function' ? each.name || `strategy ${i}` : each,
        each,
      ])
    : Object.entries(checkObject('strategies', strategies));
  checkList('strategies', named, { minLength: 1 });
  return named.map(([name, strategy], i) => {
    if (named.findIndex(([other]) => other === name) < i) refuse('The name of a strategy', name, 'used once');
    return [name, tacticOf('A strategy', strategy, name)];
  });
}

function drawStarts({ viewpoints, graph }: Terrain, robots: number, seed: number): string[] {
  // A stream apart from that of the run.
  const drawn = createRandom(-1 - seed).shuffle(viewpoints);
  return range(robots).map((robot) => graph.keys[drawn[robot % drawn.length]]);
}

/** One scenario for each seed. */
export function heatsOf(arena: Arena, robots: number, options: RaceOptions): { seed: number; scenario: Scenario }[] {
  const { seeds = range(1, 11) } = options;
  const { graph, priorities, starts, duration = options.duration ?? 1800, warmUp = options.warmUp } = arena;
  checkInteger('robots', robots, { min: 1, max: 10_000 });
  if (new Set(checkNumbers('seeds', seeds, { integer: true, minLength: 1 })).size < seeds.length)
    refuse('seeds', seeds, 'all different');
  const terrain = terrainOf(graph, priorities, 'teams.race');
  const given = starts === undefined ? undefined : checkList('starts', starts, { minLength: robots }).slice(0, robots);
  return Array.from(seeds, (seed) => ({
    seed,
    scenario: scenarioOf(terrain, given ?? drawStarts(terrain, robots, seed), duration, { ...options, warmUp }),
  }));
}

function estimate(values: number[]): Estimate {
  const { mean, margin } = summarize(values);
  return { mean, margin };
}

/**
 * Runs each strategy with each seed on one map, in this thread. `teams.leaderboard` does so for many maps and team sizes.
 * @example const [cr, planned] = await teams.race({ graph, robots: 4 }, { strategies: ['cr', 'planned'], warmUp: 300 });
 */
export async function race(
  problem: Arena & { robots: number },
  options: RaceOptions & Pick<LimitOptions, 'signal'> = {},
): Promise<Standing[]> {
  const entrants = entrantsOf(checkObject('options', options));
  const heats = heatsOf(checkObject('problem', problem), problem.robots, options);
  const limits = new Limits('teams.race', { signal: options.signal, onProgress: () => {} });
  const { terrain } = heats[0].scenario;
  const [roads, plans] = [new Roads(terrain), new Plans(terrain, limits)];
  const bound = await plans.bound(problem.robots);
  const standings: Standing[] = [];
  for (const [strategy, tactic] of entrants) {
    const runs: Run[] = [];
    for (const { seed, scenario } of heats)
      runs.push(await play(new World(scenario, roads, seed, false), tactic, plans, limits));
    const refreshTime = estimate(runs.map((run) => run.refreshTime));
    standings.push({
      strategy,
      refreshTime,
      meanIdleness: estimate(runs.map((run) => run.meanIdleness)),
      ...(options.intrusionTime !== undefined && { catchChance: estimate(runs.map((run) => run.catchChance!)) }),
      bound,
      ...(bound > 0 && { ratio: refreshTime.mean / bound }),
    });
  }
  return standings;
}
