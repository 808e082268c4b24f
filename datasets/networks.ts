import type { Graph } from '../lib/core/graphology.js';
import { graph } from '../lib/io/read.js';
import { path } from './path.js';

/**
 * The streets of central Gothenburg in 2016: connected, all two-way, with weights in metres and each street's `name`.
 * Nodes are `'0'`, `'1'`, … with longitude `x` and latitude `y`. © OpenStreetMap contributors, ODbL 1.0.
 */
export function gothenburg(): Promise<Graph> {
  return graph(path('gothenburg.geojson'));
}

/**
 * The air routes of the contiguous United States that had at least 2,200 `flights` in 2008: connected and two-way, with
 * weights in kilometres. Nodes are IATA codes. Data: Federal Aviation Administration, Bureau of Transportation Statistics.
 */
export function usAirRoutes(): Promise<Graph> {
  return graph(path('us-air-routes.geojson'));
}
