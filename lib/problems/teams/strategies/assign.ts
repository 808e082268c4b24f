import { firstPassing } from '../../../core/numbers.js';

/** The robot of each job, using only costs up to `limit`; undefined if a job is left over (Kuhn's augmenting paths). */
function matchWithin(costs: number[][], byCost: number[][], limit: number): number[] | undefined {
  const jobOf = costs.map(() => -1);
  const place = (job: number, asked: Uint8Array): boolean => {
    const free = byCost[job].find((robot) => jobOf[robot] < 0 && costs[robot][job] <= limit);
    for (const robot of free === undefined ? byCost[job] : [free]) {
      if (costs[robot][job] > limit) break;
      if (asked[robot]) continue;
      asked[robot] = 1;
      if (jobOf[robot] >= 0 && !place(jobOf[robot], asked)) continue;
      jobOf[robot] = job;
      return true;
    }
    return false;
  };
  return byCost.every((_, job) => place(job, new Uint8Array(costs.length))) ? jobOf : undefined;
}

/** Each robot's job, or −1, so that the largest `costs[robot][job]` is least. There must be a robot for each job. */
export function assign(costs: number[][]): number[] {
  const byCost = costs[0].map((_, job) => [...costs.keys()].sort((a, b) => costs[a][job] - costs[b][job] || 0));
  const limits = Float64Array.from(costs.flat()).sort();
  const least = firstPassing(0, limits.length - 1, (i) => matchWithin(costs, byCost, limits[i]) !== undefined);
  return matchWithin(costs, byCost, limits[least])!;
}
