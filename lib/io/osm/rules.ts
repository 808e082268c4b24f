// Who may use a way of OpenStreetMap, in which direction and how fast.
import { type Direction, isOneWayByKind, usualDirection } from '../graphs/directions.js';

export const TRAVELS = ['drive', 'bike', 'walk'] as const;
export type Travel = (typeof TRAVELS)[number];
export type Tags = Record<string, string | undefined>;

/** In km/h, for roads that state no limit. A link road has the speed of its class. */
const DRIVING_SPEEDS = new Map(
  Object.entries({
    motorway: 100,
    trunk: 80,
    primary: 50,
    secondary: 50,
    tertiary: 40,
    unclassified: 30,
    residential: 30,
    road: 30,
    living_street: 10,
  }),
);
const OWN_SPEEDS = { bike: 15, walk: 5 };
const SHARED_WAYS = ['service', 'track', 'path', 'pedestrian', 'bridleway'];
const FURTHER_WAYS: Record<Travel, string[]> = {
  drive: [],
  bike: [...SHARED_WAYS, 'cycleway'],
  walk: [...SHARED_WAYS, 'footway', 'steps', 'corridor', 'elevator'],
};
/** The most specific first. */
const ACCESS_KEYS: Record<Travel, string[]> = {
  drive: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
  bike: ['bicycle', 'vehicle', 'access'],
  walk: ['foot', 'access'],
};

const classOf = ({ highway = '' }: Tags): string => highway.replace(/_link$/, '');

export function isOpenTo(travel: Travel, tags: Tags): boolean {
  const kind = classOf(tags);
  if (tags.area === 'yes') return false;
  const access = ACCESS_KEYS[travel].map((key) => tags[key]).find(Boolean);
  if (/^(no|private|use_sidepath|agricultural|forestry|emergency|psv|bus)$/.test(access ?? '')) return false;
  if (travel === 'drive') return DRIVING_SPEEDS.has(kind);
  const invited = /^(yes|designated|permissive)$/.test(tags[ACCESS_KEYS[travel][0]] ?? '');
  if (kind === 'motorway' || tags.motorroad === 'yes') return invited;
  return (
    DRIVING_SPEEDS.has(kind) || FURTHER_WAYS[travel].includes(kind) || (invited && /^(footway|cycleway)$/.test(kind))
  );
}

/** Undefined where it changes with the hour or is not understood. */
export function directionFor(travel: Travel, tags: Tags): Direction | undefined {
  if (travel === 'walk') return usualDirection(tags['oneway:foot'] ?? 'no');
  const contraflow = ['cycleway', 'cycleway:left', 'cycleway:right'].some((key) => tags[key]?.startsWith('opposite'));
  const own = travel === 'bike' ? (tags['oneway:bicycle'] ?? (contraflow ? 'no' : undefined)) : undefined;
  return usualDirection(own ?? tags.oneway ?? (isOneWayByKind(tags) ? 'yes' : 'no'));
}

/** In km/h, if the way states one as a number. */
export function speedLimit({ maxspeed = '' }: Tags): number | undefined {
  const [, value, unit] = /^(\d+(?:\.\d+)?)\s*(mph|km\/h)?$/.exec(maxspeed) ?? [];
  return Number(value) > 0 ? Number(value) * (unit === 'mph' ? 1.609344 : 1) : undefined;
}

/** In km/h. */
export function speedOn(travel: Travel, tags: Tags): number {
  return travel === 'drive' ? (speedLimit(tags) ?? DRIVING_SPEEDS.get(classOf(tags))!) : OWN_SPEEDS[travel];
}
