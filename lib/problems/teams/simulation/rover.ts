// One robot as a strategy sees it, with nodes by number. `custom.ts` shows it to users' strategies, with keys.
import type { Random } from '../../../experiment/random.js';
import type { Roads } from './roads.js';
import type { Terrain } from './terrain.js';

/** The move that stays put: until the team or the roads change, unless it came from `waitUntil`. */
export const WAIT = -1;

/** What all robots know alike, and their means to act. */
export interface Surroundings {
  readonly time: number;
  readonly roads: Roads;
  /** The robots at work. */
  readonly team: readonly number[];
  broadcast(from: number, message: unknown): void;
  setAlarm(robot: number, time: number): void;
}

/** A strategy's part in one robot. */
export interface Agent<Message = unknown> {
  /** A neighbour, or `WAIT`. */
  decide(): number;
  receive?(message: Message, from: number, sent: number): void;
  alarm?(): void;
}

export class Rover {
  previous = -1;
  /** The end of the wait that it asked for. */
  until = Infinity;
  /** The latest visit to each node that it knows of. */
  readonly lastVisit: Float64Array;
  readonly terrain: Terrain;
  private way?: { roads: Roads; from: number; to: number; stepsBack: number[] };

  constructor(
    readonly id: number,
    /** Where it is, or is driving to. */
    public at: number,
    readonly random: Random,
    readonly world: Surroundings,
  ) {
    this.terrain = world.roads.terrain;
    this.lastVisit = new Float64Array(this.terrain.graph.nodeCount);
  }

  get neighbours(): readonly number[] {
    return this.world.roads.neighbours[this.at];
  }

  /** Of the edge to a neighbour. */
  cost(neighbour: number): number {
    return this.world.roads.time(this.at, neighbour);
  }

  /** As it believes, and weighted by the node's urgency. */
  idleness(node: number): number {
    return this.terrain.urgency[node] * (this.world.time - this.lastVisit[node]);
  }

  noteVisit(node: number, time: number): void {
    if (time > this.lastVisit[node]) this.lastVisit[node] = time;
  }

  send(message: unknown): void {
    this.world.broadcast(this.id, message);
  }

  waitUntil(time: number): number {
    this.until = time;
    return WAIT;
  }

  /** The next step of a shortest way; `WAIT` if it is there, or there is none. */
  towards(to: number): number {
    const { roads } = this.world;
    if (this.way?.roads !== roads || this.way.from !== this.at || this.way.to !== to)
      this.way = { roads, from: this.at, to, stepsBack: roads.stepsBack(this.at, to) };
    return (this.way.from = this.way.stepsBack.pop() ?? WAIT);
  }

  /** The node of highest score, with ties broken at random; `WAIT` if there is none above −∞. */
  best(nodes: readonly number[], score: (node: number) => number): number {
    let best = WAIT;
    let highest = -Infinity;
    let ties = 0;
    for (const node of nodes) {
      const value = score(node);
      if (value > highest) {
        best = node;
        highest = value;
        ties = 1;
      } else if (value === highest && ties > 0 && this.random.uniform() * ++ties < 1) best = node;
    }
    return best;
  }
}
