import { createRandom, range } from '../../../../lib/index.js';

export const objectives = ['EeEt', 'MtEe', 'EeMt', 'MeEt', 'EtMe', 'MeMt'] as const;
export const total = (values) => values.reduce((a, b) => a + b, 0);

export function randomProblem(seed, { elements = 8, tests = 6, uncertain = false } = {}) {
  const random = createRandom(seed);
  const lists = range(tests).map(() => range(elements).filter(() => random.uniform() < 0.25));
  for (const e of range(elements)) if (!lists.flat().includes(e)) random.pick(lists).push(e);
  const weights = range(elements).map((e) => (e > 0 && random.uniform() < 0.1 ? 0 : Math.exp(random.normal(0, 1.5))));
  const probabilities = uncertain ? lists.map((list) => list.map(() => random.uniform(0.2, 1))) : undefined;
  return { weights, tests: lists, probabilities };
}

/** The objectives from their definitions, by waiting for each failure to be found. */
export function byDefinition({ weights, tests, probabilities }, schedule) {
  const wait = (e, t) => {
    let expected = 0;
    for (let hidden = 1, step = t; hidden > 1e-14; step++) {
      expected += hidden;
      const test = schedule[step % schedule.length];
      if (tests[test].includes(e)) hidden *= 1 - (probabilities?.[test][tests[test].indexOf(e)] ?? 1);
    }
    return expected;
  };
  const byElement = weights.map((_, e) => schedule.map((_, t) => wait(e, t)));
  const byTime = schedule.map((_, t) => byElement.map((times) => times[t]));
  const Et = (times) => total(times) / times.length;
  const Mt = (times) => Math.max(...times);
  const Ee = (times) => total(times.map((time, e) => time * weights[e])) / total(weights);
  const Me = (times) => Math.max(...times.map((time, e) => time * weights[e])) / Math.max(...weights);
  const [meanTimes, worstTimes] = [byElement.map(Et), byElement.map(Mt)];
  const mixed = { MtEe: Mt(byTime.map(Ee)), EtMe: Et(byTime.map(Me)) };
  return {
    EeEt: Ee(meanTimes),
    EeMt: Ee(worstTimes),
    MeEt: Me(meanTimes),
    MeMt: Me(worstTimes),
    ...mixed,
    meanTimes,
    worstTimes,
  };
}

export const sequences = (tests, length) =>
  length === 0 ? [[]] : sequences(tests, length - 1).flatMap((start) => range(tests).map((test) => [...start, test]));
