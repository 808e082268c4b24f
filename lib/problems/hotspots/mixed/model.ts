// The multi-commodity flow on the moves that have been added so far. Each fleet has its own nodes and stays; a section
// is paid if any fleet's stay covers it. It only ever grows, so HiGHS keeps its basis.
import type { Model } from '../../../optimize/index.js';
import { DEPOT, type Instance, type Move, staysOf } from '../instance.js';
import { type Profile, sortedOnce } from '../profile.js';
import type { Plan } from './plan.js';

interface Section {
  start: number;
  end: number;
  /** paid ≤ the stays that cover it. */
  row: number;
  paid: number;
  stays: number[];
}

/** A move or, with `from` equal to `to`, a stay. */
interface Arc extends Move {
  column: number;
}

interface Layer {
  /** At most as many routes as cars. */
  carsRow: number;
  /** By hot spot: the row that balances the flow at each time. */
  nodes: Map<number, number>[];
  arcs: Map<string, Arc>;
}

const MOVES_BETWEEN_POLLS = 4096;

const keyOf = ({ from, leave, to, arrive }: Move): string => `${from} ${leave} ${to} ${arrive}`;

export class FlowModel {
  private readonly sections: Section[][];
  private readonly layers: Layer[];

  constructor(
    readonly model: Model,
    private readonly instance: Instance,
  ) {
    const { open, close, fleets } = instance;
    this.sections = open.map((start, spot) =>
      start < close[spot] ? [this.newSection(spot, start, close[spot], [])] : [],
    );
    this.layers = fleets.map(({ cars }) => ({
      carsRow: model.addRow({ columns: [], upper: cars.length }),
      nodes: open.map(() => new Map<number, number>()),
      arcs: new Map<string, Arc>(),
    }));
  }

  /** Adds moves, by fleet. Returns how many were new. */
  add(movesByFleet: Move[][]): number {
    const fresh = movesByFleet.map((moves, fleet) =>
      moves.filter((move, i) => {
        if (i % MOVES_BETWEEN_POLLS === 0) this.instance.poll();
        return this.addArc(fleet, move, []);
      }),
    );
    const touched = fresh.map(
      (moves) => new Set(moves.flatMap(({ from, to }) => [from, to]).filter((spot) => spot !== DEPOT)),
    );
    for (const { from, leave, to, arrive } of fresh.flat()) {
      this.cut(from, leave);
      this.cut(to, arrive);
    }
    touched.forEach((spots, fleet) => spots.forEach((spot) => this.addStays(fleet, spot)));
    return fresh.flat().length;
  }

  /** What a car's presence is worth by the duals of a relaxation. */
  prices(duals: Float64Array): Profile[] {
    const { open, gain } = this.instance;
    return this.sections.map((sections, spot) => ({
      times: [open[spot], ...sections.map(({ end }) => end)],
      rates: sections.map(({ start, end, row }) => Math.min(gain[spot], Math.abs(duals[row]) / (end - start))),
    }));
  }

  /** One route for each car, along the heaviest flow that is left. A whole flow is taken apart exactly. */
  planOf(values: Float64Array): Plan {
    const left = values.slice();
    return this.layers.map(({ arcs }, fleet) => {
      const out = new Map<string, Arc[]>();
      for (const arc of arcs.values()) {
        const key = `${arc.from} ${arc.leave}`;
        if (left[arc.column] > 1e-6) out.set(key, [...(out.get(key) ?? []), arc]);
      }
      return this.instance.fleets[fleet].cars.map(() => {
        const moves = new Set<Arc>();
        let at: Pick<Move, 'to' | 'arrive'> = { to: DEPOT, arrive: 0 };
        do {
          const choices = (out.get(`${at.to} ${at.arrive}`) ?? []).filter((arc) => !moves.has(arc));
          const [heaviest] = choices.sort((a, b) => left[b.column] - left[a.column]);
          if (!heaviest || (moves.size === 0 && left[heaviest.column] < 1e-6)) return [];
          left[heaviest.column]--;
          moves.add((at = heaviest));
        } while (at.to !== DEPOT);
        return staysOf([...moves].filter(({ from, to }) => from !== to));
      });
    });
  }

  private newSection(spot: number, start: number, end: number, stays: number[]): Section {
    const paid = this.model.addColumn({ cost: this.instance.gain[spot] * (end - start), upper: 1 });
    const row = this.model.addRow({ columns: [paid, ...stays], values: [1, ...stays.map(() => -1)], upper: 0 });
    return { start, end, row, paid, stays: [...stays] };
  }

  private cut(spot: number, time: number): void {
    const index = this.sections[spot]?.findIndex(({ start, end }) => start < time && time < end) ?? -1;
    if (index < 0) return;
    const section = this.sections[spot][index];
    this.sections[spot].splice(index + 1, 0, this.newSection(spot, time, section.end, section.stays));
    section.end = time;
    this.model.setCost(section.paid, this.instance.gain[spot] * (time - section.start));
  }

  private addStays(fleet: number, spot: number): void {
    this.instance.poll();
    const times = sortedOnce(this.layers[fleet].nodes[spot].keys());
    times.slice(1).forEach((arrive, i) => {
      const covered = this.sections[spot].filter(({ start, end }) => times[i] <= start && end <= arrive);
      this.addArc(fleet, { from: spot, leave: times[i], to: spot, arrive }, covered);
    });
  }

  private addArc(fleet: number, move: Move, covered: Section[]): boolean {
    const { carsRow, nodes, arcs } = this.layers[fleet];
    if (arcs.has(keyOf(move))) return false;
    const rowAt = (spot: number, time: number): number => {
      if (!nodes[spot].has(time)) nodes[spot].set(time, this.model.addRow({ columns: [], lower: 0, upper: 0 }));
      return nodes[spot].get(time)!;
    };
    const rows = [
      move.from === DEPOT ? carsRow : rowAt(move.from, move.leave),
      ...(move.to === DEPOT ? [] : [rowAt(move.to, move.arrive)]),
      ...covered.map(({ row }) => row),
    ];
    const values = rows.map((_, i) => (i === 0 ? 1 : -1));
    const column = this.model.addColumn({
      rows,
      values,
      upper: this.instance.fleets[fleet].cars.length,
      integer: true,
    });
    for (const { stays } of covered) stays.push(column);
    arcs.set(keyOf(move), { ...move, column });
    return true;
  }
}
