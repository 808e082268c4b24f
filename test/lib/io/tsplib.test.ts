import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { InputError } from '../../../lib/core/errors.js';
import { tsplib } from '../../../lib/io/tsplib/read.js';
import { tsplibTour } from '../../../lib/io/tsplib/write.js';

const folder = mkdtempSync(path.join(tmpdir(), 'tsplib-'));
const file = path.join(folder, 'sample.tsp');
afterAll(() => rmSync(folder, { recursive: true }));

function parse(content) {
  writeFileSync(file, content);
  return tsplib(file);
}
const withPoints = (type, lines, size = 2) =>
  `TYPE: TSP\nDIMENSION: ${size}\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${lines}\n`;
const withMatrix = (format, weights, size = 4) =>
  `DIMENSION: ${size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\nEOF`;

describe('read.tsplib', () => {
  it.each([
    ['EUC_2D', '1 0 0\n2 3 4.4', 5],
    ['CEIL_2D', '1 0 0\n2 3 4.4', 6],
    ['MAN_2D', '1 0 0\n2 3 -4.4', 7],
    ['MAX_2D', '1 0 0\n2 3 -4.4', 4],
    ['EUC_3D', '2 0 0 0\n001 2 3 6e0', 7],
    ['ATT', '1 0 0\n2 30 40', 16],
    // A degree and a half of the equator is 166.99 km.
    ['GEO', '1 0 -0.30\n2 0 1.00', 167],
  ])('measures %s', async (type, lines, distance) => {
    expect((await parse(withPoints(type, lines))).distances.flat()).toEqual([0, distance, distance, 0]);
  });

  it.each([
    ['FULL_MATRIX', '99 1 2 3 1 99 4 5\n2 4 99 6 3 5 6 99'],
    ['UPPER_ROW', '1 2 3\n4 5\n6'],
    ['LOWER_COL', '1 2 3 4 5 6'],
    ['LOWER_ROW', '1 2 4 3 5 6'],
    ['UPPER_COL', '1 2 4 3 5 6'],
    ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
    ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ])('lays out %s', async (format, weights) => {
    expect((await parse(withMatrix(format, weights))).distances.join(' ')).toBe('0,1,2,3 1,0,4,5 2,4,0,6 3,5,6,0');
  });

  it('keeps the directions of an asymmetric matrix, and fixed edges', async () => {
    expect((await parse(`TYPE: ATSP\n${withMatrix('FULL_MATRIX', '9 1 2 9', 2)}`)).distances.join(' ')).toBe('0,1 2,0');
    const fixed = await parse(withPoints('EUC_2D', '1 0 0\n2 1 1\nFIXED_EDGES_SECTION\n2 1\n-1'));
    expect(fixed.fixedEdges).toEqual([[1, 0]]);
  });

  it('takes headers in any order, case and encoding', async () => {
    const text =
      '\ufeffcomment : at 8:30, EOF\r\nedge_weight_type\teuc_2d\r\n\r\nnode_coord_section:\r\n 1 0 0\r\n2\t3 4\r\n' +
      'Dimension 2\r\nname:Zoë\r\ntype: tsp (by Zoë)';
    const instance = await parse(Buffer.from(text, 'utf16le'));
    expect(instance).toMatchObject({ name: 'Zoë', comment: 'at 8:30, EOF', type: 'TSP' });
    expect(instance.distances[0][1]).toBe(5);
  });

  it('reads a Steiner instance with its edges in order, parallel ones too', async () => {
    const { graph, required } = await parse(
      'TYPE: STTSP\nDIMENSION: 4\nEDGE_DATA_SECTION\n3 2 5\n1 2 0.5\n2 3 7\n-1\nREQUIRED_NODES_SECTION\n3\n1\n-1',
    );
    expect([graph.nodes().join(), required.join()]).toEqual(['1,2,3,4', '3,1']);
    expect(graph.edges().map((edge) => graph.getEdgeAttribute(edge, 'weight'))).toEqual([5, 0.5, 7]);
  });

  it.each([
    ['', /not a TSPLIB file/],
    [withPoints('XRAY1', '1 0 0\n2 1 1'), /line 3: EDGE_WEIGHT_TYPE 'XRAY1' is not supported/],
    [withPoints('EUC_2D', '1 0 0'), /has 1 nodes, but DIMENSION is 2/],
    [withPoints('EUC_2D', '1 0 0\n1 1 1'), /line 6: node 1 is listed twice/],
    [withPoints('EUC_2D', '0 0 0\n1 1 1'), /line 5: there is no node 0/],
    [withPoints('EUC_2D', '1 0 0\n2 1,5 1'), /line 6: '1,5' is not a number/],
    [withPoints('EUC_2D', '1 0 0\n2 1'), /line 6: there are 2 numbers/],
    [withPoints('EUC_2D', '1 0 0', 1e9), /from 1 to 8000/],
    [withPoints('EUC_2D', '1 0 0\n2 1 1\nDEMAND_SECTION\n1 0'), /DEMAND_SECTION is not supported/],
    [withPoints('EUC_2D', '1 0 0\n2 1 1').replace('TSP', 'CVRP'), /'CVRP' is not supported/],
    [withMatrix('UPPER_ROW', '1 2 3 4 5 6 7'), /7 weights, but a UPPER_ROW of DIMENSION 4 has 6/],
    ['TOUR_SECTION\n1 2 2\n-1', /misses node 3/],
  ])('refuses broken file %#', async (text, message) => {
    await expect(parse(text)).rejects.toThrow(InputError);
    await expect(parse(text)).rejects.toThrow(message);
  });
});

describe('write.tsplibTour', () => {
  it('writes a tour that reads back, and refuses what is no tour', async () => {
    await tsplibTour(file, { tour: [0, 2, 1], length: 7.5, name: 'two\nlines' });
    await expect(tsplibTour(file, [0, 1, 1])).rejects.toThrow(/tour\[2\] is 1, but must be listed once/);
    expect(await tsplib(file)).toEqual({ name: 'two lines', comment: 'Length = 7.5', type: 'TOUR', tour: [0, 2, 1] });
  });
});
