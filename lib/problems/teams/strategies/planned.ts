// Ours: follow the plan of `teams.patrol`.
//
// At the start, and whenever the team or the roads change, a dispatcher plans for the robots that are left and gives each an
// order (`muster.ts`). It knows where they are and when each viewpoint was seen; its orders take no time and always arrive.
// In between, robots use only the radio. Each tells the largest delay against the timetable that it knows of on its lap, and
// one that is too far ahead of that waits. So they keep their spacing, and a lost message is made good by the next.
import { groupBy } from '../../../experiment/rows.js';
import { components } from '../../../graph/components.js';
import { type Agent, type Rover, WAIT } from '../simulation/rover.js';
import type { World } from '../simulation/world.js';
import { advance, muster, type Order, type Timetable } from './muster.js';
import type { Tactic } from './tactic.js';

interface Delay {
  lap: Timetable;
  delay: number;
}

/** The share of the spacing by which a robot may be ahead. With less all go at the pace of the unluckiest; with more they bunch. */
const SLACK = 0.05;

function follower(rover: Rover, orders: Map<number, Order | undefined>): Agent<Delay> {
  let known: Delay | undefined;
  const delayOn = (lap: Timetable): number => (known?.lap === lap ? known.delay : 0);
  return {
    receive(news) {
      if (news.lap === orders.get(rover.id)?.lap && news.delay > delayOn(news.lap)) known = news;
    },
    decide() {
      const order = orders.get(rover.id);
      if (!order) return WAIT;
      const { lap, step, due } = order;
      if (rover.at !== lap.nodes[step] || lap.nodes.length === 1) return rover.towards(lap.nodes[step]);
      const { time } = rover.world;
      const rounding = 1e-12 * time;
      if (time - due > delayOn(lap) + rounding) known = { lap, delay: time - due };
      if (lap.robots > 1 && delayOn(lap) > 0) rover.send(known);
      const leave = due + Math.max(0, delayOn(lap) - (SLACK * lap.times.at(-1)!) / lap.robots);
      if (leave > time + rounding) return rover.waitUntil(leave);
      advance(order);
      return lap.nodes[order.step];
    },
  };
}

/** Closed roads can split the map. Each robot serves the part that holds its nearest viewpoint. */
function partsOf({ roads, team, rovers }: World): { viewpoints: number[]; robots: number[] }[] {
  const { viewpoints } = roads.terrain;
  const { label } = components(roads.moves);
  const partOf = (robot: number): number => {
    const { distance } = roads.from(rovers[robot].at);
    const nearest = viewpoints.reduce((a, b) => (distance[b] < distance[a] ? b : a));
    return distance[nearest] < Infinity ? label[nearest] : -1;
  };
  return groupBy(team, partOf)
    .filter(({ key }) => key >= 0)
    .map(({ key, items }) => ({ viewpoints: viewpoints.filter((node) => label[node] === key), robots: items }));
}

export const planned: Tactic = (world, plans) => {
  const orders = new Map<number, Order | undefined>();
  return {
    async brief() {
      orders.clear();
      for (const { viewpoints, robots } of partsOf(world)) {
        const laps = await plans.within(world.roads, viewpoints).laps(robots.length);
        muster(world, robots, laps).forEach((order, i) => orders.set(robots[i], order));
      }
    },
    agent: (rover) => follower(rover, orders),
  };
};
