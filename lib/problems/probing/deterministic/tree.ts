// Tree schedules. A node at level L of the binary tree is a residue modulo 2^L: the slots that its test takes.
import { checkNumbers, checkObject, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { maximum, range, sum } from '../../../core/numbers.js';
import { createRandom, type Random } from '../../../experiment/random.js';
import { MinHeap } from '../../../graph/heap.js';
import { checkFrequencies, type Instance, itemsOf, multiply, normalised } from '../problem.js';

export interface TreeOptions {
  /** Maps the tests to the nodes of their levels at random. Default: each takes the earliest free slot. */
  seed?: number;
  /** The mapping itself: the first slot of each test, counted from 0. Ignored for tests of frequency 0. */
  firstSlots?: readonly number[];
}

/** The tests at each level of a tree. */
export type Levels = number[][];

/** A cycle has up to 2^depth slots. A deeper tree keeps rare tests rarer, and is longer to measure. */
const MAX_DEPTH = 22;
const USUAL_DEPTH = 16;
/** Tests that together give an element less than this share of its rate would only deepen the tree. */
const NEGLIGIBLE_SHARE = 0.01;

/** Rounds each frequency down to a power of 2, but to no less than 2^(−depth). With `fill`, makes them add up to 1. */
function levelsOf(frequencies: Float64Array, depth: number, fill: boolean): Levels {
  const tests = range(frequencies.length).filter((test) => frequencies[test] > 0);
  const level = frequencies.map((frequency) => Math.min(depth, Math.ceil(-Math.log2(frequency) - 1e-9)) + 0);
  const wanted = (test: number): number => frequencies[test] * 2 ** level[test];
  let room = 1 - sum(tests.map((test) => 2 ** -level[test]));
  const heap = new MinHeap();
  for (const test of tests) heap.push(test, wanted(test));
  while (room < 0) {
    const test = heap.pop();
    if (level[test] === depth) continue;
    room += 2 ** -++level[test];
    heap.push(test, wanted(test));
  }
  // Free nodes go to the tests that lost most by rounding. The deepest test always fits, so the tree fills up.
  heap.clear();
  for (const test of tests) heap.push(test, -wanted(test));
  while (fill && room > 0) {
    const test = heap.pop();
    if (2 ** -level[test] > room) continue;
    room -= 2 ** -level[test]--;
    heap.push(test, -wanted(test));
  }
  const levels = range(maximum(tests.map((test) => level[test])) + 1).map((): number[] => []);
  for (const test of tests) levels[level[test]].push(test);
  return levels;
}

/** The levels for R-Tree: without negligible tests, and in a cycle of at most 2¹⁶ slots unless the tests need more. */
export function levelsFor({ byElement, byTest, weights }: Instance, frequencies: Float64Array, fill: boolean): Levels {
  const rates = multiply(byElement, frequencies, new Float64Array(weights.max.length));
  const matters = (frequency: number, e: number): boolean =>
    weights.max[e] > 0 && frequency * (byElement.first[e + 1] - byElement.first[e]) >= NEGLIGIBLE_SHARE * rates[e];
  const kept = frequencies.map((each, test) => (itemsOf(byTest, test).some((e) => matters(each, e)) ? each : 0));
  const count = kept.filter((frequency) => frequency > 0).length;
  return levelsOf(normalised(kept), Math.max(USUAL_DEPTH, Math.ceil(Math.log2(count)) + 2), fill);
}

/** The cycle of a tree whose nodes are taken at random, or else earliest first. Slots of free nodes are skipped. */
export function mapLevels(levels: Levels, random?: Random): Int32Array {
  const schedule = new Int32Array(2 ** (levels.length - 1)).fill(-1);
  let free = [0];
  levels.forEach((tests, level) => {
    const period = 2 ** level;
    if (random) free = random.shuffle(free);
    tests.forEach((test, i) => {
      for (let slot = free[i]; slot < schedule.length; slot += period) schedule[slot] = test;
    });
    free = free.slice(tests.length);
    free = free.concat(free.map((slot) => slot + period));
  });
  return schedule.filter((test) => test >= 0);
}

function mapByHand(levels: Levels, firstSlots: readonly number[]): Int32Array {
  const schedule = new Int32Array(2 ** (levels.length - 1)).fill(-1);
  levels.forEach((tests, level) => {
    for (const test of tests) {
      const [name, first] = [`firstSlots[${test}]`, firstSlots[test]];
      if (first >= 2 ** level) refuse(name, first, `below the test's period, ${2 ** level}`);
      for (let slot = first; slot < schedule.length; slot += 2 ** level) {
        if (schedule[slot] >= 0) refuse(name, first, `clear of test ${schedule[slot]}, which has slot ${slot}`);
        schedule[slot] = test;
      }
    }
  });
  return schedule;
}

/**
 * A cycle in which a test of relative frequency q > 0 recurs at a fixed period, a power of 2 below 2 / q. The period
 * is exactly 1 / q if all the frequencies are powers of 2.
 * @example probing.treeSchedule([2, 1, 1]) // [0, 1, 0, 2]
 */
export function treeSchedule(frequencies: readonly number[], options: TreeOptions = {}): number[] {
  const { seed, firstSlots } = checkObject('options', options);
  const shares = checkFrequencies(frequencies);
  const rare = shares.findIndex((share) => share > 0 && share < 2 ** -MAX_DEPTH);
  if (rare >= 0) {
    throw new InputError(
      `frequencies[${rare}] needs a cycle of ${(1 / shares[rare]).toPrecision(3)} slots, and the limit is ` +
        `${2 ** MAX_DEPTH}. Raise it or set it to 0, or use probing.deterministic with the method 'r-tree'.`,
    );
  }
  const levels = levelsOf(shares, MAX_DEPTH, true);
  const random = seed === undefined ? undefined : createRandom(seed);
  if (firstSlots === undefined) return Array.from(mapLevels(levels, random));
  checkNumbers('firstSlots', firstSlots, { integer: true, min: 0, length: shares.length });
  return Array.from(mapByHand(levels, firstSlots));
}
