import { basename } from 'node:path';
import { checkNumber, checkPermutation, checkObject, checkText } from '../../core/check.js';
import { writeText } from '../text.js';

/** A tour to write, such as a result of `tsp.solve`. */
export interface TourToWrite {
  /** Each index once, from 0. */
  tour: readonly number[];
  length?: number;
  /** Default: the file's name. */
  name?: string;
}

/** Writes a tour in TSPLIB's format, with nodes numbered from 1. `read.tsplib` gives the same tour back. */
export async function tsplibTour(path: string, solution: TourToWrite | readonly number[]): Promise<void> {
  const given = (Array.isArray(solution) ? { tour: solution } : checkObject('solution', solution)) as TourToWrite;
  const { length, name = basename(checkText('path', path)) } = given;
  const tour = checkPermutation('tour', given.tour);
  const lines = [
    `NAME : ${checkText('name', name).replace(/\s+/g, ' ')}`,
    ...(length === undefined ? [] : [`COMMENT : Length = ${checkNumber('length', length)}`]),
    'TYPE : TOUR',
    `DIMENSION : ${tour.length}`,
    'TOUR_SECTION',
    ...Array.from(tour, (node) => node + 1),
    '-1',
    'EOF',
  ];
  await writeText(path, `${lines.join('\n')}\n`);
}
