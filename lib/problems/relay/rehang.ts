// Local search on a tree: a tour, with all that hangs on it, moves to another exit or turns round. It proves nothing,
// but a sweep costs about as much as one node of the branch-and-bound, which needs a node for each tour to find a tree.
import type { Limits } from '../../experiment/limits.js';
import { createRandom } from '../../experiment/random.js';
import { FREE, type Instance, mateOf, type Way, WAYS } from './instance.js';
import { direct, type RatedTree } from './tree.js';

/**
 * How much a tour may value a short way home, for those that could hang on it, against the delay of its present data.
 * The weight is drawn anew for each move, which is what lets the search leave a local optimum.
 */
const MAX_ALTRUISM = 10;
/** Every fourth sweep may make the worst delay this much longer, for the same purpose. */
const SETBACK = 1.1;
/** Sweeps without gain after which it ends. Many more gain a few percent. */
const PATIENCE = 12;
/** On fewer ports the branch-and-bound is quick enough alone. */
const MIN_PORTS = 2000;

class Hanging {
  readonly exits: number[];
  private readonly ways: Way[];
  private readonly children: number[][];
  /** By tour: the time from its exit to the base, and the age of the oldest datum that reaches that exit. */
  private readonly toBase: Float64Array;
  private readonly oldest: Float64Array;
  private readonly isBelow: Uint8Array;

  constructor(
    private readonly instance: Instance,
    private readonly given: readonly Way[],
    tree: RatedTree,
  ) {
    this.exits = [...tree.exits];
    this.ways = [...tree.ways];
    const { order, children } = instance.hierarchy(tree.exits);
    this.children = children;
    this.toBase = new Float64Array(instance.size);
    this.oldest = new Float64Array(instance.size);
    this.isBelow = new Uint8Array(instance.size);
    for (const tour of order.slice(1)) this.toBase[tour] = this.wayHome(this.exits[tour]);
    for (const tour of order.reverse()) this.oldest[tour] = this.oldestAt(tour, this.exits[tour], this.ways[tour]);
  }

  /** Gives a tour the exit and direction that are best for it, of those that make no datum later than `ceiling`. */
  move(tour: number, altruism: number, ceiling: number): void {
    const { instance, exits, ways, children, toBase, oldest, isBelow } = this;
    const branch = [tour];
    for (const member of branch) for (const child of children[member]) branch.push(child);
    for (const member of branch) isBelow[member] = 1;
    const parent = instance.across(exits[tour]);
    let least = oldest[tour] + (1 + altruism) * toBase[tour];
    for (const exit of instance.ports[tour]) {
      if (isBelow[instance.across(exit)]) continue;
      const home = this.wayHome(exit);
      if ((1 + altruism) * home > least) continue;
      for (const way of WAYS) {
        if (this.given[tour] !== FREE && this.given[tour] !== way) continue;
        const age = this.oldestAt(tour, exit, way);
        if (age + (1 + altruism) * home > least || age + home > ceiling) continue;
        least = age + (1 + altruism) * home;
        exits[tour] = exit;
        ways[tour] = way;
      }
    }
    children[parent].splice(children[parent].indexOf(tour), 1);
    children[instance.across(exits[tour])].push(tour);
    for (const member of branch) {
      isBelow[member] = 0;
      toBase[member] = this.wayHome(exits[member]);
    }
    this.refreshUpFrom(parent);
    this.refreshUpFrom(tour);
  }

  private refreshUpFrom(first: number): void {
    for (let tour = first; ; tour = this.instance.across(this.exits[tour])) {
      this.oldest[tour] = this.oldestAt(tour, this.exits[tour], this.ways[tour]);
      if (tour === this.instance.root) return;
    }
  }

  private wayHome(exit: number): number {
    const parent = this.instance.across(exit);
    return this.toBase[parent] + this.instance.ride(mateOf(exit), this.exits[parent], this.ways[parent]);
  }

  private oldestAt(tour: number, exit: number, way: Way): number {
    let age = this.instance.ownDelay(exit, way);
    for (const child of this.children[tour]) {
      age = Math.max(age, this.oldest[child] + this.instance.ride(mateOf(this.exits[child]), exit, way));
    }
    return age;
  }
}

/** A tree that is no worse than `start`. */
export async function rehang(
  instance: Instance,
  ways: readonly Way[],
  start: RatedTree,
  limits: Limits,
): Promise<RatedTree> {
  if (instance.tourOf.length < MIN_PORTS) return start;
  const random = createRandom();
  const movable = [...ways.keys()].filter((tour) => tour !== instance.root);
  let [best, current] = [start, start];
  for (let idle = 0; idle < PATIENCE && !(await limits.checkpoint()); idle++) {
    const hanging = new Hanging(instance, ways, current);
    const ceiling = best.delay * (idle % 4 === 3 ? SETBACK : 1);
    for (const tour of random.shuffle(movable))
      hanging.move(tour, idle % 2 ? random.uniform(0, MAX_ALTRUISM) : 0, ceiling);
    current = direct(instance, { exits: hanging.exits, ways: [...ways] });
    if (current.delay < best.delay) [best, idle] = [current, -1];
  }
  return best;
}
