// A lower bound on the team that a refresh time needs, by a linear program over how robots spend their time.
//
// Let r be the passes of a way in a unit of time, and s the robots that wait at a viewpoint, both on average; the team
// is Σ length·r + Σ s. Take a set S with a viewpoint that may wait at most T. In any window of length T, a robot is inside
// S as it opens or enters S during it, so
//
//   Σ over ways within S of length·r  +  Σ over S of s  +  T · Σ over ways into S of r  ≥  1.
//
// This holds for any tracks, periodic or not. The most violated set around a viewpoint is a minimum cut.
import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { type CompactGraph, compactFromEdges } from '../../../graph/compact.js';
import { MaxFlow } from '../../../graph/min-cut.js';
import { type Model, type Row, SolverError, withModel } from '../../../optimize/index.js';
import type { Closure } from '../roadmap/closure.js';

/** A way from one viewpoint to another that passes none. On two-way roads, both directions share a column. */
interface Way {
  from: number;
  to: number;
  length: number;
  column: number;
}

/** Beyond these the program takes minutes. */
const [MOST_VIEWPOINTS, MOST_WAYS] = [300, 8000];
/** Sets that are short by less add under a thousandth to the bound. */
const VIOLATION = 1e-3;
/** More rounds raise the bound a little, and take time from the search. */
const MOST_ROUNDS = 60;
/** HiGHS's own tolerances are ten times finer. */
const TOLERANCE = 1e-6;

export class PresenceBound {
  private readonly sets = new Map<string, number[]>();
  private readonly network: CompactGraph;
  private readonly flows: MaxFlow;

  private constructor(
    private readonly closure: Closure,
    private readonly ways: Way[],
    private readonly limits: Limits,
  ) {
    const all = range(closure.count);
    // Ways run backwards here, so that a cut around the source counts those into the set. The last node is the sink.
    const source = [...ways.map(({ to }) => to), ...all];
    const target = [...ways.map(({ from }) => from), ...all.map(() => closure.count)];
    const ones = source.map(() => 1);
    this.network = compactFromEdges(closure.count + 1, { source, target, weight: ones, oneWay: ones });
    this.flows = new MaxFlow(this.network);
    for (const stop of all) this.sets.set(String(stop), [stop]);
  }

  /** Undefined for a roadmap that is too large. */
  static of(closure: Closure, limits: Limits): PresenceBound | undefined {
    const { count, before, distance, isSymmetric } = closure;
    if (count > MOST_VIEWPOINTS) return undefined;
    const ways: Way[] = [];
    let column = count;
    for (let from = 0; from < count; from++) {
      for (let to = isSymmetric ? from + 1 : 0; to < count; to++) {
        const isDirect = before[from * count + to] === from || (isSymmetric && before[to * count + from] === to);
        if (to === from || !isDirect) continue;
        const length = distance[from * count + to];
        ways.push({ from, to, length, column });
        if (isSymmetric) ways.push({ from: to, to: from, length, column });
        column++;
      }
    }
    return ways.length > MOST_WAYS ? undefined : new PresenceBound(closure, ways, limits);
  }

  /** No smaller team reaches this refresh time. It may be a fraction. */
  async robotsFor(refreshTime: number): Promise<number> {
    // Time is counted in the shortest wait allowed, which keeps the coefficients near 1.
    const unit = refreshTime / Math.max(...this.closure.priority);
    const allowed = this.closure.priority.map((priority) => refreshTime / priority / unit);
    const ways = this.ways.map((way) => ({ ...way, length: way.length / unit }));
    let robots = 0;
    try {
      await withModel(async (model) => {
        this.addColumns(model, ways);
        const active = [...this.sets];
        for (const [, set] of active) model.addRow(rowOf(set, ways, allowed));
        for (let round = 0; round < MOST_ROUNDS; round++) {
          const { status, objective, values, activities } = await model.relax(this.limits);
          if (status !== 'optimal') return;
          robots = objective * (1 - TOLERANCE);
          const found = this.violatedSets(values, ways, allowed);
          if (found.length === 0 || round === MOST_ROUNDS - 1) {
            const slack = active.filter(([, set], i) => set.length > 1 && activities.at(i - active.length)! > 1.05);
            for (const [key] of slack) this.sets.delete(key);
            return;
          }
          for (const entry of found) {
            active.push(entry);
            model.addRow(rowOf(entry[1], ways, allowed));
          }
        }
      });
    } catch (error) {
      // Lengths of very different sizes can defeat the solver. What was proved until then still holds.
      if (!(error instanceof SolverError)) throw error;
    }
    return robots;
  }

  private addColumns(model: Model, ways: Way[]): void {
    const { count, isSymmetric } = this.closure;
    for (let stop = 0; stop < count; stop++) model.addColumn({ cost: 1 });
    for (const { length, column } of ways)
      if (column === model.columnCount) model.addColumn({ cost: length * (isSymmetric ? 2 : 1) });
    for (const stop of isSymmetric ? [] : range(count)) {
      const here = ways.filter(({ from, to }) => from === stop || to === stop);
      model.addRow({
        columns: here.map(({ column }) => column),
        values: here.map(({ to }) => (to === stop ? 1 : -1)),
        lower: 0,
        upper: 0,
      });
    }
  }

  /** Counting each way's time at its end makes the row's left side the capacity of a cut. */
  private violatedSets(values: Float64Array, ways: Way[], allowed: Float64Array): [string, number[]][] {
    const { count } = this.closure;
    const capacities = new Float64Array(this.network.edgeCount);
    capacities.set(values.subarray(0, count), ways.length);
    for (const { to, length, column } of ways) capacities[ways.length + to] += length * values[column];
    return range(count).flatMap((stop): [string, number[]][] => {
      ways.forEach(({ length, column }, i) => (capacities[i] = Math.max(0, allowed[stop] - length) * values[column]));
      const { capacity, side } = this.flows.cut(stop, count, capacities);
      const key = side.sort((a, b) => a - b).join();
      if (capacity > 1 - VIOLATION || this.sets.has(key)) return [];
      this.sets.set(key, side);
      return [[key, side]];
    });
  }

  /** A refresh time that this team cannot beat, between one that is known to be such and one that it reaches. */
  async refreshTime(robots: number, known: number, reached: number): Promise<number> {
    let [low, high, trial] = [known, reached, Math.max(0.8 * reached, Math.sqrt(known * reached))];
    for (let step = 0; step < 10 && high > 1.004 * low && !this.limits.reached(); step++) {
      const needed = await this.robotsFor(trial);
      if (needed > robots) low = trial;
      else high = trial;
      // The team that is needed falls a little more slowly than 1 / refresh time.
      const guess = trial * (needed / robots) ** 1.3 * (needed > robots ? 1.002 : 0.998);
      trial = guess > low && guess < high ? guess : (low + high) / 2;
    }
    return low;
  }
}

function rowOf(set: number[], ways: Way[], allowed: Float64Array): Row {
  const inside = new Set(set);
  const wait = Math.min(...set.map((stop) => allowed[stop]));
  const ending = ways.filter(({ to }) => inside.has(to));
  return {
    columns: [...set, ...ending.map(({ column }) => column)],
    values: [...set.map(() => 1), ...ending.map(({ from, length }) => (inside.has(from) ? length : wait))],
    lower: 1,
  };
}
