import { firstPassing, range } from '../../../core/numbers.js';
import type { Visits } from './visits.js';

type Span = [start: number, end: number];

/** When two robots can communicate, in order. */
function contactsOf(visits: Visits, a: number, b: number): Span[] {
  const { roadmap, viewpoint, start, end, first, instant } = visits;
  const spans: Span[] = [];
  // Each robot's visits are in the order of time, so one pass finds those that overlap.
  let from = first[b];
  for (let visit = first[a]; visit < first[a + 1]; visit++) {
    while (from < first[b + 1] && end[from] < start[visit] - instant) from++;
    for (let other = from; other < first[b + 1] && start[other] <= end[visit] + instant; other++) {
      if (!roadmap.areInRange(viewpoint[visit], viewpoint[other])) continue;
      const opens = Math.max(start[visit], start[other]);
      const closes = Math.max(opens, Math.min(end[visit], end[other]));
      const last = spans.at(-1);
      if (last && opens <= last[1] + instant) last[1] = Math.max(last[1], closes);
      else spans.push([opens, closes]);
    }
  }
  return spans;
}

/** The first moment of contact from `time` on. Within a cyclic window, contacts repeat. */
function nextContact({ window, instant }: Visits, spans: Span[], time: number): number {
  const period = window.end - window.start;
  const shift = window.cyclic ? period * Math.floor((time - instant - window.start) / period) : 0;
  const found = spans.at(firstPassing(0, spans.length, (i) => spans[i][1] + shift >= time - instant));
  if (found) return Math.max(time, found[0] + shift);
  return window.cyclic && spans.length > 0 ? Math.max(time, spans[0][0] + shift + period) : Infinity;
}

/** The last moment of contact up to `time`, which must exist. */
function lastContact({ window, instant }: Visits, spans: Span[], time: number): number {
  const period = window.end - window.start;
  const shift = window.cyclic ? period * Math.floor((time + instant - window.start) / period) : 0;
  const found: Span | undefined = spans[firstPassing(0, spans.length, (i) => spans[i][0] + shift > time + instant) - 1];
  return Math.min(time, found ? found[1] + shift : spans[spans.length - 1][1] + shift - period);
}

/**
 * The longest journey of a message over the links in turn. It is timed from the last contact on the first link that
 * could have brought it: as the paper notes after Lemma 4.3, earlier ones add nothing.
 */
function latencyOver(visits: Visits, links: Span[][]): number {
  if (links.length < 2) return 0;
  const arrivals = links[0].flat().map((sent) => links.reduce((time, spans) => nextContact(visits, spans, time), sent));
  const journeys = [...new Set(arrivals)]
    .filter(Number.isFinite)
    .map((arrival) => arrival - links.reduceRight((time, spans) => lastContact(visits, spans, time), arrival));
  return journeys.length > 0 ? journeys.reduce((a, b) => Math.max(a, b)) : Infinity;
}

export function latencies(visits: Visits): { upLatency: number; downLatency: number; latency: number } {
  const links = range(visits.first.length - 2).map((robot) => contactsOf(visits, robot, robot + 1));
  const [upLatency, downLatency] = [links, links.toReversed()].map((route) => latencyOver(visits, route));
  return { upLatency, downLatency, latency: Math.max(upLatency, downLatency) };
}
