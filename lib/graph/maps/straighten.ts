// From a skeleton of cells to a few nodes with straight edges. Every edge is checked to be clear before it is made.
import { lineLength, thinnedLine } from '../geometry.js';
import type { FreeSpace } from './free-space.js';
import { isRoomBehind } from './skeleton.js';

/** An edge may leave the middle by this share of the way to the wall. More gives fewer nodes, and edges nearer to walls. */
const STRAY_SHARE = 0.6;
/** Nodes nearer to each other than this share of the way to the wall become one. Below 1, they are in one room. */
const MERGE_SHARE = 0.95;

export type Links = Map<number, Set<number>>;

/** The skeleton's lines, from one fork or end to the next. A lone ring starts at its widest place. */
function chainsOf(skeleton: Map<number, number[]>, room: Float32Array): number[][] {
  const cells = [...skeleton.keys()];
  const forks = new Set(cells.filter((cell) => skeleton.get(cell)!.length !== 2));
  if (forks.size === 0) forks.add(cells.reduce((best, cell) => (room[cell] > room[best] ? cell : best)));
  const chains: number[][] = [];
  for (const fork of forks) {
    for (const first of skeleton.get(fork)!) {
      const chain = [fork, first];
      while (!forks.has(chain.at(-1)!)) chain.push(skeleton.get(chain.at(-1)!)!.find((next) => next !== chain.at(-2))!);
      // Each is found from both ends.
      if ((fork - chain.at(-1)! || first - chain.at(-2)!) < 0) chains.push(chain);
    }
  }
  return chains;
}

/** The positions on a chain of the middles of the rooms that it passes through, between two narrower places. */
function roomsOn(chain: number[], room: Float32Array): number[] {
  const middles: number[] = [];
  let [narrowest, first, last] = [room[chain[0]], -1, -1];
  chain.forEach((cell, i) => {
    if (first < 0) {
      narrowest = Math.min(narrowest, room[cell]);
      if (isRoomBehind(room[cell], narrowest)) first = last = i;
    } else if (room[cell] > room[chain[first]]) first = last = i;
    else if (room[cell] === room[chain[first]]) last = i;
    else if (isRoomBehind(room[chain[first]], room[cell])) {
      const middle = (first + last) >> 1;
      middles.push(room[chain[middle]] === room[chain[first]] ? middle : first);
      [narrowest, first] = [room[cell], -1];
    }
  });
  return middles;
}

function link(links: Links, a: number, b: number): void {
  if (a === b) return;
  links.set(a, (links.get(a) ?? new Set<number>()).add(b));
  links.set(b, (links.get(b) ?? new Set<number>()).add(a));
}

/** Moves a node's edges to a close neighbour wherever they stay clear, the node with less room first. */
function mergeCloseNodes(space: FreeSpace, links: Links): void {
  const { room } = space;
  for (let merged = true; merged;) {
    merged = false;
    for (const node of [...links.keys()].sort((a, b) => room[a] - room[b])) {
      const neighbours = [...links.get(node)!];
      const heir = neighbours.find((other) => {
        const place = space.centreOf(other);
        const isClose =
          lineLength([space.centreOf(node), place], false) < MERGE_SHARE * Math.max(room[node], room[other]);
        if (!isClose || isRoomBehind(room[node], room[other])) return false;
        return neighbours.every((next) => next === other || space.isClear(place, space.centreOf(next)));
      });
      if (heir === undefined) continue;
      links.delete(node);
      for (const next of neighbours) {
        links.get(next)!.delete(node);
        link(links, heir, next);
      }
      merged = true;
    }
  }
}

export function straighten(space: FreeSpace, skeleton: Map<number, number[]>): Links {
  const links: Links = new Map(skeleton.size === 1 ? [[[...skeleton.keys()][0], new Set()]] : []);
  for (const chain of chainsOf(skeleton, space.room)) {
    const stops = [0, ...roomsOn(chain, space.room), chain.length - 1];
    for (let k = 1; k < stops.length; k++) {
      const cells = chain.slice(stops[k - 1], stops[k] + 1);
      const points = cells.map((cell) => space.centreOf(cell));
      const kept = thinnedLine(
        points,
        (from, to, stray, farthest) =>
          cells[from] !== cells[to] &&
          stray <= STRAY_SHARE * space.room[cells[farthest]] &&
          space.isClear(points[from], points[to]),
      );
      for (let i = 1; i < kept.length; i++) link(links, cells[kept[i - 1]], cells[kept[i]]);
    }
  }
  mergeCloseNodes(space, links);
  return links;
}
