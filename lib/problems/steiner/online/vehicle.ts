import { InputError } from '../../../core/errors.js';
import type { Limits } from '../../../experiment/limits.js';
import { type CompactGraph, otherEnd } from '../../../graph/compact.js';
import { components } from '../../../graph/components.js';
import { lightestEdge } from '../../../graph/walk.js';
import type { Blockages } from './blockages.js';
import type { DriveRound } from './types.js';

/** The simulator. Every policy, ours too, moves and learns of blockages through it alone. */
export class Vehicle {
  /** 1 for each road that is known to be blocked. */
  readonly known: Uint8Array;
  readonly walk: number[] = [];
  readonly discoveries: { road: number; step: number }[] = [];
  readonly rounds: DriveRound[] = [];
  cost = 0;
  private readonly visited: Uint8Array;

  constructor(
    readonly roads: CompactGraph,
    /** The depot first. */
    readonly terminals: readonly number[],
    private readonly truth: Blockages,
    readonly limits: Limits,
  ) {
    this.known = new Uint8Array(roads.edgeCount);
    this.visited = new Uint8Array(roads.nodeCount);
    this.arrive(this.depot);
  }

  get depot(): number {
    return this.terminals[0];
  }

  get at(): number {
    return this.walk[this.walk.length - 1];
  }

  /** The unvisited destinations that the known blockages leave within reach. */
  remaining(): number[] {
    const { label } = components(this.roads, this.known);
    return this.terminals.filter((node) => !this.visited[node] && label[node] === label[this.depot]);
  }

  /** Drives to a neighbour; false, and no move, if that road is blocked. */
  attempt(to: number): boolean {
    const { roads, truth } = this;
    const road = lightestEdge(roads, this.at, to);
    if (road < 0)
      throw new InputError(
        `The policy drove from '${roads.keys[this.at]}' to '${roads.keys[to]}', which no edge joins.`,
      );
    truth.onAttempt?.(road);
    if (this.notice(road)) return false;
    this.cost += roads.weight[road];
    this.arrive(to);
    return true;
  }

  /** Drives a route from its place `from` towards its place `to`, in either direction. Returns the place reached. */
  follow(route: readonly number[], from = 0, to = route.length - 1): number {
    const step = Math.sign(to - from);
    while (from !== to && this.attempt(route[from + step])) from += step;
    return from;
  }

  /** Drives back the way it came, from `walk[end]`, where it must be, to `walk[start]`. That way cannot be blocked. */
  retrace(start: number, end = this.step): void {
    this.follow(this.walk, end, start);
  }

  /** The place in `walk` of where it is. */
  get step(): number {
    return this.walk.length - 1;
  }

  /** Closes an iteration of the policy. */
  endRound(name: string): void {
    this.rounds.push({ case: name, start: this.rounds.at(-1)?.end ?? 0, end: this.step });
    this.checkLimits();
  }

  checkLimits(): void {
    if (this.limits.reached())
      throw new InputError('The timeLimit or the signal ended the drive before it was complete.');
    this.limits.report({ detail: `${this.discoveries.length} blockages found` });
  }

  /** A discovered road, with the end from which it was seen first. */
  endsOf({ road, step }: { road: number; step: number }): [string, string] {
    const { roads, walk } = this;
    return [roads.keys[walk[step]], roads.keys[otherEnd(roads, road, walk[step])]];
  }

  private arrive(node: number): void {
    this.walk.push(node);
    this.visited[node] = 1;
    const { firstArc, arcEdge } = this.roads;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      this.truth.onSight?.(arcEdge[arc]);
      this.notice(arcEdge[arc]);
    }
  }

  /** Whether a road from here is blocked. */
  private notice(road: number): boolean {
    if (this.truth.blocked[road] && !this.known[road]) {
      this.known[road] = 1;
      this.discoveries.push({ road, step: this.step });
    }
    return this.known[road] === 1;
  }
}
