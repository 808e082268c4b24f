// Random changes of a plan. Most bring a viewpoint next to one of its nearest neighbours.
import { range } from '../../../core/numbers.js';
import type { Random } from '../../../experiment/random.js';
import { type Closure, lapLength } from '../roadmap/closure.js';
import type { Judge, Squad } from './squads.js';

/** Squads that go, and those that take their place. */
export interface Change {
  out: Squad[];
  in: Squad[];
}

/** Fewer neighbours make moves likelier to succeed, but leave some out of reach. */
const NEIGHBOURS = 10;
/** A lap may have this many stops for each viewpoint of the roadmap. Longer laps can be better, but are slow to judge. */
const MOST_REPEATS = 6;

/** The lap from position `start` on. */
const rotated = (stops: number[], start: number): number[] => stops.slice(start).concat(stops.slice(0, start));

export class Moves {
  squads: Squad[] = [];
  /** Whether squads may split, join and lend robots. */
  mayRegroup = true;
  private readonly owner: Squad[] = [];
  private readonly near: number[][];
  private readonly taken: Uint8Array;
  private readonly mayRepeat: boolean;

  constructor(
    private readonly closure: Closure,
    private readonly judge: Judge,
    private readonly random: Random,
  ) {
    const { count, distance } = closure;
    this.near = range(count).map((a) => {
      const apart = (b: number): number => distance[a * count + b] + distance[b * count + a];
      const nearest: number[] = [];
      for (let b = 0; b < count; b++) {
        if (b === a || (nearest.length === NEIGHBOURS && apart(b) >= apart(nearest[NEIGHBOURS - 1]))) continue;
        nearest.push(b);
        nearest.sort((x, y) => apart(x) - apart(y)).splice(NEIGHBOURS);
      }
      return nearest;
    });
    this.taken = new Uint8Array(count);
    this.mayRepeat = !closure.hasEqualPriorities;
  }

  apply(change: Change): void {
    this.squads = this.squads.filter((squad) => !change.out.includes(squad)).concat(change.in);
    for (const squad of change.in) for (const stop of squad.stops) this.owner[stop] = squad;
  }

  private below(count: number): number {
    return Math.floor(this.random.uniform() * count);
  }

  private chance(probability: number): boolean {
    return this.random.uniform() < probability;
  }

  /** Short more often than long. */
  private stretch(most: number): number {
    return 1 + this.below(this.chance(0.7) ? Math.min(3, most) : most);
  }

  private maybeReversed(stops: number[]): number[] {
    return this.chance(this.closure.isSymmetric ? 0.5 : 0.2) ? stops.toReversed() : stops;
  }

  private positionOf(stop: number, { stops }: Squad): number {
    const later = this.mayRepeat ? stops.indexOf(stop, this.below(stops.length)) : -1;
    return later < 0 ? stops.indexOf(stop) : later;
  }

  /** The lap from a visit to this stop on, so that it starts with it or ends with it. */
  private lapAt(stop: number, atEnd: boolean): number[] {
    const squad = this.owner[stop];
    return rotated(squad.stops, this.positionOf(stop, squad) + Number(atEnd));
  }

  /** A stop that leaves a squad leaves with all its repeats. */
  private without(stops: number[], gone: number[]): number[] {
    if (!this.mayRepeat) return stops;
    for (const stop of gone) this.taken[stop] = 1;
    const kept = stops.filter((stop) => !this.taken[stop]);
    for (const stop of gone) this.taken[stop] = 0;
    return kept;
  }

  private replace(squad: Squad, stops: number[]): Change {
    return { out: [squad], in: [this.judge.judge(stops, squad.robots)] };
  }

  /** Undefined if the move that was drawn does not apply. */
  propose(): Change | undefined {
    const a = this.below(this.closure.count);
    const b = this.chance(0.9) ? this.near[a][this.below(this.near[a].length)] : this.below(this.closure.count);
    const kind = this.mayRegroup ? this.random.uniform() : this.random.uniform(0.12, 0.88);
    if (a === b) return undefined;
    if (kind < 0.02) return this.lendRobot(this.owner[a], this.owner[b]);
    if (kind < 0.12) return this.splitOff(a, b);
    if (this.mayRepeat && kind < 0.45) return this.changeRepeats(a, b);
    if (this.owner[a] === this.owner[b]) return this.reorder(a, b);
    return kind > 0.88 ? this.regroup(a, b) : this.exchange(a, b);
  }

  private reorder(a: number, b: number): Change | undefined {
    const squad = this.owner[a];
    const lap = this.chance(0.5) || !this.closure.isSymmetric ? this.lapAt(a, false) : this.lapAt(a, true).reverse();
    const at = this.positionOf(b, { ...squad, stops: lap });
    if (this.chance(0.35))
      return at < 2 ? undefined : this.replace(squad, [a].concat(lap.slice(1, at + 1).reverse(), lap.slice(at + 1)));
    const [size, gap] = [this.stretch(at), at + Number(this.chance(0.5))];
    return this.replace(squad, lap.slice(size, gap).concat(this.maybeReversed(lap.slice(0, size)), lap.slice(gap)));
  }

  private changeRepeats(a: number, b: number): Change | undefined {
    const squad = this.owner[a];
    const { isZone, count } = this.closure;
    const lap = this.lapAt(a, false);
    const kind = this.random.uniform();
    const size = kind < 0.01 ? lap.length : this.stretch(lap.length);
    if (kind > 0.55) {
      const [gone, rest] = [lap.slice(0, size), lap.slice(size)];
      const lone = gone.filter((stop) => !rest.includes(stop));
      return lone.length === size ? undefined : this.replace(squad, lone.concat(rest));
    }
    const copies = lap.slice(0, size);
    if (lap.length + size > MOST_REPEATS * count || copies.some((stop) => isZone[stop])) return undefined;
    if (size === lap.length) return this.replace(squad, lap.concat(copies));
    const beside =
      this.owner[b] === squad && this.chance(0.5)
        ? this.positionOf(b, { ...squad, stops: lap })
        : this.below(lap.length);
    const gap = beside + Number(this.chance(0.5));
    return this.replace(squad, lap.slice(0, gap).concat(this.maybeReversed(copies), lap.slice(gap)));
  }

  /** Moves a stretch to another squad, which may give one back. */
  private exchange(a: number, b: number): Change | undefined {
    const [from, to] = [this.owner[a], this.owner[b]];
    const forwards = this.chance(0.5);
    const [giver, taker] = [this.lapAt(a, !forwards), this.lapAt(b, this.chance(0.5))];
    const size = this.stretch(giver.length);
    const [given, kept] = forwards
      ? [giver.slice(0, size), giver.slice(size)]
      : [giver.slice(-size), giver.slice(0, -size)];
    const back = this.chance(0.3) ? taker.splice(0, this.stretch(taker.length)) : [];
    const first = this.without(kept, given).concat(this.maybeReversed(back));
    const second = this.without(taker, back).concat(this.maybeReversed(given));
    if (first.length === 0) return undefined;
    const lent = size > 3 && from.robots > 1 && this.chance(0.3) ? 1 : 0;
    return {
      out: [from, to],
      in: [this.judge.judge(first, from.robots - lent), this.judge.judge(second, to.robots + lent)],
    };
  }

  private lendRobot(from: Squad, to: Squad): Change | undefined {
    if (from === to || from.robots === 1) return undefined;
    return {
      out: [from, to],
      in: [this.judge.judge(from.stops, from.robots - 1), this.judge.judge(to.stops, to.robots + 1)],
    };
  }

  /** Cuts a lap in two, and shares the robots by the parts' lengths. */
  private cut(lap: number[], size: number, robots: number): Squad[] | undefined {
    const first = lap.slice(0, size);
    const second = this.without(lap.slice(size), first);
    if (robots < 2 || second.length === 0) return undefined;
    const [one, other] = [first, second].map((stops) => lapLength(this.closure, stops));
    const fair = Math.floor(
      (robots * one) / (one + other || 1) + (this.mayRepeat ? this.random.uniform(-0.5, 1.5) : 0.6),
    );
    const share = Math.max(1, Math.min(robots - 1, fair));
    return [this.judge.judge(first, share), this.judge.judge(second, robots - share)];
  }

  /** Makes a new squad, perhaps of one parked robot. A squad of one borrows the second robot from another. */
  private splitOff(a: number, b: number): Change | undefined {
    const squad = this.owner[a];
    const lap = this.lapAt(a, false);
    const size =
      this.owner[b] === squad && this.chance(0.5) ? lap.indexOf(b) + this.below(2) : this.stretch(lap.length);
    const lender = this.squads[this.below(this.squads.length)];
    const borrows = lender !== squad && lender.robots > 1 && (squad.robots === 1 || this.chance(0.3));
    const parts = this.cut(lap, size, squad.robots + Number(borrows));
    if (!parts || !borrows) return parts && { out: [squad], in: parts };
    return { out: [squad, lender], in: [...parts, this.judge.judge(lender.stops, lender.robots - 1)] };
  }

  /** Joins two squads; then mostly cuts the result elsewhere, or spends a robot that is saved on another squad. */
  private regroup(a: number, b: number): Change | undefined {
    const out = [this.owner[a], this.owner[b]];
    const joined = this.lapAt(a, this.chance(0.5)).concat(this.maybeReversed(this.lapAt(b, this.chance(0.5))));
    const robots = out[0].robots + out[1].robots;
    const kind = this.random.uniform();
    if (kind < 0.3) return { out, in: [this.judge.judge(joined, robots)] };
    const third = this.squads[this.below(this.squads.length)];
    const isOther = kind > 0.7 && !out.includes(third);
    const lap = isOther ? third.stops : joined;
    const parts = this.cut(
      rotated(lap, this.below(lap.length)),
      this.stretch(lap.length),
      isOther ? third.robots + 1 : robots,
    );
    if (!parts || !isOther) return parts && { out, in: parts };
    return { out: [...out, third], in: [...parts, this.judge.judge(joined, robots - 1)] };
  }
}
