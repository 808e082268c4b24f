import { checkProblem } from './check.js';
import { type Instance, type Move, toInstance } from './instance.js';
import { SectionNetwork } from './network.js';
import { gainProfiles } from './profile.js';
import type { Problem, Visit } from './types.js';

/** A drive between two hot spots, by their positions in `hotSpots`. It may include waiting for the second to open. */
export interface Link {
  from: number;
  leave: number;
  to: number;
  arrive: number;
}

export interface Sections {
  sections: Visit[];
  /** The forward pass: drives that leave as a window closes. */
  forward: Link[];
  /** The backward pass: drives that arrive as a window opens, having left one that is still open. */
  backward: Link[];
}

function passes({ open, close, travel }: Instance): { forward: Move[]; backward: Move[] } {
  const [forward, backward]: Move[][] = [[], []];
  const active = [...open.keys()].filter((spot) => open[spot] < close[spot]);
  for (const from of active) {
    for (const to of active.filter((other) => other !== from)) {
      const [arrive, leave] = [close[from] + travel[from][to], open[to] - travel[from][to]];
      if (arrive < close[to]) forward.push({ from, leave: close[from], to, arrive: Math.max(arrive, open[to]) });
      if (open[from] < leave && leave < close[from]) backward.push({ from, leave, to, arrive: open[to] });
    }
  }
  return { forward, backward };
}

/** The paper's sections. */
export function paperNetwork(instance: Instance): SectionNetwork {
  return new SectionNetwork(instance, gainProfiles(instance), Object.values(passes(instance)).flat());
}

/**
 * The paper's time sections, with the drives that cut them. Those that no car can serve within its shift are left out.
 * @example const { sections, forward, backward } = hotspots.sections(problem);
 */
export function sections(problem: Problem): Sections {
  const instance = toInstance(checkProblem(problem));
  const inUnits = (ticks: number): number => ticks / instance.ticksPerUnit;
  const linkOf = (move: Move): Link => ({ ...move, leave: inUnits(move.leave), arrive: inUnits(move.arrive) });
  const { forward, backward } = passes(instance);
  const served = paperNetwork(instance)
    .times.flatMap((times, hotSpot) => times.slice(1).map((end, i) => ({ hotSpot, start: times[i], end })))
    .filter(({ hotSpot, start, end }) =>
      instance.fleets.some(({ entry, exit }) => entry[hotSpot] <= start && end <= exit[hotSpot]),
    );
  return {
    sections: served.map(({ hotSpot, start, end }) => ({ hotSpot, start: inUnits(start), end: inUnits(end) })),
    forward: forward.map(linkOf),
    backward: backward.map(linkOf),
  };
}
