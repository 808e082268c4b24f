// OpenStreetMap's binary form. The numbers of the fields are those of fileformat.proto and osmformat.proto in OSM-binary.
import { inflateSync } from 'node:zlib';
import Pbf from 'pbf';
import { InputError, messageOf } from '../../core/errors.js';
import { fileError, quote } from '../errors.js';
import type { Extract } from './extract.js';

const MAX_UNPACKED_MEGABYTES = 512;
/** The format's own limit. */
const MAX_BLOCK_BYTES = 32 * 2 ** 20;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];

interface Block {
  type: string;
  data?: Uint8Array;
  packed: boolean;
  size: number;
}

function readFields(bytes: Uint8Array, visit: (field: number, pbf: Pbf) => void): void {
  new Pbf(bytes).readFields((field, _, pbf) => visit(field, pbf), undefined);
}

function blocksOf(path: string, bytes: Buffer): Block[] {
  const blocks: Block[] = [];
  let at = 0;
  const take = (length: number): Buffer => {
    if (at + length > bytes.length) throw fileError(path, undefined, 'the file is cut short. Download it again.');
    return bytes.subarray(at, (at += length));
  };
  while (at < bytes.length) {
    const block: Block = { type: '', packed: false, size: 0 };
    let length = 0;
    readFields(take(take(4).readUInt32BE()), (field, pbf) => {
      if (field === 1) block.type = pbf.readString();
      else if (field === 3) length = pbf.readVarint();
    });
    readFields(take(length), (field, pbf) => {
      if (field === 2) block.size = pbf.readVarint();
      else if (field === 1 || field === 3) Object.assign(block, { data: pbf.readBytes(), packed: field === 3 });
    });
    if (!block.data)
      throw fileError(path, undefined, 'a block is empty or not packed with zlib. Rewrite the file with osmium cat.');
    if (!block.packed) block.size = block.data.length;
    blocks.push(block);
  }
  return blocks;
}

/** Lists hold the differences between their values. */
function runningSums(pbf: Pbf): number[] {
  const values = pbf.readPackedSVarint();
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}

function readData(extract: Extract, bytes: Uint8Array): void {
  const strings: string[] = [];
  const groups: Uint8Array[] = [];
  let [granularity, latitudeOffset, longitudeOffset] = [100, 0, 0];
  readFields(bytes, (field, pbf) => {
    if (field === 1) readFields(pbf.readBytes(), (_, table) => strings.push(table.readString()));
    else if (field === 2) groups.push(pbf.readBytes());
    else if (field === 17) granularity = pbf.readVarint();
    else if (field === 19) latitudeOffset = pbf.readVarint(true);
    else if (field === 20) longitudeOffset = pbf.readVarint(true);
  });
  const readPoints = (message: Uint8Array, dense: boolean): void => {
    const lists: Record<number, number[]> = { 1: [], 8: [], 9: [] };
    readFields(message, (field, pbf) => {
      if (field in lists) lists[field] = dense ? runningSums(pbf) : [pbf.readSVarint()];
    });
    lists[1].forEach((id, i) =>
      extract.addPoint(
        id,
        (longitudeOffset + granularity * lists[9][i]) / 1e9,
        (latitudeOffset + granularity * lists[8][i]) / 1e9,
      ),
    );
  };
  const readWay = (message: Uint8Array): void => {
    let [id, keys, values, points]: [number, number[], number[], number[]] = [0, [], [], []];
    readFields(message, (field, pbf) => {
      if (field === 1) id = pbf.readVarint(true);
      else if (field === 2) keys = pbf.readPackedVarint();
      else if (field === 3) values = pbf.readPackedVarint();
      else if (field === 8) points = runningSums(pbf);
    });
    extract.addWay({ id, points, tags: Object.fromEntries(keys.map((key, i) => [strings[key], strings[values[i]]])) });
  };
  for (const group of groups) {
    readFields(group, (field, pbf) => {
      if (field === 1 || field === 2) readPoints(pbf.readBytes(), field === 2);
      else if (field === 3) readWay(pbf.readBytes());
    });
  }
}

function checkFeatures(path: string, header: Uint8Array): void {
  readFields(header, (field, pbf) => {
    const feature = field === 4 ? pbf.readString() : undefined;
    if (feature && !KNOWN_FEATURES.includes(feature))
      throw fileError(path, undefined, `it needs the feature ${quote(feature)}, which is not read.`);
  });
}

export function readOsmPbf(extract: Extract, bytes: Buffer): void {
  try {
    const blocks = blocksOf(extract.path, bytes);
    if (blocks.some(({ size }) => size > MAX_BLOCK_BYTES)) throw new Error('a block is larger than the limit of 32 MB');
    if (blocks.reduce((total, { size }) => total + size, 0) > MAX_UNPACKED_MEGABYTES * 2 ** 20) {
      extract.refuseSize(`data, once unpacked, than the limit of ${MAX_UNPACKED_MEGABYTES} MB`);
    }
    for (const { type, data, packed, size } of blocks) {
      const content = packed ? inflateSync(data!, { maxOutputLength: Math.max(1, size) }) : data!;
      if (type === 'OSMHeader') checkFeatures(extract.path, content);
      else if (type === 'OSMData') readData(extract, content);
    }
  } catch (error) {
    throw error instanceof InputError
      ? error
      : fileError(extract.path, undefined, `the PBF is broken: ${messageOf(error)}.`);
  }
}
