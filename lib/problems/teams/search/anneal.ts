// The default planner: simulated annealing over squads, each a group of robots spaced evenly along one lap.
//
// `starts.ts` builds plans from short tours. `moves.ts` reorders a lap, moves viewpoints and robots between squads, splits
// and joins squads, and adds or drops repeated visits. `squads.ts` judges a lap exactly. The largest wait alone would
// give the search no slope, so it lowers a power mean of the waits, whose exponent rises as the temperature falls. Each
// run starts afresh from one of the starts or from the best plan so far. The bounds in `../bounds` are independent of it.
import { sum } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import { createRandom, type Random } from '../../../experiment/random.js';
import type { Closure } from '../roadmap/closure.js';
import type { Beat } from '../roadmap/tracks.js';
import { Moves } from './moves.js';
import { Judge, type Squad, worstOf } from './squads.js';

export interface Effort {
  /** In `Judge.work`. */
  work: number;
  /** The search ends once it has a plan this good. */
  goal: number;
  seed?: number;
}

/** How one run goes. `heat` is its first temperature, in mean legs. */
interface Recipe {
  from: 'a start' | 'a start of one squad' | 'the best' | 'the best of one squad';
  heat: number;
  mayRegroup: boolean;
  /** What a further stop costs, in temperatures. At 0, repeats pile up and every move gets slower. */
  costOfStop: number;
}

/** The runs take turns. With priorities, one squad can win by timing its repeats, but loses while it is hot; so it has runs to itself. */
const FOR_EQUALS: Recipe[] = [
  { from: 'the best', heat: 0.12, mayRegroup: true, costOfStop: 0 },
  { from: 'a start', heat: 0.5, mayRegroup: true, costOfStop: 0 },
  { from: 'a start', heat: 0.25, mayRegroup: true, costOfStop: 0 },
  { from: 'the best', heat: 0.4, mayRegroup: true, costOfStop: 0 },
  { from: 'a start', heat: 1, mayRegroup: true, costOfStop: 0 },
];
const FOR_PRIORITIES: Recipe[] = [
  { from: 'a start', heat: 0.4, mayRegroup: true, costOfStop: 0.5 },
  { from: 'a start of one squad', heat: 1, mayRegroup: false, costOfStop: 0.3 },
  { from: 'the best of one squad', heat: 0.4, mayRegroup: false, costOfStop: 0.3 },
  { from: 'a start', heat: 0.1, mayRegroup: true, costOfStop: 0.3 },
  { from: 'a start of one squad', heat: 0.4, mayRegroup: false, costOfStop: 0.3 },
  { from: 'the best', heat: 0.1, mayRegroup: true, costOfStop: 0.2 },
];
/** Longer runs end better, and more runs try more ways to group the robots. */
const movesOfRun = (viewpoints: number): number => Math.max(500 * viewpoints, Math.min(2000 * viewpoints, 100_000));
/** More stages cool more smoothly, and judge the whole plan more often. */
const STAGES = 24;
/** The exponent of the mean goes from 2² to 2⁹. */
const [FIRST_SQUARINGS, LAST_SQUARINGS] = [2, 9];
/** The last temperature. Lower polishes more and explores less. */
const COLD = 0.01;
const MOVES_PER_CHECK = 500;

/** Work grows with the cube of the viewpoints. `'usual'` takes some seconds at most. */
export function workFor({ count, hasEqualPriorities }: Closure, length: 'short' | 'usual' | 'long'): number {
  const usual = hasEqualPriorities ? Math.min(2.5e8, 1500 * count ** 3) : Math.min(5e8, 1500 * count ** 4);
  return { short: usual / 20, usual, long: 10_000 * count ** 4 }[length];
}

class Annealer {
  readonly judge: Judge;
  best: Squad[];
  bestOfOne?: Squad[];
  private readonly moves: Moves;
  private readonly random: Random;

  constructor(
    private readonly closure: Closure,
    first: Beat[],
    private readonly effort: Effort,
    private readonly limits: Limits,
  ) {
    this.judge = new Judge(closure);
    this.random = createRandom(effort.seed);
    this.moves = new Moves(closure, this.judge, this.random);
    this.best = this.judged(first);
  }

  judged(beats: readonly Beat[]): Squad[] {
    return beats.map(({ stops, robots }) => this.judge.judge(stops, robots));
  }

  offer(squads: Squad[]): void {
    if (worstOf(squads) < worstOf(this.best) * (1 - 1e-12)) this.best = squads;
    if (squads.length === 1 && squads[0].worst < (this.bestOfOne?.[0].worst ?? Infinity)) this.bestOfOne = squads;
  }

  async isOver(): Promise<boolean> {
    const { work, goal } = this.effort;
    return worstOf(this.best) <= goal * (1 + 1e-9) || this.judge.work >= work || (await this.limits.checkpoint());
  }

  /** Each stage ends after its share of the moves, or of the work or the time that is left, so that the run cools in time. */
  async run(start: readonly Beat[], { heat, mayRegroup, costOfStop }: Recipe): Promise<void> {
    const { judge, moves, limits, closure } = this;
    moves.mayRegroup = mayRegroup;
    const robots = sum(start.map((beat) => beat.robots));
    const [workShare, timeShare] = [(this.effort.work - judge.work) / STAGES, limits.remaining / STAGES];
    for (let stage = 0, beats = start; stage < STAGES; stage++, beats = moves.squads) {
      const progress = stage / (STAGES - 1);
      judge.squarings = Math.round(FIRST_SQUARINGS + progress * (LAST_SQUARINGS - FIRST_SQUARINGS));
      judge.scale = worstOf(this.judged(beats));
      moves.apply({ out: moves.squads, in: this.judged(beats) });
      const temperature = (heat * (COLD / heat) ** progress * worstOf(this.best)) / closure.count;
      const [workEnd, timeEnd] = [judge.work + workShare, limits.elapsed + timeShare];
      for (let left = movesOfRun(closure.count) / STAGES; left > 0; left -= MOVES_PER_CHECK) {
        if (await this.isOver()) return;
        if (judge.work > workEnd || limits.elapsed > timeEnd) break;
        this.walk(Math.min(left, MOVES_PER_CHECK), temperature, costOfStop, robots);
      }
      limits.report({ detail: `refresh time ${formatNumber(worstOf(this.best))}` });
    }
  }

  private walk(steps: number, temperature: number, costOfStop: number, robots: number): void {
    const { judge, moves, random } = this;
    let level = judge.level(sum(moves.squads.map((squad) => squad.energy)), robots);
    for (let step = 0; step < steps; step++) {
      const change = moves.propose();
      judge.work += 10;
      if (!change) continue;
      let [energy, growth] = [0, 0];
      for (const squad of moves.squads) if (!change.out.includes(squad)) energy += squad.energy;
      for (const squad of change.in) energy += squad.energy;
      for (const squad of change.in) growth += squad.stops.length;
      for (const squad of change.out) growth -= squad.stops.length;
      const next = judge.level(energy, robots);
      if (!(next - level < temperature * (random.exponential(1) - costOfStop * growth))) continue;
      moves.apply(change);
      level = next;
      this.offer(moves.squads);
    }
  }
}

/** The best plan found from these, all of which have the same robots and give each viewpoint to one beat. One is a single beat. */
export async function anneal(closure: Closure, starts: Beat[][], effort: Effort, limits: Limits): Promise<Squad[]> {
  const annealer = new Annealer(closure, starts[0], effort, limits);
  const ranked = starts.map((beats) => annealer.judged(beats)).sort((a, b) => worstOf(a) - worstOf(b));
  ranked.forEach((squads) => annealer.offer(squads));
  const recipes = closure.hasEqualPriorities ? FOR_EQUALS : FOR_PRIORITIES;
  const single = ranked.filter(({ length }) => length === 1);
  let [next, nextSingle] = [0, 0];
  const sources: Record<Recipe['from'], () => Squad[]> = {
    'a start': () => ranked[next++ % ranked.length],
    'a start of one squad': () => single[nextSingle++ % single.length],
    'the best': () => annealer.best,
    'the best of one squad': () => annealer.bestOfOne!,
  };
  for (let run = 0; !(await annealer.isOver()); run++) {
    const recipe = recipes[run % recipes.length];
    await annealer.run(sources[recipe.from](), recipe);
  }
  return annealer.best;
}
