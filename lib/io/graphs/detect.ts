import { fileError } from '../errors.js';

/**
 * `'json'` is graphology's, NetworkX's or M2Bench's; `'csv'` a table of edges and `'adjacency'` a square matrix, both
 * also in a workbook; `'networkx'` what `write_edgelist` writes; and `'patrol-map'` a `.graph` file of patrolling_sim.
 */
export type GraphFormat =
  | 'graphml'
  | 'gml'
  | 'gexf'
  | 'tntp'
  | 'patrol-map'
  | 'geojson'
  | 'json'
  | 'csv'
  | 'adjacency'
  | 'osm'
  | 'dimacs'
  | 'matrix-market'
  | 'networkx';

const convert = (name: string): string =>
  `this is ${name}, which is not read. Convert it to GraphML or to a CSV list of edges.`;

const OTHER_FORMATS: [sign: RegExp, cause: string][] = [
  [/^33D32945|^SECTION\s+Graph\s*$/im, convert('a SteinLib file')],
  [/^\*vertices\s+\d/im, convert('a Pajek file')],
  [/^\?SNDlib|<network[^>]*sndlib/i, convert('an SNDlib file')],
  [/^\s*(TYPE\s*:\s*A?CVRP|DEMAND_SECTION)/im, convert('a CVRPLIB file')],
  [/^(strict\s+)?(di)?graph\b[^\n[,;]*\{/, convert('a Graphviz file')],
  [/^[ \t]*(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION/im, 'this is a TSPLIB file. Use read.tsplib.'],
  [
    /^type\s+octile\s|^occupied_thresh\s*:/m,
    'this is a floor plan. Use read.floorPlan, and then network.fromFloorPlan.',
  ],
];

/** The content outranks the name: OSMnx networks are often saved as `.gml`. */
export function formatOf(path: string, text: string): GraphFormat {
  const start = text.slice(0, 20_000).trimStart();
  if (start === '') throw fileError(path, undefined, 'the file is empty.');
  const other = OTHER_FORMATS.find(([sign]) => sign.test(start));
  if (other) throw fileError(path, undefined, other[1]);
  const isTable = /\.[ct]sv$/i.test(path);
  if (/^[ \t]*<(NUMBER OF|FIRST THRU|END OF METADATA)/im.test(start) || /\.tntp$/i.test(path)) return 'tntp';
  if (/^<[?!a-z]/i.test(start) && !isTable) {
    const root = /<(?:\w+:)?(graphml|gexf|osm)[\s>]/i.exec(start)?.[1].toLowerCase();
    return (root as GraphFormat | undefined) ?? 'graphml';
  }
  if (start.startsWith('{') || /json$/i.test(path)) return 'json';
  if (/(^|["\n])[ \t]*graph\s*\[/i.test(start) || /\.gml$/i.test(path)) return 'gml';
  if (/^%+MatrixMarket/i.test(start)) return 'matrix-market';
  const lines = start
    .split('\n', 200)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
  const isArc = (line: string): boolean => /^a\s+\d+\s+\d+\s+\S+$/.test(line);
  const uncommented = lines.filter((line) => !/^c\b/.test(line));
  if (
    /^p\s+\w+\s+(\d+\s+\d+$|sp\s+co)/.test(uncommented[0]) &&
    !isTable &&
    (uncommented.length < 2 || /^[aenv]\s+\d/.test(uncommented[1]))
  )
    return 'dimacs';
  if (isArc(uncommented[0] ?? '') || /\.gr$/i.test(path)) return 'dimacs';
  if (/^[^{]+[\s,;|]\{('.*)?\}$/.test(lines[0] ?? '')) return 'networkx';
  const startsAsMap = /^\d+\s+(\S+\s+){8}\d+\s+\d+\s+([NS][EW]?|[EW])\s/.test(start);
  return /\.graph$/i.test(path) || (startsAsMap && !isTable) ? 'patrol-map' : 'csv';
}
