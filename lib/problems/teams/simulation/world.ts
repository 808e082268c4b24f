// The event loop. Time jumps from one event to the next: a robot arrives or ends a wait, a message comes, or the team or
// the roads change. Whoever drives the world calls `advance`, and answers with `act` when a robot must decide.
import { InputError } from '../../../core/errors.js';
import { createRandom, type Random } from '../../../experiment/random.js';
import { MinHeap } from '../../../graph/heap.js';
import type { Track, Waypoint } from '../types.js';
import { Ledger } from './ledger.js';
import { Radio, type Whereabouts } from './radio.js';
import { Roads } from './roads.js';
import { type Agent, Rover, type Surroundings, WAIT } from './rover.js';
import type { Change, Scenario } from './scenario.js';
import type { Run } from './types.js';

/** What `advance` gives in place of a robot's number: the run is over, or the team or the roads have changed. */
export const [END, NEWS] = [-1, -2];

/** Tracks of this many visits take about 1.5 GB. */
const MAX_VISITS = 2e7;

/** What is true of a robot, whatever it believes. */
class Body {
  state: 'driving' | 'staying' | 'waiting' | 'failed' = 'waiting';
  /** The node that it last left, when, and the weight of the edge. */
  from: number;
  departed: number;
  length = 0;
  alarm = Infinity;
  /** Its decisions since its time last moved on. */
  instantMoves = 0;
  readonly waypoints: Waypoint<string>[] = [];

  constructor(
    public at: number,
    /** The time of its next event. */
    public due: number,
    readonly traffic: Random,
  ) {
    this.from = at;
    this.departed = due;
  }
}

export class World implements Surroundings {
  time = 0;
  team: number[] = [];
  visits = 0;
  readonly rovers: Rover[] = [];
  /** By robot. The world's driver fills it in at each `NEWS`, and the start is one. */
  readonly agents: Agent[] = [];
  readonly ledger: Ledger;
  private readonly bodies: Body[] = [];
  /** Twice a robot's number for its next event, and one more for its alarm. An entry that is out of date is skipped. */
  private readonly events = new MinHeap();
  private readonly radio: Radio;
  private readonly seeds: Random;
  private readonly changes: Change[];
  private nextChange = 0;

  constructor(
    readonly scenario: Scenario,
    public roads: Roads,
    seed: number | undefined,
    private readonly keepsTracks = true,
  ) {
    this.seeds = createRandom(seed);
    this.ledger = new Ledger(scenario.terrain, scenario);
    this.radio = new Radio(scenario.terrain, scenario.radio, this.newStream(), (robot) => this.locate(robot));
    this.changes = [...scenario.starts.map((at): Change => ({ kind: 'join', time: 0, at })), ...scenario.changes];
  }

  broadcast(from: number, message: unknown): void {
    this.radio.send(from, message, this.time, this.team);
  }

  setAlarm(robot: number, time: number): void {
    this.events.push(2 * robot + 1, (this.bodies[robot].alarm = time));
  }

  /** When a robot can next leave a node, if nothing holds it up. */
  readyAt(robot: number): number {
    const { state, departed, length, at, due } = this.bodies[robot];
    if (state === 'driving') return Math.max(this.time, departed + length) + this.scenario.stay[at];
    return state === 'staying' ? due : this.time;
  }

  /** Runs until a robot must decide, and gives its number; or gives `NEWS` or `END`. */
  advance(): number {
    const { events, radio, bodies, scenario } = this;
    for (;;) {
      const change = this.nextChange < this.changes.length ? this.changes[this.nextChange].time : Infinity;
      const letter = radio.nextArrival;
      const time = Math.min(change, letter, events.leastPriority);
      this.time = Math.min(time, scenario.duration);
      if (time > scenario.duration) return END;
      if (time === change) return this.applyChanges();
      if (time === letter) {
        this.deliver();
        continue;
      }
      const event = events.pop();
      const robot = event >> 1;
      const body = bodies[robot];
      if (body.state === 'failed' || (event & 1 ? body.alarm : body.due) !== time) continue;
      if (event & 1) {
        body.alarm = Infinity;
        this.agents[robot].alarm?.();
      } else if ((body.state !== 'driving' || this.arrive(robot)) && time < scenario.duration) {
        this.rovers[robot].lastVisit[body.at] = time;
        this.rovers[robot].until = Infinity;
        return robot;
      }
    }
  }

  /** Carries out the move of the robot that `advance` named. */
  act(robot: number, move: number): void {
    const { time, scenario } = this;
    const body = this.bodies[robot];
    const rover = this.rovers[robot];
    // On edges of weight 0 a robot could circle for ever, and time would never pass.
    const isStuck = ++body.instantMoves > 100 + 4 * scenario.terrain.graph.nodeCount;
    if (move === WAIT) {
      this.schedule(robot, 'waiting', Math.max(rover.until, isStuck ? time + scenario.terrain.second : time));
      return;
    }
    const length = this.roads.time(body.at, move);
    if (length === Infinity) throw new Error(`Robot ${robot} was sent where no open road leads.`);
    const delay = scenario.noise > 0 ? length * scenario.noise * body.traffic.uniform() : 0;
    this.mark(body, time);
    this.ledger.leave(body.at, time);
    rover.previous = body.from = body.at;
    rover.at = body.at = move;
    body.departed = time;
    body.length = length;
    this.schedule(robot, 'driving', time + Math.max(length + delay, isStuck ? scenario.terrain.second : 0));
  }

  /** Call it once, after `END`. */
  finish(): Run {
    const { duration, terrain } = this.scenario;
    for (const body of this.bodies) {
      if (body.state === 'driving') this.ledger.drive(body.length, body.departed, body.due);
      if (body.state !== 'failed') this.mark(body, body.state === 'driving' ? body.due : duration);
    }
    const tracks = this.bodies.map(({ waypoints }): Track<string> => ({ waypoints }));
    const priorities = Object.fromEntries(
      terrain.viewpoints.map((node) => [terrain.graph.keys[node], terrain.priority[node]]),
    );
    return { tracks, ...this.ledger.close(), visits: this.visits, duration, priorities };
  }

  private newStream(): Random {
    return createRandom(this.seeds.integer(0, 2 ** 31 - 1));
  }

  private schedule(robot: number, state: Body['state'], due: number): void {
    const body = this.bodies[robot];
    if (due > this.time) body.instantMoves = 0;
    body.state = state;
    body.due = due;
    if (due < Infinity) this.events.push(2 * robot, due);
  }

  private mark({ waypoints, at }: Body, time: number): void {
    if (!this.keepsTracks) return;
    const key = this.scenario.terrain.graph.keys[at];
    const last = waypoints.length > 0 ? waypoints[waypoints.length - 1] : undefined;
    if (last?.time !== time || last.at !== key) waypoints.push({ time, at: key });
  }

  /** Whether the robot is free to go on at once. */
  private arrive(robot: number): boolean {
    const body = this.bodies[robot];
    if (++this.visits > MAX_VISITS && this.keepsTracks) {
      throw new InputError(
        `The robots have made over ${MAX_VISITS} visits by time ${this.time}, too many to keep. Shorten the duration.`,
      );
    }
    this.ledger.drive(body.length, body.departed, this.time);
    this.ledger.arrive(body.at, this.time);
    this.mark(body, this.time);
    const stay = this.scenario.stay[body.at];
    body.state = 'staying';
    if (stay > 0) this.schedule(robot, 'staying', this.time + stay);
    return stay === 0;
  }

  private deliver(): void {
    const { from, sent, message, receivers } = this.radio.take();
    for (const robot of receivers) {
      if (robot !== from && this.bodies[robot].state !== 'failed') this.agents[robot].receive?.(message, from, sent);
    }
  }

  private locate(robot: number): Whereabouts {
    const { state, from, at, departed, due, length } = this.bodies[robot];
    if (state !== 'driving' || due <= this.time) return { from: at, to: at, share: 0, length: 0 };
    return { from, to: at, share: (this.time - departed) / (due - departed), length };
  }

  private applyChanges(): number {
    while (this.changes[this.nextChange]?.time === this.time) {
      const change = this.changes[this.nextChange++];
      if (change.kind === 'join') this.join(change.at);
      else if (change.kind === 'fail') this.fail(change.robot);
      else {
        const closed = this.roads.closed?.slice() ?? new Int32Array(this.scenario.terrain.graph.edgeCount);
        for (const edge of change.edges) closed[edge] += change.kind === 'close' ? 1 : -1;
        this.roads = new Roads(this.scenario.terrain, closed);
      }
    }
    for (const robot of this.team) {
      const { state, due } = this.bodies[robot];
      if (state === 'waiting' && due > this.time) this.schedule(robot, 'waiting', this.time);
    }
    return NEWS;
  }

  private join(at: number): void {
    const robot = this.bodies.push(new Body(at, this.time, this.newStream())) - 1;
    this.rovers.push(new Rover(robot, at, this.newStream(), this));
    this.team = [...this.team, robot];
    this.ledger.arrive(at, this.time);
    this.mark(this.bodies[robot], this.time);
    this.schedule(robot, 'waiting', this.time);
  }

  private fail(robot: number): void {
    const body = this.bodies[robot];
    if (body.state === 'driving' && body.due === this.time) this.arrive(robot);
    if (body.state === 'waiting' || body.state === 'staying') {
      this.mark(body, this.time);
      this.ledger.leave(body.at, this.time);
    }
    body.state = 'failed';
    this.team = this.team.filter((other) => other !== robot);
  }
}
