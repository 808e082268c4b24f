// Concurrent Bayesian Learning Strategy: a robot prefers neighbours that are usually idle or lead to such, and learns a
// weight for each edge. We follow the intent where the original code departs from it: rewards go by visit counts, which a
// slip there leaves unused, and a node's mean idleness is that of its true gaps.
import { sum } from '../../../core/numbers.js';
import { type Agent, type Rover, WAIT } from '../simulation/rover.js';
import { type Intention, Intentions } from './intentions.js';
import { largest, share } from './shares.js';

/** The weight of a neighbour's own neighbours, beside its idleness. */
const LOOK_AHEAD = 0.25;
const [LEAST_WEIGHT, MOST_WEIGHT] = [0.5, 2];
/** In seconds. Less idleness than this is none. */
const NEGLIGIBLE = 0.001;

/** From 0 if one score has all the weight, to 1 if all are equal. */
function entropyOf(scores: number[]): number {
  const total = sum(scores);
  let entropy = 0;
  for (const score of scores) if (score > 0) entropy -= (score / total) * Math.log(score / total);
  return entropy / Math.log(scores.length);
}

export class Cbls implements Agent<Intention> {
  /** By node: the team's visits, and the sum of the idleness that they found. */
  private readonly visits: Float64Array;
  private readonly found: Float64Array;
  /** By arc, at `from * nodeCount + to`. */
  private readonly weights = new Map<number, number>();
  private readonly intentions: Intentions;
  /** The last choice, to be rewarded on arrival. */
  private lesson?: { from: number; candidates: readonly number[]; certainty: number };
  /** The node that it is driving to, and the latest visit there before its own. */
  private goal = WAIT;
  private goalSeen = 0;

  constructor(private readonly rover: Rover) {
    this.visits = new Float64Array(rover.lastVisit.length);
    this.found = new Float64Array(rover.lastVisit.length);
    this.visits[rover.at] = 1;
    this.intentions = new Intentions(rover);
  }

  receive(intention: Intention, from: number, sent: number): void {
    this.count(intention.at, sent - this.rover.lastVisit[intention.at]);
    this.rover.noteVisit(intention.at, sent);
    if (intention.at === this.goal) this.goalSeen = this.rover.lastVisit[this.goal];
    this.intentions.note(from, intention);
  }

  decide(): number {
    const { rover } = this;
    if (this.goal === rover.at) this.count(rover.at, rover.world.time - this.goalSeen);
    this.learn();
    this.goal = this.choose();
    if (this.goal !== WAIT) this.goalSeen = rover.lastVisit[this.goal];
    rover.send({ at: rover.at, next: this.goal });
    return this.goal;
  }

  weight(from: number, to: number): number {
    return this.weights.get(from * this.visits.length + to) ?? 1;
  }

  private count(node: number, gap: number): void {
    this.visits[node]++;
    this.found[node] += this.rover.terrain.urgency[node] * Math.max(0, gap);
  }

  /** The mean idleness that visits have found, if there were one more now. */
  private usual(node: number): number {
    return (this.found[node] + this.rover.idleness(node)) / (this.visits[node] + 1);
  }

  private prior(node: number, looksAhead: boolean): number {
    const beyond = this.rover.world.roads.neighbours[node];
    const isLeaf = beyond.length === 1 && beyond[0] === this.rover.at;
    const ahead =
      looksAhead && !isLeaf ? largest(beyond, (next) => (this.intentions.claimsOn(next) ? 0 : this.usual(next))) : 0;
    if (ahead <= NEGLIGIBLE * this.rover.terrain.second) return this.usual(node);
    return (1 - LOOK_AHEAD) * this.usual(node) + LOOK_AHEAD * ahead;
  }

  private choose(): number {
    const { rover } = this;
    const free = rover.neighbours.filter((node) => this.intentions.claimsOn(node) === 0);
    const candidates = free.length > 0 ? free : rover.neighbours;
    if (candidates.length < 2) return candidates.length > 0 ? candidates[0] : WAIT;
    const priors = candidates.map((node) => this.prior(node, free.length > 0));
    const isUniform = sum(priors) <= NEGLIGIBLE * rover.terrain.second;
    const scores = candidates.map((node, i) => (isUniform ? 1 : priors[i]) * this.weight(rover.at, node));
    this.lesson = { from: rover.at, candidates, certainty: 1 - entropyOf(scores) };
    // Ties go to the shortest edge, and then to the last listed.
    let best = 0;
    for (let i = 1; i < scores.length; i++) {
      if ((scores[i] - scores[best] || rover.cost(candidates[best]) - rover.cost(candidates[i])) >= 0) best = i;
    }
    return candidates[best];
  }

  /** Rewards the edge to the candidate with the fewest visits for its degree, and punishes that with the most. */
  private learn(): void {
    const { rover, lesson } = this;
    if (!lesson) return;
    const load = (node: number): number => share(this.visits[node], rover.world.roads.neighbours[node].length);
    const order = (a: number, b: number): number => load(a) - load(b) || rover.idleness(b) - rover.idleness(a);
    const least = lesson.candidates.reduce((a, b) => (order(b, a) < 0 ? b : a));
    const most = lesson.candidates.reduce((a, b) => (order(b, a) > 0 ? b : a));
    for (const node of lesson.candidates) {
      const reward = order(node, most) === 0 ? -1 : order(node, least) === 0 ? 1 : 0;
      const weight = this.weight(lesson.from, node) + reward * lesson.certainty;
      this.weights.set(lesson.from * this.visits.length + node, Math.min(MOST_WEIGHT, Math.max(LEAST_WEIGHT, weight)));
    }
    this.lesson = undefined;
  }
}
