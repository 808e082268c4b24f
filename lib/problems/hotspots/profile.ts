import type { Instance, Move } from './instance.js';

/** What presence at one hot spot earns for each tick: `rates[i]` from `times[i]` to `times[i + 1]`, over its window. */
export interface Profile {
  times: number[];
  rates: number[];
}

export function gainProfiles({ open, close, gain }: Instance): Profile[] {
  return gain.map((rate, i) =>
    open[i] < close[i] ? { times: [open[i], close[i]], rates: [rate] } : { times: [open[i]], rates: [] },
  );
}

/** The profile's rate between each two of `times`, which must include its own. */
export function ratesOn(profile: Profile, times: ArrayLike<number>): number[] {
  const rates: number[] = [];
  for (let i = 0, piece = 0; i + 1 < times.length; i++) {
    while (profile.times[piece + 1] <= times[i]) piece++;
    rates.push(profile.rates[piece]);
  }
  return rates;
}

export function sortedOnce(times: Iterable<number>): number[] {
  return Array.from(Float64Array.from(new Set(times)).sort());
}

/** `share` of one profile and the rest of another. */
export function blend(a: Profile, b: Profile, share: number): Profile {
  const times = sortedOnce([...a.times, ...b.times]);
  const others = ratesOn(b, times);
  return { times, rates: ratesOn(a, times).map((rate, i) => share * rate + (1 - share) * others[i]) };
}

/**
 * The only moves that an optimum needs. Leaving `from` a moment later gains its rate and loses that of `to` on arrival,
 * so a best moment is one at which that difference turns negative. With plain gains, each pair has at most one.
 */
function addBestMoves(moves: Move[], from: number, to: number, here: Profile, there: Profile, travel: number): void {
  const opens = there.times[0] - travel;
  const closes = there.times[there.rates.length] - travel;
  const first = here.times[0];
  const last = here.times[here.rates.length];
  if (last <= opens) return void moves.push({ from, leave: last, to, arrive: there.times[0] });
  const end = Math.min(last, closes);
  let leave = Math.max(first, opens);
  let wasGaining = opens > first;
  for (let i = 0, j = 0; leave < end; leave = Math.min(here.times[i + 1], there.times[j + 1] - travel)) {
    while (here.times[i + 1] <= leave) i++;
    while (there.times[j + 1] - travel <= leave) j++;
    const isGaining = here.rates[i] >= there.rates[j];
    if (wasGaining && !isGaining) moves.push({ from, leave, to, arrive: leave + travel });
    wasGaining = isGaining;
  }
  if (wasGaining && last < closes) moves.push({ from, leave: last, to, arrive: last + travel });
}

export function bestMoves({ travel, poll }: Instance, profiles: Profile[]): Move[] {
  const moves: Move[] = [];
  const active = [...profiles.keys()].filter((spot) => profiles[spot].rates.length > 0);
  for (const from of active) {
    poll();
    for (const to of active)
      if (from !== to) addBestMoves(moves, from, to, profiles[from], profiles[to], travel[from][to]);
  }
  return moves;
}
