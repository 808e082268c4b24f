// Algorithm 4: no robot has a clock in common with another, and each waits until the one that it is to meet is there.
import { checkChoice, checkIndex, checkInteger, checkList, checkNumber } from '../../core/check.js';
import { checkNumbers, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { maximum, range, sum } from '../../core/numbers.js';
import { type Datum, followLap, type Motion, treeOf, worstDelayOf, worstIdlenessOf } from './follow.js';
import { Instance, mateOf } from './instance.js';
import type { Tree } from './tree.js';
import type { Plan, Problem } from './types.js';

/** A robot stands still half-way through a lap, counted from 0, and so is late. */
export interface Halt {
  robot: number;
  lap: number;
  duration: number;
}

export interface SimulateOptions {
  /** When each robot first reaches its exit. Default: all at 0. */
  arrivals?: readonly number[];
  halts?: readonly Halt[];
  /** Default: enough to settle after the last halt. */
  laps?: number;
  /**
   * How long a robot rests after meeting its parent. `'slack'`, the default: the period less its tour's length.
   * `'paper'`: Algorithm 1's Δ less the time lost to children, which need not settle unless all tours are equally long.
   */
  method?: 'slack' | 'paper';
}

/** A stretch of time in one state. The paper's AT_WAIT is `'waiting'` for the parent and then `'resting'`. */
export interface Segment {
  state: 'init' | 'waiting' | 'resting' | 'moving' | 'halted';
  start: number;
  end: number;
  /** How far into its lap the robot is at `start` and at `end`. */
  from: number;
  to: number;
}

export interface Simulation {
  /** Of the last lap. */
  worstDelay: number;
  worstIdleness: number;
  /** The worst delay of the data of each lap. */
  delays: number[];
  /** From this time on no robot waits for another; null if one still does in the last lap. */
  settledAt: number | null;
  /** What each robot does. */
  segments: Segment[][];
  /** The data from the ends of the sensed stretches and from the exits. */
  data: Datum[];
}

const MAX_RECORDS = 1e6;
const ROUNDING = 1e-11;

/** A point in a lap at which a robot meets a child, or else halts. */
type Stop = { offset: number; child?: number; duration?: number };

class Machine {
  /** The segments of each lap, from the wait for the parent to the return. */
  readonly laps: Segment[][] = [];
  readonly handovers: number[] = [];
  /** The paper's Δt: the time lost to children in the last lap. */
  private lost = 0;
  private offset = 0;

  constructor(
    public time: number,
    private readonly length: number,
  ) {}

  private stay(state: Segment['state'], end: number, to = this.offset): void {
    if (end <= this.time) return;
    this.laps[this.laps.length - 1].push({ state, start: this.time, end, from: this.offset, to });
    [this.time, this.offset] = [end, to];
  }

  /** Waits at the exit for a parent that is there from `time` on, and gives the moment at which they meet. */
  meetParent(time: number): number {
    this.laps.push([]);
    this.offset = 0;
    this.stay('waiting', time);
    this.handovers.push(this.time);
    return this.time;
  }

  runLap(rest: (lost: number) => number, stops: Stop[], team: Machine[]): void {
    this.stay('resting', this.time + rest(this.lost));
    this.lost = 0;
    for (const { offset, child, duration = 0 } of [...stops, { offset: this.length }]) {
      this.stay('moving', this.time + (offset - this.offset), offset);
      this.stay('halted', this.time + duration);
      if (child === undefined) continue;
      const met = team[child].meetParent(this.time);
      this.lost += met - this.time;
      this.stay('waiting', met);
    }
  }
}

/** A robot's k-th lap begins with a meeting in its parent's k-th, so laps can be run in order from the root down. */
function runTeam(instance: Instance, tree: Tree, period: number, options: Required<SimulateOptions>): Machine[] {
  const { exits, ways } = tree;
  const { lengths, root } = instance;
  const { order, children } = instance.hierarchy(exits);
  const pickUps = exits.map((exit, tour) => {
    if (tour === root) return 0;
    return instance.pickUp(exits[instance.across(exit)], mateOf(exit), ways[instance.across(exit)]);
  });
  const team = lengths.map((length, tour) => new Machine(options.arrivals[tour], length));
  for (let lap = 0; lap < options.laps; lap++) {
    const halts = options.halts.filter((halt) => halt.lap === lap);
    team[root].meetParent(0);
    for (const tour of order) {
      const stops: Stop[] = [
        ...children[tour].map((child) => ({ offset: pickUps[child], child })),
        ...halts.filter(({ robot }) => robot === tour).map(({ duration }) => ({ offset: lengths[tour] / 2, duration })),
      ].sort((a, b) => a.offset - b.offset);
      const rest = (lost: number): number =>
        options.method === 'paper' ? pickUps[tour] - lengths[tour] - lost : period - lengths[tour];
      team[tour].runLap(rest, stops, team);
    }
  }
  return team;
}

function motionOf(team: Machine[]): Motion {
  const returns = (tour: number, lap: number): number => {
    const { laps, handovers } = team[tour];
    return laps[lap].at(-1)?.end ?? handovers[lap];
  };
  return {
    returns,
    leaves(tour, lap, offset) {
      const passing = team[tour].laps[lap].find(({ state, to }) => state === 'moving' && offset < to);
      return passing ? passing.start + (offset - passing.from) : returns(tour, lap);
    },
    handsOver(tour, time) {
      const { handovers } = team[tour];
      let [low, high] = [0, handovers.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (handovers[middle] >= time) high = middle;
        else low = middle + 1;
      }
      return handovers[low];
    },
  };
}

function depthOf(instance: Instance, { exits }: Tree): number {
  const depths = exits.map(() => 0);
  for (const tour of instance.hierarchy(exits).order.slice(1)) depths[tour] = depths[instance.across(exits[tour])] + 1;
  return maximum(depths);
}

function checkOptions({ size }: Instance, depth: number, options: SimulateOptions): Required<SimulateOptions> {
  const { arrivals = range(size).fill(0), halts = [], method = 'slack' } = checkObject('options', options);
  for (const [i, halt] of checkList('halts', halts).entries()) {
    checkIndex(`halts[${i}].robot`, checkObject(`halts[${i}]`, halt).robot, size);
    checkInteger(`halts[${i}].lap`, halt.lap, { min: 0 });
    checkNumber(`halts[${i}].duration`, halt.duration, { min: 0 });
  }
  const { laps = Math.max(0, maximum(halts.map(({ lap }) => lap))) + depth + 4 } = options;
  return {
    arrivals: checkNumbers('arrivals', arrivals, { length: size, min: 0 }),
    halts,
    laps: checkInteger('laps', laps, { min: 2 }),
    method: checkChoice('method', method, ['slack', 'paper'] as const),
  };
}

/**
 * Runs the robots' state machines on a plan's tree and directions, and follows the data to the base station. From any
 * `arrivals`, and after any `halts`, they settle into Algorithm 1's schedule. The plan's departures play no part.
 * @example relay.simulate(problem, await relay.schedule(problem), { laps: 20 }).worstDelay
 */
export function simulate(problem: Problem, plan: Plan, options: SimulateOptions = {}): Simulation {
  const instance = new Instance(problem);
  const tree = treeOf(instance, plan);
  const depth = depthOf(instance, tree);
  const settings = checkOptions(instance, depth, options);
  const { laps, arrivals } = settings;
  // The last lap's data need one more lap for each handover.
  const lapsToRun = laps + depth + 1;
  const records = lapsToRun * sum(instance.sensed.map((stretches) => 1 + stretches.length));
  if (records > MAX_RECORDS) {
    throw new InputError(
      `${laps} laps of this team need ${records} records, but at most ${MAX_RECORDS} fit. ` +
        'Ask for fewer laps, or use relay.evaluate.',
    );
  }
  const team = runTeam(instance, tree, plan.period, { ...settings, laps: lapsToRun });
  const motion = motionOf(team);
  const data = range(laps).map((lap) => followLap(instance, tree, motion, lap));
  const delays = data.map(worstDelayOf);
  const isWait = ({ state, start, end }: Segment): boolean => state === 'waiting' && end - start > ROUNDING * end;
  const segments = team.map((machine, tour): Segment[] => [
    { state: 'init', start: 0, end: arrivals[tour], from: 0, to: 0 },
    ...machine.laps.slice(0, laps).flat(),
  ]);
  const waitEnds = segments.flatMap((own) => own.filter(isWait).map(({ end }) => end));
  return {
    worstDelay: delays[laps - 1],
    worstIdleness: worstIdlenessOf(data[laps - 2], data[laps - 1]),
    delays,
    settledAt: team.some((machine) => machine.laps[laps - 1].some(isWait)) ? null : maximum([...arrivals, ...waitEnds]),
    segments,
    data: data.flat(),
  };
}
