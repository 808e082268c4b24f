// A listed tour covers those that it exceeds by at most a share, in mean and in variance. What two neighbours in the
// list leave uncovered is one gap, so a list covers all tours if each such gap is known to be empty.
import type { Entry } from './archive.js';

/** Whether no tour is left uncovered between two listed ones. The first has none before it, and the last none after. */
export type Covers = (left: Entry | undefined, right: Entry | undefined, share: number) => boolean;

/** A larger share than this says nothing, and is reported as infinite. */
const MAX_SHARE = 1e6;
/** So many halvings of that range leave an error under 10⁻¹². */
const BISECTIONS = 60;

/** The least share within which the list is proved to cover every tour. */
export function shareReached(list: readonly Entry[], covers: Covers): number {
  const holds = (share: number): boolean => [...list, undefined].every((right, k) => covers(list[k - 1], right, share));
  if (!holds(MAX_SHARE)) return Infinity;
  let [low, high] = [0, MAX_SHARE];
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The two ends, and as few entries between them as still cover within the share what all of them do. */
export function thinned(entries: readonly Entry[], covers: Covers, share: number): Entry[] {
  const kept: Entry[] = [];
  entries.forEach((entry, k) => {
    if (k === 0 || k === entries.length - 1 || !covers(kept.at(-1), entries[k + 1], share)) kept.push(entry);
  });
  return kept;
}
