import type { Agent, Rover } from '../simulation/rover.js';
import { chanceOfMoving } from './gbs.js';
import { type Intention, Intentions } from './intentions.js';

/** 2⁻ⁿ. A shift is several times as fast as a power. */
const halved = (times: number): number => (times < 31 ? 1 / (1 << times) : 2 ** -times);

/** State Exchange Bayesian Strategy: as GBS, but each teammate that is going to a node about halves its score. */
export function sebs(rover: Rover): Agent<Intention> {
  const intentions = new Intentions(rover);
  const score = (node: number): number => {
    const claims = intentions.claimsOn(node);
    // 2^(R − s) / (2^R − 1), in a form that holds for any number of robots.
    return chanceOfMoving(rover, node) * (claims === 0 ? 1 : halved(claims) / (1 - halved(rover.world.team.length)));
  };
  return {
    receive(intention, from, sent) {
      rover.noteVisit(intention.at, sent);
      intentions.note(from, intention);
    },
    decide() {
      const next = rover.best(rover.neighbours, score);
      rover.send({ at: rover.at, next });
      return next;
    },
  };
}
