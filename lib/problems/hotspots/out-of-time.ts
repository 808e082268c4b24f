// A way out of the loops that build a large network, which have no partial result to return.
import type { Limits } from '../../experiment/limits.js';

class OutOfTime extends Error {}

/** A function that ends the work of the nearest `unlessOutOfTime` once a limit is reached. */
export function pollOf(limits: Limits): () => void {
  return () => {
    if (limits.reached()) throw new OutOfTime();
  };
}

export async function unlessOutOfTime<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}
