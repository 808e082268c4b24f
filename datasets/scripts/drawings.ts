// Draws the made-up floor plan and street map in datasets/files: node dist/datasets/scripts/drawings.js
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { range } from '../../lib/core/numbers.js';
import { packagePath } from '../../lib/core/package.js';

type Box = [left: number, bottom: number, right: number, top: number];

const save = (name: string, content: string | Buffer): void =>
  writeFileSync(packagePath('datasets/files', name), content);

/** An office of 24 × 14 m: a corridor around a core, with rooms on three sides and a cupboard with a narrow door. */
function drawOffice(): void {
  const [resolution, width, height] = [0.05, 500, 300];
  const image = new PNG({ width, height });
  const paint = (grey: number, box: Box): void => {
    const [left, bottom, right, top] = box.map((metres) => Math.round((metres + 0.5) / resolution));
    for (const y of range(bottom, top))
      for (const x of range(left, right)) image.data.set([grey, grey, grey, 255], 4 * ((height - 1 - y) * width + x));
  };
  const room = ([left, bottom, right, top]: Box): void => {
    paint(0, [left - 0.1, bottom - 0.1, right + 0.1, top + 0.1]);
    paint(254, [left + 0.1, bottom + 0.1, right - 0.1, top - 0.1]);
  };
  const door = (x: number, y: number, span = 1): void => paint(254, [x - span / 2, y - 0.1, x + span / 2, y + 0.1]);
  paint(205, [-0.5, -0.5, 24.5, 14.5]);
  room([0, 0, 24, 14]);
  for (const x of [0, 4, 8, 12]) {
    room([x, 10.5, x + 4, 14]);
    door(x + 2, 10.5);
    room([x, 0, x + 4, 3.5]);
    door(x + 2, 3.5);
  }
  room([16, 0, 24, 14]);
  for (const y of [4, 9]) paint(254, [15.9, y, 16.1, y + 1.2]);
  paint(0, [19, 5, 21, 9]);
  room([2, 5.5, 8, 8.5]);
  door(6, 8.5);
  room([8, 5.5, 12, 8.5]);
  door(10, 5.5);
  room([12, 5.5, 14, 8.5]);
  door(13, 5.5, 0.5);
  save('office.png', PNG.sync.write(image, { colorType: 0 }));
  save(
    'office.yaml',
    `image: office.png\nresolution: ${resolution}\norigin: [-0.5, -0.5, 0.0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`,
  );
}

/** Seven winding avenues across six streets, most of them one-way, with a footpath and a slip road out of town. */
function drawTown(): void {
  const BENDS = 4;
  const nodes = new Map<number, string>();
  const nodeAt = (column: number, row: number): number => {
    const id = 1 + Math.round(BENDS * (100 * row + column));
    const lon = 5 + 0.002 * (column + 0.22 * Math.sin(1.3 * row + 0.5 * column));
    const lat = 54 + 0.001 * (row + 0.25 * Math.sin(1.1 * column + 0.4 * row));
    nodes.set(id, `  <node id="${id}" lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"/>`);
    return id;
  };
  const ways: string[] = [];
  const way = ([x0, y0, x1, y1]: Box, tags: Record<string, string>): void => {
    const steps = BENDS * Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    const refs = range(steps + 1).map(
      (i) => `<nd ref="${nodeAt(x0 + ((x1 - x0) * i) / steps, y0 + ((y1 - y0) * i) / steps)}"/>`,
    );
    const tagged = Object.entries({ highway: 'residential', ...tags }).map(
      ([key, value]) => `<tag k="${key}" v="${value}"/>`,
    );
    ways.push(`  <way id="${ways.length + 1}">${refs.join('')}${tagged.join('')}</way>`);
  };
  const rule = (i: number, last: number): Record<string, string> =>
    i === 0 || i === last ? { highway: 'secondary' } : { oneway: i % 2 === 1 ? 'yes' : '-1' };
  ['Dyke', 'Mill', 'Church', 'Market', 'School', 'Harbour'].forEach((name, row) =>
    way([0, row, 6, row], { name: `${name} Street`, ...rule(row, 5) }),
  );
  ['West', 'Ash', 'Birch', 'Cedar', 'Elm', 'Fir', 'East'].forEach((name, column) =>
    way([column, 0, column, 5], { name: `${name} Avenue`, ...rule(column, 6) }),
  );
  way([2, 2, 3, 3], { highway: 'footway' });
  way([6, 3, 7, 3], { highway: 'motorway_link', oneway: 'yes' });
  save(
    'town.osm',
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<osm version="0.6" generator="patrolab" copyright="Made up for patrolab, MIT">',
      ...nodes.values(),
      ...ways,
      '</osm>\n',
    ].join('\n'),
  );
}

drawOffice();
drawTown();
