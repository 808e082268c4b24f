// The strategies of patrolling_sim (David Portugal, Luca Iocchi and others), written anew from their rules, and ours.
//
// In each rule, a node's idleness is what the robot believes. The originals know no priorities; here idleness is weighted
// by them. Their constants mix seconds with pixels, and `Terrain` says what those are on other maps.
import type { Agent, Rover } from '../simulation/rover.js';
import type { StrategyName } from '../simulation/types.js';
import { Cbls } from './cbls.js';
import { cgg } from './cgg.js';
import { cr } from './cr.js';
import { dtag } from './dtag.js';
import { Dtap } from './dtap.js';
import { gbs } from './gbs.js';
import { hcr } from './hcr.js';
import { hpcc } from './hpcc.js';
import { msp } from './msp.js';
import { planned } from './planned.js';
import { rand } from './rand.js';
import { sebs } from './sebs.js';
import type { Tactic } from './tactic.js';

/** A strategy without a coach. As in the original, the other nodes are dated before the start, which is thus not preferred. */
function each(agentOf: (rover: Rover) => Agent): Tactic {
  return () => ({
    agent(rover) {
      rover.lastVisit.fill(-0.1 * rover.terrain.second);
      return agentOf(rover);
    },
  });
}

export const STRATEGIES: Record<StrategyName, Tactic> = {
  rand: each(rand),
  cr: each(cr),
  hcr: each(hcr),
  hpcc: each(hpcc),
  cgg,
  msp,
  gbs: each(gbs),
  sebs: each(sebs),
  cbls: each((rover) => new Cbls(rover)),
  dtag: each(dtag),
  dtap: each((rover) => new Dtap(rover)),
  planned,
};
