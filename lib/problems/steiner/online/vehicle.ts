import { InputError } from '../../../core/errors.js';
import type { Limits } from '../../../experiment/limits.js';
import { type CompactGraph, otherEnd } from '../../../graph/compact.js';
import { closedByZones, components } from '../../../graph/components.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { reversed } from '../../../graph/one-way.js';
import { lightestEdge, type Walk } from '../../../graph/walk.js';
import { type Blockages, edgesOfRoad } from './blockages.js';
import type { DriveRound } from './types.js';

/** The simulator. Every policy, ours too, moves and learns of blockages through it alone. */
export class Vehicle {
  /** 1 for each road that is known to be blocked. */
  readonly known: Uint8Array;
  /** The same for each edge of `streets`, and 1 for those at zones that are no stops. */
  readonly closed: Uint8Array;
  readonly walk: number[] = [];
  readonly discoveries: { road: number; step: number }[] = [];
  readonly rounds: DriveRound[] = [];
  cost = 0;
  /** Whether the time limit made the policy settle for a quicker plan. */
  hurried = false;
  readonly visited: Uint8Array;
  private readonly searches: Dijkstra[];

  constructor(
    readonly roads: CompactGraph,
    /** The depot first. */
    readonly terminals: readonly number[],
    private readonly truth: Blockages,
    readonly limits: Limits,
    /** What it drives on, if that has one-way edges or zones. Blockages are those of `roads`. */
    readonly streets: CompactGraph = roads,
  ) {
    this.closed = closedByZones(streets, terminals);
    this.searches = [streets, ...(streets.zone ? [{ ...streets, zone: undefined }] : [])].map(
      (graph) => new Dijkstra(graph),
    );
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

  /** The unvisited destinations that it can reach and get home from, as far as is known. */
  remaining(): number[] {
    const { streets, closed, at, depot } = this;
    const left = this.terminals.filter((node) => !this.visited[node]);
    if (!streets.directed) {
      const { label } = components(streets, closed);
      return left.filter((node) => label[node] === label[depot]);
    }
    const anyStop = { ...streets, zone: undefined };
    const out = new Dijkstra(anyStop).run(at, { blocked: closed }).distance;
    const back = new Dijkstra(reversed(anyStop)).run(depot, { blocked: closed }).distance;
    return left.filter((node) => out[node] + back[node] < Infinity);
  }

  /** Whether the known blockages leave it no legal way home. */
  get isStranded(): boolean {
    return !this.wayBetween(this.at, this.depot);
  }

  /** The shortest way, as far as is known. It passes a stop that is a zone only if there is no other. */
  wayBetween(from: number, to: number): Walk | undefined {
    for (const search of this.searches) {
      const path = search.run(from, { blocked: this.closed, targets: [to] }).pathTo(to);
      if (path) return path;
    }
    return undefined;
  }

  /** Drives to a neighbour; false, and no move, if that road is blocked. */
  attempt(to: number): boolean {
    const { roads, streets, truth } = this;
    const [road, edge] = [lightestEdge(roads, this.at, to), lightestEdge(streets, this.at, to)];
    if (edge < 0) this.refuseMove(to, road < 0 ? 'which no edge joins' : 'the wrong way along a one-way street');
    truth.onAttempt?.(road);
    if (this.notice(road)) return false;
    this.cost += streets.weight[edge];
    this.arrive(to);
    return true;
  }

  refuseMove(to: number, why: string): never {
    throw new InputError(`The policy drove from '${this.roads.keys[this.at]}' to '${this.roads.keys[to]}', ${why}.`);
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
      for (const edge of edgesOfRoad(this.streets, this.roads, road)) this.closed[edge] = 1;
      this.discoveries.push({ road, step: this.step });
    }
    return this.known[road] === 1;
  }
}
