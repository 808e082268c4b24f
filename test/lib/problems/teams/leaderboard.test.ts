import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../../../lib/core/package.js';
import { datasets, network, plot, range, stats, teams } from '../../../../lib/index.js';
import { temporaryFolder } from '../../../folders.js';

const ring = network.fromEdges(range(12).map((i) => [i, (i + 1) % 12, 1]));
const rules = { duration: 200, warmUp: 50, seeds: [1, 2, 3] };

test('a race gives the statistics of single runs, and the planner’s bound', async () => {
  const mission = { graph: ring, starts: [0, 1], duration: 200 };
  const [rand, planned] = await teams.race({ ...mission, robots: 2 }, { ...rules, strategies: ['rand', 'planned'] });
  const runs = await Promise.all(
    rules.seeds.map((seed) => teams.simulate(mission, { strategy: 'rand', seed, warmUp: 50 })),
  );
  const { mean, margin } = stats.summarize(runs.map((run) => run.refreshTime));
  expect(rand.refreshTime).toEqual({ mean, margin });
  expect(planned.refreshTime.mean).toBeCloseTo(6);
  expect(planned.bound).toBeCloseTo((await teams.patrol({ graph: ring, robots: 2 })).bound);
});

test('functions and classes reach the workers with their closures, and the table ranks them', async () => {
  const stride = 1;
  const onward = (robot) => (Number(robot.at) + stride) % 12;
  class Resting {
    decide() {
      return { wait: stride };
    }
  }
  const strategies = [Resting, onward, 'planned'];
  const maps = { ring: { graph: ring, starts: [0, 3] }, again: ring };
  const board = await teams.leaderboard({ ...rules, maps, robots: [1, 2], strategies }, { cache: false });
  const times = board.standings.slice(0, 6).map(({ refreshTime }) => Math.round(refreshTime.mean));
  expect(times).toEqual([200, 12, 12, 200, 9, 6]);
  const lines = plot.leaderboard(board, { map: 'ring' }).toCSV().trim().split(/\r?\n/).slice(-4);
  expect(lines.map((line) => line.split(',')[0])).toEqual(['planned', 'onward', 'Resting', 'lower bound']);
  expect(lines[1]).toContain('9.00 ± 0.00');
  expect(plot.leaderboard(board).toCSV()).toMatch(/planned,1\.00 ± 0\.00,.*4 of 4/);
});

test('named maps are loaded in the workers, and a record is read back', async () => {
  const file = path.join(temporaryFolder(), 'board.json');
  const load = (name) => datasets.patrolGrid({ rows: Number(name) });
  const contest = { ...rules, maps: ['2', '3'], load, robots: [2], strategies: ['cr'] };
  const made = await teams.leaderboard(contest, { cache: false, record: { file, scale: 'paper' } });
  const read = await teams.leaderboard(contest, { cache: false, record: { file } });
  expect([read.source, read.standings]).toEqual(['recorded', made.standings]);
});

test('the leaderboard works from the bundle, as users load it', () => {
  const script = `
    import { datasets, teams } from ${JSON.stringify(pathToFileURL(packagePath('dist/bundle/index.js')).href)};
    const contest = { maps: { yard: datasets.patrolGrid() }, robots: [1], strategies: ['cr'], seeds: [1] };
    console.log((await teams.leaderboard(contest, { cache: false })).standings[0].strategy);`;
  const file = path.join(temporaryFolder(), 'race.mjs');
  writeFileSync(file, script);
  expect(execFileSync(process.execPath, [file], { encoding: 'utf8' }).trim()).toBe('cr');
});

test('a strategy that throws is named, with its map', async () => {
  const contest = { maps: { ring }, robots: [1], strategies: { mine: (robot) => robot.nothing.here } };
  await expect(teams.leaderboard(contest, { cache: false })).rejects.toThrow(/ring.*The strategy 'mine' failed/s);
});

test('the figures show the idleness of the tracks', async () => {
  const graph = network.fromEdges([['a', 'b', 4]]);
  const run = await teams.simulate(
    { graph, starts: ['a'], duration: 12, priorities: { a: 2, b: 1 } },
    { strategy: 'cr', stay: 1 },
  );
  // The robot is at b from 4 to 5, and at a from 9 to 10.
  expect(plot.idleness(run, { samples: 7 }).data[0].y).toEqual([0, 4, 8, 12, 16, 5, 7]);
  const { frames } = plot.idlenessAnimation(graph, run, { frames: 2 });
  expect(frames.map(({ data }) => data[0].marker.color)).toEqual([
    [0, 0],
    [12, 1],
  ]);
  const patrols = await Promise.all([3, 1].map((robots) => teams.patrol({ graph, robots })));
  expect(plot.teamSize(patrols).data[0]).toMatchObject({ x: [1, 3], y: [8, 0] });
});
