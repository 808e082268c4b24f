import { checkFunction, checkList, checkNumbers, checkObject, checkText } from '../../../core/check.js';
import { InputError, messageOf } from '../../../core/errors.js';
import { type Graph, isGraph } from '../../../core/graphology.js';
import { SWEEP_FAILURE } from '../../../experiment/sweep/shard.js';
import { sweep } from '../../../experiment/sweep/sweep.js';
import type { SweepOptions, SweepSource } from '../../../experiment/sweep/types.js';
import { type Arena, entrantsOf, heatsOf, type race, type RaceOptions, type Standing } from './race.js';

/** `sweep` gives a task the library's exports under their public names, so no import circle is needed. */
declare const teams: { race: typeof race };

export interface Contest extends RaceOptions {
  /** Maps by name; or only names, which `load` turns into maps. */
  maps: Record<string, Graph | Arena> | readonly string[];
  /** Called in the workers, so that a record can be read without the maps. Such as `(name) => datasets.load(name)`. */
  load?: (name: string) => Graph | Arena | Promise<Graph | Arena>;
  /** The team sizes. */
  robots: readonly number[];
}

export interface Leaderboard {
  /** One for each map, team size and strategy. */
  standings: (Standing & { map: string; robots: number })[];
  /** The maps and team sizes that a time limit or a signal left undone. */
  pending: { map: string; robots: number }[];
  /** As for a sweep. */
  source?: SweepSource;
  note?: string;
}

/**
 * Races strategies over maps, team sizes and seeds, on all cores. `options` are those of `sweep`, whose grid has the
 * parameters `map` and `robots`. `plot.leaderboard` makes a table of the result.
 * @example
 * const board = await teams.leaderboard({ maps: { campus: graph }, robots: [2, 4], strategies: ['cr', 'planned', myStrategy], warmUp: 300 });
 */
export async function leaderboard(contest: Contest, options: SweepOptions = {}): Promise<Leaderboard> {
  // The task is stored in records by its source, so its variables have names that the bundler has no cause to change.
  const { maps: contestMaps, load: contestLoader, robots, ...contestRules } = checkObject('contest', contest);
  checkNumbers('robots', robots, { integer: true, min: 1, minLength: 1 });
  entrantsOf(contestRules);
  const givenArenas = new Map<string, Arena>();
  if (Array.isArray(contestMaps)) checkFunction('load', contestLoader);
  else {
    for (const [name, map] of Object.entries(checkObject('maps', contestMaps)) as [string, Graph | Arena][]) {
      const arena = isGraph(map) ? { graph: map } : checkObject(`maps['${name}']`, map);
      givenArenas.set(name, arena);
      for (const size of robots) {
        try {
          heatsOf(arena, size, contestRules);
        } catch (cause) {
          throw new InputError(`On the map '${name}': ${messageOf(cause)}`, { cause });
        }
      }
    }
  }
  const listed = Array.isArray(contestMaps) ? (contestMaps as string[]) : [...givenArenas.keys()];
  const names = Array.from(checkList('maps', listed, { minLength: 1 }), (name, i) => checkText(`maps[${i}]`, name));

  const { rows, failures, pending, source, note } = await sweep(
    { map: names, robots },
    async (gridPoint) => {
      const foundMap = givenArenas.get(gridPoint.map) ?? (await contestLoader!(gridPoint.map));
      const foundArena = 'forEachEdge' in foundMap ? { graph: foundMap } : foundMap;
      return teams.race({ ...foundArena, robots: gridPoint.robots }, contestRules);
    },
    { label: 'teams.leaderboard', ...checkObject('options', options) },
  ).catch((cause: unknown) => {
    throw messageOf(cause).includes(SWEEP_FAILURE) ? new InputError(messageOf(cause), { cause }) : cause;
  });
  // A table without the maps on which a strategy broke down would flatter it.
  for (const { point, error } of failures)
    throw new InputError(`On the map '${point.map}' with a team of ${point.robots}: ${error}`);
  const standings = rows.flatMap((row) => row.value.map((each) => ({ map: row.map, robots: row.robots, ...each })));
  return { standings, pending, source, note };
}
