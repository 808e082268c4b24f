import {
  checkChoice,
  checkIndex,
  checkInteger,
  checkList,
  checkNumber,
  checkObject,
  refuse,
} from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { maximum, minimum, range } from '../../../core/numbers.js';
import { Limits } from '../../../experiment/limits.js';
import { createRandom, type Random, type SeedOptions } from '../../../experiment/random.js';
import { measure } from '../measure/evaluate.js';
import { chainRoadmap } from '../measure/roadmaps.js';
import type { Evaluation, Track } from '../types.js';
import { checkChain, checkRobots } from './check.js';
import { Formation, Robot } from './law.js';
import { type Cluster, clustersOf, lengthOf, optimalChainPieces } from './partition.js';
import type { ChainProblem } from './patrol.js';

/** Robots are numbered from the left, and then as they join. */
export type Incident =
  | { kind: 'pause'; time: number; robot: number; duration: number }
  /** The others find out after `delay` (default 0), and then share the chain anew. */
  | { kind: 'fail'; time: number; robot: number; delay?: number }
  | { kind: 'join'; time: number; position: number };

export interface SimulateOptions extends SeedOptions {
  /** Default: enough periods for a steady second half, after the last incident. */
  duration?: number;
  incidents?: readonly Incident[];
  /** The variance of a Gaussian error in each robot's velocity. Default: 0. */
  noise?: number;
  /** How long each such error lasts. Default: 1. */
  noiseStep?: number;
}

/** The time from one change to the next. Its figures are measured over its second half, once the robots have settled. */
export interface Phase extends Evaluation {
  start: number;
  end: number;
  /** The robots with a cluster, from left to right. */
  robots: number[];
  clusters: Cluster[];
}

export interface Simulation {
  /** By robot. That of a failed robot ends there. */
  tracks: Track<number>[];
  phases: Phase[];
}

type Change = { time: number; apply: () => void };

const MAX_STEPS = 2e7;

class Simulator {
  readonly robots: Robot[];
  readonly failed = new Set<Robot>();
  formation!: Formation;
  now = 0;
  private steps = 0;
  private readonly limits = new Limits('teams.simulateChain');

  /** Robots start at random places in their clusters, bound either way. Spare ones stand at the chain's end. */
  constructor(
    private readonly positions: Float64Array,
    count: number,
    private readonly random: Random,
  ) {
    const clusters = this.partition(count);
    this.robots = range(count).map(
      (i) =>
        new Robot(i < clusters.length ? random.uniform(clusters[i].left, clusters[i].right) : positions.at(-1)!, 0),
    );
    for (const robot of this.robots) robot.goal = random.integer(0, 1);
    this.share();
  }

  /** Gives the clusters of an optimal partition to the working robots, in their order along the chain. */
  share(): void {
    const working = this.robots.filter((robot) => !this.failed.has(robot)).sort((a, b) => a.at - b.at);
    if (working.length === 0) throw new InputError(`At time ${this.now} every robot has failed.`);
    const clusters = this.partition(working.length);
    for (const robot of working) robot.cluster = undefined;
    this.formation = new Formation(working.slice(0, clusters.length), clusters);
  }

  /** Goes from event to event, so without noise it is exact. */
  runUntil(end: number, deviation: number, noiseStep: number): void {
    const instant = 1e-12 * (end + maximum([this.positions[0], this.positions.at(-1)!].map(Math.abs)));
    const robots = this.robots.filter((robot) => !this.failed.has(robot));
    for (let nextNoise = deviation > 0 ? this.now : Infinity; this.now < end;) {
      if (this.now >= nextNoise) {
        for (const robot of robots) robot.drift = this.random.normal(0, deviation);
        nextNoise += noiseStep;
      }
      this.formation.react(this.now);
      const next = Math.min(end, nextNoise, minimum(robots.map((robot) => robot.steer(this.now))));
      for (const robot of robots) robot.move(next - this.now, instant);
      this.now = next;
      this.steps += robots.length;
      if (this.steps > MAX_STEPS)
        throw new InputError(`The simulation needs over ${MAX_STEPS} steps. Shorten its duration.`);
      this.limits.reached();
    }
    for (const robot of robots) robot.mark(end);
  }

  private partition(robots: number): Cluster[] {
    return clustersOf(this.positions, optimalChainPieces(this.positions, robots));
  }
}

function changesOf(incident: Incident, name: string, simulator: Simulator): Change[] {
  const time = checkNumber(`${name}.time`, checkObject(name, incident).time, { min: 0 });
  checkChoice(`${name}.kind`, incident.kind, ['pause', 'fail', 'join']);
  const share = (): void => simulator.share();
  if (incident.kind === 'join') {
    const position = checkNumber(`${name}.position`, incident.position);
    return [
      { time, apply: () => void simulator.robots.push(new Robot(position, time)) },
      { time, apply: share },
    ];
  }
  const hold = (until: number): Robot => {
    const robot = simulator.robots[checkIndex(`${name}.robot`, incident.robot, simulator.robots.length)];
    if (simulator.failed.has(robot)) refuse(`${name}.robot`, incident.robot, 'a robot that has not failed');
    robot.pausedUntil = Math.max(robot.pausedUntil, until);
    return robot;
  };
  if (incident.kind === 'fail') {
    const found = time + checkNumber(`${name}.delay`, incident.delay ?? 0, { min: 0 });
    return [
      { time, apply: () => void simulator.failed.add(hold(Infinity)) },
      { time: found, apply: share },
    ];
  }
  const resumes = time + checkNumber(`${name}.duration`, incident.duration, { min: 0 });
  return [
    { time, apply: () => void hold(resumes) },
    { time: resumes, apply: () => {} },
  ];
}

/**
 * Runs the paper's distributed law from a random start: each robot knows its cluster, and hears only its neighbours.
 * Without noise the team reaches the tracks of `patrolChain` in finite time, and again after each incident.
 * @example
 * teams.simulateChain({ positions: [0, 2, 3, 7], robots: 2 }, { incidents: [{ kind: 'fail', time: 9, robot: 1 }] })
 */
export function simulateChain(problem: ChainProblem, options: SimulateOptions = {}): Simulation {
  const count = checkInteger('robots', checkRobots(problem), { max: 10_000 });
  const { positions } = checkChain(problem);
  const { incidents = [], noise = 0, noiseStep = 1, seed } = checkObject('options', options);
  const deviation = Math.sqrt(checkNumber('noise', noise, { min: 0, max: 1e6 }));
  checkNumber('noiseStep', noiseStep, { above: 0 });
  const simulator = new Simulator(positions, count, createRandom(seed));
  const changes = Array.from(checkList('incidents', incidents))
    .flatMap((incident, i) => changesOf(incident, `incidents[${i}]`, simulator))
    .sort((a, b) => a.time - b.time);
  const wanted = options.duration === undefined ? undefined : checkNumber('duration', options.duration, { above: 0 });
  // Only after the last change is it known how long the clusters are, and how far a robot is from its own.
  const settled = (): number => {
    const { clusters, robots } = simulator.formation;
    const approach = maximum(robots.map(({ at }, i) => Math.max(0, clusters[i].left - at, at - clusters[i].right)));
    return simulator.now + 2 * (approach + (maximum(clusters.map(lengthOf)) || 1) * (4 * clusters.length + 8));
  };

  const roadmap = chainRoadmap(positions);
  const phases: Phase[] = [];
  for (const { time, apply } of [
    ...changes.filter((change) => change.time < (wanted ?? Infinity)),
    { time: wanted, apply: () => {} },
  ]) {
    const end = time ?? settled();
    const { now: start, formation } = simulator;
    if (end > start) {
      simulator.runUntil(end, deviation, noiseStep);
      const figures = measure(roadmap, formation.robots, { from: (start + end) / 2, to: end });
      phases.push({
        start,
        end,
        robots: formation.robots.map((robot) => simulator.robots.indexOf(robot)),
        clusters: formation.clusters,
        ...figures,
      });
    }
    apply();
  }
  return { tracks: simulator.robots.map(({ waypoints }) => ({ waypoints })), phases };
}
