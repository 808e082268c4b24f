// The choice of a method for a checked instance.
import { checkChoice, checkInteger } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { createRandom, type Random } from '../../experiment/random.js';
import { SolverError } from '../../optimize/index.js';
import { doubled, doubledTour, halvedTour } from './asymmetric.js';
import { gather, splitClusters } from './clusters.js';
import { prove } from './exact/prover.js';
import { HELD_KARP_MAX_PLACES, heldKarp } from './held-karp.js';
import { improveDirected } from './heuristic/directed-search.js';
import { nearestNeighbourTour } from './heuristic/greedy.js';
import { breed, breedOnce } from './heuristic/population.js';
import { lengthAmong, tourByRegions } from './heuristic/regions.js';
import { TourSearch } from './heuristic/search.js';
import { type Instance, lengthOf, MAX_PLACES, type Outcome, type Points, startingAtZero } from './instance.js';
import { solveIntegerProgram } from './integer-program.js';
import type { Method, Solution, SolveOptions } from './types.js';

const METHODS: readonly Method[] = ['exact', 'heuristic', 'integer-program'];
/** Unasked, a proof is tried only on so many places and nodes; more would keep the caller waiting for minutes. */
const EXACT_BY_DEFAULT_UP_TO = 500;
const DEFAULT_MAX_NODES = 1000;
/** Without a time limit. More kicks give a shorter tour, in time that grows with them. */
const KICKS_PER_PLACE = 10;
/** A proof of more places starts from a bred tour. It is mostly optimal, which rules out most edges at the root. */
const BRED_ABOVE = 200;
/** More are more often optimal, and delay the proof. */
const TOURS_BEFORE_A_PROOF = 80;
/** Among many points, the first kicks gain most of what there is, and a minute is long enough to wait. */
const KICKS_PER_POINT = 1.5;
/** Times the square of the places: even under a time limit, a small tour has nothing left to gain after so many. */
const TIMED_KICKS = 20;
/** Asymmetric distances get so many kicks first for each of the others, which do little for them. */
const DIRECTED_KICKS = 4;
/** Each of those takes time in proportion to the places, so above so many there are fewer. */
const DIRECTED_IN_FULL_UP_TO = 400;

interface Plan {
  method: Method;
  maxNodes: number;
  kicks: number;
  /** Whether the heuristic goes on until the time limit. */
  isTimed: boolean;
}

export function planFor(size: number, options: SolveOptions, symmetric = true): Plan {
  const isChosen = options.method !== undefined || options.timeLimit !== undefined;
  const { method = size <= EXACT_BY_DEFAULT_UP_TO ? 'exact' : 'heuristic' } = options;
  // Small instances are proved sooner than they are kicked; on large ones a good first tour saves far more.
  const kicksPerPlace =
    method === 'exact' ? Math.min(KICKS_PER_PLACE, (size / (symmetric ? 200 : 70)) ** 2) : KICKS_PER_PLACE;
  const { maxNodes = isChosen ? Infinity : DEFAULT_MAX_NODES } = options;
  const { maxIterations = Math.floor(kicksPerPlace * size) } = options;
  return {
    method: checkChoice('method', method, METHODS),
    maxNodes: checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true }),
    isTimed: method === 'heuristic' && options.maxIterations === undefined && Number.isFinite(options.timeLimit),
    kicks: checkInteger('maxIterations', maxIterations, { min: 0 }),
  };
}

async function firstTour(instance: Instance, plan: Plan, random: Random, limits: Limits): Promise<number[]> {
  const { size, clusters, symmetric } = instance;
  const start = gather(nearestNeighbourTour(instance), clusters);
  if (symmetric || clusters.length > 0 || limits.reached()) return start;
  const kicks = DIRECTED_KICKS * plan.kicks * Math.min(1, (DIRECTED_IN_FULL_UP_TO / size) ** 2);
  return improveDirected(instance, start, kicks, random, limits);
}

async function findTour(instance: Instance, plan: Plan, random: Random, limits: Limits): Promise<Outcome> {
  const { size, clusters, symmetric } = instance;
  if (plan.method === 'integer-program' && size > 2) {
    const start = gather(random.shuffle(range(size)), clusters);
    const outcome = await solveIntegerProgram(instance, start, limits, plan.maxNodes);
    const foundNothing = outcome.tour === start && !outcome.proved;
    return foundNothing ? { ...outcome, tour: gather(nearestNeighbourTour(instance), clusters) } : outcome;
  }
  if (size <= HELD_KARP_MAX_PLACES) return { tour: heldKarp(instance), proved: true, bound: 0, nodes: 0 };
  const start = await firstTour(instance, plan, random, limits);
  const isEmpty = lengthOf(instance, start) === 0;
  if (isEmpty || limits.reached()) return { tour: start, proved: isEmpty, bound: 0, nodes: 0 };

  const search = symmetric
    ? new TourSearch(instance, start, random, limits)
    : new TourSearch(doubled(instance, start), doubledTour(start, size), random, limits);
  const canBreed = symmetric && clusters.length === 0;
  if (canBreed && plan.isTimed) await breed(search, random, limits);
  else if (canBreed && plan.method === 'exact' && size > BRED_ABOVE)
    await breedOnce(search, TOURS_BEFORE_A_PROOF, random, limits);
  else await search.improve(plan.isTimed ? TIMED_KICKS * size ** 2 : plan.kicks);
  const outcome =
    plan.method === 'exact'
      ? await prove(search, random, limits, plan.maxNodes)
      : { tour: search.tour, proved: search.length === 0, bound: 0, nodes: 0 };
  return symmetric ? outcome : { ...outcome, tour: halvedTour(outcome.tour) };
}

export async function solveManyPoints(points: Points, options: SolveOptions, limits: Limits): Promise<Solution> {
  const { method, isTimed, kicks } = planFor(points.size, options);
  if (method !== 'heuristic') {
    throw new InputError(
      `The method '${method}' takes ${MAX_PLACES} places, but there are ${points.size}. Use 'heuristic'.`,
    );
  }
  const usual = options.maxIterations === undefined ? KICKS_PER_POINT * points.size : kicks;
  const tour = startingAtZero(
    await tourByRegions(points, isTimed ? Infinity : usual, createRandom(options.seed), limits),
  );
  if (new Set(tour).size !== points.size) throw new SolverError(`The method '${method}' ended with an invalid tour.`);
  return { status: 'feasible', tour, length: lengthAmong(points, tour), bound: 0, method, nodes: 0 };
}

export async function solveInstance(instance: Instance, options: SolveOptions, limits: Limits): Promise<Solution> {
  const plan = planFor(instance.size, options, instance.symmetric);
  const { proved, bound, nodes, ...outcome } = await findTour(instance, plan, createRandom(options.seed), limits);
  const tour = startingAtZero(outcome.tour);
  if (
    tour.length !== instance.size ||
    new Set(tour).size < tour.length ||
    splitClusters(tour, instance.clusters).length > 0
  ) {
    throw new SolverError(`The method '${plan.method}' ended with an invalid tour.`);
  }
  const length = lengthOf(instance, tour);
  return {
    status: proved ? 'optimal' : 'feasible',
    tour,
    length,
    bound: proved ? length : Math.max(0, Math.min(bound, length)),
    method: plan.method,
    nodes,
  };
}
