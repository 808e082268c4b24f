// A run's settings, checked, with nodes by number.
import { checkChoice, checkIndex, checkList, checkNumber, checkObject, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { nodeIndex } from '../../../graph/compact.js';
import { numbersByNode } from '../roadmap/instance.js';
import { startAt, type Terrain } from './terrain.js';
import type { MeasureOptions, Mishap, RadioOptions, WorldOptions } from './types.js';

export type Change =
  | { kind: 'fail'; time: number; robot: number }
  | { kind: 'join'; time: number; at: number }
  | { kind: 'close' | 'open'; time: number; edges: number[] };

/** The time that is measured, and what an intruder needs of it. */
export interface Span {
  warmUp: number;
  duration: number;
  intrusionTime?: number;
}

export interface Scenario extends Span {
  terrain: Terrain;
  starts: number[];
  stay: Float64Array;
  noise: number;
  radio: Required<RadioOptions>;
  /** In the order of time. */
  changes: Change[];
}

export function spanOf(duration: number, { warmUp = 0, intrusionTime }: MeasureOptions): Span {
  checkNumber('duration', duration, { above: 0 });
  if (checkNumber('warmUp', warmUp, { min: 0 }) >= duration)
    refuse('warmUp', warmUp, `less than the duration, ${duration}`);
  if (intrusionTime !== undefined && checkNumber('intrusionTime', intrusionTime, { min: 0 }) >= duration - warmUp)
    refuse('intrusionTime', intrusionTime, `less than the time that is measured, ${duration - warmUp}`);
  return { warmUp, duration, intrusionTime };
}

function changesOf(terrain: Terrain, mishap: Mishap, name: string, robotsAt: (time: number) => number): Change[] {
  const { time } = mishap;
  if (mishap.kind === 'fail')
    return [{ kind: 'fail', time, robot: checkIndex(`${name}.robot`, mishap.robot, robotsAt(time)) }];
  if (mishap.kind === 'join') return [{ kind: 'join', time, at: startAt(terrain, `${name}.at`, mishap.at) }];
  const { graph } = terrain;
  const [a, b] = [nodeIndex(graph, `${name}.from`, mishap.from), nodeIndex(graph, `${name}.to`, mishap.to)];
  const { source, target } = graph;
  const edges = [...source.keys()].filter(
    (edge) => (source[edge] === a && target[edge] === b) || (source[edge] === b && target[edge] === a),
  );
  if (edges.length === 0)
    throw new InputError(`${name} closes the road from '${mishap.from}' to '${mishap.to}', but no edge joins them.`);
  const until = checkNumber(`${name}.until`, mishap.until ?? Infinity, { above: time, allowInfinity: true });
  return [
    { kind: 'close', time, edges },
    { kind: 'open', time: until, edges },
  ];
}

function timetableOf(terrain: Terrain, incidents: readonly Mishap[], robots: number): Change[] {
  const mishaps = Array.from(checkList('incidents', incidents), (mishap, i) => {
    checkChoice(`incidents[${i}].kind`, checkObject(`incidents[${i}]`, mishap).kind, ['fail', 'join', 'close']);
    checkNumber(`incidents[${i}].time`, mishap.time, { min: 0 });
    return mishap;
  });
  const robotsAt = (now: number): number =>
    robots + mishaps.filter(({ kind, time }) => kind === 'join' && time <= now).length;
  return mishaps
    .flatMap((mishap, i) => changesOf(terrain, mishap, `incidents[${i}]`, robotsAt))
    .sort((a, b) => a.time - b.time || Number(b.kind === 'join') - Number(a.kind === 'join'));
}

export function scenarioOf(terrain: Terrain, starts: unknown, duration: number, options: WorldOptions): Scenario {
  const { stay = 0, noise = 0, radio = {}, incidents = [] } = options;
  const { loss = 0, delay = 0, range = Infinity } = checkObject('radio', radio);
  const keys = checkList('starts', starts as unknown[], { minLength: 1 });
  if (typeof stay !== 'object') checkNumber('stay', stay, { min: 0 });
  return {
    ...spanOf(duration, options),
    terrain,
    starts: Array.from(keys, (key, i) => startAt(terrain, `starts[${i}]`, key)),
    stay:
      typeof stay === 'object'
        ? numbersByNode(terrain.graph, 'stay', stay, 0)
        : terrain.priority.map((priority) => (priority > 0 ? stay : 0)),
    noise: checkNumber('noise', noise, { min: 0 }),
    radio: {
      loss: checkNumber('radio.loss', loss, { min: 0, max: 1 }),
      delay: checkNumber('radio.delay', delay, { min: 0 }),
      range: checkNumber('radio.range', range, { min: 0, allowInfinity: true }),
    },
    changes: timetableOf(terrain, incidents, keys.length),
  };
}
