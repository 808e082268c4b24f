import { checkObject, checkText, refuse } from '../../lib/core/check.js';
import type { Graph } from '../../lib/core/graphology.js';
import * as read from '../../lib/io/read.js';
import { catalogue, type CatalogueEntry } from './catalogue.js';
import { locate } from './locate.js';

/** What `load` gives for a name. */
export type Dataset<Name extends string> = Name extends `tsplib/${string}.opt`
  ? read.TsplibTour
  : Name extends `tsplib/${string}`
    ? read.TsplibInstance
    : Name extends `steiner/${string}`
      ? read.TsplibSteinerInstance
      : Name extends `${'topology-zoo' | 'patrol-maps' | 'm2bench' | 'roads'}/${string}`
        ? Graph
        : read.TsplibFile | Graph;

function entryNamed(name: string): CatalogueEntry {
  const entries = catalogue();
  const entry = entries.find((each) => each.name === name || each.file === name);
  if (entry) return entry;
  const stem = name.toLowerCase().replace(/.*\//, '');
  const like = entries.find((each) => each.name.toLowerCase().includes(stem)) ?? entries[0];
  return refuse('The dataset', name, `a name from datasets.catalogue(), such as '${like.name}'`);
}

/** The positions of a TNTP network are in a file of their own. */
async function positionsFor({ name }: CatalogueEntry): Promise<string | undefined> {
  const [positions] = catalogue(`${name}.nodes`);
  return positions && locate(positions);
}

/**
 * A public benchmark by its name in `datasets.catalogue()`. Looks in the folder that `PATROLAB_DATA` names, then in the
 * user's cache, and then downloads it from a pinned commit and checks its SHA-256. `options` go to `read.graph`; links
 * of the Topology Zoo have no lengths, so their weight is `'hops'` unless you choose another.
 * @example const problem = await datasets.load('tsplib/berlin52');
 */
export async function load<Name extends string>(name: Name, options: read.GraphOptions = {}): Promise<Dataset<Name>> {
  const entry = entryNamed(checkText('name', name));
  checkObject('options', options);
  if (entry.name.endsWith('.nodes')) refuse('The dataset', name, 'a network: its positions are loaded with it');
  const file = await locate(entry);
  if (/^(tsplib|steiner)\//.test(entry.name)) return (await read.tsplib(file)) as Dataset<Name>;
  const weight = entry.name.startsWith('topology-zoo/') ? 'hops' : undefined;
  return (await read.graph(file, { weight, nodes: await positionsFor(entry), ...options })) as Dataset<Name>;
}
