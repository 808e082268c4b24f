// Shares the slices of a long proof between two lanes, so that the result does not depend on their speed. Time is
// counted in nodes of the trees: a lane's report is read, and it gets its next slice, only when the other has done as
// many. Without a spare core both lanes take turns on this thread, and reach the same result.
import { setTimeout as delay } from 'node:timers/promises';
import type { Limits } from '../../../experiment/limits.js';
import { hasSpareCore, type Lane, laneOf, type Report, ThreadLane } from './lane.js';
import { Prover, type Slice } from './prover.js';
import type { RiskInstance } from './reduce.js';

/** How often a lane that is ahead looks at the other. Less leaves it idle for less, and interrupts the other more. */
const POLL_EVERY_MS = 5;

interface Task {
  lane: Lane;
  slice: Slice;
  /** Added to the lane's nodes, it gives the time. */
  offset: number;
  ended: Promise<unknown>;
  report?: Report;
}

const timeOf = ({ lane, offset }: Task): number => lane.nodes + offset;

export class Crew {
  /** Set when a round ends early. The caller's prover must then open no more nodes. */
  isHalted = false;
  private readonly lanes: Lane[];
  /** What has been reported. It cuts the slices, and proves nothing itself. */
  private readonly board: Prover;
  private tasks: Task[] = [];
  private failure?: Error;

  /** The caller's prover is the first lane, and has all that was found when a round ends. */
  constructor(
    instance: RiskInstance,
    private readonly limits: Limits,
    private readonly own: Prover,
  ) {
    const cuts = own.tree?.program.portableCuts() ?? [];
    const another = (): Prover => new Prover(instance, limits, { cuts, onNode: () => !this.isHalted });
    this.lanes = [laneOf(own), hasSpareCore() ? new ThreadLane(instance, cuts, limits) : laneOf(another())];
    this.board = another();
  }

  /** Those of the second lane. */
  get nodes(): number {
    return this.lanes[1].nodes;
  }

  dispose(): void {
    this.lanes[1].dispose();
  }

  /** Proves all means above `from` within the share. `onProved` is told each mean up to which that is done. */
  async round(from: number, share: number, onProved: (mean: number) => void): Promise<boolean> {
    const { board, own } = this;
    board.learn(own.knowledge());
    try {
      for (let now = 0, next = from; ;) {
        for (const lane of this.lanes.filter((each) => !this.tasks.some((task) => task.lane === each))) {
          const slice = board.slices({ from: next, to: board.maxMean }, share).at(0);
          if (slice) this.start(lane, slice, share, now);
          next = slice?.to ?? next;
        }
        if (this.tasks.length === 0) return true;
        const task = await this.firstToEnd();
        if (!task?.report?.isProved) return false;
        board.learn(task.report);
        now = timeOf(task);
        this.tasks = this.tasks.filter((other) => other !== task);
        onProved(this.tasks[0]?.slice.from ?? next);
      }
    } finally {
      await this.halt();
      own.learn(board.knowledge());
    }
  }

  private start(lane: Lane, slice: Slice, share: number, now: number): void {
    const offset = now - lane.nodes;
    const ended = lane.run({ ...this.board.knowledge(), slice, share, resolution: this.own.localSearch.resolution });
    const task: Task = {
      lane,
      slice,
      offset,
      ended: ended.then(
        (report) => (task.report = report),
        (error: Error) => (this.failure ??= error),
      ),
    };
    this.tasks.push(task);
  }

  /** Undefined at a limit. A tie goes to the task that started first. */
  private async firstToEnd(): Promise<Task | undefined> {
    while (!this.limits.reached()) {
      if (this.failure) throw this.failure;
      const first = this.tasks.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
      if (first.report) return first;
      await Promise.race([first.ended, delay(POLL_EVERY_MS)]);
    }
    return undefined;
  }

  /** Ends the tasks that are left, and keeps what they have found. */
  private async halt(): Promise<void> {
    this.isHalted = this.tasks.length > 0;
    for (const { lane } of this.tasks) lane.hurry();
    for (const task of this.tasks.splice(0)) {
      await task.ended;
      if (task.report) this.board.learn(task.report);
    }
  }
}
