import { checkChoice, checkList, checkObject, refuse } from '../../core/check.js';
import { minimum, sum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import { groupBy } from '../../experiment/rows.js';
import type { Estimate, Leaderboard } from '../../problems/teams/index.js';
import { type Table, table } from '../table/table.js';

export interface LeaderboardOptions {
  /** Show this map alone, in full. That is the default if there is only one. */
  map?: string;
  /** What is ranked. Default: `'refreshTime'`. */
  measure?: 'refreshTime' | 'meanIdleness';
  caption?: string;
}

type Entry = Leaderboard['standings'][number];
type Measure = NonNullable<LeaderboardOptions['measure']>;

const TITLES = { refreshTime: 'Refresh time', meanIdleness: 'Mean idleness' };
const meanOf = (values: number[]): number => sum(values) / values.length;
const contestOf = ({ map, robots }: Entry): string => `${robots} on ${map}`;

/** To three digits of the mean. One seed gives no interval. */
function withMargin({ mean, margin }: Estimate): string {
  const decimals = mean > 0 ? Math.min(10, Math.max(0, 2 - Math.floor(Math.log10(mean)))) : 0;
  return mean.toFixed(decimals) + (margin < Infinity ? ` ± ${margin.toFixed(decimals)}` : '');
}

function leastByContest(entries: Entry[], measure: Measure): Map<string, number> {
  return new Map(
    groupBy(entries, contestOf).map(({ key, items }) => [key, minimum(items.map((entry) => entry[measure].mean))]),
  );
}

/** The strategies' entries, with the best on average first. */
function ranked(
  entries: Entry[],
  measure: Measure,
): { strategy: string; own: Entry[]; wins: Entry[]; toBest: number }[] {
  const least = leastByContest(entries, measure);
  const toBest = (entry: Entry): number => {
    const [own, best] = [entry[measure].mean, least.get(contestOf(entry))!];
    return own === best ? 1 : own / best;
  };
  return groupBy(entries, ({ strategy }) => strategy)
    .map(({ key, items }) => ({
      strategy: key,
      own: items,
      wins: items.filter((entry) => toBest(entry) <= 1 + 1e-9),
      toBest: meanOf(items.map(toBest).filter(Number.isFinite)),
    }))
    .sort((a, b) => a.toBest - b.toBest || b.wins.length - a.wins.length);
}

function oneMap(entries: Entry[], measure: Measure, caption: string): Table {
  const sizes = groupBy(entries, ({ robots }) => robots);
  const hasBound = measure === 'refreshTime';
  const ranking = ranked(entries, measure);
  const rows = ranking.map(({ strategy, own }) => [
    strategy,
    ...own.flatMap((entry) => [withMargin(entry[measure]), ...(hasBound ? [entry.ratio] : [])]),
  ]);
  if (hasBound)
    rows.push(['lower bound', ...sizes.flatMap(({ items }) => [formatNumber(items[0].bound, 3), undefined])]);
  const columns = sizes.flatMap(({ key }) => {
    const group = `${key} ${key === 1 ? 'robot' : 'robots'}`;
    const labels = hasBound ? [TITLES[measure], '÷ bound'] : [TITLES[measure]];
    return labels.map((label) => ({ label, group, format: 2, align: 'right' as const }));
  });
  const mark = (_: unknown, key: string | number, row: number): boolean =>
    ranking[row]?.wins.some(({ robots }) => robots === sizes[(Number(key) - 1) / (hasBound ? 2 : 1)]?.key) ?? false;
  return table(rows, { caption, mark, columns: [{ label: 'Strategy' }, ...columns] });
}

function allMaps(entries: Entry[], measure: Measure, caption: string): Table {
  const sizes = groupBy(entries, ({ robots }) => robots).map(({ key }) => key);
  const bestMeans = leastByContest(entries, 'meanIdleness');
  const scaleOf = (entry: Entry): number =>
    measure === 'refreshTime' ? entry.bound : bestMeans.get(contestOf(entry))!;
  const relative = (own: Entry[]): string | undefined => {
    const scaled = own.filter((entry) => scaleOf(entry) > 0);
    if (scaled.length === 0) return undefined;
    // All maps have the same seeds, so their errors are not independent. The mean of the margins holds even so.
    const part = (field: keyof Estimate): number =>
      meanOf(scaled.map((entry) => entry[measure][field] / scaleOf(entry)));
    return withMargin({ mean: part('mean'), margin: part('margin') });
  };
  const rows = ranked(entries, measure).map(({ strategy, own, wins }) => [
    strategy,
    ...sizes.map((size) => relative(own.filter(({ robots }) => robots === size))),
    `${wins.length} of ${own.length}`,
  ]);
  const group = `${TITLES[measure]} ÷ ${measure === 'refreshTime' ? 'bound' : 'the best'}, mean of the maps`;
  const columns = sizes.map((size) => ({ label: `${size} ${size === 1 ? 'robot' : 'robots'}`, group }));
  const aligned = [...columns, { label: 'Best in' }].map((column) => ({ ...column, align: 'right' as const }));
  return table(rows, { caption, columns: [{ label: 'Strategy' }, ...aligned] });
}

/**
 * The result of `teams.leaderboard` as a table, best first, with 95% confidence intervals over the seeds. For one map it
 * shows the figures and their ratios to the bound; for several, the mean of those ratios.
 * @example plot.leaderboard(await teams.leaderboard({ maps: { campus: graph }, robots: [2, 4] }));
 */
export function leaderboard(board: Leaderboard, options: LeaderboardOptions = {}): Table {
  const { map, measure = 'refreshTime', caption = '' } = checkObject('options', options);
  checkChoice('measure', measure, ['refreshTime', 'meanIdleness']);
  const entries = Array.from(
    checkList('standings', checkObject('board', board).standings, { minLength: 1 }),
    (entry, i) => {
      const value = checkObject(`standings[${i}]`, entry)[measure];
      if (!Number.isFinite(value?.mean)) refuse(`standings[${i}].${measure}`, value, 'a mean with its margin');
      return entry;
    },
  );
  const maps = [...new Set(entries.map((entry) => entry.map))];
  const shown = map === undefined ? maps : [checkChoice('map', map, maps)];
  const kept = entries.filter((entry) => shown.includes(entry.map));
  return (shown.length === 1 ? oneMap : allMaps)(kept, measure, `${caption} ${board.note ?? ''}`.trim());
}
