import { checkObject, refuse } from '../../../core/check.js';
import { Limits } from '../../../experiment/limits.js';
import { STRATEGIES } from '../strategies/index.js';
import { lapsOf, Plans } from '../strategies/plans.js';
import type { Tactic } from '../strategies/tactic.js';
import { customAgent } from './custom.js';
import { Roads } from './roads.js';
import { scenarioOf } from './scenario.js';
import { terrainOf } from './terrain.js';
import type { Mission, Run, RunOptions, Strategy, StrategyName } from './types.js';
import { END, NEWS, World } from './world.js';

/** Fewer decisions between looks at the clock answer an interrupt sooner, and cost speed. */
const DECISIONS_PER_CHECK = 512;

/** A user's strategy goes by `name` in errors, or else by that of its function. */
export function tacticOf(field: string, strategy: StrategyName | Strategy, name?: string): Tactic {
  if (typeof strategy === 'function') {
    const called = name ?? (strategy.name === 'strategy' ? '' : strategy.name);
    return () => ({ agent: (rover) => customAgent(strategy, called, rover) });
  }
  if (typeof strategy === 'string' && Object.hasOwn(STRATEGIES, strategy)) return STRATEGIES[strategy];
  const names = Object.keys(STRATEGIES).map((each) => `'${each}'`);
  return refuse(field, strategy, `a function, a class, or one of ${names.join(', ')}`);
}

export async function play(world: World, tactic: Tactic, plans: Plans, limits: Limits): Promise<Run> {
  const coach = tactic(world, plans);
  const { agents, rovers, scenario } = world;
  let decisions = 0;
  for (let robot = world.advance(); robot !== END; robot = world.advance()) {
    if (robot === NEWS) {
      await coach.brief?.();
      while (agents.length < rovers.length) agents.push(coach.agent(rovers[agents.length]));
    } else world.act(robot, agents[robot].decide());
    if (decisions++ % DECISIONS_PER_CHECK > 0) continue;
    // A part of a run has no meaning, so a signal ends it with an error.
    if (await limits.checkpoint()) throw new Error(`The simulation was stopped at time ${world.time}.`);
    limits.report({ fraction: world.time / scenario.duration });
  }
  return world.finish();
}

/**
 * Lets a team patrol under a strategy: one of the field's by name, `'planned'`, or your own function or class. A node's
 * idleness is the time since a robot was there; all are seen at time 0, and a node that is passed counts as visited.
 * @example
 * const { refreshTime, meanIdleness, tracks } = await teams.simulate({ graph, starts: ['a', 'c'], duration: 1800 }, { strategy: 'sebs', seed: 1, warmUp: 300 });
 */
export async function simulate(mission: Mission, options: RunOptions = {}): Promise<Run> {
  const { graph, starts, duration, priorities } = checkObject('problem', mission);
  const { strategy = 'planned', seed, plan, signal, onProgress } = checkObject('options', options);
  const limits = new Limits('teams.simulate', { signal, onProgress });
  const tactic = tacticOf('strategy', strategy);
  const terrain = terrainOf(graph, priorities, 'teams.simulate');
  const scenario = scenarioOf(terrain, starts, duration, options);
  const roads = new Roads(terrain);
  const plans = new Plans(terrain, limits);
  if (plan !== undefined) {
    if (strategy !== 'planned') refuse('plan', plan, "left out unless the strategy is 'planned'");
    plans.adopt(scenario.starts.length, lapsOf(roads, plan, scenario.starts.length));
  }
  return play(new World(scenario, roads, seed), tactic, plans, limits);
}
