import type { Agent, Rover } from '../simulation/rover.js';
import type { World } from '../simulation/world.js';
import type { Plans } from './plans.js';

/** A strategy's part in one run. */
export interface Coach {
  agent(rover: Rover): Agent;
  /** Called at the start and whenever the team or the roads change, before new robots get their agents. */
  brief?(): Promise<void>;
}

export type Tactic = (world: World, plans: Plans) => Coach;
