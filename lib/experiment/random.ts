import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { checkInteger } from '../core/check.js';

export interface SeedOptions {
  /** The same input and seed give the same result. Default: 1. */
  seed?: number;
}

/** A seeded stream of random numbers. */
export interface Random {
  /** Uniform on [0, 1), or on [low, high). */
  uniform(low?: number, high?: number): number;
  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number;
  normal(mean?: number, deviation?: number): number;
  exponential(rate: number): number;
  pick<T>(items: ArrayLike<T>): T;
  /** A shuffled copy. */
  shuffle<T>(items: Iterable<T>): T[];
}

/** MurmurHash3's finaliser. Without it, neighbouring seeds would start with nearly the same numbers. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A stream of random numbers (xoroshiro128+) that depends on the seed alone. */
export function createRandom(seed = 1): Random {
  checkInteger('seed', seed);
  const highBits = scramble(Math.floor(seed / 2 ** 32));
  const state = [1, 2, 3, 4].map((k) => scramble(scramble(seed | 0) + Math.imul(k, 0x9e3779b9 + highBits)));
  const generator = xoroshiro128plusFromState(state);
  const unit = (): number => uniformFloat64(generator);
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * unit(),
    integer: (low, high) => uniformInt(generator, low, high),
    normal: (mean = 0, deviation = 1) =>
      mean + deviation * Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit()),
    exponential: (rate) => -Math.log(1 - unit()) / rate,
    pick: (items) => items[uniformInt(generator, 0, items.length - 1)],
    shuffle(items) {
      const copy = [...items];
      for (let i = copy.length - 1; i > 0; i--) {
        const j = uniformInt(generator, 0, i);
        [copy[i], copy[j]] = [copy[j], copy[i]];
      }
      return copy;
    },
  };
}
