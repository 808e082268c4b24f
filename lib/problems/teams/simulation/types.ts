import type { Graph } from '../../../core/graphology.js';
import type { LimitOptions } from '../../../experiment/limits.js';
import type { Random, SeedOptions } from '../../../experiment/random.js';
import type { NodeKey } from '../../../graph/compact.js';
import type { Group } from '../roadmap/types.js';
import type { ByNode, Track } from '../types.js';

export interface Mission {
  /** An edge's weight is the time to drive it. Edges may be one-way. */
  graph: Graph;
  /** One node for each robot. Robots may share one. */
  starts: readonly NodeKey[];
  duration: number;
  /** A viewpoint's idleness counts this many times. A node that is left out, or at 0, is only passed through. Default: 1 for all. */
  priorities?: ByNode;
}

/**
 * - `'fail'`: the robot stops for good, and watches nothing.
 * - `'join'`: a new robot appears at a node, and gets the next number.
 * - `'close'`: the edges between two nodes close in both directions, for good or `until` a time. A robot on one gets through.
 */
export type Mishap =
  | { kind: 'fail'; time: number; robot: number }
  | { kind: 'join'; time: number; at: NodeKey }
  | { kind: 'close'; time: number; from: NodeKey; to: NodeKey; until?: number };

export interface RadioOptions {
  /** The chance that a receiver misses a message. Default: 0. */
  loss?: number;
  /** The time that a message takes. Default: 0. */
  delay?: number;
  /** In a straight line between the nodes' `x` and `y` (metres if geographic), or along the roads without them. Default: unlimited. */
  range?: number;
}

export interface MeasureOptions {
  /** Nothing before this time is measured. Default: 0. */
  warmUp?: number;
  /** The time that an intruder needs, for `catchChance`. */
  intrusionTime?: number;
}

export interface WorldOptions extends MeasureOptions, SeedOptions {
  /** How long a robot stays on arriving: one time for all viewpoints, or times by node. Default: 0. */
  stay?: number | ByNode;
  /** Each drive takes longer by a share of its time that is uniform from 0 to this. Default: 0. */
  noise?: number;
  radio?: RadioOptions;
  incidents?: readonly Mishap[];
}

export type StrategyName =
  'rand' | 'cr' | 'hcr' | 'hpcc' | 'cgg' | 'msp' | 'gbs' | 'sebs' | 'cbls' | 'dtag' | 'dtap' | 'planned';

export interface RunOptions extends WorldOptions, Pick<LimitOptions, 'signal' | 'onProgress'> {
  /** Default: `'planned'`. */
  strategy?: StrategyName | Strategy;
  /** For `'planned'`: the plan to start with, as from `teams.patrol`. Default: that of a short search. */
  plan?: { groups: readonly Group[] };
}

/** A teammate's message, and the time when it was sent. */
export interface Letter<Message = unknown> {
  from: number;
  time: number;
  message: Message;
}

/** What one robot knows when it must decide. It knows the map, with its closed roads, and who is in the team. */
export interface Robot<Message = unknown> {
  readonly id: number;
  readonly time: number;
  readonly at: string;
  /** The node that it came from. */
  readonly previous: string | undefined;
  /** Where it may drive next. No road is listed from which the viewpoints could never be reached again. */
  readonly neighbours: string[];
  readonly viewpoints: readonly string[];
  /** The numbers of the robots at work, its own among them. */
  readonly team: number[];
  /** What it has heard since it last decided. */
  readonly inbox: Letter<Message>[];
  /** Its own seeded stream. */
  readonly random: Random;
  /** The time since the last visit that it knows of: its own, or one passed to `noteVisit`. */
  idleness(node: NodeKey): number;
  /** Believes that a node was visited, by default now. */
  noteVisit(node: NodeKey, time?: number): void;
  priority(node: NodeKey): number;
  neighboursOf(node: NodeKey): string[];
  /** The time of the shortest way, by default from where it is. Infinite if there is none. */
  distance(to: NodeKey, from?: NodeKey): number;
  /** The next step on the shortest way to a node, or a short wait if it is there or there is no way. */
  towards(node: NodeKey): Move;
  /** The node with the highest score, with ties broken at random. */
  best(nodes: readonly string[], score: (node: string) => number): string;
  /** Broadcasts a copy of plain data to the others. */
  send(message: Message): void;
}

/** A neighbour to drive to, or a time to wait. A wait ends early when the team or the roads change. */
export type Move = NodeKey | { wait: number };

/** A function that gives a robot's move, or a class of which each robot gets its own instance. */
// Any message type must fit, and `Robot` both takes and gives messages.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Strategy<Message = any> =
  ((robot: Robot<Message>) => Move) | (new () => { decide(robot: Robot<Message>): Move });

/**
 * The statistics of patrolling_sim's monitor, without priorities. A gap runs from one visit to the next, and counts if it
 * ends after the warm-up. All are 0 if there is no gap.
 */
export interface Gaps {
  count: number;
  min: number;
  mean: number;
  deviation: number;
  max: number;
  /** The mean and the largest of each viewpoint's mean gap. As in the monitor, one without a gap counts as 0. */
  meanOfMeans: number;
  worstMean: number;
  /** The fewest gaps of any viewpoint: the monitor's complete patrol cycles. */
  cycles: number;
  /** The viewpoints without a gap. If there are any, the figures above flatter the team. */
  neglected: number;
  /** The longest gap that is still open at the end, which the monitor leaves out. */
  longestOpen: number;
}

export interface Idleness {
  /** The largest priority × idleness, from the warm-up to the end. */
  refreshTime: number;
  /** The mean of priority × idleness, over that time and the viewpoints. */
  meanIdleness: number;
  gaps: Gaps;
  /** The weight of the edges driven in that time, by all robots. */
  distance: number;
  /** With `intrusionTime`: the chance that a robot comes in time, if the intruder picks viewpoint and moment at random. */
  catchChance?: number;
}

export interface Run extends Idleness {
  /** By robot. A track includes the drive that is under way at the end; that of a failed robot ends at its last node. */
  tracks: Track<string>[];
  /** The arrivals at nodes in the whole run. */
  visits: number;
  duration: number;
  /** Of the viewpoints. */
  priorities: Record<string, number>;
}
