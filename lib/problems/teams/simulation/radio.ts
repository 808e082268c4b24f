// Carries broadcasts between robots, and loses those that are out of range or unlucky.
import { InputError } from '../../../core/errors.js';
import type { Random } from '../../../experiment/random.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { withoutRules } from '../../../graph/one-way.js';
import type { Terrain } from './terrain.js';
import type { RadioOptions } from './types.js';

/** A robot on the way from one node to another, or at a node if they are the same. */
export interface Whereabouts {
  from: number;
  to: number;
  share: number;
  length: number;
}

export interface Envelope {
  from: number;
  sent: number;
  message: unknown;
  /** It may list the sender, who does not get it. */
  receivers: readonly number[];
}

/** More than this under way at once means that robots answer each other without end. */
const MAX_UNDER_WAY = 2e6;

export class Radio {
  /** All messages take the same time, so they arrive in order. */
  private queue: Envelope[] = [];
  private first = 0;
  private search?: Dijkstra;

  constructor(
    private readonly terrain: Terrain,
    private readonly options: Required<RadioOptions>,
    private readonly random: Random,
    private readonly locate: (robot: number) => Whereabouts,
  ) {}

  get nextArrival(): number {
    return this.first < this.queue.length ? this.queue[this.first].sent + this.options.delay : Infinity;
  }

  send(from: number, message: unknown, sent: number, team: readonly number[]): void {
    const { loss, range } = this.options;
    let receivers = range < Infinity ? team.filter(this.inRangeOf(this.locate(from))) : team;
    if (loss > 0) receivers = receivers.filter(() => this.random.uniform() >= loss);
    if (this.queue.push({ from, sent, message, receivers }) - this.first > MAX_UNDER_WAY)
      throw new InputError(`Over ${MAX_UNDER_WAY} messages are under way at time ${sent}.`);
  }

  take(): Envelope {
    const envelope = this.queue[this.first++];
    if (this.first > 64 && 2 * this.first > this.queue.length) {
      this.queue = this.queue.slice(this.first);
      this.first = 0;
    }
    return envelope;
  }

  private inRangeOf(sender: Whereabouts): (robot: number) => boolean {
    const { positions, graph } = this.terrain;
    const { range } = this.options;
    if (positions) {
      const along = ({ from, to, share }: Whereabouts, axis: number): number =>
        positions[from][axis] + share * (positions[to][axis] - positions[from][axis]);
      const [x, y] = [along(sender, 0), along(sender, 1)];
      return (robot) => {
        const place = this.locate(robot);
        return Math.hypot(along(place, 0) - x, along(place, 1) - y) <= range;
      };
    }
    // Along the roads, a sender is at a node or counts as being at the nearer end of its edge.
    this.search ??= new Dijkstra(withoutRules(graph));
    const { distance } = this.search.run(sender.share < 0.5 ? sender.from : sender.to, { maxDistance: range });
    return (robot) => {
      const { from, to, share, length } = this.locate(robot);
      return Math.min(distance[from] + share * length, distance[to] + (1 - share) * length) <= range;
    };
  }
}
