// A user's strategy: it sees nodes by their keys, and each of its moves is checked.
import { checkList, checkNumber, describeValue, refuse } from '../../../core/check.js';
import { InputError, Interrupted, messageOf } from '../../../core/errors.js';
import { formatNumber } from '../../../core/text.js';
import { nodeIndex } from '../../../graph/compact.js';
import { nameNodes } from '../../../graph/components.js';
import { type Agent, type Rover, WAIT } from './rover.js';
import type { Letter, Move, Robot, Strategy } from './types.js';

const copyOf = (message: unknown): unknown => (typeof message === 'object' ? structuredClone(message) : message);

/** Stands between one robot and the user's code, which gets `view` and no way to the rest of the world. */
export class Cockpit {
  readonly view: Robot;
  private inbox: Letter[] = [];

  constructor(private readonly rover: Rover) {
    const { world, terrain } = rover;
    const { graph } = terrain;
    const keysOf = (nodes: readonly number[]): string[] => nodes.map((node) => graph.keys[node]);
    const numberOf = (key: unknown): number => nodeIndex(graph, 'The node', key);
    const inbox = (): Letter[] => this.inbox;
    let viewpoints: readonly string[] | undefined;
    this.view = Object.freeze<Robot>({
      id: rover.id,
      random: rover.random,
      get time() {
        return world.time;
      },
      get at() {
        return graph.keys[rover.at];
      },
      get previous() {
        return rover.previous < 0 ? undefined : graph.keys[rover.previous];
      },
      get neighbours() {
        return keysOf(rover.neighbours);
      },
      get viewpoints() {
        return (viewpoints ??= Object.freeze(keysOf(terrain.viewpoints)));
      },
      get team() {
        return [...world.team];
      },
      get inbox() {
        return inbox();
      },
      idleness: (node) => world.time - rover.lastVisit[numberOf(node)],
      noteVisit: (node, time = world.time) => rover.noteVisit(numberOf(node), checkNumber('The time', time)),
      priority: (node) => terrain.priority[numberOf(node)],
      neighboursOf: (node) => keysOf(world.roads.neighbours[numberOf(node)]),
      distance: (to, from) => world.roads.from(from === undefined ? rover.at : numberOf(from)).distance[numberOf(to)],
      towards: (node) => graph.keys[rover.towards(numberOf(node))] ?? { wait: terrain.second },
      best(nodes, score) {
        const scores = checkList('The list of nodes', nodes, { minLength: 1 }).map((node) =>
          Math.max(-Number.MAX_VALUE, checkNumber(`The score of '${node}'`, score(node), { allowInfinity: true })),
        );
        return nodes[rover.best([...scores.keys()], (i) => scores[i])];
      },
      send: (message) => rover.send(copyOf(message)),
    });
  }

  receive(message: unknown, from: number, time: number): void {
    this.inbox.push({ from, time, message: copyOf(message) });
  }

  /** The user's move as the world takes it. Refuses one that is not legal. */
  accept(move: Move): number {
    const { rover } = this;
    const { graph } = rover.terrain;
    const isWait = typeof move === 'object' && move !== null && 'wait' in move;
    const node = typeof move === 'string' || typeof move === 'number' ? graph.index.get(String(move)) : undefined;
    if (isWait) checkNumber('The wait', move.wait, { above: 0, allowInfinity: true });
    else if (node === undefined || !rover.neighbours.includes(node)) {
      const choices = nameNodes(graph, rover.neighbours);
      refuse('The move', move, `{ wait: time } or a neighbour of '${graph.keys[rover.at]}' (${choices || 'none'})`);
    }
    this.inbox = [];
    return isWait ? rover.waitUntil(rover.world.time + move.wait) : node!;
  }
}

type Decider = { decide(robot: Robot): Move };

function deciderOf(strategy: Strategy): Decider {
  const isClass = /^class\b/.test(String(strategy)) || 'decide' in ((strategy.prototype as object) ?? {});
  if (!isClass) return { decide: strategy as Decider['decide'] };
  const decider = new (strategy as new () => Decider)();
  if (typeof decider.decide !== 'function') throw new InputError(`${describeValue(decider)} has no method decide.`);
  return decider;
}

/** A robot without an open road is not asked. */
export function customAgent(strategy: Strategy, name: string, rover: Rover): Agent {
  const cockpit = new Cockpit(rover);
  let decider: Decider | undefined;
  return {
    receive: (message, from, sent) => cockpit.receive(message, from, sent),
    decide() {
      if (rover.neighbours.length === 0) return WAIT;
      try {
        return cockpit.accept((decider ??= deciderOf(strategy)).decide(cockpit.view));
      } catch (cause) {
        if (cause instanceof Interrupted) throw cause;
        const where = `robot ${rover.id} at '${cockpit.view.at}', at time ${formatNumber(rover.world.time)}`;
        throw new InputError(`The strategy ${name ? `'${name}' ` : ''}failed for ${where}: ${messageOf(cause)}`, {
          cause,
        });
      }
    },
  };
}
