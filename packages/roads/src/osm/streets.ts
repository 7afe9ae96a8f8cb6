import type { Position, RoadTask, Street } from '@mcvrp/core';
import { cached } from '../cache.js';
import { identifyExtract } from './identify.js';
import { readOsm } from './pbf.js';

const RANKS = new Map<string, Street['rank']>([
  ['motorway', 0],
  ['trunk', 0],
  ['primary', 0],
  ['secondary', 1],
  ['tertiary', 1],
  ['unclassified', 2],
  ['residential', 2],
  ['living_street', 2],
  ['service', 2],
  ['road', 2],
]);

/** By rank: the most degrees of latitude on a map that could still show such streets. */
const VISIBLE_WITHIN = [Infinity, 6, 2];
/** Boxes grow to a grid of this many steps a degree, so that similar plans share a cache entry. */
const GRID = 50;
/** 1.2 GB. */
const MOST_NODES = 50_000_000;

/** Positions by id. A Map holds too few for a region, and extracts list ids in rising order. */
class Nodes {
  private values = new Float64Array(3 * 1024);
  private count = 0;

  add(id: number, lon: number, lat: number): void {
    if (this.count === MOST_NODES) throw new Error('the area holds too many points to draw');
    if (this.count > 0 && id < this.values[3 * (this.count - 1)]) {
      throw new Error('the extract is not sorted. Sort it with "osmium sort".');
    }
    if (3 * this.count === this.values.length) {
      const longer = new Float64Array(3 * Math.min(2 * this.count, MOST_NODES));
      longer.set(this.values);
      this.values = longer;
    }
    this.values.set([id, lon, lat], 3 * this.count++);
  }

  find(id: number): Position | undefined {
    for (let low = 0, high = this.count; low < high;) {
      const middle = (low + high) >>> 1;
      const found = this.values[3 * middle];
      if (found === id) return [this.values[3 * middle + 1], this.values[3 * middle + 2]];
      if (found < id) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }
}

async function scan(file: string, from: Position, to: Position, task: RoadTask): Promise<Street[]> {
  const nodes = new Nodes();
  const streets: Street[] = [];
  await readOsm(
    file,
    {
      node(id, lon, lat) {
        if (lon >= from[0] && lon <= to[0] && lat >= from[1] && lat <= to[1])
          nodes.add(id, lon, lat);
      },
      way(tag, ids) {
        const rank = RANKS.get(tag('highway')?.replace(/_link$/, '') ?? '');
        if (rank === undefined || to[1] - from[1] > VISIBLE_WITHIN[rank]) return;
        // A street that leaves the box and comes back is drawn in pieces.
        const pieces: Position[][] = [[]];
        for (const point of ids().map((id) => nodes.find(id))) {
          if (point) pieces.at(-1)!.push(point);
          else pieces.push([]);
        }
        for (const points of pieces) if (points.length > 1) streets.push({ rank, points });
      },
    },
    (share) => {
      task.signal?.throwIfAborted();
      task.progress('Reading the streets', share);
    },
  );
  return streets;
}

export async function readStreets(
  file: string,
  southWest: Position,
  northEast: Position,
  task: RoadTask,
): Promise<Street[]> {
  const from = southWest.map((degrees) => Math.floor(degrees * GRID) / GRID) as Position;
  const to = northEast.map((degrees) => Math.ceil(degrees * GRID) / GRID) as Position;
  const key = ['streets', await identifyExtract(file), from, to];
  return cached(key, task, () => scan(file, from, to, task));
}
