// Jonker and Volgenant's symmetric form of an asymmetric instance: place i is entered at node i and left at node n + i.
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import { type Instance, lengthOf, MAX_PLACES, startingAtZero } from './instance.js';

/** An edge between two entries or two exits is longer than the tour `known`, so no better tour has one. */
export function doubled(instance: Instance, known: readonly number[]): Instance {
  const { size: half, clusters } = instance;
  const size = 2 * half;
  if (size > MAX_PLACES) {
    throw new InputError(`The distances are asymmetric between ${half} places, but the limit is ${MAX_PLACES / 2}.`);
  }
  const distances = new Float64Array(size * size).fill(2 * lengthOf(instance, known));
  for (let i = 0; i < half; i++) {
    for (let j = 0; j < half; j++) {
      distances[(half + i) * size + j] = distances[j * size + half + i] = instance.distances[i * half + j];
    }
  }
  const bothNodes = (cluster: number[]): number[] => doubledTour(cluster, half);
  return { size, distances, symmetric: true, clusters: [...clusters, ...range(half).map((i) => [i])].map(bothNodes) };
}

export function doubledTour(tour: readonly number[], size: number): number[] {
  return tour.flatMap((place) => [place, size + place]);
}

export function halvedTour(tour: readonly number[]): number[] {
  const size = tour.length / 2;
  const [, ...rest] = startingAtZero(tour);
  return [0, ...(rest[0] === size ? rest : rest.reverse()).filter((node) => node < size)];
}
