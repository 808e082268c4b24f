import { expect, test } from 'vitest';
import { createRandom, datasets, probing, range } from '../../../../lib/index.js';
import { Gaps } from '../../../../lib/problems/probing/deterministic/gaps.js';
import { instanceOf } from '../../../../lib/problems/probing/problem.js';
import { objectives, randomProblem, sequences, total } from './helpers.js';

const quick = { maxMoves: 1000, draws: 4, maxSteps: 400 };

test('the tree schedule of Figure 3', () => {
  const frequencies = [4, 4, 8, 8, 16, 16, 16, 32, 32].map((period) => 1 / period);
  const printed = [...'12341258123412671234125912341267'].map((digit) => Number(digit) - 1);
  expect(probing.treeSchedule(frequencies, { firstSlots: [0, 1, 2, 3, 6, 14, 15, 7, 23] })).toEqual(printed);
  const levelThree = (schedule) => schedule.map((each) => (each < 4 ? each : 'x'));
  expect(levelThree(probing.treeSchedule(frequencies))).toEqual(levelThree(printed));
  expect(() => probing.treeSchedule([1, 1], { firstSlots: [1, 1] })).toThrow(/clear of test 0/);
});

test('a tree sends each test at a fixed period below 2 / q', () => {
  for (const seed of range(50)) {
    const { weights } = randomProblem(seed);
    const schedule = probing.treeSchedule(weights, { seed });
    const { meanTimes, worstTimes } = probing.evaluate({ ...datasets.singletonProbing(weights), schedule });
    weights.forEach((weight, e) => {
      if (weight === 0) return expect(schedule).not.toContain(e);
      expect(worstTimes[e]).toBeLessThan((2 * total(weights)) / weight);
      expect(meanTimes[e]).toBeCloseTo((worstTimes[e] + 1) / 2, 9);
    });
  }
});

test('the running scheduler is Algorithm 1, as its priorities change', () => {
  for (const seed of range(6)) {
    const random = createRandom(seed);
    const { tests } = randomProblem(seed, { elements: 20, tests: 15 });
    const weights = range(20).map(() => random.integer(1, 5));
    const scheduler = probing.kuhnTucker({ weights, tests });
    let ages = weights.map(() => 1);
    for (const step of range(1000)) {
      if (step % 300 === 299) scheduler.setWeight(3, (weights[3] = random.integer(0, 50)));
      const scores = tests.map((elements) => total(elements.map((e) => weights[e] * ages[e] ** 2)));
      const best = scores.indexOf(Math.max(...scores));
      expect(scheduler.next()).toBe(best);
      ages = ages.map((age, e) => (tests[best].includes(e) ? 1 : age + 1));
    }
  }
});

test('a Kuhn-Tucker cycle is the true period if there is one, and covers even the lightest element', async () => {
  const solve = (weights) => probing.deterministic(datasets.singletonProbing(weights), { method: 'kuhn-tucker' });
  expect((await solve([1, 1, 1])).schedule.toSorted()).toEqual([0, 1, 2]);
  expect((await solve([1, 1, 1e-20])).schedule).toContain(2);
});

test('the seam of a Kuhn-Tucker cycle costs little', async () => {
  const problem = datasets.backboneProbing({ links: 200 });
  const scheduler = probing.kuhnTucker(problem);
  const [last, longest] = [0, 1].map(() => problem.weights.map(() => 0));
  for (const time of range(4000)) {
    for (const e of problem.tests[scheduler.next()]) {
      if (last[e] >= 1000) longest[e] = Math.max(longest[e], time - last[e]);
      last[e] = time;
    }
  }
  const { EeMt, MeMt } = await probing.deterministic(problem, { method: 'kuhn-tucker' });
  expect(EeMt).toBeLessThan((1.05 * total(longest)) / 200);
  expect(MeMt).toBeLessThan(1.25 * Math.max(...longest));
});

test('the exact cover is the least of all subsets', async () => {
  for (const seed of range(8)) {
    const { tests } = randomProblem(seed, { elements: 16, tests: 10 });
    const subsets = range(1024).map((mask) => tests.filter((_, i) => mask & (1 << i)));
    const least = Math.min(...subsets.filter((set) => new Set(set.flat()).size === 16).map((set) => set.length));
    const problem = { weights: range(16).map(() => 1), tests };
    const options = { method: 'exact-cover', objective: 'MeMt' } as const;
    expect(await probing.deterministic(problem, { ...options, maxMoves: 0 })).toMatchObject({
      value: least,
      status: 'optimal',
    });
    expect((await probing.deterministic(problem, { ...options, ...quick, maxNodes: 0 })).value).toBe(least);
  }
});

test('no short cycle beats the bounds, and the default beats every scheduler of the paper', async () => {
  for (const seed of range(5)) {
    const problem = randomProblem(seed, { elements: 5, tests: 3 });
    if (seed === 0) problem.weights.fill(1);
    const all = range(1, 7)
      .flatMap((length) => sequences(3, length))
      .map((schedule) => probing.evaluate({ ...problem, schedule }));
    const { rows } = await probing.d2mTable(problem, quick);
    for (const objective of objectives) {
      const best = await probing.deterministic(problem, { ...quick, objective });
      expect(best.bound).toBeLessThanOrEqual(Math.min(...all.map((each) => each[objective])) + 1e-9);
      expect(probing.evaluate({ ...problem, schedule: best.schedule })[objective]).toBe(best.value);
      expect(rows.at(-1).values[objective]).toBeCloseTo(best.value, 9);
      for (const { values } of rows.slice(5)) expect(best.value).toBeLessThanOrEqual(values[objective] + 1e-9);
    }
  }
});

test('local search prices its moves exactly', () => {
  const problem = randomProblem(3, { elements: 12 });
  const random = createRandom();
  const gaps = new Gaps(instanceOf(problem), [...range(6), 0, 1, 2, 0, 4], 'EeEt');
  const scale = (22 * total(problem.weights)) / Math.max(...problem.weights);
  const cost = () => scale * probing.evaluate({ ...problem, schedule: gaps.schedule }).EeEt;
  for (const step of range(500)) {
    const [a, b] = [random.integer(0, 10), random.integer(0, 10)];
    const move = (commit) => (step % 2 ? gaps.swap(a, b, commit) : gaps.replace(a, b % 6, commit));
    const [before, change] = [cost(), move(false)];
    if (change === Infinity) continue;
    move(true);
    expect(cost() - before).toBeCloseTo(change, 8);
  }
});

test('Lemma 4.11: the optimum is m − ℓ + 1 against m / ℓ', async () => {
  const problem = datasets.subsetProbing({ tests: 8 });
  expect(problem.weights).toHaveLength(70);
  const { value, d2m, status } = await probing.deterministic(problem, { ...quick, objective: 'MeMt' });
  expect([value, status]).toEqual([5, 'optimal']);
  expect(d2m).toBeCloseTo(2.5, 5);
});

test("the table ranks a user's schedule, and survives a time limit of 0", async () => {
  const problem = datasets.singletonProbing([4, 1, 1]);
  const { rows } = await probing.d2mTable(problem, { ...quick, schedules: { good: [0, 1, 0, 2], bad: [0] } });
  expect(rows.at(-2)).toMatchObject({ values: { MeMt: 2 }, bestAt: expect.arrayContaining(['MeMt']) });
  expect(rows.at(-2).d2m.MeMt).toBeCloseTo(2 / 1.5, 5);
  expect(rows.at(-1)).toMatchObject({ values: { EeEt: Infinity }, bestAt: [] });
  const hurried = await probing.d2mTable(datasets.backboneProbing({ links: 50 }), { timeLimit: 0 });
  expect(hurried.status).toBe('feasible');
  expect(hurried.rows.flatMap(({ values }) => Object.values(values)).every(Number.isFinite)).toBe(true);
});

test('RT-S on five equal links is a cycle of five, not a tree of eight with three links sent twice', async () => {
  const problem = datasets.singletonProbing([1, 1, 1, 1, 1]);
  const { value, schedule } = await probing.deterministic(problem, { method: 'rt-s', objective: 'MeMt', draws: 1 });
  expect([value, schedule.length]).toEqual([5, 5]);
});
