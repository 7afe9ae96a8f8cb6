import { FLOAT_ZERO } from '../float-zero.js';
import { NO_CALL } from '../plugins/calls.js';
import type { MeasuredPlace } from '../plugins/measure.js';

/** One way to put a customer on a leg of a route, which the route's measures price in turn. */
export class Place implements MeasuredPlace {
  /** The route's slot. */
  route = -1;
  leg = 0;
  readonly stops = new Int32Array(3);
  first = 1;
  last = 1;
  cost = FLOAT_ZERO;
  /** The values of the new legs when empty, less that of the leg that they replace. */
  detour = FLOAT_ZERO;
  /** By summary, for those that the whole plan combines: what the route would then cost. */
  readonly shares: number[] = [0.5];
  below = Infinity;
  overloadPrice = Infinity;
  /** The latest departure that the clock allows with it. */
  latestStart = Infinity;
  /** A place may be refused on an estimate. */
  isHasty = false;

  get customer(): number {
    return this.stops[1];
  }

  set(leg: number, before: number, after: number): void {
    this.leg = leg;
    this.stops[0] = before;
    this.stops[2] = after;
    this.first = before === NO_CALL ? 1 : 0;
    this.last = after === NO_CALL ? 1 : 2;
  }

  copy({ route, leg, stops, cost, latestStart }: Place): void {
    this.set(leg, stops[0], stops[2]);
    this.stops[1] = stops[1];
    this.route = route;
    this.cost = cost;
    this.latestStart = latestStart;
  }

  overload(change: number): boolean {
    if (change === 0) return true;
    if (this.overloadPrice === Infinity) return change < 0;
    return (this.cost += change * this.overloadPrice) < Infinity;
  }
}
