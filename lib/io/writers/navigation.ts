// The files that navigators follow: GPX for satellite receivers, and the waypoints of Nav2's panel in RViz.
import { checkNumber, refuse } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { xmlText } from './formats.js';
import { type Journey, type Mark, marksOf, requireCoordinates } from './journey.js';

export interface ClockOptions {
  /** For a team's tracks in GPX: the date and time that time 0 stands for. Default: the start of 1970, in UTC. */
  startTime?: Date;
  /** For a team's tracks in GPX: the seconds in a unit of their times. Default: 1. */
  secondsPerUnit?: number;
}

/** Without an exponent, which GPX forbids. */
const decimal = (value: number): string => (Math.abs(value) < 5e-10 ? '0' : value.toFixed(9).replace(/\.?0+$/, ''));

/** A walk is a route through its nodes and a track along its streets, since receivers differ in which they follow. */
export function toGpx(
  graph: Graph,
  journeys: Journey[],
  { startTime = new Date(0), secondsPerUnit = 1 }: ClockOptions,
): string {
  requireCoordinates(graph, true, 'GPX');
  checkNumber('secondsPerUnit', secondsPerUnit, { above: 0 });
  const start = Number(startTime?.getTime?.());
  if (Number.isNaN(start)) refuse('startTime', startTime, 'a Date');
  const stamp = (time: number): string =>
    new Date(
      checkNumber('A time in milliseconds', Math.round(start + 1000 * secondsPerUnit * time), {
        min: -6e13,
        max: 2e14,
      }),
    ).toISOString();
  const element = (tag: string, { point: [x, y], node, time }: Mark): string => {
    const content =
      (time === undefined ? '' : `<time>${stamp(time)}</time>`) +
      (node === undefined ? '' : `<name>${xmlText(node)}</name>`);
    return `    <${tag} lat="${decimal(y)}" lon="${decimal(x >= 180 ? x - 360 : x)}">${content}</${tag}>`;
  };
  const named = journeys.map((journey) => ({
    name: `<name>${journey.robot === undefined ? 'route' : `robot ${journey.robot}`}</name>`,
    marks: marksOf(graph, journey),
  }));
  const credit: unknown = graph.getAttribute('copyright');
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="patrolab" xmlns="http://www.topografix.com/GPX/1/1">',
    ...(typeof credit === 'string' ? [`  <metadata><desc>${xmlText(credit)}</desc></metadata>`] : []),
    ...named.flatMap(({ name, marks }) => [
      `  <rte>${name}`,
      ...marks.filter(({ node }) => node !== undefined).map((mark) => element('rtept', mark)),
      '  </rte>',
    ]),
    ...named.flatMap(({ name, marks }) => [
      `  <trk>${name}<trkseg>`,
      ...marks.map((mark) => element('trkpt', mark)),
      '  </trkseg></trk>',
    ]),
    '</gpx>\n',
  ].join('\n');
}

/** Each pose faces the next place, and the last keeps its heading. Nav2 ignores `time`. */
export function toNav2(graph: Graph, journey: Journey): string {
  requireCoordinates(graph, false, 'Nav2 waypoints');
  const marks = marksOf(graph, journey);
  let yaw = 0;
  const waypoints = marks.map(({ point: [x, y], time }, i) => {
    let next = i + 1;
    while (marks[next]?.point[0] === x && marks[next].point[1] === y) next++;
    if (marks[next]) yaw = Math.atan2(marks[next].point[1] - y, marks[next].point[0] - x);
    return [
      `  waypoint${i}:`,
      `    pose: [${[x, y, 0].map(decimal).join(', ')}]`,
      // The panel puts w first.
      `    orientation: [${[Math.cos(yaw / 2), 0, 0, Math.sin(yaw / 2)].map(decimal).join(', ')}]`,
      ...(time === undefined ? [] : [`    time: ${decimal(time)}`]),
    ].join('\n');
  });
  return `waypoints:\n${waypoints.join('\n')}\n`;
}
