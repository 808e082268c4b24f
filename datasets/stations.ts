import type { Problem } from '../lib/problems/stations/index.js';

/** Table II of Yu, Karaman and Rus: six stations, with rates per hour and travel times in hours. */
export function sixStations(): Problem {
  return { rates: [0.5, 1.3, 2.5, 1.2, 1.6, 0.9], travelTimes: [0.15, 0.25, 0.1, 0.3, 0.2, 0.2] };
}
