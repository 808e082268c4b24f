import { checkInteger, checkNumber, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/numbers.js';
import { createRandom, type SeedOptions } from '../../experiment/random.js';
import { checkRates, type Problem } from './problem.js';

export interface ArrivalOptions extends SeedOptions {
  /** The length of a window in which events are counted, such as 24 hours. */
  window: number;
  /** The number of consecutive windows. */
  windows: number;
}

/** By station. */
export interface Arrivals {
  /** The time from each event to the next. */
  gaps: number[][];
  /** The number of events in each window. */
  counts: number[][];
}

const MAX_VALUES = 2e7;

/**
 * Draws all the events at every station, whether or not a robot is there (the paper's Figure 3).
 * @example stations.sampleArrivals({ rates: [0.5, 1.3] }, { window: 1, windows: 100, seed: 1 })
 */
export function sampleArrivals(problem: Pick<Problem, 'rates'>, options: ArrivalOptions): Arrivals {
  const rates = checkRates(checkObject('problem', problem).rates);
  const window = checkNumber('window', checkObject('options', options).window, { above: 0 });
  const windows = checkInteger('windows', options.windows, { min: 1 });
  const values = Math.ceil(windows * (rates.length + window * sum(rates)));
  if (values > MAX_VALUES) throw new InputError(`This sample has ${values} values, but the limit is ${MAX_VALUES}.`);

  const random = createRandom(options.seed);
  const arrivals: Arrivals = { gaps: [], counts: [] };
  for (const rate of rates) {
    const gaps: number[] = [];
    const counts = new Array<number>(windows).fill(0);
    for (let time = 0; ;) {
      const gap = random.exponential(rate);
      time += gap;
      if (time / window >= windows) break;
      gaps.push(gap);
      counts[Math.floor(time / window)]++;
    }
    arrivals.gaps.push(gaps);
    arrivals.counts.push(counts);
  }
  return arrivals;
}
