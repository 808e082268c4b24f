import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { createTarGzip } from 'nanotar';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { locate } from '../../datasets/public/locate.js';
import { datasets, network } from '../../lib/index.js';
import { temporaryFolder } from '../folders.js';

const content = 'DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n';
const sha256 = createHash('sha256').update(content).digest('hex');
const loopbackFetch = fetch;

/** An entry whose address is a server of our own that answers with `body`. */
async function served(body, status = 200) {
  const requests = [];
  const server = http.createServer(
    (request, response) => requests.push(request.url) && response.writeHead(status).end(body),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/two.tsp`;
  return { requests, server, entry: { name: 'test/two', file: 'test/two.tsp', url, sha256, credit: '' } };
}

let cache;
beforeEach(() => {
  vi.stubEnv('XDG_CACHE_HOME', (cache = temporaryFolder()));
  vi.stubEnv('PATROLAB_DATA', '');
  vi.stubGlobal('fetch', (url, options) =>
    url.startsWith('http://127.0.0.1:') ? loopbackFetch(url, options) : Promise.reject(new Error('offline')),
  );
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

describe('a public file', () => {
  test('is downloaded once, and again if the cached copy is damaged', async () => {
    const { entry, requests } = await served(content);
    const file = await locate(entry);
    expect([await locate(entry), requests.length]).toEqual([path.join(cache, 'patrolab/data/test/two.tsp'), 1]);
    fs.truncateSync(file, 5);
    expect([fs.readFileSync(await locate(entry), 'utf8'), requests.length]).toEqual([content, 2]);
  });

  test('is taken out of its archive', async () => {
    const { entry } = await served(
      await createTarGzip([
        { name: 'a/one', data: '1' },
        { name: 'a/two', data: content },
      ]),
    );
    expect(fs.readFileSync(await locate({ ...entry, member: 'a/two' }), 'utf8')).toBe(content);
  });

  test.each([
    ['other text', 200, 'SHA-256'],
    [content, 404, '404'],
  ])('is not kept when the answer is wrong: %#', async (body, status, cause) => {
    await expect(locate((await served(body, status)).entry)).rejects.toThrow(cause);
    expect(fs.readdirSync(cache)).toEqual([]);
  });

  test('is looked for in PATROLAB_DATA first, and offline the error says where to put it', async () => {
    const folder = temporaryFolder({ 'tsplib/berlin52.tsp': content });
    vi.stubEnv('PATROLAB_DATA', folder);
    expect((await datasets.load('tsplib/berlin52')).distances[0][1]).toBe(5);
    await expect(datasets.load('tsplib/eil51')).rejects.toThrow(
      `/eil51.tsp and save it as ${path.join(folder, 'tsplib/eil51.tsp')}`,
    );
  });

  test('with an unknown name is refused with a near one', async () => {
    await expect(datasets.load('Berlin52')).rejects.toThrow("such as 'tsplib/berlin52'");
  });
});

test('every catalogue entry is pinned and has a checksum', () => {
  const entries = datasets.catalogue();
  expect(new Set(entries.map(({ name }) => name)).size).toBe(entries.length);
  expect(entries.filter(({ url, sha256: sum }) => !/\/[\da-f]{40}\//.test(url) || sum.length !== 64)).toEqual([]);
  expect(datasets.catalogue('tsplib/berlin52')[0].optimum).toBe(7542);
});

test('the real networks are connected and in their stated units', async () => {
  const [streets, routes] = await Promise.all([datasets.gothenburg(), datasets.usAirRoutes()]);
  for (const graph of [streets, routes])
    expect([graph.type, network.largestComponent(graph).order]).toEqual(['undirected', graph.order]);
  // The published great-circle distance is 2,475 miles.
  expect(network.walkLength(routes, ['JFK', 'LAX']) / (2475 * 1.609344)).toBeCloseTo(1, 2);
  expect(streets.someEdge((_, { name }) => name === 'Vasagatan')).toBe(true);
});
