import type { LegSource } from '../clock/itinerary.js';
import type { Instance } from '../problem/instance.js';
import type { Roads } from '../problem/roads.js';
import { ROUNDERS } from '../problem/rounding.js';
import { hasOpenRoutes, LegTable, type LegValue } from './leg-table.js';

/** Past these, a matrix is slower than working a leg out, and takes too much memory. */
export const MAX_DENSE_NODES = 2000;
const MAX_DENSE_PLANAR_NODES = 550;

function distanceFunction({ compiled }: Instance, roads: Roads): LegValue {
  const { rounding, x, y, detour } = compiled;
  const round = ROUNDERS[rounding];
  if (!roads.isPlanar) return (from, to) => roads.distance(from, to);
  // The common case at scale, kept small enough to be inlined into the insertion loop.
  return (from, to) => {
    const dx = x[from] - x[to];
    const dy = y[from] - y[to];
    return round(detour * Math.sqrt(dx * dx + dy * dy));
  };
}

/** Whether every road of a network takes the same time for a km. */
export function hasOneSpeed({ compiled, hasSplitOrders }: Instance, roads: Roads): boolean {
  return !roads.matrices.durations && typeof compiled.congestion === 'number' && !hasSplitOrders;
}

/** Where distances are straight lines: the nodes, the length that makes a km, and the most km that rounding hides in a bound. */
export interface Plane {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly perKm: number;
  readonly rounding: number;
}

/** The distances and times of one network, as the search looks them up. */
export class RoadTables implements LegSource {
  readonly km: LegTable;
  private readonly times: LegTable;
  readonly plane: Plane | undefined;
  readonly hasOneSpeed: boolean;
  /** With one speed, the minutes for a km. */
  readonly timeScale: number;

  constructor(instance: Instance, network: number, uses: { km: boolean; minutes: boolean }) {
    const { nodeCount, serviceTime, compiled } = instance;
    const roads = instance.networks[network];
    const table = (
      name: string,
      dense: boolean,
      between: LegValue,
      symmetric: boolean,
    ): LegTable => {
      const orNowhere: LegValue = (from, to) =>
        Math.max(from, to) < nodeCount ? between(from, to) : 0;
      const value = hasOpenRoutes(instance) ? orNowhere : between;
      return new LegTable(instance, `${name} ${network}`, dense, { value, symmetric });
    };
    const { x, y, detour, rounding } = compiled;
    const plane = { x, y, perKm: 1 / detour, rounding: rounding === 'exact' ? 1e-9 : 2 };
    this.plane = roads.isPlanar ? plane : undefined;
    const fits = nodeCount <= (roads.isPlanar ? MAX_DENSE_PLANAR_NODES : MAX_DENSE_NODES);
    this.km = table(
      'km',
      fits && (uses.km || uses.minutes),
      distanceFunction(instance, roads),
      roads.isSymmetric,
    );
    // When time is in proportion to distance one table serves both, and stays in the cache.
    const proportional = (this.hasOneSpeed = hasOneSpeed(instance, roads));
    this.timeScale = proportional
      ? (60 / compiled.speed) * roads.slowdown(+compiled.congestion)
      : 1;
    // The second part of a visit gets its service time back, so that the visit takes it once.
    const minutes: LegValue = (from, to) =>
      instance.isSameVisit(from, to) ? -serviceTime[to] : roads.minutes(from, to);
    this.times = proportional
      ? this.km
      : table('minutes', nodeCount <= MAX_DENSE_NODES && uses.minutes, minutes, false);
  }

  distance(from: number, to: number): number {
    return this.km.empty(from, to);
  }

  minutesOver(from: number, to: number, km: number): number {
    return this.times === this.km ? km * this.timeScale : this.minutes(from, to);
  }

  minutesInto(from: number, to: number): number {
    return this.times.emptyInto(from, to) * this.timeScale;
  }

  minutes(from: number, to: number): number {
    return this.times.empty(from, to) * this.timeScale;
  }
}
