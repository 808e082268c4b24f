// The simulator turned inside out, for learners: they call it, one decision at a time.
import { checkInteger, checkObject } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { Cockpit } from './custom.js';
import { Roads } from './roads.js';
import { WAIT } from './rover.js';
import { scenarioOf } from './scenario.js';
import { terrainOf } from './terrain.js';
import type { Mission, Move, Robot, Run, WorldOptions } from './types.js';
import { END, NEWS, World } from './world.js';

/** The robot that must decide next, or the result. An episode's rewards add up to minus its `meanIdleness`. */
export type Step = { reward: number } & ({ done: false; robot: Robot } | { done: true; run: Run });

export interface Environment {
  /** Starts an episode. Default: the seed of the options, and one more for each episode since. */
  reset(seed?: number): Step;
  /** Makes the move of the robot that the last step named. An illegal move throws, and changes nothing. */
  step(move: Move): Step;
}

class Episode {
  private readonly cockpits: Cockpit[] = [];
  private turn = NEWS;
  private cost = 0;

  constructor(private readonly world: World) {}

  next(): Step {
    const { world, cockpits } = this;
    for (this.turn = world.advance(); this.turn !== END; this.turn = world.advance()) {
      for (const rover of world.rovers.slice(cockpits.length)) {
        const cockpit = new Cockpit(rover);
        cockpits.push(cockpit);
        world.agents.push({ decide: () => WAIT, receive: (...letter) => cockpit.receive(...letter) });
      }
      if (this.turn === NEWS) continue;
      if (world.rovers[this.turn].neighbours.length > 0) break;
      world.act(this.turn, WAIT);
    }
    const before = this.cost;
    this.cost = world.ledger.costUntil(world.time);
    const reward = (before - this.cost) / (world.scenario.duration - world.scenario.warmUp);
    if (this.turn === END) return { reward, done: true, run: world.finish() };
    return { reward, done: false, robot: cockpits[this.turn].view };
  }

  step(move: Move): Step {
    if (this.turn === END) throw new InputError('The episode is over. Call reset() to start another.');
    this.world.act(this.turn, this.cockpits[this.turn].accept(move));
    return this.next();
  }
}

/**
 * The world of `teams.simulate` with `reset` and `step`. Robots decide at different times, so a step is one robot's move.
 * @example
 * const world = teams.environment({ graph, starts: ['a'], duration: 100 });
 * let step = world.reset();
 * while (!step.done) step = world.step(step.robot.neighbours[0]);
 */
export function environment(mission: Mission, options: WorldOptions = {}): Environment {
  const { graph, starts, duration, priorities } = checkObject('problem', mission);
  let nextSeed = checkInteger('seed', checkObject('options', options).seed ?? 1);
  const terrain = terrainOf(graph, priorities, 'teams.environment');
  const scenario = scenarioOf(terrain, starts, duration, options);
  const roads = new Roads(terrain);
  let episode: Episode | undefined;
  return {
    reset: (seed = nextSeed++) => (episode = new Episode(new World(scenario, roads, seed))).next(),
    step(move) {
      if (!episode) throw new InputError('Call reset() before the first step.');
      return episode.step(move);
    },
  };
}
