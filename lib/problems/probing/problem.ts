import { checkList, checkNumber, checkNumbers, checkObject, checkText } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { maximum, range, sum } from '../../core/numbers.js';

export interface Problem {
  /** The priority of each element, on any scale. An element of weight 0 counts in no objective. */
  weights: readonly number[];
  /** For each test, the indices of the elements whose failure it detects. */
  tests: readonly (readonly number[])[];
  /** Shaped like `tests`: the chance that the test detects each of its elements' failure. Default: 1. */
  probabilities?: readonly (readonly number[])[];
  elementNames?: readonly string[];
  testNames?: readonly string[];
}

/** The weighted mean over the elements, or their weighted maximum. */
export type Family = 'sum' | 'max';

/** Read from the outside in: E is a mean and M a maximum, over elements (e) or over the time of the failure (t). */
export type Objective = 'EeEt' | 'MtEe' | 'EeMt' | 'MeEt' | 'EtMe' | 'MeMt';

export const FAMILIES: readonly Family[] = ['sum', 'max'];
export const OBJECTIVES: readonly Objective[] = ['EeEt', 'MtEe', 'EeMt', 'MeEt', 'EtMe', 'MeMt'];

export function familyOf(objective: Objective): Family {
  return objective.includes('Ee') ? 'sum' : 'max';
}

/** Sparse rows: row r has `item[k]` with `chance[k]`, for k from `first[r]` up to `first[r + 1]`. */
export interface Incidence {
  first: Int32Array;
  item: Int32Array;
  chance: Float64Array;
}

/** A checked problem. */
export interface Instance {
  elementCount: number;
  testCount: number;
  /** Scaled as in the paper: to a sum of 1, and to a maximum of 1. */
  weights: Record<Family, Float64Array>;
  byTest: Incidence;
  byElement: Incidence;
  /** Whether every probability is 0 or 1. */
  certain: boolean;
}

export function itemsOf({ first, item }: Incidence, row: number): Int32Array {
  return item.subarray(first[row], first[row + 1]);
}

/** Sets `result[r]` to the sum over row r of chance × `vector[item]`. */
export function multiply({ first, item, chance }: Incidence, vector: Float64Array, result: Float64Array): Float64Array {
  for (let row = 0, k = 0; row < result.length; row++) {
    let total = 0;
    for (const end = first[row + 1]; k < end; k++) total += chance[k] * vector[item[k]];
    result[row] = total;
  }
  return result;
}

function transpose({ first, item, chance }: Incidence, columns: number): Incidence {
  const result = { first: new Int32Array(columns + 1), item: item.slice(), chance: chance.slice() };
  for (let k = 0; k < item.length; k++) result.first[item[k] + 1]++;
  for (let column = 0; column < columns; column++) result.first[column + 1] += result.first[column];
  const free = result.first.slice();
  for (let row = 0; row + 1 < first.length; row++) {
    for (let k = first[row]; k < first[row + 1]; k++) {
      result.item[free[item[k]]] = row;
      result.chance[free[item[k]]++] = chance[k];
    }
  }
  return result;
}

function checkNames(field: string, names: readonly string[] | undefined, length: number): void {
  if (names === undefined) return;
  checkList(field, names, { length });
  for (let i = 0; i < length; i++) checkText(`${field}[${i}]`, names[i]);
}

function inBrackets(names: readonly string[] | undefined, index: number): string {
  return names ? ` ('${names[index]}')` : '';
}

/** Smaller shares than this would underflow in the solvers. */
const NEGLIGIBLE = 1e-100;

export function scaledWeights(weights: readonly number[], names?: readonly string[]): Instance['weights'] {
  for (let e = 0; e < weights.length; e++) checkNumber(`weights[${e}]${inBrackets(names, e)}`, weights[e], { min: 0 });
  const largest = maximum(weights);
  if (largest === 0) throw new InputError('weights are all 0, but at least one must be above 0.');
  const max = Float64Array.from(weights, (weight) => weight && Math.max(NEGLIGIBLE, weight / largest));
  const total = sum(max);
  return { max, sum: max.map((weight) => weight / total) };
}

function incidenceOf({ weights, tests, probabilities, elementNames }: Problem): Incidence {
  let room = 0;
  const indices = { integer: true, min: 0, max: weights.length - 1 };
  for (let test = 0; test < tests.length; test++) room += checkNumbers(`tests[${test}]`, tests[test], indices).length;
  const [first, item, chance] = [new Int32Array(tests.length + 1), new Int32Array(room), new Float64Array(room)];
  let size = 0;
  const seenIn = new Int32Array(weights.length).fill(-1);
  for (let test = 0; test < tests.length; test++) {
    const elements = tests[test];
    const chances =
      probabilities &&
      checkNumbers(`probabilities[${test}]`, probabilities[test], { min: 0, max: 1, length: elements.length });
    for (let k = 0; k < elements.length; k++) {
      const element = elements[k];
      const repeated = seenIn[element] === test;
      if (repeated && chances) {
        const what = `element ${element}${inBrackets(elementNames, element)}`;
        throw new InputError(`tests[${test}] lists ${what} twice, but it can have only one probability there.`);
      }
      seenIn[element] = test;
      if (repeated || (chances && chances[k] < NEGLIGIBLE)) continue;
      item[size] = element;
      chance[size++] = chances ? chances[k] : 1;
    }
    first[test + 1] = size;
  }
  return { first, item: item.subarray(0, size), chance: chance.subarray(0, size) };
}

export function instanceOf(problem: Problem): Instance {
  const { probabilities, elementNames, testNames } = checkObject('problem', problem);
  const elementCount = checkList('weights', problem.weights, { minLength: 1 }).length;
  const testCount = checkList('tests', problem.tests, { minLength: 1 }).length;
  checkNames('elementNames', elementNames, elementCount);
  checkNames('testNames', testNames, testCount);
  if (probabilities !== undefined) checkList('probabilities', probabilities, { length: testCount });
  const weights = scaledWeights(problem.weights, elementNames);
  const byTest = incidenceOf(problem);
  const byElement = transpose(byTest, elementCount);
  const missed = range(elementCount).filter((element) => byElement.first[element] === byElement.first[element + 1]);
  if (missed.length > 0) {
    const others = missed.length > 1 ? `, nor ${missed.length - 1} more` : '';
    throw new InputError(
      `No test covers element ${missed[0]}${inBrackets(elementNames, missed[0])}${others}. ` +
        'Its failure could never be detected: add a test or remove the element.',
    );
  }
  return {
    elementCount,
    testCount,
    weights,
    byTest,
    byElement,
    certain: !probabilities || byTest.chance.every((each) => each === 1),
  };
}

/** The instance with only these tests, renumbered in order; given `needs`, they lose the elements whose need is 0. */
export function restrict(instance: Instance, tests: readonly number[], needs?: Float64Array): Instance {
  const whole = instance.byTest;
  const [first, item, chance] = [new Int32Array(tests.length + 1), whole.item.slice(), whole.chance.slice()];
  let size = 0;
  for (let i = 0; i < tests.length; i++) {
    for (let k = whole.first[tests[i]]; k < whole.first[tests[i] + 1]; k++) {
      if (needs?.[whole.item[k]] === 0) continue;
      item[size] = whole.item[k];
      chance[size++] = whole.chance[k];
    }
    first[i + 1] = size;
  }
  const byTest = { first, item: item.subarray(0, size), chance: chance.subarray(0, size) };
  // A spread would give the result another shape, which makes the engine compile the solvers again.
  const { elementCount, weights, certain } = instance;
  return {
    elementCount,
    testCount: tests.length,
    weights,
    byTest,
    byElement: transpose(byTest, elementCount),
    certain,
  };
}

/** The frequencies of a restricted instance, as those of the whole one. */
export function extend({ testCount }: Instance, tests: readonly number[], frequencies: Float64Array): Float64Array {
  const all = new Float64Array(testCount);
  tests.forEach((test, i) => (all[test] = frequencies[i]));
  return all;
}

export function requireCertain(instance: Instance, what: string): Instance {
  if (instance.certain) return instance;
  throw new InputError(
    `${what} needs tests that always detect, but probabilities has values below 1. ` +
      "Use probing.memoryless with the method 'optimal', or score a schedule with probing.evaluate.",
  );
}

/** Checks relative frequencies, and scales them to a sum of 1. */
export function checkFrequencies(value: unknown, length?: number): Float64Array {
  const list = checkNumbers('frequencies', value, { min: 0, length, minLength: 1 });
  const largest = maximum(list);
  if (largest === 0) throw new InputError('frequencies are all 0, but at least one must be above 0.');
  return normalised(Float64Array.from(list, (frequency) => frequency / largest));
}

export function normalised(amounts: Float64Array): Float64Array {
  const total = sum(amounts);
  return amounts.map((amount) => amount / total);
}
