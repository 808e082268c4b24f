// Dynamic Task Assignment by sequential single-item auctions, with partitions. While a robot drives to one target, it bids
// for the next. Bids grow with the distance from the centre of the viewpoints that it owns, so the team splits the map.
// Here the nodes on its way count as visited, the old centre may stay the centre, and it may turn back.
import { type Agent, type Rover, WAIT } from '../simulation/rover.js';
import { merge, mostUseful, type Report, reportOf } from './beliefs.js';

export interface Bid {
  node: number;
  price: number;
  isReply: boolean;
}

const NOBODY = -1;

export class Dtap implements Agent<Report | Bid> {
  /** By node: the best bid that it knows, and whose it is. */
  private readonly price: Float64Array;
  private readonly owner: Int32Array;
  private readonly tasks = new Set<number>();
  /** Undefined once the tasks have changed. */
  private centre?: number;
  /** The target before this one, this one, and the one that it has won to follow. */
  private left = WAIT;
  private target: number;
  private following = WAIT;
  private auction?: { node: number; closes: number };
  private readonly tried: Uint8Array;
  /** In seconds: the idleness believed at first, and that which is worth one hop. */
  private readonly patience: number;

  constructor(private readonly rover: Rover) {
    const { graph, viewpoints, second } = rover.terrain;
    this.price = new Float64Array(graph.nodeCount).fill(Infinity);
    this.owner = new Int32Array(graph.nodeCount).fill(NOBODY);
    this.tried = new Uint8Array(graph.nodeCount);
    this.centre = this.target = rover.at;
    this.patience = 2 * viewpoints.length;
    rover.lastVisit.fill(-this.patience * second);
  }

  decide(): number {
    const { rover } = this;
    const step = rover.towards(this.target);
    if (step !== WAIT) return step;
    this.target = rover.at;
    this.alarm();
    if (this.following === WAIT) {
      if (!this.auction) this.openAuction();
      return this.auction ? rover.waitUntil(this.auction.closes) : WAIT;
    }
    [this.left, this.target, this.following] = [rover.at, this.following, WAIT];
    rover.noteVisit(this.target, rover.world.time);
    rover.send(reportOf(rover, this.target));
    this.tried.fill(0);
    this.openAuction();
    const first = rover.towards(this.target);
    return first === WAIT ? rover.waitUntil(rover.world.time) : first;
  }

  receive(message: Report | Bid, from: number): void {
    if ('lastVisit' in message) return merge(this.rover, message);
    const { node, price, isReply } = message;
    if (price <= this.price[node]) this.record(node, price, from);
    if (isReply) return;
    const own = this.bidFor(node);
    if (own <= this.price[node]) this.record(node, own, this.rover.id);
    if (this.tasks.has(node)) this.rover.send({ node, price: this.price[node], isReply: true });
  }

  /** Closes the auction when its time is up. If it is lost, another opens. */
  alarm(): void {
    if (!this.auction || this.auction.closes > this.rover.world.time) return;
    const { node } = this.auction;
    this.auction = undefined;
    if (this.tasks.has(node) || this.isNeglectedNearby(node)) this.following = node;
    else this.openAuction();
  }

  /** In whole pixels. */
  bidFor(node: number): number {
    const { world, terrain } = this.rover;
    if (node === this.target || node === this.following) return 0;
    const away = world.roads.from((this.centre ??= this.findCentre())).distance[node];
    return Math.floor((away / terrain.pixel) * (this.tasks.size + 1) + 1e-6);
  }

  private openAuction(): void {
    const { rover, tried } = this;
    const { hops, distance } = rover.world.roads.from(this.target);
    const { second } = rover.terrain;
    const pick = (barred: number): number =>
      mostUseful(rover, (node) =>
        tried[node] || node === this.target || node === barred || distance[node] === Infinity
          ? -Infinity
          : rover.idleness(node) / second - this.patience * hops[node],
      );
    let node = pick(this.left);
    // The node just left is a last resort. Without it, a robot that owns no other would stand for ever, and keep others away.
    if (node === WAIT) node = pick(WAIT);
    if (node === WAIT) {
      tried.fill(0);
      node = pick(WAIT);
    }
    if (node === WAIT) return;
    tried[node] = 1;
    const price = this.bidFor(node);
    this.record(node, price, rover.id);
    rover.send({ node, price, isReply: false });
    this.auction = { node, closes: rover.world.time + second * Math.min(3, 1 + 0.1 * this.tasks.size) };
    rover.world.setAlarm(rover.id, this.auction.closes);
  }

  /** One hop away, idler than the mean by two deviations, and nobody's present target. */
  private isNeglectedNearby(node: number): boolean {
    const { rover } = this;
    if (this.price[node] === 0 || rover.world.roads.from(this.target).hops[node] > 1) return false;
    const { viewpoints } = rover.terrain;
    let [total, squares] = [0, 0];
    for (const viewpoint of viewpoints) {
      total += rover.idleness(viewpoint);
      squares += rover.idleness(viewpoint) ** 2;
    }
    const mean = total / viewpoints.length;
    return rover.idleness(node) > mean + 2 * Math.sqrt(Math.max(0, squares / viewpoints.length - mean ** 2));
  }

  private record(node: number, price: number, owner: number): void {
    const { id } = this.rover;
    if ((owner === id) !== (this.owner[node] === id)) {
      if (owner === id) this.tasks.add(node);
      else this.tasks.delete(node);
      this.centre = undefined;
    }
    this.price[node] = price;
    this.owner[node] = owner;
  }

  /** Of its tasks and its own node, the one with the least total distance to its tasks. */
  private findCentre(): number {
    const tasks = [...this.tasks];
    let [centre, least] = [this.rover.at, Infinity];
    for (const candidate of [this.rover.at, ...tasks]) {
      const { distance } = this.rover.world.roads.from(candidate);
      let total = 0;
      for (const task of tasks) total += distance[task];
      if (total < least) [centre, least] = [candidate, total];
    }
    return centre;
  }
}
