import { InputError } from '../../../core/errors.js';
import { maximum, range } from '../../../core/numbers.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { keysOf, type Walk } from '../../../graph/walk.js';
import { windowOf } from '../measure/evaluate.js';
import { graphRoadmap } from '../measure/roadmaps.js';
import { Visits } from '../measure/visits.js';
import type { Track } from '../types.js';

/** Robots that go round these nodes, by shortest paths. */
export interface Beat {
  stops: number[];
  robots: number;
}

/** Robots that are spaced evenly along one closed walk. */
export interface Group {
  walk: string[];
  length: number;
  robots: number;
}

export interface Deployment {
  refreshTime: number;
  groups: Group[];
  tracks: Track<string>[];
}

const MAX_WAYPOINTS = 1e7;

/** The walk through the stops in turn. */
export function walkThrough(search: Dijkstra, stops: readonly number[]): Walk {
  const walk: Walk = { nodes: [stops[0]], edges: [], length: 0 };
  for (let i = 1; i < stops.length; i++) {
    const { nodes, edges, length } = search.run(stops[i - 1], { targets: [stops[i]] }).pathTo(stops[i])!;
    edges.forEach((edge, k) => {
      walk.edges.push(edge);
      walk.nodes.push(nodes[k + 1]);
    });
    walk.length += length;
  }
  return walk;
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
export function deploy(graph: CompactGraph, beats: Beat[]): Deployment {
  const search = new Dijkstra(graph);
  const roadmap = graphRoadmap(graph);
  const seen = new Set<number>();
  const teams = beats.map(({ stops, robots }) => {
    const walk = walkThrough(search, [...stops, stops[0]]);
    const tracks = spacedAlong(graph, walk, robots);
    const visits = new Visits(roadmap, tracks, windowOf(tracks));
    for (const viewpoint of visits.viewpoint) seen.add(viewpoint);
    return { walk, robots, tracks, refreshTime: visits.refreshTime(true) };
  });
  return {
    refreshTime: seen.size < graph.nodeCount ? Infinity : maximum(teams.map(({ refreshTime }) => refreshTime)),
    groups: teams.map(({ walk, robots }) => ({ walk: keysOf(graph, walk.nodes), length: walk.length, robots })),
    tracks: teams
      .flatMap(({ tracks }) => tracks)
      .map(({ waypoints }) => ({
        waypoints: waypoints.map(({ time, at }) => ({ time, at: graph.keys[at] })),
        periodic: true,
      })),
  };
}
