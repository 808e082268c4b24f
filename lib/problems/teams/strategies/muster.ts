// How robots get from where they are onto a plan.
//
// Each lap has evenly spaced slots that move along it by a timetable. A robot joins a slot at the first node where it can be
// in time. Robots are matched to slots so that the last joins soonest. That leaves each lap's phase and direction to choose:
// several are tried, one lap at a time, and judged by the largest priority × idleness until the plan has taken over.
import { firstPassing, maximum, range, sum } from '../../../core/numbers.js';
import type { World } from '../simulation/world.js';
import { assign } from './assign.js';
import type { Lap } from './plans.js';

/** A lap with the time from leaving its first node to leaving each, stays included. The last time is its period. */
export interface Timetable extends Lap {
  times: number[];
}

/** A robot is to leave `lap.nodes[step]` at the time `due`. */
export interface Order {
  lap: Timetable;
  step: number;
  due: number;
}

/** More phases shorten the transient a little, at a cost in proportion. Large teams try fewer, to stay within the work. */
const MOST_PHASES = 24;
const WORK = 3e4;

function timetableOf({ roads, scenario }: World, { nodes, robots }: Lap): Timetable {
  const times = [0];
  if (nodes.length === 1) return { nodes, robots, times: [0, 0] };
  nodes.forEach((from, i) => {
    const to = nodes[(i + 1) % nodes.length];
    times.push(times[i] + roads.time(from, to) + scenario.stay[to]);
  });
  return { nodes, robots, times };
}

/** The lap in both directions, on a map without one-way edges. */
function directionsOf(world: World, lap: Lap): Timetable[] {
  const isOneWay = world.scenario.terrain.graph.directed || lap.nodes.length < 3;
  const walks = isOneWay ? [lap.nodes] : [lap.nodes, [...lap.nodes].reverse()];
  return walks.map((nodes) => timetableOf(world, { ...lap, nodes }));
}

export function advance(order: Order): void {
  const { times, nodes } = order.lap;
  order.due += times[order.step + 1] - times[order.step];
  order.step = (order.step + 1) % nodes.length;
}

/** By robot and slot: where and when the robot can join, if the first slot is now `phase` of the way to the second. */
function ordersFor(world: World, robots: readonly number[], lap: Timetable, phase: number): Order[][] {
  const { nodes, times } = lap;
  const period = times.at(-1)!;
  return robots.map((robot) => {
    const { at } = world.rovers[robot];
    const { distance } = world.roads.from(at);
    const earliest = (node: number): number =>
      world.readyAt(robot) + (node === at ? 0 : distance[node] + world.scenario.stay[node]);
    return range(lap.robots).map((slot) => {
      if (period === 0 || distance[nodes[0]] === Infinity) return { lap, step: 0, due: earliest(nodes[0]) };
      const place = ((slot + phase) * period) / lap.robots;
      const step = firstPassing(0, nodes.length, (i) => times[i] >= place);
      const order = { lap, step: step % nodes.length, due: world.time + times[step] - place };
      // No node of the lap is nearer than this one less a period, so whole periods before that can be skipped.
      order.due += period * Math.max(0, Math.floor((earliest(nodes[order.step]) - order.due) / period) - 1);
      while (order.due < earliest(nodes[order.step])) advance(order);
      return order;
    });
  });
}

/** The largest priority × idleness from now until every slot is manned and has moved up to the next. */
function transientOf(world: World, robots: readonly number[], orders: (Order | undefined)[]): number {
  const { priority, viewpoints } = world.scenario.terrain;
  const given = orders.filter((order) => order !== undefined);
  const settled = maximum(given.map(({ due }) => due));
  if (settled === Infinity) return Infinity;
  const visits = Array.from(priority, (): [from: number, to: number][] => []);
  orders.forEach((order, i) => {
    if (!order) return;
    const { nodes, times, robots: sharers } = order.lap;
    const [{ at }, ready, period] = [world.rovers[robots[i]], world.readyAt(robots[i]), times.at(-1)!];
    const { distance } = world.roads.from(at);
    for (const node of [at, ...world.roads.stepsBack(at, nodes[order.step])]) {
      const time = ready + distance[node];
      visits[node].push([time, node === nodes[order.step] ? order.due : time]);
    }
    if (period === 0) for (const node of nodes) visits[node].push([order.due, Infinity]);
    const next = { ...order };
    const end = Math.min(settled + period / sharers, order.due + 3 * period);
    for (; period > 0 && next.due <= end; advance(next)) visits[nodes[next.step]].push([next.due, next.due]);
  });
  let worst = 0;
  for (const node of viewpoints) {
    let seen = world.time - world.ledger.idleness(node, world.time);
    for (const [from, to] of visits[node].sort((a, b) => a[0] - b[0])) {
      worst = Math.max(worst, priority[node] * (from - seen));
      seen = Math.max(seen, to);
    }
  }
  return worst;
}

/** The order of each of `robots`; undefined for one that the plan does not need. */
export function muster(world: World, robots: readonly number[], laps: Lap[]): (Order | undefined)[] {
  const tieBreak = 1e-6 * maximum(world.scenario.terrain.priority);
  const judge = (choices: Order[][][]): { orders: (Order | undefined)[]; cost: number } => {
    const options = robots.map((_, i) => choices.flatMap((choice) => choice[i]));
    const slots = assign(options.map((row) => row.map(({ due }) => due)));
    const orders = slots.map((slot, i) => (slot < 0 ? undefined : options[i][slot]));
    // Among equal transients, the one in which the robots join sooner.
    const delay = sum(orders.map((order) => (order ? order.due - world.time : 0)));
    return { orders, cost: transientOf(world, robots, orders) + tieBreak * delay };
  };
  const directions = laps.map((lap) => directionsOf(world, lap));
  let choices = directions.map(([lap]) => ordersFor(world, robots, lap, 0));
  let best = judge(choices);
  const phases = Math.min(MOST_PHASES, Math.floor(WORK / (laps.length * robots.length ** 2)));
  directions.forEach((timetables, i) => {
    for (const lap of timetables.filter(({ times }) => times.at(-1)! > 0)) {
      for (const phase of range(phases)) {
        const trial = choices.map((choice, k) => (k === i ? ordersFor(world, robots, lap, phase / phases) : choice));
        const judged = judge(trial);
        if (judged.cost < best.cost) [choices, best] = [trial, judged];
      }
    }
  });
  return best.orders;
}
