import { checkList, checkNumber, checkNumbers } from '../../core/check.js';
import { maximum, minimum } from '../../core/numbers.js';
import { named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { literal } from '../text.js';
import { type Color, colorOf, MUTED } from '../theme.js';
import type { Point } from './positions.js';
import type { Sheet } from './sheet.js';

/** An area behind a network: a polygon, a rectangle from its lowest corner, or a disc. */
export type Region = (
  | { points: readonly (readonly number[])[] }
  | { x: number; y: number; width: number; height: number }
  | { x: number; y: number; radius: number }
) & {
  /** Regions of one name share an entry in the legend. */
  name?: string;
  /** Text in its middle. */
  label?: string;
  /** Default: grey. */
  color?: Color;
  opacity?: number;
};

const DISC_CORNERS = 48;

export function cornersOf(region: Region, name: string): Point[] {
  if ('points' in region) {
    const points = checkList(`${name}.points`, region.points, { minLength: 1 });
    return Array.from(points, (point, i) => [...checkNumbers(`${name}.points[${i}]`, point, { length: 2 })] as Point);
  }
  const [x, y] = [checkNumber(`${name}.x`, region.x), checkNumber(`${name}.y`, region.y)];
  if ('radius' in region) {
    const radius = checkNumber(`${name}.radius`, region.radius, { min: 0 });
    const angles = Array.from({ length: DISC_CORNERS }, (_, i) => (2 * Math.PI * i) / DISC_CORNERS);
    return angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  }
  const [right, top] = [
    x + checkNumber(`${name}.width`, region.width),
    y + checkNumber(`${name}.height`, region.height),
  ];
  return [
    [x, y],
    [right, y],
    [right, top],
    [x, top],
  ];
}

/** One trace for all the regions that look alike, and one for the labels. */
export function regionTraces(sheet: Sheet, regions: { region: Region; corners: Point[] }[]): PlotlyObject[] {
  const lookOf = ({ name, color, opacity }: Region): string => JSON.stringify([name, color, opacity]);
  const listed = new Set<string | undefined>();
  const areas = [...new Set(regions.map(({ region }) => lookOf(region)))].map((look) => {
    const alike = regions.filter(({ region }) => lookOf(region) === look);
    const { name, color = MUTED, opacity = 0.25 } = alike[0].region;
    const showlegend = Boolean(name) && !listed.has(name);
    listed.add(name);
    return {
      ...{ type: 'scatter', mode: 'lines', fill: 'toself', hoverinfo: 'skip', ...named(name), showlegend, opacity },
      ...sheet.columns(alike.flatMap(({ corners }) => [...corners, corners[0], null])),
      fillcolor: colorOf(color),
      line: { color: colorOf(color), width: 1 },
    };
  });
  const labelled = regions.filter(({ region }) => region.label !== undefined);
  const middle = (values: number[]): number => (minimum(values) + maximum(values)) / 2;
  const labels = {
    ...{ type: 'scatter', mode: 'text', hoverinfo: 'skip', showlegend: false, textfont: { color: MUTED } },
    ...sheet.columns(
      labelled.map(({ corners }) => [middle(corners.map(([x]) => x)), middle(corners.map(([, y]) => y))]),
    ),
    text: labelled.map(({ region }) => literal(region.label ?? '')),
  };
  return labelled.length > 0 ? [...areas, labels] : areas;
}
