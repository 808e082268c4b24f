// The laboratory's one door to the planner. A plan depends only on the map and the team's size, so runs share it.
import { checkInteger, checkList, checkObject } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { range, sum } from '../../../core/numbers.js';
import { Limits } from '../../../experiment/limits.js';
import { compactFromEdges, nodeIndices } from '../../../graph/compact.js';
import { type Instance, instanceOf } from '../roadmap/instance.js';
import { Planner } from '../roadmap/planner.js';
import type { Group } from '../roadmap/types.js';
import type { Roads } from '../simulation/roads.js';

/** Robots that are spaced evenly along a closed walk, whose first node is not listed again. */
export interface Lap {
  nodes: number[];
  robots: number;
}

/** Up to this many viewpoints the planner's usual search is quick enough. Above, it is the short one. */
const FULL_SEARCH_UP_TO = 12;

function lapOf(walk: number[], robots: number): Lap {
  const nodes = walk.filter((node, i) => node !== walk.at(i - 1));
  return nodes.length > 0 ? { nodes, robots } : { nodes: [walk[0]], robots: 1 };
}

/** A user's plan, checked. */
export function lapsOf(roads: Roads, plan: { groups: readonly Group[] }, team: number): Lap[] {
  const { graph } = roads.terrain;
  const groups = checkList('plan.groups', checkObject('plan', plan).groups, { minLength: 1 });
  const laps = Array.from(groups, (group, i) => {
    const name = `plan.groups[${i}]`;
    const keys = checkList(`${name}.walk`, checkObject(name, group).walk, { minLength: 1 });
    const lap = lapOf(
      nodeIndices(graph, `${name}.walk`, keys),
      checkInteger(`${name}.robots`, group.robots, { min: 1 }),
    );
    lap.nodes.forEach((to, step) => {
      const from = lap.nodes.at(step - 1)!;
      if (from === to || roads.time(from, to) < Infinity) return;
      throw new InputError(`${name}.walk goes from '${graph.keys[from]}' to '${graph.keys[to]}', which no robot may.`);
    });
    return lap;
  });
  const needed = sum(laps.map(({ robots }) => robots));
  if (needed > team) throw new InputError(`plan needs ${needed} robots, but starts has ${team}.`);
  return laps;
}

export class Plans {
  private planner?: Planner;
  private readonly best = new Map<number, Lap[]>();
  private readonly partitions = new Map<number, number[][]>();
  private readonly parts = new Map<string, Plans>();

  constructor(
    private readonly instance: Instance,
    private readonly limits: Limits,
  ) {}

  adopt(robots: number, laps: Lap[]): void {
    this.best.set(robots, laps);
  }

  /** The plans for some of the viewpoints, on the roads that are open. */
  within({ closed }: Roads, viewpoints: number[]): Plans {
    const { graph, priority } = this.instance;
    if (!closed?.some(Boolean)) return this;
    const edges = range(graph.edgeCount);
    const key = `${viewpoints[0]} without ${edges.filter((edge) => closed[edge]).join()}`;
    if (!this.parts.has(key)) {
      const open = edges.filter((edge) => !closed[edge]);
      const [source, target, weight, oneWay] = [graph.source, graph.target, graph.weight, graph.oneWay].map((values) =>
        open.map((edge) => values[edge]),
      );
      const rest = compactFromEdges(graph.nodeCount, { source, target, weight, oneWay, zone: graph.zone }, graph.keys);
      const kept = new Float64Array(graph.nodeCount);
      for (const node of viewpoints) kept[node] = priority[node];
      this.parts.set(key, new Plans(instanceOf(rest, kept, 'teams.simulate'), this.limits));
    }
    return this.parts.get(key)!;
  }

  async laps(robots: number): Promise<Lap[]> {
    if (!this.best.has(robots)) {
      const planner = await this.ready();
      const { length } = this.instance.viewpoints;
      const useful = Math.min(robots, length);
      const [quick, goal] = [await planner.quick(useful), await planner.countingBound(useful)];
      const isOptimal = useful === 1 && this.instance.commonPriority !== undefined;
      const { groups } = isOptimal ? quick : await planner.search(quick, useful, goal, length > FULL_SEARCH_UP_TO);
      this.best.set(robots, this.numbered(groups));
    }
    return this.best.get(robots)!;
  }

  /** At most one walk for each robot. */
  async partition(robots: number): Promise<number[][]> {
    if (!this.partitions.has(robots)) {
      const planner = await this.ready();
      const { groups } = await planner.byName('partition', Math.min(robots, this.instance.viewpoints.length));
      // On a map too large for tours the planner gives one shared walk, which is cut into equal numbers of steps.
      const walks = this.numbered(groups).flatMap(({ nodes, robots: sharers }) =>
        range(sharers).map((i) =>
          nodes.slice(Math.floor((i * nodes.length) / sharers), Math.ceil(((i + 1) * nodes.length) / sharers)),
        ),
      );
      this.partitions.set(robots, walks);
    }
    return this.partitions.get(robots)!;
  }

  /** The bound of `teams.patrol`. */
  async bound(robots: number): Promise<number> {
    if (robots >= this.instance.viewpoints.length) return 0;
    const planner = await this.ready();
    const counted = await planner.countingBound(robots);
    if (planner.isTree) return counted;
    const { refreshTime } = await planner.quick(robots);
    return Math.min(refreshTime, (await planner.presence?.refreshTime(robots, counted, refreshTime)) ?? counted);
  }

  private numbered(groups: Group[]): Lap[] {
    return groups.map(({ walk, robots }) => lapOf(nodeIndices(this.instance.graph, 'walk', walk), robots));
  }

  private async ready(): Promise<Planner> {
    if (!this.planner) {
      this.planner = new Planner(this.instance, this.limits);
      await this.planner.prepare(new Limits('teams.simulate', this.limits.forPart()));
    }
    return this.planner;
  }
}
