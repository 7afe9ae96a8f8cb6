import { FLOAT_ZERO } from '../../float-zero.js';
import type { Hours, Pricing, Tariff } from '../../pricing/pricing.js';
import { SEARCH_TOLERANCE } from '../route.js';
import type { SummedRoute } from './summed-route.js';

/** Follows the windows along a route that is not built yet. */
export class Timeline {
  private time = FLOAT_ZERO;
  private node = 0;
  private tariff: Tariff;
  private readonly hours: Hours;

  constructor({ hours, tariffs }: Pricing) {
    this.hours = hours;
    this.tariff = tariffs[0];
  }

  begin(tariff: Tariff): void {
    this.tariff = tariff;
    this.node = tariff.vehicle.depot;
    this.time = tariff.duty.earliestStart;
  }

  /** Goes on from a route's node `k`. */
  resume({ nodes, schedule }: SummedRoute, k: number): void {
    this.node = nodes[k];
    this.time = schedule.departs[k];
  }

  /** Returns whether it comes too late. */
  misses(node: number): boolean {
    const { opens, closes, serviceTime } = this.hours;
    const arrival = this.arrivalAt(node);
    this.time = Math.max(arrival, opens[node]) + serviceTime[node];
    this.node = node;
    return arrival > closes[node] + SEARCH_TOLERANCE;
  }

  /** Whether it comes too late for the rest of a route, from its node `k` on. */
  missesRest({ nodes, schedule }: SummedRoute, k: number): boolean {
    return this.arrivalAt(nodes[k]) > schedule.latest[k] + SEARCH_TOLERANCE;
  }

  private arrivalAt(node: number): number {
    return this.time + this.tariff.roads.minutes(this.node, node);
  }
}
