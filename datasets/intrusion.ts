import { checkInteger, checkObject } from '../lib/core/check.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import type { Component, Problem } from '../lib/problems/intrusion/index.js';

/** The system of Figure 1 in Liu and Zhao: a problem for `intrusion`. */
export function fourComponents(): Problem {
  const components = [
    { cost: 0.8, probabilities: [0, 0.5, 0.7, 0.85, 0.95, 0.97, 0.975] },
    { cost: 1, probabilities: [0, 0.3, 0.4, 0.48, 0.54, 0.57, 0.59] },
    { cost: 1.2, probabilities: [0, 0.36, 0.46, 0.5, 0.53, 0.55, 0.56] },
    { cost: 0.9, probabilities: [0, 0.6, 0.78, 0.9, 0.96, 0.98, 0.99] },
  ];
  return { components, probes: 1, horizon: 6 };
}

/** The system of Figure 2 in Liu and Zhao: a problem for `intrusion`. */
export function eightComponents(): Problem {
  const attackRates = [0.2, 0.3, 0.3, 0.5, 0.6, 0.7, 0.7, 0.8];
  const components = [2.5, 2, 1.8, 1.5, 1.2, 1, 0.6, 0.5].map((cost, i) => ({ cost, attackRate: attackRates[i] }));
  return { components, probes: 2, horizon: 100 };
}

/** Components for `intrusion`, with costs from 1 to 10 and attack rates from 0.001 to 0.1, both uniform in the logarithm. */
export function randomComponents(options: { components: number } & SeedOptions): Component[] {
  const { components, seed } = checkObject('options', options);
  const random = createRandom(seed);
  return range(checkInteger('components', components, { min: 1, max: 1e7 })).map(() => ({
    cost: 10 ** random.uniform(),
    attackRate: 10 ** random.uniform(-3, -1),
  }));
}
