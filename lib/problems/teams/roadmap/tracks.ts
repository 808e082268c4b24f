import { InputError } from '../../../core/errors.js';
import { range } from '../../../core/numbers.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { joinLegs } from '../../../graph/terminals.js';
import { keysOf, type Walk } from '../../../graph/walk.js';
import { graphRoadmap } from '../measure/roadmaps.js';
import { refreshTimeOf, waitsUnder } from '../measure/waits.js';
import type { Track } from '../types.js';
import type { Instance } from './instance.js';
import type { Group } from './types.js';

/** Robots that go round these nodes, by shortest paths. */
export interface Beat {
  stops: number[];
  robots: number;
}

export interface Deployment {
  refreshTime: number;
  groups: Group[];
  tracks: Track<string>[];
}

const MAX_WAYPOINTS = 1e7;

/** Shortest paths. Where the only way leads through a zone that is a viewpoint, it stops there on its way. */
export function pathFinder({ graph, priority }: Instance): (from: number, to: number) => Walk {
  const search = new Dijkstra(graph);
  const lenient =
    graph.zone && new Dijkstra({ ...graph, zone: graph.zone.map((isZone, node) => (priority[node] > 0 ? 0 : isZone)) });
  return (from, to) =>
    (search.run(from, { targets: [to] }).pathTo(to) ?? lenient?.run(from, { targets: [to] }).pathTo(to))!;
}

/** The distance from a walk's start to each of its nodes. */
export function milestones(graph: CompactGraph, { edges }: Walk): number[] {
  let covered = 0;
  return [0, ...edges.map((edge) => (covered += graph.weight[edge]))];
}

function spacedAlong(graph: CompactGraph, walk: Walk, robots: number): Track<number>[] {
  if (robots * walk.nodes.length > MAX_WAYPOINTS) {
    throw new InputError(
      `${robots} robots on a walk of ${walk.nodes.length} steps need over ${MAX_WAYPOINTS} waypoints.`,
    );
  }
  const times = milestones(graph, walk);
  return range(robots).map((robot) => {
    const lead = (robot * walk.length) / robots;
    return { waypoints: walk.nodes.map((at, i) => ({ time: times[i] - lead, at })), periodic: true };
  });
}

/** Sets the robots going, and measures each group on its own: one that crosses another's ground can only help it. */
export function deploy(instance: Instance, beats: Beat[]): Deployment {
  const { graph, priority } = instance;
  const pathOf = pathFinder(instance);
  const roadmap = graphRoadmap(graph);
  const waits = new Float64Array(graph.nodeCount).fill(Infinity);
  const teams = beats.map(({ stops, robots: offered }) => {
    const walk = joinLegs([...stops, stops[0]], pathOf)!;
    const robots = walk.length > 0 ? offered : 1;
    const tracks = spacedAlong(graph, walk, robots);
    const own = waitsUnder(roadmap, tracks);
    for (const node of walk.nodes) waits[node] = Math.min(waits[node], own[node]);
    return { walk, robots, tracks };
  });
  return {
    refreshTime: refreshTimeOf(waits, priority),
    groups: teams.map(({ walk, robots }) => ({ walk: keysOf(graph, walk.nodes), length: walk.length, robots })),
    tracks: teams
      .flatMap(({ tracks }) => tracks)
      .map(({ waypoints }) => ({
        waypoints: waypoints.map(({ time, at }) => ({ time, at: graph.keys[at] })),
        periodic: true,
      })),
  };
}
