// Zhang, Tong, Xu and Lin, "The Steiner Traveling Salesman Problem with online edge blockages".
//
// Up to k roads are blocked for good. The driver learns of one only at one of its ends, and a road that has been
// driven is never blocked. A drive is compared with the offline optimum: the cheapest tour around all blocked roads.
import type { Graph } from '../../../core/graphology.js';
import type { LimitOptions } from '../../../experiment/limits.js';
import type { SeedOptions } from '../../../experiment/random.js';
import type { NodeKey } from '../../../graph/compact.js';
import type { Problem } from '../types.js';

/** The two ends of a road. All edges between them are one road, whichever way they lead. */
export type Road = readonly NodeKey[];

/** Blocks each road with this `chance` as the driver first turns into it, unless that would split the network. */
export interface RandomBlockages extends SeedOptions {
  /** The most roads to block. */
  random: number;
  /** Default: 0.5. */
  chance?: number;
}

/** Blocks each road of `among` as the driver first arrives at an end of it, unless that would split the network. */
export interface AdversaryBlockages {
  /** The most roads to block. */
  adversary: number;
  among: readonly Road[];
}

export interface DriveProblem extends Problem {
  blocked: readonly Road[] | RandomBlockages | AdversaryBlockages;
}

/** What a policy of your own can see and do. */
export interface Driver {
  /** A copy of the network without the blocked roads that are known, kept up to date. */
  readonly graph: Graph;
  readonly depot: string;
  readonly at: string;
  /** The required nodes that are unvisited and, as far as is known, can be reached and left for the depot. */
  readonly remaining: string[];
  /** Drives to a neighbour in `graph`. False if the road is blocked at that moment, which random blockages do. */
  move(to: NodeKey): boolean;
}

/**
 * - `'replan'`: whenever a known blockage spoils the plan, a new one from here through the rest: the cheapest for up to
 *   60 stops, and nearly so beyond. No guarantee.
 * - `'discover'`: at most k + 1 times the offline optimum, with an exact tour in each round. Two-way roads only.
 * - `'piecemeal'`: at most k + 4 times, in polynomial time. Two-way roads only.
 * - Your own function, which must visit all of `remaining` and end at the depot.
 */
export type DrivePolicy = 'replan' | 'discover' | 'piecemeal' | ((driver: Driver) => void | Promise<void>);

/**
 * At a limit, a built-in policy stops planning and finishes the drive `hurried`. One of your own ends with an error.
 */
export interface DriveOptions extends LimitOptions {
  /** Default: `'replan'`. */
  policy?: DrivePolicy;
  /**
   * For `'discover'`: a closed walk from the depot to set out on, in place of the cheapest that its guarantee needs.
   */
  firstTour?: readonly NodeKey[];
}

/** One iteration of a policy: it drove from `walk[start]` to `walk[end]`. */
export interface DriveRound {
  /** Which of the paper's cases it was. */
  case: string;
  start: number;
  end: number;
}

export interface Drive {
  /** As measured by the simulator. */
  cost: number;
  walk: string[];
  /** All blocked roads, seen or not. */
  blocked: [string, string][];
  /** Those that the driver learnt of, each from `walk[step]`, which is its first end. */
  discoveries: { road: [string, string]; step: number }[];
  /** The required nodes that the blockages cut off. */
  unreachable: string[];
  /** Empty for a policy of your own. */
  rounds: DriveRound[];
  /** Set if blocked one-way streets left no way home. The walk then ends where the driver gave up. */
  stranded?: boolean;
  /** Set if a limit cut the planning short, so that the policy's guarantee does not hold. */
  hurried?: boolean;
}
